"""The rectangle of least area that holds an outline, whichever way the outline was drawn."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from liftcad.geometry.outline import Outline, Point, convex_hull, outline, rotated

_SAME_AREA = 1.001
"""Rectangles within this ratio count as equal, and the outline's own axes then win."""


class Rectangle(NamedTuple):
    """A rectangle whose long side lies at `angle`, in radians from the x axis."""

    width: float
    length: float
    angle: float

    @property
    def area(self) -> float:
        return self.width * self.length


def turned_outline(shape: Outline, angle: float) -> Outline:
    """Turn an outline anticlockwise about the origin, by an angle in radians."""
    return outline((*rotated((x, y), angle), bulge) for x, y, bulge in shape.vertices)


def upright_rectangle(shape: Outline) -> Rectangle:
    """Return the outline's bounding rectangle with sides parallel to x and y."""
    (left, bottom), (right, top) = shape.bounds
    across, up = right - left, top - bottom
    return Rectangle(up, across, 0.0) if across >= up else Rectangle(across, up, math.pi / 2)


@lru_cache(maxsize=1024)
def least_rectangle(shape: Outline) -> Rectangle:
    """Return the rectangle of least area round an outline.

    One of its sides lies along an edge of the convex hull, so only those directions are tried.
    Of two equal rectangles, as a right triangle has, the shorter is taken.
    """
    upright = upright_rectangle(shape)
    if upright.area <= _SAME_AREA * shape.area:
        return upright
    hull = convex_hull(shape.polygon(step_deg=3))
    angles = {
        round(math.atan2(y1 - y0, x1 - x0) % (math.pi / 2), 12)
        for (x0, y0), (x1, y1) in pairwise([*hull, hull[0]])
    }
    tried = [_bounding_rectangle(hull, angle) for angle in sorted(angles)]
    least = min(each.area for each in tried)
    best = min((each for each in tried if each.area <= least * (1 + 1e-6)), key=lambda r: r.length)
    # The hull cuts across arcs, so the sides are measured again on the true outline.
    true = upright_rectangle(turned_outline(shape, -best.angle))
    if upright.area <= _SAME_AREA * true.area:
        return upright
    return true._replace(angle=(best.angle + true.angle) % math.pi)


def _bounding_rectangle(points: list[Point], angle: float) -> Rectangle:
    cos, sin = math.cos(angle), math.sin(angle)
    along, across = [x * cos + y * sin for x, y in points], [y * cos - x * sin for x, y in points]
    first, second = max(along) - min(along), max(across) - min(across)
    if first >= second:
        return Rectangle(second, first, angle)
    return Rectangle(first, second, angle + math.pi / 2)
