"""Turns a heap of edges into as few lines, arcs and circles as show the same."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from liftcad.drawing.sheet.marks import Circle, Layer, Stroke, Vertex, arc, bearing, line
from liftcad.geometry.outline import Edge, Point

_SLACK = 0.02

Stretch = tuple[float, float]


def tidied(
    chains: Iterable[list[Vertex]], layer: Layer = Layer.OUTLINE
) -> tuple[Stroke | Circle, ...]:
    straight: dict[tuple[float, float], list[tuple[float, float, Point, Point]]] = defaultdict(list)
    round_: dict[tuple[float, float, float], list[Stretch]] = defaultdict(list)
    curves: dict[frozenset[Point], Stroke] = {}
    for chain in chains:
        edges = _simplest(chain)
        if edges is None:
            key = frozenset((round(x, 1), round(y, 1)) for x, y, _ in chain)
            curves[key] = Stroke(Layer.OUTLINE, tuple(chain))
        for edge in edges or ():
            if math.dist(edge.start, edge.end) < _SLACK:
                continue
            if edge.bulge:
                (x, y), sweep = edge.centre, math.degrees(abs(edge.sweep))
                start = bearing(edge.centre, edge.start if edge.bulge > 0 else edge.end) % 360
                round_[round(x, 2), round(y, 2), round(edge.radius, 2)].append(
                    (start, start + sweep)
                )
                continue
            angle = round(bearing(edge.start, edge.end) % 180, 2) % 180
            cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
            (low, first), (high, last) = sorted((x * cos + y * sin, (x, y)) for x, y in edge[:2])
            straight[angle, round(first[1] * cos - first[0] * sin, 2)].append(
                (low, high, first, last)
            )
    marks: list[Stroke | Circle] = list(curves.values())
    for pieces in straight.values():
        points = {
            at: point
            for low, high, *ends in pieces
            for at, point in zip((low, high), ends, strict=True)
        }
        marks += [
            line(Layer.OUTLINE, points[low], points[high])
            for low, high in _merged(each[:2] for each in pieces)
        ]
    for (x, y, radius), stretches in round_.items():
        marks += _arcs((x, y), radius, list(_merged(stretches)))
    return tuple(replace(mark, layer=layer) for mark in marks)


def _simplest(chain: list[Vertex]) -> list[Edge] | None:
    """A circle seen edge on is a line. None for a curve that is neither line nor arc."""
    if len(chain) == 2 or chain[0][2]:
        return list(Stroke(Layer.OUTLINE, tuple(chain)).edges())
    points = [vertex[:2] for vertex in chain]
    far = max(points, key=lambda point: math.dist(point, points[0]))
    near = max(points, key=lambda point: math.dist(point, far))
    length = math.dist(near, far)
    if all(abs(_turn(near, far, point)) <= _SLACK * length for point in points):
        return [Edge(near, far, 0)]
    start, middle, end = points[0], points[len(points) // 2], points[-1]
    bend = math.remainder(bearing(middle, end) - bearing(start, middle), 360)
    if len(points) > 4 and 1 < abs(bend) < 170:
        bow = Edge(start, end, math.tan(math.radians(bend) / 2))
        if all(abs(math.dist(point, bow.centre) - bow.radius) < _SLACK for point in points):
            return [bow]
    return None


def _turn(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _merged(stretches: Iterable[Stretch]) -> Iterator[Stretch]:
    (low, high), *rest = sorted(stretches)
    for start, end in rest:
        if start > high + _SLACK:
            yield low, high
            low = start
        high = max(high, end)
    yield low, high


def _arcs(centre: Point, radius: float, stretches: list[Stretch]) -> Iterator[Stroke | Circle]:
    while len(stretches) > 1 and stretches[-1][1] - 360 > stretches[0][0] - _SLACK:
        _, end = stretches.pop(0)
        stretches[-1] = (stretches[-1][0], max(stretches[-1][1], end + 360))
    for start, end in stretches:
        if end - start > 359.9:
            yield Circle(Layer.OUTLINE, centre, radius)
        else:
            yield arc(Layer.OUTLINE, centre, radius, start, end)
