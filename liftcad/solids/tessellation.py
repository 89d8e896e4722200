"""Turns solids into closed meshes."""

from functools import lru_cache

import cadquery as cq
import numpy as np
import trimesh
from manifold3d import ManifoldError
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from liftcad.errors import BuildError
from liftcad.parts.rope import Pose, Rope
from liftcad.parts.shapes import Shape, Turned
from liftcad.solids import solid
from liftcad.solids.mesh import COARSE_MM, FINE_MM, Mesh
from liftcad.solids.tubes import groove_cutter

FACET_RAD = 0.5
FREE_FORM_MM = 0.15  # inside the faces of forgings and castings, which are no closer than that
FIRST_FACE = 100  # above the numbers of the faces that a section plane adds


def envelope(shape: Shape) -> Mesh:
    """For measuring: fine, without helical grooves, and only of a valid solid."""
    plain = solid(shape, plain=True)
    if not plain.Solids() or not plain.isValid():
        raise ValueError("its shape is not a valid solid")
    mesh = tessellate(plain, FINE_MM, careful=True)
    try:
        mesh.manifold()
    except ManifoldError:
        raise ValueError("its solid does not mesh closed") from None
    return mesh


def likeness(shape: Shape | Rope, pose: Pose) -> Mesh:
    """For looking at: coarse, with every feature."""
    if isinstance(shape, Turned) and shape.helices:
        return _grooved_likeness(shape)
    return _likeness(solid(shape, pose))


@lru_cache(maxsize=16)
def _grooved_likeness(shape: Turned) -> Mesh:
    # The kernel's mesher either bridges a helical groove or spends a million triangles on it.
    body = tessellate(solid(shape, plain=True), COARSE_MM / 2, careful=False).manifold()
    for helix in shape.helices:
        body -= groove_cutter(helix, COARSE_MM)
    return Mesh.of(body)


@lru_cache(maxsize=2048)
def _likeness(shape: cq.Shape) -> Mesh:
    return tessellate(shape, COARSE_MM, careful=True)


def tessellate(shape: cq.Shape, error_mm: float, *, careful: bool) -> Mesh:
    """`careful` holds the error inside free-form faces too, at many times the triangles."""
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle = error_mm, FACET_RAD
    settings.ControlSurfaceDeflection = careful
    if any(face.geomType() == "BSPLINE" for face in shape.Faces()):
        settings.DeflectionInterior = max(error_mm, FREE_FORM_MM)
    vertices, triangles, faces = [], [], []
    vertex_count, face_count = 0, FIRST_FACE
    # A copy, because a solid that holds a mesh reports a larger bounding box.
    for lump in shape.copy().Solids():
        BRepMesh_IncrementalMesh(lump.wrapped, settings)
        mesh = _closed(lump)
        vertices.append(mesh.vertices)
        triangles.append(mesh.triangles + vertex_count)
        faces.append(mesh.faces + face_count)
        vertex_count += len(mesh.vertices)
        face_count += int(mesh.faces.max()) + 1
    return Mesh(np.concatenate(vertices), np.concatenate(triangles), np.concatenate(faces))


def _closed(lump: cq.Solid) -> Mesh:
    points: list[tuple[float, float, float]] = []
    corners, faces = [], []
    for number, face in enumerate(lump.Faces()):
        where = TopLoc_Location()
        patch = BRep_Tool.Triangulation_s(face.wrapped, where)
        if patch is None:
            raise BuildError("The CAD kernel could not mesh a face.")
        found = np.array([patch.Triangle(i).Get() for i in range(1, patch.NbTriangles() + 1)])
        order = slice(None, None, -1 if face.wrapped.Orientation() == TopAbs_REVERSED else 1)
        corners.append(found[:, order] + len(points) - 1)
        faces.append(np.full(len(found), number))
        move = where.Transformation()
        points += [patch.Node(i).Transformed(move).Coord() for i in range(1, patch.NbNodes() + 1)]
    kept, merged = trimesh.grouping.unique_rows(np.array(points), digits=5)
    triangles = merged[np.concatenate(corners)]
    proper = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return Mesh(np.array(points)[kept], triangles[proper], np.concatenate(faces)[proper])
