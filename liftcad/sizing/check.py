"""The records of a calculation: checks, choices and plots."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from liftcad.memo import record

LOAD_CASE_I = "FEM 1.001, load case I"


class Check(NamedTuple):
    """`demand` may not exceed `limit`. Either is a `Value` where a formula gave it.

    The id's first word names the sub-assembly; `parts` are the names of the parts concerned.
    """

    id: str
    title: str
    demand: float
    limit: float
    unit: str
    source: str
    parts: tuple[str, ...] = ()

    @property
    def utilisation(self) -> float:
        return self.demand / self.limit if self.limit > 0 else math.inf

    @property
    def ok(self) -> bool:
        return self.limit > 0 and self.demand / self.limit <= 1 + 1e-9

    @property
    def group(self) -> str:
        return self.id.partition(".")[0]


def room_check(id: str, title: str, needed: float, room: float, *parts: str) -> Check:
    return Check(id, title, needed, room, "mm", "Geometry", parts)


def stress_check(
    id: str, title: str, part: str, stress: float, allowed: float, source: str = LOAD_CASE_I
) -> Check:
    return Check(id, title, stress, allowed, "N/mm²", source, (part,))


def worst(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda check: check.utilisation)


@record
class Choice:
    """A size that was chosen or pinned.

    `governed_by` is the id of the check that ruled out the next smaller size; it is empty for
    the smallest size that fits, and for a pinned one. `exhausted` says that no size passed, or
    that the pinned one fails.
    """

    key: str
    value: float | str
    pinned: bool = False
    governed_by: str = ""
    exhausted: bool = False


@dataclass(frozen=True)
class Curve:
    label: str
    points: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Plot:
    """Curves over one axis, shown with the checks of `group`.

    A `schematic` is a line sketch to equal scales with no axes; its `labels` are (x, y, text).
    """

    group: str
    title: str
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    schematic: bool = False
    labels: tuple[tuple[float, float, str], ...] = ()
    caption: str = ""
