"""What can be seen of each part from one side, found on its mesh."""

from collections.abc import Iterable, Mapping

import numpy as np
from manifold3d import CrossSection, OpType
from scipy import ndimage

from liftcad.assemblies.tree import Path
from liftcad.drawing.assemblies.shot import Spot
from liftcad.drawing.sheet.regions import Region
from liftcad.drawing.sheet.view import Camera
from liftcad.geometry.outline import outline
from liftcad.geometry.placement import Vec
from liftcad.solids.mesh import Floats, Mesh
from liftcad.solids.raster import _nearest

_PIXELS = 700_000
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
        self._scale = float(np.sqrt(_PIXELS / size.prod()))
        corners = (corners - self._low) * self._scale + _BORDER
        flat = np.concatenate([corners[:, :, :2], corners[:, :, :1] ** 0], axis=2)
        self._planes = np.linalg.solve(flat, corners[:, :, 2:])[:, :, 0]
        width, height = (size * self._scale + 2 * _BORDER).astype(int).tolist()
        self._triangles = _nearest(corners, self._planes, width, height)
        self._owners = np.where(self._triangles < 0, -1, owners[self._triangles])

    def spots(self) -> dict[Path, Spot]:
        owners = self._owners
        inner = ndimage.maximum_filter(owners, 3) == ndimage.minimum_filter(owners, 3)
        room = ndimage.distance_transform_edt(inner) + 0.5
        spots = {}
        for index, window in enumerate(ndimage.find_objects(owners + 1)):
            if window:
                own = np.where(owners[window] == index, room[window], 0)
                best = np.argwhere(own > 0.97 * own.max())
                row, column = best[len(best) // 2] + (window[0].start, window[1].start)
                x, y = ((np.array([column, row]) - _BORDER) / self._scale + self._low[:2]).tolist()
                spots[self._paths[index]] = Spot((x, y), float(own.max()) / self._scale)
        return spots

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
