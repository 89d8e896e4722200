"""Nests cut lengths into as few stock bars as it can."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from liftcad.catalog.series import round_up

LONG_BAR = 12_000.0
MOST_PATTERNS, MOST_NODES = 3000, 200

Pattern = tuple[int, ...]
"""How many pieces of each length one bar gives."""


@dataclass(frozen=True)
class Saw:
    bar_length: float = 6000.0
    kerf: float = 3.0

    def bar_for(self, longest: float) -> float:
        """Return the length of bar to buy: the usual one, unless the longest piece needs more."""
        if longest <= self.bar_length:
            return self.bar_length
        return max(LONG_BAR, round_up(longest, 1000))


@dataclass(frozen=True)
class Bars:
    """A number of stock bars that are all cut into the same pieces."""

    count: int
    length: float
    pieces: tuple[float, ...]
    kerf: float

    @property
    def offcut(self) -> float:
        """The length left over of each bar. A last piece that ends with the bar needs no cut."""
        return max(0.0, self.length - sum(self.pieces) - self.kerf * len(self.pieces))


def nest(pieces: Mapping[float, int], saw: Saw) -> list[Bars]:
    """Return a plan that cuts the pieces from few bars. `pieces` has the count of each length."""
    lengths = sorted(pieces, reverse=True)
    bar = saw.bar_for(lengths[0])
    sizes, room = [each + saw.kerf for each in lengths], bar + saw.kerf
    wanted = [pieces[each] for each in lengths]
    plan = _longest_first(sizes, wanted, room)
    fewest = math.ceil(sum(s * n for s, n in zip(sizes, wanted, strict=True)) / room - 1e-9)
    alone = sum(count for size, count in zip(sizes, wanted, strict=True) if size > room / 2 + 1e-6)
    if plan.total() > max(fewest, alone):
        plan = min(plan, _optimised(sizes, wanted, room, plan), key=Counter.total)
    found = [
        Bars(count, bar, tuple(Counter(dict(zip(lengths, cut, strict=True))).elements()), saw.kerf)
        for cut, count in plan.items()
    ]
    return sorted(found, key=lambda each: (each.offcut, each.pieces))


def _longest_first(sizes: list[float], wanted: list[int], room: float) -> Counter[Pattern]:
    """Fill each bar with the longest pieces that fit. `sizes` and `room` include a kerf each."""
    plan, left = Counter[Pattern](), list(wanted)
    while any(left):
        _add_pattern(plan, next(_full_patterns(sizes, left, room)), sum(left), left)
    return plan


def _add_pattern(plan: Counter[Pattern], pattern: Pattern, bars: int, left: list[int]) -> None:
    """Add up to so many bars of a pattern to the plan, less the pieces that are not needed."""
    while bars and any(cut := tuple(map(min, pattern, left))):
        repeats = min(bars, *(need // each for need, each in zip(left, cut, strict=True) if each))
        plan[cut] += repeats
        left[:] = [need - repeats * each for need, each in zip(left, cut, strict=True)]
        bars -= repeats


def _full_patterns(sizes: list[float], most: list[int], room: float) -> Iterator[Pattern]:
    """Yield the ways to fill one bar, those with the most long pieces first."""
    counts: list[int] = []
    while True:
        free = room - sum(size * count for size, count in zip(sizes, counts, strict=False))
        for index in range(len(counts), len(sizes)):
            counts.append(min(most[index], math.floor(free / sizes[index] + 1e-9)))
            free -= counts[-1] * sizes[index]
        yield tuple(counts)
        counts.pop()
        while counts and not counts[-1]:
            counts.pop()
        if not counts:
            return
        counts[-1] -= 1


def _optimised(
    sizes: list[float], wanted: list[int], room: float, start: Counter[Pattern]
) -> Counter[Pattern]:
    """Return a plan from an integer program over cutting patterns, or `start` if it fails."""
    import numpy as np
    from scipy.optimize import LinearConstraint, milp

    patterns = [*start, *islice(_full_patterns(sizes, wanted, room), MOST_PATTERNS)]
    ones = np.ones(len(patterns))
    enough = LinearConstraint(np.array(patterns).T, lb=wanted)
    # Bounded by nodes and not by time, so that every machine gets the same list.
    best = milp(ones, constraints=enough, integrality=ones, options={"node_limit": MOST_NODES})
    plan, left = Counter[Pattern](), list(wanted)
    for pattern, bars in zip(patterns, () if best.x is None else best.x, strict=False):
        _add_pattern(plan, pattern, round(float(bars)), left)
    return start if any(left) else plan
