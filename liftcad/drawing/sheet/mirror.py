"""Mirrors a view, so that code written for its x axis, such as breaking, serves any direction."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from liftcad.drawing.sheet.marks import Circle, Figure, Hatch, Lines, Stroke
from liftcad.drawing.sheet.plane import Vertex, box_around
from liftcad.drawing.sheet.view import (
    Angle,
    CentreMark,
    Linear,
    Pointer,
    Request,
    Side,
    Symbol,
    View,
)
from liftcad.geometry.outline import Outline, Point

_ACROSS: dict[Side, Side] = {"left": "bottom", "bottom": "left", "right": "top", "top": "right"}


def mirrored(view: View, direction: Point) -> View:
    """Return the view mirrored so that `direction`, a unit step along one of its axes, is +x.

    Mirroring again restores it. Until then it cannot be drawn, but dimensions keep their values.
    """
    cos, sin = map(round, direction)
    if cos == 1:
        return view

    def to(point: Point) -> Point:
        x, y = point
        return (cos * x + sin * y, sin * x - cos * y)

    def vertices(every: tuple[Vertex, ...]) -> tuple[Vertex, ...]:
        return tuple((*to((x, y)), -bulge) for x, y, bulge in every)

    def figure(mark: Figure) -> Figure:
        if isinstance(mark, Stroke):
            return Stroke(mark.layer, vertices(mark.vertices))
        if isinstance(mark, Circle):
            return replace(mark, centre=to(mark.centre))
        if isinstance(mark, Hatch):
            return replace(mark, loops=tuple(Outline(vertices(e.vertices)) for e in mark.loops))
        ends = mark.rows.reshape(-1, 2) @ np.array([[cos, sin], [sin, -cos]])
        return Lines(mark.layer, ends.reshape(-1, 4))

    requests = (with_points(request, to) for request in view.requests)
    return replace(
        view,
        geometry=[figure(mark) for mark in view.geometry],
        requests=[
            replace(each, side=_ACROSS[each.side]) if sin and isinstance(each, Linear) else each
            for each in requests
        ],
        windows=[each._replace(box=box_around(map(to, each.box.corners))) for each in view.windows],
        crosses=[CentreMark(to(at), radius) for at, radius in view.crosses],
        axes=[(to(start), to(end)) for start, end in view.axes],
        symbols=[Symbol(to(at), marks) for at, marks in view.symbols],
    )


def with_points(request: Request, to: Callable[[Point], Point]) -> Request:
    """Return the request with each of its points moved. A dimension keeps its value."""
    if isinstance(request, Pointer):
        targets = tuple(each._replace(at=to(each.at)) for each in request.targets)
        return replace(request, targets=targets)
    if isinstance(request, Angle):
        return Angle(to(request.vertex), to(request.first), to(request.second))
    if isinstance(request, Linear):
        first, second = map(to, request.points)
        return replace(request, first=first, second=second, unbroken=request.measured)
    return replace(request, at=to(request.at))
