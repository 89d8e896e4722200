"""What can be seen of each part from one side, found on its mesh."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

import numpy as np
from manifold3d import CrossSection, OpType
from numpy.typing import NDArray

from liftcad.cache.results import cached
from liftcad.drawing.assemblies.patches import roomiest
from liftcad.drawing.assemblies.shot import Spot
from liftcad.drawing.sheet.plane import Box
from liftcad.drawing.sheet.regions import Region
from liftcad.drawing.sheet.view import Camera
from liftcad.geometry.outline import outline
from liftcad.geometry.placement import Placement, Vec, tidy
from liftcad.model.tree import Path
from liftcad.solids.depth import depth_picture, planes_of, runs_of
from liftcad.solids.mesh import COARSE_MM, Floats, Ints, Mesh

_LEAST_PIXELS, _PIXELS_A_PART, _MOST_PIXELS = 500_000, 20_000, 3_000_000
_STEEPEST = 12
_BORDER = 4.4871
"""The odd fraction keeps level edges off the rows of samples."""


def seen_by(at: Placement, camera: Camera) -> Camera:
    """The camera in a part's own axes."""
    return Camera(*(tidy(at.local_vector(direction), 12) for direction in camera))


def _facing(meshes: Sequence[Mesh], camera: Camera) -> tuple[Floats, Ints]:
    """The triangles that face the viewer, and the mesh of each.

    They are indexed by axis (right, up, toward), corner and triangle.
    """
    sizes = np.array([(len(mesh.vertices), len(mesh.triangles)) for mesh in meshes]).T
    vertices = np.array([*camera, camera.toward]) @ np.concatenate([m.vertices for m in meshes]).T
    owners = np.arange(len(meshes)).repeat(sizes[1])
    triangles = np.concatenate([mesh.triangles for mesh in meshes]).T.copy()
    triangles += (sizes[0].cumsum() - sizes[0]).repeat(sizes[1])
    (x0, x1, x2), (y0, y1, y2) = vertices[:2].take(triangles, axis=1)
    facing = np.flatnonzero((x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0) > 1e-6)
    return vertices.take(triangles.take(facing, axis=1), axis=1), owners[facing]


