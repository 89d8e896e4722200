"""Drills holes so that they break out of curved faces, and stop short of the next wall."""

import math
from collections.abc import Sequence

import cadquery as cq
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.IntCurveSurface import IntCurveSurface_TransitionOnCurve as Transition

from liftcad.geometry.placement import Vec, along, neg, place
from liftcad.model.features import Hole
from liftcad.solids.sketch import cut

OVERRUN_MM = 0.5
RIM_PROBES = 12


def drilled(shape: cq.Shape, holes: Sequence[Hole]) -> cq.Shape:
    # Blind holes come first, because a through hole may end in one.
    for through in (False, True):
        if batch := [hole for hole in holes if hole.through == through]:
            probe = IntCurvesFace_ShapeIntersector()
            probe.Load(shape.wrapped, 1e-6)
            shape = cut(shape, [_cutter(hole, probe) for hole in batch])
    return shape


def _cutter(hole: Hole, probe: IntCurvesFace_ShapeIntersector) -> cq.Solid:
    end = along(hole.start, hole.direction, hole.depth)
    before = _overrun(hole, hole.start, neg(hole.direction), probe)
    after = _overrun(hole, end, hole.direction, probe) if hole.through else 0.0
    start = along(hole.start, hole.direction, -before)
    return cq.Solid.makeCylinder(
        hole.diameter / 2, before + hole.depth + after, start, hole.direction
    )


def _overrun(hole: Hole, mouth: Vec, outward: Vec, probe: IntCurvesFace_ShapeIntersector) -> float:
    """Return how far the drill must run past `mouth` for the hole's whole rim to break out.

    Rays along the hole's wall find where the material ends, and where the next wall begins.
    """
    frame, radius = place(mouth, outward), hole.diameter / 2
    clear, next_wall = 0.0, math.inf
    for index in range(RIM_PROBES):
        angle = math.tau * index / RIM_PROBES
        start = frame.point((0, radius * math.cos(angle), radius * math.sin(angle)))
        probe.Perform(gp_Lin(gp_Pnt(*start), gp_Dir(*outward)), -hole.depth, hole.diameter)
        hits = [(probe.WParameter(i), probe.Transition(i)) for i in range(1, probe.NbPnt() + 1)]
        exits = [at for at, kind in hits if kind == Transition.IntCurveSurface_Out]
        if exits:
            leaves = min(exits, key=abs)
            clear = max(clear, leaves)
            entries = (at for at, kind in hits if kind == Transition.IntCurveSurface_In)
            next_wall = min([next_wall, *(at for at in entries if at > max(leaves, 0) + 1e-6)])
    return clear + max(0.0, min(OVERRUN_MM, (next_wall - clear) / 2))
