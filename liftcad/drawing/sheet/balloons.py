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
_COST_OF_TEXT = 4000.0


class _Slot(NamedTuple):
    """A place for a balloon. Further balloons on its leader are stacked towards `outward_deg`."""

    at: Point
    outward_deg: float


def place_balloons(canvas: Canvas, requests: Sequence[Balloon], scale: float) -> None:
    if not requests:
        return
    tips = [Map(scale).point(request.at) for request in requests]
    ring = canvas.box.grown(_STAND_OFF)
    while len(slots := _slots(ring)) < 1.5 * len(requests):
        ring = ring.grown(_PITCH / 2)
    costs = _LeaderCosts(canvas, tips, slots)
    chosen = [slots[index] for index in costs.cheapest()]
    _uncross(canvas, tips, chosen)
    _move_aside(tips, chosen, slots, costs)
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
    xs, ys = steps(left, right), steps(bottom, top)
    rows = [_Slot((x, y), way) for y, way in ((top, 90), (bottom, 270)) for x in xs]
    return rows + [_Slot((x, y), way) for x, way in ((left, 180), (right, 0)) for y in ys]


def _rim(tip: Point, slot: _Slot) -> Point:
    return polar(slot.at, _RADIUS, bearing(slot.at, tip))


class _LeaderCosts:
    """The cost of a leader from each tip to each slot: its length, plus penalties.

    A leader is penalised if it is nearly horizontal or vertical, meets its slot at a flat angle, or
    crosses text or dimensions. Crossings are slow to find, so they are added only on demand.
    """

    def __init__(self, canvas: Canvas, tips: list[Point], slots: list[_Slot]) -> None:
        self._canvas, self._tips, self._slots = canvas, tips, slots
        leaders = np.array([slot.at for slot in slots]) - np.array(tips)[:, None]
        dx, dy = leaders.transpose(2, 0, 1)
        angles = np.degrees(np.arctan2(dy, dx))
        outward = np.array([slot.outward_deg for slot in slots])
        like_an_edge = np.abs((angles + 45) % 90 - 45) < 8
        grazing = np.abs((angles - outward + 180) % 360 - 180) > 60
        self._costs: Array = np.hypot(dx, dy) + 12 * like_an_edge + 400 * grazing
        self._counted: set[tuple[int, int]] = set()

    def cheapest(self) -> list[int]:
        """Return a slot's index for each tip, so that the total cost is least.

        Crossings only raise costs, so the result is optimal once all of its own are counted.
        """
        from scipy.optimize import linear_sum_assignment  # imported late: it is slow to load

        while True:
            slots: list[int] = linear_sum_assignment(self._costs)[1].tolist()
            if not self._add_crossings(enumerate(slots)):
                return slots

    def for_tip(self, tip: int) -> Array:
        self._add_crossings((tip, slot) for slot in range(len(self._slots)))
        return np.asarray(self._costs[tip])

    def _add_crossings(self, pairs: Iterable[tuple[int, int]]) -> bool:
        """Add the crossing penalties of (tip, slot) pairs, and tell whether any cost rose."""
        added = False
        for tip, slot in set(pairs) - self._counted:
            ink = self._canvas.ink_along(self._tips[tip], self._slots[slot].at)
            cost = _COST_OF_TEXT * ink[Use.TEXT] + 12 * ink[Use.DIMENSION]
            self._costs[tip, slot] += cost
            self._counted.add((tip, slot))
            added |= cost > 0
        return added


def _move_aside(
    tips: list[Point], chosen: list[_Slot], slots: list[_Slot], costs: _LeaderCosts
) -> None:
    """Move each balloon whose leader still crosses another to the cheapest free slot."""

    def is_crossed(index: int, slot: _Slot) -> bool:
        others = ((tips[at], chosen[at].at) for at in range(len(tips)) if at != index)
        return any(cross_each_other((tips[index], slot.at), other) for other in others)

    for index in range(len(tips)):
        if is_crossed(index, chosen[index]):
            row = costs.for_tip(index)
            usable = (slots[at] for at in np.argsort(row) if row[at] < _COST_OF_TEXT / 4)
            free = (each for each in usable if each not in chosen and not is_crossed(index, each))
            chosen[index] = next(free, chosen[index])


def _uncross(canvas: Canvas, tips: list[Point], slots: list[_Slot]) -> None:
    """Swap the slots of leaders that cross. Each swap shortens them, so the loop ends."""
    swapped = True
    while swapped:
        swapped = False
        for a, b in combinations(range(len(tips)), 2):
            if cross_each_other((tips[a], slots[a].at), (tips[b], slots[b].at)) and not any(
                canvas.ink_along(tips[tip], slots[slot].at)[Use.TEXT]
                for tip, slot in ((a, b), (b, a))
            ):
                slots[a], slots[b], swapped = slots[b], slots[a], True
