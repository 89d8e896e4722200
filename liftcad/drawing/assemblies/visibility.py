"""What is visible of each part from one direction, found on the parts' meshes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, OpType
from numpy.typing import NDArray

from liftcad.cache.results import cached
from liftcad.drawing.assemblies.data import Spot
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
"""The margin in pixels. Its odd fraction keeps horizontal edges off the rows of samples."""
Patches = NDArray[np.int32]
Mask = NDArray[np.bool_]

_LAYERS = 8
"""How many layers of pixels are eroded before the resolution is halved."""


def local_camera(at: Placement, camera: Camera) -> Camera:
    """Return the camera in the axes of a part that is placed at `at`."""
    return Camera(*(tidy(at.local_vector(direction), 12) for direction in camera))


def _facing(meshes: Sequence[Mesh], camera: Camera) -> tuple[Floats, Ints]:
    """Return the triangles that face the viewer, and the index of each one's mesh.

    The triangles are indexed by axis (right, up, toward), corner and triangle.
    """
    sizes = np.array([(len(mesh.vertices), len(mesh.triangles)) for mesh in meshes]).T
    vertices = np.array([*camera, camera.toward]) @ np.concatenate([m.vertices for m in meshes]).T
    owners = np.arange(len(meshes)).repeat(sizes[1])
    triangles = np.concatenate([mesh.triangles for mesh in meshes]).T.copy()
    triangles += (sizes[0].cumsum() - sizes[0]).repeat(sizes[1])
    (x0, x1, x2), (y0, y1, y2) = vertices[:2].take(triangles, axis=1)
    facing = np.flatnonzero((x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0) > 1e-6)
    return vertices.take(triangles.take(facing, axis=1), axis=1), owners[facing]


class DepthBuffer:
    """A raster of one view, in which each pixel has its nearest part and that part's depth."""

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
        """Convert points, indexed by axis first, from millimetres in the view to pixels."""
        low = self._low.reshape(3, *[1] * (points.ndim - 1))
        return np.asarray((points - low) * self._scale + _BORDER)

    def are_visible(self, points: Floats, aside_x: Floats, aside_y: Floats) -> NDArray[np.bool_]:
        """Return whether each point lies before the surface just beside it, on either side."""
        x, y, depth = self._in_pixels(points)
        slope_x, slope_y, level = self._planes
        # A facet deviates from the true surface, and the steeper it is, the more so in depth.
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
        """Return, for each mesh, whether any of it is visible."""
        seen = np.zeros(len(self._paths) + 1, dtype=bool)
        seen[self._owners.take(runs_of(self._triangles)[0])] = seen[self._edge_on] = True
        return list(seen[:-1].tolist())

    def spots(self, cut_depth: float | None) -> dict[Path, Spot]:
        """Return each visible part's largest round patch: on its cut face, if it has one."""
        stride = 2 if self._triangles.size > 2 * _LEAST_PIXELS else 1
        patches = 2 * self._owners + 2
        if cut_depth is not None:
            level = (cut_depth - self._low[2]) * self._scale + _BORDER
            patches += np.abs(self._planes - [[0], [0], [level]]).max(axis=0) < 0.01
        left, bottom, _ = (self._low - _BORDER * self.pixel).tolist()
        step = stride * self.pixel
        found = largest_discs(patches.take(self._triangles[::stride, ::stride]))
        return {
            self._paths[patch // 2 - 1]: Spot(
                (left + disc.column * step, bottom + disc.row * step), disc.radius * step
            )
            for patch, disc in found.items()
        }

    def part_at(self, point: Vec) -> Path | None:
        column, row = np.rint(
            (self._camera.see(point) - self._low[:2]) * self._scale + _BORDER
        ).astype(int)
        height, width = self._triangles.shape
        within = 0 <= row < height and 0 <= column < width
        owner = self._owners[self._triangles[row, column]] if within else -1
        return self._paths[owner] if owner >= 0 else None

    def is_visible(self, point: Vec) -> bool:
        """Return whether the point, or a pixel next to it, has nothing in front of it."""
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


