"""Item references after ISO 6433, in rows and columns around a view."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from liftcad.drawing.sheet.canvas import Canvas, Use, cross_each_other
from liftcad.drawing.sheet.lettering import NORMAL
from liftcad.drawing.sheet.marks import Annotation, Circle, Layer, Leader, Mark, Text
from liftcad.drawing.sheet.plane import Array, Box, Map, bearing, polar
from liftcad.drawing.sheet.view import Balloon
from liftcad.geometry.outline import Point

_RADIUS = 4.5
_PITCH = 11.0
_STAND_OFF = 10.0
_PRICE_OF_TEXT = 4000.0


class _Slot(NamedTuple):
    """`outward_deg` is the way in which further balloons on the same leader are stacked."""

    at: Point
    outward_deg: float


def place_balloons(canvas: Canvas, requests: Sequence[Balloon], scale: float) -> None:
    if not requests:
        return
    tips = [Map(scale).point(request.at) for request in requests]
    ring = canvas.box.grown(_STAND_OFF)
    while len(slots := _slots(ring)) < 1.5 * len(requests):
        ring = ring.grown(_PITCH / 2)
    prices = _Prices(canvas, tips, slots)
    chosen = [slots[index] for index in prices.cheapest()]
    _uncross(canvas, tips, chosen)
    _move_aside(tips, chosen, slots, prices)
    for request, tip, slot in zip(requests, tips, chosen, strict=True):
        marks: list[Mark] = [Leader((tip, _rim(tip, slot)), dot=True)]
        for index, item in enumerate(request.items):
            x, y = polar(slot.at, 2 * _RADIUS * index, slot.outward_deg)
            marks.append(Circle(Layer.DIMENSIONS, (x, y), _RADIUS))
            marks.append(Text(str(item), (x, y - NORMAL / 2), anchor=0.5))
            canvas.claim(Box(x, y, x, y).grown(_RADIUS), Use.TEXT)
        canvas.draw([Annotation("balloon", tuple(marks))], Use.LEADER)


def _slots(ring: Box) -> list[_Slot]:
    def steps(low: float, high: float) -> list[float]:
        count = int((high - low) / _PITCH) - 1
        return [(low + high) / 2 + (index - (count - 1) / 2) * _PITCH for index in range(count)]

    left, bottom, right, top = ring
    slots = [
        _Slot((x, y), way) for y, way in ((top, 90), (bottom, 270)) for x in steps(left, right)
    ]
    return slots + [
        _Slot((x, y), way) for x, way in ((left, 180), (right, 0)) for y in steps(bottom, top)
    ]


def _rim(tip: Point, slot: _Slot) -> Point:
    return polar(slot.at, _RADIUS, bearing(slot.at, tip))


class _Prices:
    """Length, which alone would keep leaders from crossing, and what makes one hard to follow.

    The ink on a leader's way takes long to find, so it is added only for those that matter.
    """

    def __init__(self, canvas: Canvas, tips: list[Point], slots: list[_Slot]) -> None:
        self._canvas, self._tips, self._slots = canvas, tips, slots
        dx, dy = (np.array([slot.at for slot in slots]) - np.array(tips)[:, None]).transpose(
            2, 0, 1
        )
        angles = np.degrees(np.arctan2(dy, dx))
        outward = np.array([slot.outward_deg for slot in slots])
        like_an_edge = np.abs((angles + 45) % 90 - 45) < 8
        grazing = np.abs((angles - outward + 180) % 360 - 180) > 60
        self._prices: Array = np.hypot(dx, dy) + 12 * like_an_edge + 400 * grazing
        self._whole: set[tuple[int, int]] = set()

    def cheapest(self) -> list[int]:
        """A slot for each tip. Ink only adds to a price, so the first whole answer is the best."""
        from scipy.optimize import linear_sum_assignment  # slow to load, and for workers only

        while True:
            slots: list[int] = linear_sum_assignment(self._prices)[1].tolist()
            if not self._add_ink(enumerate(slots)):
                return slots

    def of(self, tip: int) -> Array:
        self._add_ink((tip, slot) for slot in range(len(self._slots)))
        return np.asarray(self._prices[tip])

    def _add_ink(self, pairs: Iterable[tuple[int, int]]) -> bool:
        added = False
        for tip, slot in set(pairs) - self._whole:
            met = self._canvas.meets(self._tips[tip], self._slots[slot].at)
            price = _PRICE_OF_TEXT * met[Use.TEXT] + 12 * met[Use.DIMENSION]
            self._prices[tip, slot] += price
            self._whole.add((tip, slot))
            added |= price > 0
        return added


def _move_aside(
    tips: list[Point], chosen: list[_Slot], slots: list[_Slot], prices: _Prices
) -> None:
    """A leader that a swap could not free takes the best empty slot that it can reach."""

    def is_crossed(index: int, slot: _Slot) -> bool:
        others = ((tips[at], chosen[at].at) for at in range(len(tips)) if at != index)
        return any(cross_each_other((tips[index], slot.at), other) for other in others)

    for index in range(len(tips)):
        if is_crossed(index, chosen[index]):
            row = prices.of(index)
            usable = (slots[at] for at in np.argsort(row) if row[at] < _PRICE_OF_TEXT / 4)
            free = (each for each in usable if each not in chosen and not is_crossed(index, each))
            chosen[index] = next(free, chosen[index])


def _uncross(canvas: Canvas, tips: list[Point], slots: list[_Slot]) -> None:
    """Each swap shortens the leaders, so this ends."""
    swapped = True
    while swapped:
        swapped = False
        for a, b in combinations(range(len(tips)), 2):
            if cross_each_other((tips[a], slots[a].at), (tips[b], slots[b].at)) and not any(
                canvas.meets(tips[tip], slots[slot].at)[Use.TEXT] for tip, slot in ((a, b), (b, a))
            ):
                slots[a], slots[b], swapped = slots[b], slots[a], True
