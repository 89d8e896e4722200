"""Places linear dimensions after ISO 129-1: across the part, or in tiers beside it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from math import dist
from typing import get_args

from liftcad.drawing.sheet.canvas import Canvas, Use
from liftcad.drawing.sheet.lettering import NORMAL, figure, width_of
from liftcad.drawing.sheet.marks import (
    ARROW,
    Annotation,
    Dimension,
    Fill,
    Layer,
    Mark,
    Stroke,
    Text,
    arrowhead,
    extents,
    line,
    segments,
)
from liftcad.drawing.sheet.plane import Box, Map, box_around, polar
from liftcad.drawing.sheet.symbols import roughness_symbol, upright
from liftcad.drawing.sheet.view import Linear, Side, View
from liftcad.geometry.outline import Point

_FIRST_TIER = 9.0
_TIER = 7.0
_LIFT = 1.5
"""Of a text above its dimension line."""
OVERRUN = 1.5
"""Of an extension line beyond its dimension line."""
_CLEAR = 0.9
_OUTER_ARROW = ARROW + 1.5
_MOST_CROSSINGS = 4
_MOST_PUSHES = 30


@dataclass
class _Measure:
    """A request on paper. Positions run along its dimension line."""

    request: Linear
    scale: float
    view: View
    view_middle: float
    tier: int = -1
    text_at: float = 0.0

    def __post_init__(self) -> None:
        axis = self.axis = self.request.axis
        ends = sorted(self.request.points, key=lambda point: point[axis])
        (start, end), steps = self.request.measured, self.request.steps
        spans = self.view.spans(
            axis, (start + (end - start) * at / steps for at in range(steps + 1))
        )
        self.spans = tuple(span._replace(decimals=self.request.decimals) for span in spans)
        self.ends = [Map(self.scale).point(each) for each in ends]
        self.low, self.high = (each[axis] for each in self.ends)
        # Across a break, less is drawn than the view's scale would give.
        left_out = end - start - (ends[1][axis] - ends[0][axis])
        self.own_scale = (self.high - self.low) / (end - start) if left_out > 1e-6 else self.scale
        value = figure(end - start, self.request.decimals)
        self.text = self.request.wording.replace("<>", value)
        ra_um = self.request.roughness_um
        self.symbol_width = extents(roughness_symbol(ra_um)).width + 2 if ra_um else 0.0
        self.half = (width_of(self.text, NORMAL) + self.symbol_width) / 2 + _CLEAR
        self.rounded = value != figure(end - start)
        self.cramped = self.high - self.low < 2 * ARROW + 1

    def point(self, position: float, level: float) -> Point:
        return (level, position) if self.axis else (position, level)

    def label(self, position: float, level: float) -> Text:
        at = self.point(position - self.symbol_width / 2, level + (-_LIFT if self.axis else _LIFT))
        return Text(self.text, at, NORMAL, 0.5, bool(self.axis), layer=Layer.DIMENSIONS)

    def symbol(self, position: float, level: float) -> tuple[Mark, ...]:
        """Roughness may stand on the dimension line, after the size (ISO 1302)."""
        if not self.request.roughness_um:
            return ()
        at, ra_um = (
            self.point(position + self.half - self.symbol_width + 2.5, level),
            self.request.roughness_um,
        )
        return upright(roughness_symbol(ra_um), at) if self.axis else roughness_symbol(ra_um, *at)

    def box(self, position: float, level: float) -> Box:
        return extents([self.label(position, level), *self.symbol(position, level)]).grown(0.5)

    def has_room(self, canvas: Canvas, level: float) -> bool:
        lane = box_around(self.point(at, level) for at in self.reach(self.text_at)).grown(0.6)
        return canvas.is_free(self.box(self.text_at, level)) and canvas.is_free(lane, Use.TEXT)

    def reach(self, position: float) -> tuple[float, float]:
        """What it takes of its tier with its text at `position`."""
        arrow = _OUTER_ARROW if self.cramped else 0
        low = min(self.low - arrow, position - self.half)
        return low, max(self.high + arrow, position + self.half)

    def text_spots(self, beyond: float = 8) -> Iterator[float]:
        middle, play = (self.low + self.high) / 2, (self.high - self.low) / 2 - self.half
        for step in range(int(play) + 1 if play >= 0 else 0):
            yield from (middle + step, middle - step)
        start = self.half + (ARROW if self.cramped else 0.5)
        for step in range(0, int(beyond), 2):
            spots = (self.high + start + step, self.low - start - step)
            yield from sorted(spots, key=lambda spot: abs(spot - self.view_middle) // 1)

    def annotation(self, level: float, *, extended: bool) -> Annotation:
        low, high = self.reach(self.text_at)
        lines: list[Stroke | Fill] = [
            line(Layer.DIMENSIONS, self.point(low, level), self.point(high, level))
        ]
        for end, inward in zip(self.ends, (1, -1), strict=True):
            position, foot = end[self.axis], end[1 - self.axis]
            tip = self.point(position, level)
            tail = self.point(position + (-inward if self.cramped else inward), level)
            lines.append(arrowhead(tip, tail))
            if extended:
                outward = 1 if level > foot else -1
                ends = (foot + outward * self._gap_at(end), level + outward * OVERRUN)
                lines.append(line(Layer.DIMENSIONS, *(self.point(position, at) for at in ends)))
        first, second = self.ends if extended else (self.point(at, level) for at in self.positions)
        dimension = Dimension(
            "vertical" if self.axis else "horizontal",
            first,
            second,
            self.point(self.low, level),
            self.own_scale,
            self.text if self.rounded else self.request.wording,
            self.label(self.text_at, level),
            tuple(lines),
        )
        return Annotation("dimension", (dimension, *self.symbol(self.text_at, level)), self.spans)

    def _gap_at(self, end: Point) -> float:
        """An extension line starts where a centre line that it carries on ends."""
        to = Map(self.scale)
        radii = (radius for at, radius in self.view.crosses if dist(to.point(at), end) < 0.01)
        return 0.8 + max(radii, default=0) * self.scale

    @property
    def positions(self) -> tuple[float, float]:
        return (self.low, self.high)


def reserve_extension_lines(canvas: Canvas, requests: Sequence[Linear], scale: float) -> None:
    rays = [
        line(Layer.THIN, at, polar(at, 5000, 180 + 90 * get_args(Side).index(request.side)))
        for request in requests
        if not request.across
        for at in map(Map(scale).point, request.points)
    ]
    for ray in segments(rays):
        canvas.claim(box_around(ray.reshape(2, 2).tolist()), Use.RESERVED)


def place_linear(canvas: Canvas, requests: Sequence[Linear], scale: float, view: View) -> None:
    measures = [
        _Measure(request, scale, view, canvas.part.centre[request.axis]) for request in requests
    ]
    measures.sort(key=lambda each: each.axis)
    beside = [each for each in measures if not _place_across(canvas, each)]
    taken = canvas.box
    for index, side in enumerate(get_args(Side)):
        row = [each for each in beside if each.request.side == side]
        _assign_tiers(row)
        outward = 1 if index > 1 else -1
        # Text stands above or left of its line, which on two sides is towards the part.
        first = taken[index] + outward * (_FIRST_TIER if side in ("bottom", "right") else 7)
        for tier in range(max((each.tier for each in row), default=-1) + 1):
            members = [each for each in row if each.tier == tier]
            for _ in range(_MOST_PUSHES):
                if all(each.has_room(canvas, first) for each in members):
                    break
                first += outward
            canvas.draw([each.annotation(first, extended=True) for each in members], Use.DIMENSION)
            first += outward * _TIER


def _place_across(canvas: Canvas, measure: _Measure) -> bool:
    if not measure.request.across:
        return False
    left, right = (x * measure.scale for x in measure.request.across)
    if right - left < ARROW + 1:
        return False
    middle, play = (left + right) / 2, max(0.0, (right - left) / 2 - 1)
    levels = [middle + sign * step for step in range(0, int(play) + 1, 2) for sign in (1, -1)][:30]
    if measure.axis:
        room = measure.high - ARROW / 2 - measure.half
        spots = [(measure.half + 0.5 + room) / 2] if room > measure.half + 0.5 else []
    else:
        spots = [] if measure.cramped else [(measure.low + measure.high) / 2]
    if measure.request.overhang:
        spots += [measure.high + measure.half + step for step in range(3, 30, 3)]
    for spot in spots:
        options: list[tuple[int, int, float]] = []
        for level in levels:
            start, end = (measure.point(at, level) for at in measure.reach(spot))
            clear = canvas.is_free(measure.box(spot, level), Use.ANY)
            if clear and canvas.is_free(
                box_around([start, end]).grown(0.9), Use.TEXT | Use.DIMENSION
            ):
                options.append(
                    (round(canvas.meets(start, end)[Use.PART] / 0.8), len(options), level)
                )
        if options and min(options)[0] <= _MOST_CROSSINGS:
            measure.text_at = spot
            canvas.draw([measure.annotation(min(options)[2], extended=False)], Use.DIMENSION)
            return True
    return False


def _assign_tiers(row: list[_Measure]) -> None:
    """Short ones go inside. A text keeps clear of every extension line that passes its tier."""
    waiting = sorted(row, key=lambda each: each.high - each.low)
    placed: list[_Measure] = []
    for measure in waiting:
        for tier in count():
            passing = [
                at
                for other in row
                if other is measure or other.tier < 0 or other.tier >= tier
                for at in other.positions
            ]
            outermost = all(other.tier < tier for other in placed)
            spots = (
                spot
                for spot in measure.text_spots(400 if outermost else 8)
                if all(abs(spot - at) > measure.half - 0.01 for at in passing)
                and _has_room(measure, spot, tier, placed)
            )
            spot = next(spots, None)
            if spot is not None or outermost:
                measure.tier = tier
                measure.text_at = max(passing) + measure.half if spot is None else spot
                placed.append(measure)
                break


def _has_room(measure: _Measure, spot: float, tier: int, placed: list[_Measure]) -> bool:
    low, high = measure.reach(spot)
    for other in placed:
        other_low, other_high = other.reach(other.text_at)
        if other.tier == tier and low < other_high - 0.01 and other_low < high - 0.01:
            return False
        # Inside one that it encloses, its line would cross that one's extension lines.
        encloses = measure.low < other.high - 0.01 and other.low < measure.high - 0.01
        if other.tier > tier and encloses:
            return False
    return True
