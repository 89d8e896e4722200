"""The solid of a rope in one pose."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Ax2, gp_Circ, gp_Dir, gp_Pnt, gp_Vec

from liftcad.geometry.placement import Vec, along, dot, place, rotate, sub, unit
from liftcad.model.rope import Arc, Lay, Line, Winding
from liftcad.solids.rope_layout import heading, keep_out_profile, sleeve_profile
from liftcad.solids.sketch import SEAM_MM, cut, location, revolved, sewn, unwrapped

KINK_RAD = 1e-3  # the most by which segments may miss being tangent
STRAIGHT_MM = 0.01  # an arc that rises less above its chord is too flat to be a torus


@lru_cache(maxsize=16)
def rope_solid(diameter: float, lay: Lay) -> cq.Shape:
    pieces: list[cq.Shape] = []
    if segments := [segment for segment in lay.strand if segment.length > SEAM_MM / 4]:
        strand: cq.Shape = _strand(diameter, segments)
        for winding in lay.windings:
            keep_out = revolved(keep_out_profile(winding, diameter))
            strand = cut(strand, [keep_out.moved(location(winding.at))])
        pieces.append(strand)
    for winding in lay.windings:
        pieces += _wound_turns(diameter, winding)
    return unwrapped(cq.Compound.makeCompound(pieces))


def _strand(diameter: float, segments: Sequence[Line | Arc]) -> cq.Solid:
    def ring(segment: Line | Arc, fraction: float, seam: Vec) -> cq.Wire:
        forward = heading(segment, fraction)
        square = unit(along(seam, forward, -dot(seam, forward)))
        axes = gp_Ax2(gp_Pnt(*segment.point_at(fraction)), gp_Dir(*forward), gp_Dir(*square))
        circle = BRepBuilderAPI_MakeEdge(gp_Circ(axes, diameter / 2)).Edge()
        return cq.Wire.assembleEdges([cq.Edge(circle)])

    # The seam is carried along without twist, so that neighbouring faces share their vertex.
    start = place(segments[0].start, heading(segments[0], 0))
    seam = rotate(start.y, start.x, 37)  # off the planes in which the rope is tangent to others
    faces: list[cq.Shape] = [cq.Face.makeFromWires(ring(segments[0], 0, seam))]
    for segment in segments:
        first = ring(segment, 0, seam)
        if isinstance(segment, Line):
            sweep = BRepPrimAPI_MakePrism(first.wrapped, gp_Vec(*sub(segment.end, segment.start)))
            faces += cq.Shape.cast(sweep.Shape()).Faces()
            continue
        seam, angle = rotate(seam, segment.axis, segment.angle_deg), math.radians(segment.angle_deg)
        if segment.radius * (1 - math.cos(angle / 2)) < STRAIGHT_MM:
            faces += cq.Face.makeRuledSurface(first, ring(segment, 1, seam)).Faces()
        else:
            axis = gp_Ax1(gp_Pnt(*segment.centre), gp_Dir(*segment.axis))
            faces += cq.Shape.cast(
                BRepPrimAPI_MakeRevol(first.wrapped, axis, angle).Shape()
            ).Faces()
    faces.append(cq.Face.makeFromWires(ring(segments[-1], 1, seam)))
    return sewn(faces, "a rope", max(SEAM_MM, KINK_RAD * diameter / 2))


def _wound_turns(diameter: float, winding: Winding) -> Iterator[cq.Shape]:
    if profile := sleeve_profile(winding):
        yield revolved(profile).moved(location(winding.at))
    for x in winding.tail:
        centre, axis = cq.Vector(winding.at.point((x, 0, 0))), cq.Vector(winding.at.x)
        yield cq.Solid.makeTorus(winding.tail_radius, diameter / 2, centre, axis)
