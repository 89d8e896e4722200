"""Cuts solids and removes hidden lines. The one module of the drawings that needs the kernel."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Line
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape, HLRBRep_PolyAlgo, HLRBRep_PolyHLRToShape
from OCP.TopAbs import TopAbs_REVERSED

from liftcad.assemblies.tree import Cut, Leaf, Path
from liftcad.drawing.assemblies.shot import Bounds, Picture, Shot, axis_along, middle, places
from liftcad.drawing.assemblies.sight import Sight, silhouette
from liftcad.drawing.assemblies.tidy import tidied
from liftcad.drawing.sheet.marks import Vertex
from liftcad.drawing.sheet.regions import Region, less
from liftcad.drawing.sheet.view import PLAN, Camera
from liftcad.geometry.outline import outline
from liftcad.geometry.placement import ORIGIN, Placement, add, dot, sub
from liftcad.parts.rope import Pose
from liftcad.parts.shapes import Turned
from liftcad.solids import solid
from liftcad.solids.mesh import COARSE_MM, Mesh
from liftcad.solids.sketch import location
from liftcad.solids.tessellation import tessellate

_ON_PLANE = 0.01


class _Body(NamedTuple):
    """`shape` is in the part's own axes. `whole` says that it stands out of a cutting plane."""

    leaf: Leaf
    shape: cq.Shape
    faces: Region = ()
    whole: bool = False


def project(shot: Shot, *, exact: bool) -> Picture:
    bodies, bounds = [], {}
    for leaf in shot.assembly.leaves(shot.pose):
        body = _Body(leaf, solid(leaf.part.shape, shot.pose, plain=True))
        low, high = _bounds(body.shape, leaf.at._replace(origin=ORIGIN))
        bounds[leaf.path] = (add(low, leaf.at.origin), add(high, leaf.at.origin))
        bodies += _behind(body, bounds[leaf.path], shot.cut, shot.camera) if shot.cut else [body]
    meshes = {body.leaf.path: _mesh(body.shape).moved(body.leaf.at) for body in bodies}
    sight = Sight(meshes, shot.camera)
    covers = [
        silhouette([meshes[leaf.path]], shot.camera)
        for leaf, _, _, whole in bodies
        if whole and leaf.part.finish != "fastener" and not isinstance(leaf.part.shape, Turned)
    ]
    faces: dict[Path, Region] = {
        body.leaf.path: less(body.faces, covers) for body in bodies if body.faces
    }
    placed = [body.shape.moved(location(body.leaf.at)) for body in bodies]
    lines = tidied(_visible_edges(placed, shot.camera, exact))
    in_sight = frozenset(filter(sight.shows, places(shot.assembly)))
    return Picture(shot.camera, shot.cut, lines, faces, sight.spots(), bounds, in_sight, exact)


def outline_of(leaves: Iterable[Leaf], pose: Pose, camera: Camera) -> Region:
    shapes = ((solid(part.shape, pose, plain=True), at) for _, part, at in leaves)
    return silhouette((_mesh(shape).moved(at) for shape, at in shapes), camera)


@lru_cache(maxsize=2048)
def _mesh(shape: cq.Shape) -> Mesh:
    return tessellate(shape, COARSE_MM, careful=False)


@lru_cache(maxsize=4096)
def _bounds(shape: cq.Shape, turned: Placement) -> Bounds:
    box = shape.moved(location(turned)).BoundingBox()
    return (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)


def _behind(body: _Body, bounds: Bounds, cut: Cut, camera: Camera) -> list[_Body]:
    """What is left of a body. Shafts and fasteners are not cut along their length (ISO 128-3)."""
    (_, part, at), toward = body.leaf, camera.toward
    back, front = sorted(dot(sub(corner, cut.point), toward) for corner in bounds)
    if back > -_ON_PLANE or front < _ON_PLANE:
        return [body] if back < -_ON_PLANE else []
    crosswise = isinstance(part.shape, Turned) and abs(dot(at.x, toward)) > 0.99
    if part.uncut and not crosswise:
        return [body._replace(whole=True)]
    reach = math.dist(*bounds) + 1
    centre = list(middle(bounds))
    centre[axis_along(toward)] = cut.point[axis_along(toward)]
    plane = Placement((centre[0], centre[1], centre[2]), camera.right, camera.up, toward)
    waste = cq.Solid.makeBox(2 * reach, 2 * reach, reach, (-reach, -reach, 0))
    waste = waste.moved(location(at.inverse() @ plane))
    pieces = [piece for lump in body.shape.Solids() for piece in lump.cut(waste).Solids()]
    if not pieces:
        return []
    rest = cq.Compound.makeCompound(pieces)
    loops = []
    for face in rest.moved(location(at)).Faces():
        on_plane = abs(dot(sub(face.Center().toTuple(), cut.point), toward)) < _ON_PLANE
        if (
            face.geomType() == "PLANE"
            and on_plane
            and dot(face.normalAt().toTuple(), toward) > 0.999
        ):
            for wire in face.Wires():
                loops.append(
                    outline(vertex for edge in wire for vertex in _vertices(edge, camera)[:-1])
                )
    return [_Body(body.leaf, rest, tuple(loops))]


def _visible_edges(shapes: list[cq.Shape], camera: Camera, exact: bool) -> Iterator[list[Vertex]]:
    eye = HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*camera.toward), gp_Dir(*camera.right)))
    found: Any
    if exact:
        hider = HLRBRep_Algo()
        for shape in shapes:
            hider.Add(shape.wrapped)
        hider.Projector(eye)
        hider.Update()
        hider.Hide()
        found = HLRBRep_HLRToShape(hider)
    else:
        # A copy, because a solid that holds a mesh reports a larger bounding box.
        meshed = cq.Compound.makeCompound([shape.copy() for shape in shapes])
        BRepMesh_IncrementalMesh(meshed.wrapped, COARSE_MM, False, 0.3)
        hider = HLRBRep_PolyAlgo(meshed.wrapped)
        hider.Projector(eye)
        hider.Update()
        found = HLRBRep_PolyHLRToShape()
        found.Update(hider)
    for edges in (found.VCompound(), found.OutLineVCompound()):
        if not edges.IsNull():
            yield from (_vertices(edge, PLAN) for edge in cq.Shape.cast(edges).Edges())


def _vertices(edge: cq.Edge, camera: Camera) -> list[Vertex]:
    """In the edge's own sense. It must lie square to the line of sight."""
    curve = BRepAdaptor_Curve(edge.wrapped)
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_Line:
        points = [curve.Value(first), curve.Value(last)]
    elif curve.GetType() == GeomAbs_Circle:
        points = [curve.Value(first + (last - first) * step / 2) for step in range(3)]
    else:
        steps = GCPnts_TangentialDeflection(curve, 0.25, 0.1)
        points = [steps.Value(index + 1) for index in range(steps.NbPoints())]
    bulge = 0.0
    if curve.GetType() == GeomAbs_Circle:
        sense = dot(curve.Circle().Axis().Direction().Coord(), camera.toward)
        bulge = math.copysign(math.tan((last - first) / 8), sense)
    if edge.wrapped.Orientation() == TopAbs_REVERSED:
        points, bulge = points[::-1], -bulge
    return [(*camera.see(point.Coord()), bulge) for point in points]
