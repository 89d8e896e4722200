"""What the solid and the mesh of a rope have in common. No kernel is needed."""

import math

from liftcad.geometry.outline import Outline, outline, rectangle
from liftcad.geometry.placement import Vec, cross, rotate, sub, unit
from liftcad.model.rope import Arc, Line, Winding

RELIEF_MM = 0.05  # between strand and sleeve, whose surfaces would otherwise be tangent


def heading(segment: Line | Arc, fraction: float) -> Vec:
    """Return the rope's unit tangent at a fraction of the segment's length."""
    if isinstance(segment, Line):
        return unit(sub(segment.end, segment.start))
    first = unit(cross(segment.axis, sub(segment.start, segment.centre)))
    return rotate(first, segment.axis, fraction * segment.angle_deg)


def sleeve_profile(winding: Winding) -> Outline | None:
    """Return the (x, radius) profile of the sleeve that stands for the wound turns, if any."""
    start, end = sorted((winding.start, winding.end))
    if end - start < RELIEF_MM:
        return None
    return rectangle(start, winding.core_radius, end, winding.outer_radius)


def keep_out_profile(winding: Winding, diameter: float) -> Outline:
    """Return the (x, radius) profile of drum core and sleeve, which is cut from the strand."""
    start, end = sorted((winding.start, winding.end))
    start, end = start - RELIEF_MM, end + RELIEF_MM
    core, outer = winding.core_radius, winding.outer_radius + RELIEF_MM
    # How far the strand can move sideways before it has climbed out of its groove.
    side_travel = diameter + math.sqrt(2 * outer * diameter)
    step = [(end, core), (end, outer), (start, outer), (start, core)]
    return outline(
        [
            (start - side_travel, 0),
            (end + side_travel, 0),
            (end + side_travel, core),
            *(step if sleeve_profile(winding) else []),
            (start - side_travel, core),
        ]
    )