def _mesh_silhouette(mesh: Mesh, camera: Camera) -> CrossSection:
    def rings() -> list[Floats]:
        facets = list(_facing([mesh], camera)[0][:2].T.copy())
        return list(CrossSection(facets).to_polygons())

    return CrossSection(cached((_mesh_silhouette, mesh, camera), rings))


def silhouette(placed: Iterable[tuple[Mesh, Placement]], camera: Camera) -> Region:
    """Return the area that the placed meshes cover together in a view."""
    shadow = cache(_mesh_silhouette)
    shadows = [
        shadow(mesh, local_camera(at, camera)).translate(camera.see(at.origin))
        for mesh, at in placed
    ]
    whole = CrossSection.batch_boolean(shadows, OpType.Add).simplify(0.05)
    loops = (outline(ring.tolist()) for ring in whole.to_polygons())
    return tuple(each for each in loops if each.area > 1)


class _Disc(NamedTuple):
    """A round area of a picture, in pixels."""

    row: int
    column: int
    radius: float


def largest_discs(patches: Patches) -> dict[int, _Disc]:
    """Return the largest disc within each patch, which is the pixels that have one number.

    The number 0 is the background, and must fill the picture's border.
    """
    pending = np.ones(patches.max() + 1, dtype=bool)
    pending[0] = False
    found = {}
    for stride, eroded, layers in reversed(list(_erosions(patches))):
        numbers = patches[::stride, ::stride]
        open_ = pending.take(numbers)
        places = np.flatnonzero(open_ & (layers > 0) if eroded else open_)
        rows, columns = np.divmod(places, layers.shape[1])
        number, room = numbers[rows, columns], layers.take(places)
        most = np.zeros(len(pending), dtype=room.dtype)
        np.maximum.at(most, number, room)
        best = room == most[number]
        number, rows, columns = number[best], rows[best], columns[best]
        # If several places are equally good, take the one nearest to their mean.
        counts = np.bincount(number)[number]
        off = sum((at - np.bincount(number, at)[number] / counts) ** 2 for at in (rows, columns))
        order = np.lexsort((off, number))
        for index in order[np.flatnonzero(np.diff(number[order], prepend=0))].tolist():
            patch = int(number[index])
            radius = eroded + int(most[patch]) * stride + 0.5
            found[patch] = _Disc(int(rows[index]) * stride, int(columns[index]) * stride, radius)
        pending[number] = False
    return dict(sorted(found.items()))


def _erosions(patches: Patches) -> Iterator[tuple[int, int, NDArray[np.uint8]]]:
    """Erode the patches in rounds, each at half the resolution of the one before.

    A round yields its stride, the depth that is already eroded, and how many more layers each pixel
    survives.
    """
    across = (patches[:, :-2] == patches[:, 1:-1]) & (patches[:, 1:-1] == patches[:, 2:])
    down = patches[:-1, 1:-1] == patches[1:, 1:-1]
    left = np.zeros(patches.shape, dtype=bool)
    left[1:-1, 1:-1] = across[:-2] & across[1:-1] & across[2:] & down[:-1] & down[1:]
    left &= patches > 0
    stride, eroded = 1, 0
    while stride == 1 or left.any():
        layers = np.zeros(left.shape, dtype=np.uint8)
        for layer in range(_LAYERS):
            layers += left.view(np.uint8)
            # A cross and a square in turn make an octagon, which is round enough.
            left = _eroded(left, corners=layer % 2 == 1)
        yield stride, eroded, layers
        left, eroded, stride = left[::2, ::2].copy(), eroded + _LAYERS * stride, 2 * stride


def _eroded(mask: Mask, *, corners: bool) -> Mask:
    flat, width = mask.reshape(-1), mask.shape[1]
    inner = flat.copy()
    inner[1:] &= flat[:-1]
    inner[:-1] &= flat[1:]
    beside = inner.copy() if corners else flat
    inner[width:] &= beside[:-width]
    inner[:-width] &= beside[width:]
    return inner.reshape(mask.shape)
