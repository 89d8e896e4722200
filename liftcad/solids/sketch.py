"""Outlines and placements as the kernel wants them."""

from collections.abc import Iterable

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.TopLoc import TopLoc_Location

from liftcad.geometry.outline import Outline, Point
from liftcad.geometry.placement import HERE, Placement, Vec


def location(at: Placement) -> cq.Location:
    return cq.Location(cq.Plane(origin=at.origin, xDir=at.x, normal=at.z))


def wire(outline: Outline, at: Placement = HERE) -> cq.Wire:
    """In the xy plane of `at`."""

    def lift(point: Point) -> cq.Vector:
        return cq.Vector(at.point((*point, 0)))

    return cq.Wire.assembleEdges(
        cq.Edge.makeThreePointArc(lift(edge.start), lift(edge.point_at(0.5)), lift(edge.end))
        if edge.bulge
        else cq.Edge.makeLine(lift(edge.start), lift(edge.end))
        for edge in outline.edges()
    )


def prism(
    outline: Outline, length: float, at: Placement = HERE, voids: Iterable[Outline] = ()
) -> cq.Solid:
    """From the xy plane of `at`, along its z."""
    face = cq.Face.makeFromWires(wire(outline, at), [wire(void, at) for void in voids])
    return cq.Solid.extrudeLinear(face, cq.Vector(at.z) * length)


def revolved(profile: Outline) -> cq.Solid:
    """A half profile (x, radius), about x."""
    return cq.Solid.revolve(cq.Face.makeFromWires(wire(profile)), 360, (0, 0, 0), (1, 0, 0))


def box(low: Vec, high: Vec) -> cq.Solid:
    return cq.Solid.makeBox(high[0] - low[0], high[1] - low[1], high[2] - low[2], low)


def cut(shape: cq.Shape, cutters: Iterable[cq.Shape]) -> cq.Shape:
    tools = list(cutters)
    return unwrapped(shape.cut(*tools)) if tools else shape


def unwrapped(shape: cq.Shape) -> cq.Shape:
    """A lone solid as itself, and several as one flat compound."""
    solids = shape.Solids()
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)


def baked(shape: cq.Shape) -> cq.Shape:
    """A copy whose solids carry no placement, which STEP would store as a sub-assembly."""

    def bake(solid: cq.Solid) -> cq.Shape:
        move = solid.wrapped.Location().Transformation()
        unplaced = solid.wrapped.Located(TopLoc_Location())
        return cq.Shape.cast(BRepBuilderAPI_Transform(unplaced, move, True).Shape())

    return unwrapped(cq.Compound.makeCompound([bake(each) for each in shape.Solids()]))
