"""Distances by FCL, and common volumes by manifold3d.

FCL sees only surfaces: it misses a part inside another, and calls flush faces a collision or
not by chance. So it never decides whether parts overlap.
"""

from functools import cached_property
from types import SimpleNamespace
from typing import NamedTuple

import fcl
import numpy as np
import trimesh
from manifold3d import Manifold, OpType

from liftcad.clearance.findings import Kind
from liftcad.clearance.kinematics import Box, bounds, moved
from liftcad.geometry.placement import Placement, Vec
from liftcad.solids.mesh import FINE_MM, Floats, Ints, Mesh

OVERLAP_MM = 0.1
"""A common volume that is thinner is put down to the meshes' facets."""
SPECK_MM3 = 0.5
TOUCH_MM = 0.5
FACETS_MM = 4 * FINE_MM
"""The most by which facets can falsify a distance: that of two revolved meshes."""


class Reading(NamedTuple):
    """A distance; or, with a `clash`, the thickness of the common volume."""

    size_mm: float
    at: Vec
    clash: Kind | None = None


class Surface:
    """Triangles in their own axes, ready for distance queries."""

    def __init__(self, vertices: Floats, triangles: Ints) -> None:
        self.vertices, self.triangles = vertices, triangles

    @cached_property
    def _tree(self) -> fcl.BVHModel:
        # Plain arrays: FCL reads them row by row, which is slow on a Trimesh's tracked ones.
        mesh = SimpleNamespace(vertices=self.vertices, faces=self.triangles)
        return trimesh.collision.mesh_to_BVH(mesh)

    @cached_property
    def _object(self) -> fcl.CollisionObject:
        return fcl.CollisionObject(self._tree)

    @cached_property
    def _twin(self) -> fcl.CollisionObject:
        """For measuring between two instances of one part."""
        return fcl.CollisionObject(self._tree)

    def box(self, at: Placement) -> Box:
        return bounds(moved(self.vertices, at))


class Solid(Surface):
    def __init__(self, mesh: Mesh) -> None:
        super().__init__(mesh.vertices, mesh.triangles)
        self.manifold = mesh.manifold()
        self.volume: float = self.manifold.volume()

    @cached_property
    def thickness(self) -> float:
        return thickness(self.manifold)


def distance(first: Surface, first_at: Placement, second: Surface, second_at: Placement) -> Reading:
    objects = first._object, second._twin if second is first else second._object
    for each, at in zip(objects, (first_at, second_at), strict=True):
        each.setTransform(fcl.Transform(np.array(at[1:]).T, np.array(at.origin)))
    result = fcl.DistanceResult()
    found = fcl.distance(*objects, fcl.DistanceRequest(enable_nearest_points=True), result)
    return Reading(max(0.0, found), vec(np.mean(result.nearest_points, axis=0)))


def clash(
    first: Manifold, first_at: Placement, second: Manifold, second_at: Placement
) -> Reading | None:
    common = first ^ second.transform((first_at.inverse() @ second_at).rows())
    if common.volume() < SPECK_MM3:
        return None
    if (piece := _thickest(common)) is None:
        return None
    buried = common.volume() > 0.999 * min(first.volume(), second.volume())
    middle = vec(np.reshape(piece.bounding_box(), (2, 3)).mean(axis=0))
    return Reading(thickness(piece), first_at.point(middle), "containment" if buried else "overlap")


def _thickest(common: Manifold) -> Manifold | None:
    pieces = [piece for piece in common.decompose() if piece.volume() > SPECK_MM3]
    if not pieces:
        return None
    if thickness(best := max(pieces, key=thickness)) > OVERLAP_MM:
        return best
    # A true overlap may hang on the wide film of an exact fit, which dilutes its mean
    # thickness. Wearing the volume down along each axis leaves nothing of a film.
    core = Manifold.batch_boolean(pieces, OpType.Add) if len(pieces) > 1 else best
    for shift in np.eye(3) * OVERLAP_MM:
        core ^= core.translate(shift)
        if core.volume() < SPECK_MM3:
            return None
    return max(core.decompose(), key=Manifold.volume)


def encloses(solid: Manifold, point: Vec) -> bool:
    speck = Manifold.cube((FINE_MM,) * 3, center=True).translate(point)
    return not (speck ^ solid).is_empty()


def thickness(solid: Manifold) -> float:
    """The mean, which is that of a wide plate."""
    return float(2 * solid.volume() / solid.surface_area())


def vec(point: Floats) -> Vec:
    return float(point[0]), float(point[1]), float(point[2])
