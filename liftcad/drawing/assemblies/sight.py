"""What can be seen of each part from one side, found on its mesh."""

from collections.abc import Iterable, Mapping

import numpy as np
from manifold3d import CrossSection, OpType
from numpy.typing import NDArray
from scipy import ndimage

from liftcad.assemblies.tree import Path
from liftcad.drawing.assemblies.shot import Spot
from liftcad.drawing.sheet.marks import Box
from liftcad.drawing.sheet.regions import Region
from liftcad.drawing.sheet.view import Camera
from liftcad.geometry.outline import outline
from liftcad.geometry.placement import Vec
from liftcad.solids.mesh import COARSE_MM, Floats, Mesh
from liftcad.solids.raster import nearest_facets

_LEAST_PIXELS, _PIXELS_A_PART, _MOST_PIXELS = 500_000, 20_000, 3_000_000
_STEEPEST = 12
_BORDER = 4.4871
"""The odd fraction keeps level edges off the rows of samples."""


def _facing(mesh: Mesh, camera: Camera) -> Floats:
    """The corners of the triangles that face the viewer, as (right, up, toward)."""
    corners = (mesh.vertices @ np.array([*camera, camera.toward]).T)[mesh.triangles]
    a, b, c = corners.transpose(1, 0, 2)
    facing: Floats = corners[np.cross(b - a, c - a)[:, 2] > 1e-6]
    return facing


class Sight:
    """A picture in which each pixel knows its part and its depth."""

    def __init__(self, meshes: Mapping[Path, Mesh], camera: Camera) -> None:
        self._paths, self._camera = list(meshes), camera
        facing = [_facing(mesh, camera) for mesh in meshes.values()]
        owners = np.repeat(np.arange(len(facing)), [len(each) for each in facing])
        corners = np.concatenate(facing)
        self._low = corners.min(axis=(0, 1))
        size = (corners.max(axis=(0, 1)) - self._low)[:2]
        pixels = min(_LEAST_PIXELS + _PIXELS_A_PART * len(meshes), _MOST_PIXELS)
        self._scale = float(np.sqrt(pixels / size.prod()))
        self.pixel = 1 / self._scale
        # A sheet seen on its edge may fall between the samples, and still has lines to draw.
        spans = [
            np.ptp(each[:, :, :2], axis=(0, 1)) if len(each) else np.zeros(2) for each in facing
        ]
        self._edge_on = [bool(0 < span.min() < self.pixel < span.max() / 20) for span in spans]
        self.box = Box(*self._low[:2].tolist(), *(self._low[:2] + size).tolist())
        corners = (corners - self._low) * self._scale + _BORDER
        flat = np.concatenate([corners[:, :, :2], corners[:, :, :1] ** 0], axis=2)
        self._planes = np.linalg.solve(flat, corners[:, :, 2:])[:, :, 0]
        width, height = (size * self._scale + 2 * _BORDER).astype(int).tolist()
        self._triangles = nearest_facets(corners, self._planes, width, height)
        self._owners = np.where(self._triangles < 0, -1, owners[self._triangles])

    def sees(self, points: Floats, aside: Floats) -> NDArray[np.bool_]:
        """Whether each point is no deeper than the surface that shows on one side of it."""
        x, y, depth = ((points - self._low) * self._scale + _BORDER).T
        height, width = self._triangles.shape
        seen = np.zeros(len(points), dtype=bool)
        for dx, dy in (aside.T * self._scale, -aside.T * self._scale):
            columns = np.rint(x + dx).astype(np.int64).clip(0, width - 1)
            rows = np.rint(y + dy).astype(np.int64).clip(0, height - 1)
            triangles = self._triangles[rows, columns]
            slope_x, slope_y, level = self._planes[triangles].T
            # A facet strays from its surface, and the more so in depth the steeper it is.
            steepness = np.sqrt(1 + slope_x**2 + slope_y**2).clip(1, _STEEPEST)
            slack = 1.3 * COARSE_MM * self._scale * steepness
            seen |= (triangles < 0) | (slope_x * x + slope_y * y + level < depth + slack)
        return seen

    def shown(self) -> list[bool]:
        counts = np.bincount(self._owners.ravel() + 1, minlength=len(self._paths) + 1)
        seen = zip(counts[1:].tolist(), self._edge_on, strict=True)
        return [count > 0 or edge_on for count, edge_on in seen]

    def spots(self, cut_depth: float | None) -> dict[Path, Spot]:
        """On a part's cut face, if it has one."""
        stride = 2 if self._owners.size > 2 * _LEAST_PIXELS else 1
        patches = 2 * self._owners[::stride, ::stride] + 2
        if cut_depth is not None:
            level = (cut_depth - self._low[2]) * self._scale + _BORDER
            is_cut = np.abs(self._planes - (0, 0, level)).max(axis=1) < 0.01
            patches += is_cut[self._triangles[::stride, ::stride]] & (patches > 0)
        inner = ndimage.maximum_filter(patches, 3) == ndimage.minimum_filter(patches, 3)
        room = ndimage.distance_transform_edt(inner) + 0.5
        spots = {}
        for patch, window in enumerate(ndimage.find_objects(patches), 1):
            if window:
                own = np.where(patches[window] == patch, room[window], 0)
                best = np.argwhere(own > 0.97 * own.max())
                row, column = (best[len(best) // 2] + (window[0].start, window[1].start)) * stride
                x, y = ((np.array([column, row]) - _BORDER) / self._scale + self._low[:2]).tolist()
                spots[self._paths[patch // 2 - 1]] = Spot(
                    (x, y), float(own.max()) * stride / self._scale
                )
        return spots

    def part_at(self, point: Vec) -> Path | None:
        column, row = np.rint(
            (self._camera.see(point) - self._low[:2]) * self._scale + _BORDER
        ).astype(int)
        height, width = self._owners.shape
        owner = self._owners[row, column] if 0 <= row < height and 0 <= column < width else -1
        return self._paths[owner] if owner >= 0 else None

    def shows(self, point: Vec) -> bool:
        """Whether nothing stands before the point, or just beside it on some side."""
        eye = np.array([*self._camera, self._camera.toward]) @ point
        x, y, depth = (eye - self._low) * self._scale + _BORDER
        rows, columns = np.mgrid[-2:3, -2:3] + np.array([round(y), round(x)])[:, None, None]
        height, width = self._triangles.shape
        if not (2 <= round(y) < height - 2 and 2 <= round(x) < width - 2):
            return False
        seen = self._triangles[rows, columns]
        planes = self._planes[seen]
        before = planes[..., 0] * columns + planes[..., 1] * rows + planes[..., 2] > depth + 3
        return bool((seen >= 0).any() and ((seen < 0) | ~before).any())


def silhouette(meshes: Iterable[Mesh], camera: Camera) -> Region:
    shadows = [CrossSection(list(_facing(mesh, camera)[:, :, :2].copy())) for mesh in meshes]
    whole = CrossSection.batch_boolean(shadows, OpType.Add).simplify(0.05)
    loops = (outline(ring.tolist()) for ring in whole.to_polygons())
    return tuple(each for each in loops if each.area > 1)
