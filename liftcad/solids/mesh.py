"""Closed triangle meshes, as plain arrays that pass between processes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import manifold3d
import numpy as np
from numpy.typing import NDArray

from liftcad.geometry.placement import Placement, Vec

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

FINE_MM = 0.03
"""The greatest distance of a clearance mesh from the true surface."""
COARSE_MM = 0.25
"""The greatest distance of a display mesh from the true surface."""


class ShadedMesh(NamedTuple):
    """A mesh whose vertices are split along the edges of its faces, each with a unit normal."""

    vertices: Floats
    normals: Floats
    triangles: Ints


@dataclass(frozen=True, eq=False)
class Mesh:
    """A triangle mesh. `faces` has, for each triangle, the number of the face it lies on."""

    vertices: Floats
    triangles: Ints
    faces: Ints

    @staticmethod
    def of(manifold: manifold3d.Manifold) -> Mesh:
        data = manifold.to_mesh64()
        return Mesh(
            np.array(data.vert_properties[:, :3]),
            np.array(data.tri_verts, dtype=np.int64),
            np.array(data.face_id, dtype=np.int64),
        )

    def manifold(self) -> manifold3d.Manifold:
        """Return the mesh for boolean operations. Raise `ManifoldError` if it is not closed."""
        data = manifold3d.Mesh64(
            np.array(self.vertices, order="C"),
            self.triangles.astype(np.uint64),
            face_id=self.faces.astype(np.uint64),
        )
        return manifold3d.Manifold(data)

    def moved(self, at: Placement) -> Mesh:
        return Mesh(self.vertices @ np.array(at[1:]) + at.origin, self.triangles, self.faces)

    def bounds(self) -> tuple[Vec, Vec]:
        low, high = (tuple(pick(self.vertices, axis=0).tolist()) for pick in (np.min, np.max))
        return low, high

    def shaded(self) -> ShadedMesh:
        count = len(self.vertices)
        keys, corners = np.unique(self.faces[:, None] * count + self.triangles, return_inverse=True)
        triangles = corners.reshape(-1, 3)
        a, b, c = self.vertices[self.triangles].transpose(1, 0, 2)
        areas = np.cross(b - a, c - a).repeat(3, axis=0)
        normals = np.array([np.bincount(corners.ravel(), each) for each in areas.T], float).T.copy()
        normals[~normals.any(axis=1)] = (0, 0, 1)
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        return ShadedMesh(self.vertices[keys % count], normals, triangles)
