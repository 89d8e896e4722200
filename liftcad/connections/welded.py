"""Fillet-welded joints: one record gives the check and the symbol."""

import math

from liftcad.calculation.check import Check, room_check, worst
from liftcad.geometry.placement import Vec, tidy
from liftcad.memo import cached_property, record
from liftcad.model.builder import Group, Node
from liftcad.model.tree import Weld
from liftcad.standards.service import Service
from liftcad.standards.weld import ALLOWED, LEAST_THROAT, Seam, SeamLoads, throat_range, weld_stress

WELD_NOTE = "Welds to ISO 5817 level C. Inspect load-bearing welds by magnetic particles."


@record
class Fillet:
    """A load-bearing seam of one or two equal runs, with its pinned or least sound throat.

    `stock` is the size of the bar, if one of the parts is turned from bar.
    """

    id: str
    title: str
    parts: tuple[str, str]
    seam: Seam
    loads: SeamLoads
    thicknesses: tuple[float, float]
    grade: str
    service: Service
    both_sides: bool = True
    all_round: bool = False
    least_throat: float = 0.0
    among_choices: bool = False
    stock: float = 0.0

    @cached_property
    def _allowed(self) -> float:
        return ALLOWED(sigma_a=self.service.allowed(self.grade, max(*self.thicknesses, self.stock)))

    @property
    def throat_limits(self) -> tuple[float, float]:
        return throat_range(*self.thicknesses)

    @cached_property
    def throat(self) -> float:
        if pinned := self.service.pinned_throat(self.id):
            return pinned
        least, most = self.throat_limits
        needed = weld_stress(self.seam, self.loads, 1, self.service.load_factor) / self._allowed
        return min(most, max(least, self.least_throat, math.ceil(needed)))

    @property
    def check(self) -> Check:
        """Check the weld's stress, unless a pinned throat cannot be welded on these parts."""
        stress = weld_stress(self.seam, self.loads, self.throat, self.service.load_factor)
        title = f"Weld a{self.throat:g}: {self.title}"
        check = Check(self.id, title, stress, self._allowed, "N/mm²", "FEM 1.001", self.parts)
        least, most = self.throat_limits
        if least <= self.throat <= most or not self.service.pinned_throat(self.id):
            return check
        sizes = (least, self.throat) if self.throat < least else (self.throat, most)
        title += "; the throat must suit the thickness of the parts"
        return worst([check, room_check(self.id, title, *sizes, *self.parts)])

    @property
    def as_made(self) -> tuple[object, ...]:
        """All that `join` goes by."""
        return self.id, self.throat, self.seam.length, self.both_sides, self.all_round

    def join(self, group: Group, first: Node, second: Node, at: Vec) -> None:
        run = round(self.seam.length / (2 if self.both_sides else 1))
        flags = (self.both_sides, self.all_round, self.id, self.among_choices)
        pair = (first.index, second.index)
        group.welds.append(Weld(pair, "fillet", self.throat, run, tidy(at), *flags))
        group.notes.append(WELD_NOTE)


def attach(
    group: Group,
    pair: tuple[Node, Node],
    thicknesses: tuple[float, float],
    length: float,
    at: Vec,
    both_sides: bool = False,
    all_round: bool = False,
) -> None:
    """The least fillet, for a part that only has to stay where it is."""
    throat = throat_range(*thicknesses)[0]
    indices = (pair[0].index, pair[1].index)
    group.welds.append(
        Weld(indices, "fillet", throat, round(length), tidy(at), both_sides, all_round)
    )


def butt(
    group: Group,
    pair: tuple[Node, Node],
    thickness: float,
    length: float,
    at: Vec,
    all_round: bool = False,
    check: str = "",
) -> None:
    """Full penetration. Without a `check` of its own, that of the thinner part covers it."""
    indices = (pair[0].index, pair[1].index)
    group.welds.append(Weld(indices, "bevel", thickness, length, tidy(at), False, all_round, check))


def seal(
    group: Group,
    first: Node,
    second: Node,
    thinnest: float,
    length: float,
    at: Vec,
    all_round: bool = True,
) -> None:
    """A small fillet, for a joint that carries far less than its parts could."""
    throat = min(LEAST_THROAT, thinnest)
    pair = (first.index, second.index)
    group.welds.append(Weld(pair, "fillet", throat, round(length), tidy(at), False, all_round))
