"""Boxes, directions and scalings in the plane of a view or a sheet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from liftcad.geometry.outline import Point

Array = NDArray[np.float64]
Vertex = tuple[float, float, float]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return ((self.left + self.right) / 2, (self.bottom + self.top) / 2)

    @property
    def corners(self) -> tuple[Point, ...]:
        left, bottom, right, top = self
        return ((left, bottom), (right, bottom), (right, top), (left, top))

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, dx: float, dy: float) -> Box:
        return Box(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def overlaps(self, other: Box) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def holds(self, *points: Point) -> bool:
        left, bottom, right, top = self.grown(1e-6)
        return all(left <= x <= right and bottom <= y <= top for x, y in points)


def box_around(points: Iterable[Sequence[float]]) -> Box:
    xs, ys, *_ = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def overlapping(boxes: Array, box: Box) -> NDArray[np.bool_]:
    """Return a mask of the rows of `boxes` that overlap `box`."""
    left, bottom, right, top = boxes.T
    return np.asarray(
        (left < box.right) & (box.left < right) & (bottom < box.top) & (box.bottom < top)
    )


class Map(NamedTuple):
    """A transformation that scales about the origin and then shifts."""

    scale: float = 1.0
    dx: float = 0.0
    dy: float = 0.0

    def point(self, point: Point) -> Point:
        return (point[0] * self.scale + self.dx, point[1] * self.scale + self.dy)

    def vertices(self, vertices: Iterable[Vertex]) -> tuple[Vertex, ...]:
        scale, dx, dy = self
        return tuple([(x * scale + dx, y * scale + dy, bulge) for x, y, bulge in vertices])


def polar(centre: Point, distance: float, angle_deg: float) -> Point:
    angle = math.radians(angle_deg)
    return (centre[0] + distance * math.cos(angle), centre[1] + distance * math.sin(angle))


def bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
