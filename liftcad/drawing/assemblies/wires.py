"""A body's edges and outlines from one side, before any are hidden."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import trimesh

from liftcad.drawing.sheet.view import Camera
from liftcad.solids.mesh import COARSE_MM, Floats, Ints, Mesh

_EDGE_ON = 1e-6
_CREASE_COSINE = 0.8


class Axis(NamedTuple):
    point: Floats
    direction: Floats


class Wire(NamedTuple):
    """Points on an edge. A circle has its `axis`, and a smooth joint its `normals`."""

    points: Floats
    axis: Axis | None = None
    normals: Floats | None = None


class Curve(NamedTuple):
    """Points as (right, up, toward). An arc that is seen face on has its `centre`."""

    points: Floats
    centre: Floats | None = None


@dataclass(frozen=True, eq=False)
class Frame:
    """A body in its own axes. Without `wires`, the creases of its mesh stand in for its edges.

    `turned` gives the axis of each face of revolution, and whether it is a cylinder. `tangent`
    holds the pairs of faces that meet smoothly.
    """

    mesh: Mesh
    wires: Sequence[Wire] | None = None
    turned: Mapping[int, tuple[Axis, bool]] = field(default_factory=dict)
    tangent: frozenset[tuple[int, int]] = frozenset()

    @cached_property
    def _hinges(self) -> tuple[Ints, Ints, Floats]:
        """Each pair of neighbouring triangles, their common vertices, and their normals."""
        mesh = trimesh.Trimesh(self.mesh.vertices, self.mesh.triangles, process=False)
        pairs = np.asarray(mesh.face_adjacency)
        return pairs, np.asarray(mesh.face_adjacency_edges), mesh.face_normals[pairs]

    def curves(self, camera: Camera) -> Iterator[Curve]:
        eye, toward = np.array([*camera, camera.toward]).T, np.array(camera.toward)
        for points, axis, normals in self.wires or ():
            if normals is None or np.abs(normals @ toward).max() < 1e-4:
                face_on = axis is not None and abs(axis.direction @ toward) > 1 - 1e-9
                yield Curve(points @ eye, axis.point @ eye if axis and face_on else None)
        yield from (Curve(ends) for ends in self._outlines(toward) @ eye)

    def _outlines(self, toward: Floats) -> Floats:
        """Where a smooth face turns away, found on the mesh and moved onto the true surface."""
        pairs, corners, normals = self._hinges
        facing, faces = normals @ toward, self.mesh.faces[pairs]
        turning = (facing[:, 0] > _EDGE_ON) != (facing[:, 1] > _EDGE_ON)
        cosines = np.einsum("ij,ij->i", normals[:, 0], normals[:, 1])
        one_face = faces[:, 0] == faces[:, 1]
        if self.wires is None:
            creased = ~one_face & (cosines < _CREASE_COSINE) & (facing.max(axis=1) > _EDGE_ON)
            every: Floats = self.mesh.vertices[corners[turning | creased]]
            return every
        smooth = turning & ~one_face & (np.abs(facing).min(axis=1) > _EDGE_ON)
        smooth[smooth] = [(min(pair), max(pair)) in self.tangent for pair in faces[smooth].tolist()]
        chosen = turning & (one_face | smooth)
        ends: Floats = self.mesh.vertices[corners[chosen]]
        owners = np.where(one_face, faces[:, 0], -1)[chosen]
        for face in self.turned.keys() & set(owners.tolist()):
            (point, direction), cylinder = self.turned[face]
            aside, tilt = np.cross(direction, toward), abs(direction @ toward)
            if tilt < _EDGE_ON or (cylinder and tilt < 0.999):
                spokes = ends[owners == face] - point
                feet = (spokes @ direction)[..., None] * direction
                radii = np.linalg.norm(spokes - feet, axis=2) * np.sign(spokes @ aside)
                true = feet + radii[..., None] * aside / np.linalg.norm(aside)
                # A torus has outlines elsewhere too, further off than one facet, and those stay.
                near = np.linalg.norm(true - spokes, axis=2) < np.sqrt(
                    8 * COARSE_MM * np.abs(radii)
                )
                ends[owners == face] = point + np.where(
                    near.all(axis=1)[:, None, None], true, spokes
                )
        return ends
