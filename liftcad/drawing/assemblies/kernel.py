"""What the drawings need of the CAD kernel: true edges, true cuts and true extents."""

import math
from collections.abc import Iterator
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Line
from OCP.gp import gp_Ax1
from OCP.TopAbs import TopAbs_REVERSED

from liftcad.drawing.assemblies.shot import Bounds
from liftcad.drawing.assemblies.wires import Axis, Frame, Wire
from liftcad.drawing.sheet.marks import Vertex
from liftcad.drawing.sheet.regions import Region
from liftcad.geometry.outline import outline
from liftcad.geometry.placement import Placement
from liftcad.solids.mesh import COARSE_MM, Mesh
from liftcad.solids.sketch import location
from liftcad.solids.tessellation import FIRST_FACE, tessellate

ON_PLANE = 0.01
_TANGENT_COSINE = math.cos(math.radians(3))
_CHORD_RAD, _CHORD_MM = 0.3, 0.06


@lru_cache(maxsize=2048)
def mesh_of(shape: cq.Shape) -> Mesh:
    free_form = any(face.geomType() == "BSPLINE" for face in shape.Faces())
    return tessellate(shape, COARSE_MM, careful=free_form)


@lru_cache(maxsize=4096)
def bounds_of(shape: cq.Shape, at: Placement) -> Bounds:
    box = shape.moved(location(at)).BoundingBox()
    return (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)


@lru_cache(maxsize=2048)
def frame_of(shape: cq.Shape) -> Frame:
    faces = [face for lump in shape.Solids() for face in lump.Faces()]
    beside: dict[cq.Edge, list[int]] = {}
    turned = {}
    for number, face in enumerate(faces, FIRST_FACE):
        for edge in face.Edges():
            beside.setdefault(edge, []).append(number)
        kind = face.geomType().capitalize()
        if kind in ("Cylinder", "Cone", "Torus"):
            surface = getattr(BRepAdaptor_Surface(face.wrapped), kind)()
            turned[number] = (_axis(surface.Axis()), kind == "Cylinder")
    wires, tangent = [], set()
    for edge, (one, *others) in beside.items():
        if others:
            wires.append(_wire(edge, faces[one - FIRST_FACE], faces[others[0] - FIRST_FACE]))
            if wires[-1].normals is not None:
                tangent.add((one, others[0]))
    return Frame(mesh_of(shape), wires, turned, frozenset(tangent))


def _axis(axis: gp_Ax1) -> Axis:
    return Axis(np.array(axis.Location().Coord()), np.array(axis.Direction().Coord()))


def _points(curve: BRepAdaptor_Curve) -> list[tuple[float, float, float]]:
    if curve.GetType() == GeomAbs_Line:
        return [curve.Value(at).Coord() for at in (curve.FirstParameter(), curve.LastParameter())]
    steps = GCPnts_TangentialDeflection(curve, _CHORD_RAD, _CHORD_MM)
    return [steps.Value(index + 1).Coord() for index in range(steps.NbPoints())]


def _wire(edge: cq.Edge, one: cq.Face, other: cq.Face) -> Wire:
    curve = BRepAdaptor_Curve(edge.wrapped)
    first, last = curve.FirstParameter(), curve.LastParameter()
    axis = _axis(curve.Circle().Axis()) if curve.GetType() == GeomAbs_Circle else None
    probes = [curve.Value(first + (last - first) * part).Coord() for part in (0.43, 0.13, 0.81)]
    normals = None
    if one.normalAt(probes[0]).dot(other.normalAt(probes[0])) > _TANGENT_COSINE:
        normals = np.array([one.normalAt(probe).toTuple() for probe in probes])
    if axis:
        # Through the quarter points, so that a circle seen edge on has its full length.
        quarter = math.pi / 2
        count = math.ceil(
            quarter / min(_CHORD_RAD, math.sqrt(8 * _CHORD_MM / curve.Circle().Radius()))
        )
        inner = np.arange(math.floor(first / quarter * count) + 1, last / quarter * count - 1e-6)
        angles = [first, *(inner * quarter / count).tolist(), last]
        return Wire(np.array([curve.Value(at).Coord() for at in angles]), axis, normals)
    return Wire(np.array(_points(curve)), None, normals)


@lru_cache(maxsize=512)
def cut_away(shape: cq.Shape, plane: Placement) -> tuple[cq.Shape | None, Region]:
    """What lies below the xy plane of `plane`, and the cut faces in that plane's axes."""
    box = shape.BoundingBox()
    reach = box.DiagonalLength + math.dist(box.center.toTuple(), plane.origin)
    waste = cq.Solid.makeBox(2 * reach, 2 * reach, reach, (-reach, -reach, 0)).moved(
        location(plane)
    )
    pieces = [piece for lump in shape.Solids() for piece in lump.cut(waste).Solids()]
    if not pieces:
        return None, ()
    rest = cq.Compound.makeCompound(pieces)
    loops = [
        outline(vertex for edge in wire for vertex in _vertices(edge))
        for face in rest.moved(location(plane.inverse())).Faces()
        if face.geomType() == "PLANE"
        and face.normalAt().z > 0.999
        and abs(face.Center().z) < ON_PLANE
        for wire in face.Wires()
    ]
    return rest, tuple(loops)


def _vertices(edge: cq.Edge) -> Iterator[Vertex]:
    """Of an edge in the xy plane, in its own sense and without its last."""
    curve, bulge = BRepAdaptor_Curve(edge.wrapped), 0.0
    if curve.GetType() == GeomAbs_Circle:
        first, last = curve.FirstParameter(), curve.LastParameter()
        points = [curve.Value(at).Coord() for at in (first, (first + last) / 2, last)]
        bulge = math.copysign(math.tan((last - first) / 8), curve.Circle().Axis().Direction().Z())
    else:
        points = _points(curve)
    if edge.wrapped.Orientation() == TopAbs_REVERSED:
        points, bulge = points[::-1], -bulge
    return ((x, y, bulge) for x, y, _ in points[:-1])
