"""Outlines that run round circles, as a belt round pulleys: lugs, cheeks and levers."""

import math
from collections.abc import Sequence
from functools import lru_cache

from liftcad.geometry.outline import Outline, outline

Disc = tuple[float, float, float]
"""A circle (x, y, radius). Radius 0 gives a sharp corner, and a negative one a concave arc."""


def _normal_angle(first: Disc, second: Disc) -> float:
    """Return the angle of the outward normal of the anticlockwise tangent between two discs."""
    dx, dy = second[0] - first[0], second[1] - first[1]
    return math.atan2(dy, dx) - math.acos((first[2] - second[2]) / math.hypot(dx, dy))


def belt(discs: Sequence[Disc]) -> Outline:
    """Return the outline that runs round the discs, which are given in anticlockwise order."""
    points: list[tuple[float, ...]] = []
    for index, disc in enumerate(discs):
        x, y, radius = disc
        arriving = _normal_angle(discs[index - 1], disc)
        leaving = _normal_angle(disc, discs[(index + 1) % len(discs)])
        bulge = math.tan((leaving - arriving) % math.copysign(math.tau, radius) / 4)
        points.append((x + radius * math.cos(arriving), y + radius * math.sin(arriving), bulge))
        points.append((x + radius * math.cos(leaving), y + radius * math.sin(leaving)))
    return outline(points)


def outermost(discs: Sequence[Disc]) -> list[Disc]:
    """Return the discs that a taut belt round all would touch, anticlockwise from the lowest."""
    uncovered = [
        each
        for each in discs
        if not any(
            other != each and math.dist(each[:2], other[:2]) + each[2] <= other[2] + 1e-9
            for other in discs
        )
    ]
    touched, normal = [min(uncovered, key=lambda each: (each[1] - each[2], each[0]))], -math.pi / 2
    while True:
        last = touched[-1]
        turn, _, following = min(
            (
                round((_normal_angle(last, each) - normal + 1e-9) % math.tau, 7),
                -math.dist(last[:2], each[:2]),
                each,
            )
            for each in uncovered
            if each != last
        )
        if normal + turn > 1.5 * math.pi - 1e-6:
            return touched[:-1] if last == touched[0] else touched
        touched.append(following)
        normal = _normal_angle(last, following) + math.tau * round(
            (normal + turn - _normal_angle(last, following)) / math.tau
        )


@lru_cache(maxsize=256)
def taut(*discs: Disc) -> Outline:
    """Return the convex outline round all the discs."""
    return belt(outermost(discs))