class Sight:
    """A picture in which each pixel knows its part and its depth."""

    def __init__(self, meshes: Mapping[Path, Mesh], camera: Camera) -> None:
        self._paths, self._camera = list(meshes), camera
        corners, owners = _facing(list(meshes.values()), camera)
        lows, highs = corners.min(axis=1), corners.max(axis=1)
        self._low = lows.min(axis=1)
        size = (highs.max(axis=1) - self._low)[:2]
        pixels = min(_LEAST_PIXELS + _PIXELS_A_PART * len(meshes), _MOST_PIXELS)
        self._scale = float(np.sqrt(pixels / size.prod()))
        self.pixel = 1 / self._scale
        self.box = Box(*self._low[:2].tolist(), *(self._low[:2] + size).tolist())
        # A sheet seen on its edge may fall between the samples, and still has lines to draw.
        firsts = np.flatnonzero(np.diff(owners, prepend=-1))
        spans = np.maximum.reduceat(highs[:2], firsts, 1) - np.minimum.reduceat(lows[:2], firsts, 1)
        thin = (spans.min(axis=0) < self.pixel) & (self.pixel < spans.max(axis=0) / 20)
        self._edge_on = owners[firsts[thin]]

        first, stop = (np.ceil(self._in_pixels(each)[:2]) for each in (lows, highs))
        sampled = np.flatnonzero((first < stop).all(axis=0))
        corners = self._in_pixels(corners.take(sampled, axis=2))
        planes = planes_of(corners)
        width, height = (size * self._scale + 2 * _BORDER).astype(int).tolist()
        self._triangles = depth_picture(corners, planes, width, height).copy()
        # Triangle -1, the background, belongs to part -1 and lies behind everything.
        self._owners = np.append(owners[sampled], -1).astype(np.int32)
        self._planes = np.column_stack([planes, (0, 0, -np.inf)])

    def _in_pixels(self, points: Floats) -> Floats:
        """`points` is indexed by axis first."""
        low = self._low.reshape(3, *[1] * (points.ndim - 1))
        return np.asarray((points - low) * self._scale + _BORDER)

    def sees(self, points: Floats, aside_x: Floats, aside_y: Floats) -> NDArray[np.bool_]:
        """Whether each point is no deeper than the surface that shows on one side of it."""
        x, y, depth = self._in_pixels(points)
        slope_x, slope_y, level = self._planes
        # A facet strays from its surface, and the more so in depth the steeper it is.
        steepness = np.sqrt(1 + slope_x**2 + slope_y**2).clip(1, _STEEPEST)
        level = level - 1.3 * COARSE_MM * self._scale * steepness
        seen = np.zeros(len(x), dtype=bool)
        for side in (self._scale, -self._scale):
            rows, columns = (
                (at + side * aside + 0.5).astype(np.int64)
                for at, aside in ((y, aside_y), (x, aside_x))
            )
            places = np.ravel_multi_index((rows, columns), self._triangles.shape, mode="clip")
            shown = self._triangles.take(places).astype(np.int64)
            seen |= slope_x.take(shown) * x + slope_y.take(shown) * y + level.take(shown) < depth
        return seen

    def shown(self) -> list[bool]:
        seen = np.zeros(len(self._paths) + 1, dtype=bool)
        seen[self._owners.take(runs_of(self._triangles)[0])] = seen[self._edge_on] = True
        return list(seen[:-1].tolist())

    def spots(self, cut_depth: float | None) -> dict[Path, Spot]:
        """On a part's cut face, if it has one."""
        stride = 2 if self._triangles.size > 2 * _LEAST_PIXELS else 1
        patches = 2 * self._owners + 2
        if cut_depth is not None:
            level = (cut_depth - self._low[2]) * self._scale + _BORDER
            patches += np.abs(self._planes - [[0], [0], [level]]).max(axis=0) < 0.01
        left, bottom, _ = (self._low - _BORDER * self.pixel).tolist()
        step = stride * self.pixel
        found = roomiest(patches.take(self._triangles[::stride, ::stride]))
        return {
            self._paths[patch // 2 - 1]: Spot(
                (left + column * step, bottom + row * step), room * step
            )
            for patch, (row, column, room) in found.items()
        }

    def part_at(self, point: Vec) -> Path | None:
        column, row = np.rint(
            (self._camera.see(point) - self._low[:2]) * self._scale + _BORDER
        ).astype(int)
        height, width = self._triangles.shape
        within = 0 <= row < height and 0 <= column < width
        owner = self._owners[self._triangles[row, column]] if within else -1
        return self._paths[owner] if owner >= 0 else None

    def shows(self, point: Vec) -> bool:
        """Whether nothing stands before the point, or just beside it on some side."""
        eye = np.array([*self._camera, self._camera.toward]) @ point
        x, y, depth = self._in_pixels(eye)
        rows, columns = np.mgrid[-2:3, -2:3] + np.array([round(y), round(x)])[:, None, None]
        height, width = self._triangles.shape
        if not (2 <= round(y) < height - 2 and 2 <= round(x) < width - 2):
            return False
        seen = self._triangles[rows, columns]
        slope_x, slope_y, level = self._planes[:, seen]
        before = slope_x * columns + slope_y * rows + level > depth + 3
        return bool((seen >= 0).any() and not before.all())


def _shadow(mesh: Mesh, camera: Camera) -> CrossSection:
    def rings() -> list[Floats]:
        facets = list(_facing([mesh], camera)[0][:2].T.copy())
        return list(CrossSection(facets).to_polygons())

    return CrossSection(cached((_shadow, mesh, camera), rings))


def silhouette(placed: Iterable[tuple[Mesh, Placement]], camera: Camera) -> Region:
    shadow = cache(_shadow)
    shadows = [
        shadow(mesh, seen_by(at, camera)).translate(camera.see(at.origin)) for mesh, at in placed
    ]
    whole = CrossSection.batch_boolean(shadows, OpType.Add).simplify(0.05)
    loops = (outline(ring.tolist()) for ring in whole.to_polygons())
    return tuple(each for each in loops if each.area > 1)
