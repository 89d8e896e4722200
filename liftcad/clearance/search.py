"""Follows a pair of parts through every combination of the motions that concern it.

The poses form a cube, which is halved until each cell is settled: the distance at its centre,
less the most that the parts can move within it, still leaves the gap. Steps are thus long where
parts are far apart, and too short for one to pass through the other where they are near.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple, Protocol

from liftcad.clearance.measure import FACETS_MM, OVERLAP_MM, Reading
from liftcad.model.rope import Pose

Point = tuple[float, ...]
"""A fraction for each of a pair's motions."""

HORIZON_MM = 25.0
"""Beyond the running gap. Parts that stay farther apart are not measured exactly."""
LISTED_MM = 0.25  # a cell is not searched for a gap that is only so much less than the least
PATIENCE = 32  # readings before a proof for the whole travel is worth its cost
NARROWEST = 2.0**-24  # ends the halving where a rope's lay jumps


class Pair(Protocol):
    @property
    def motions(self) -> Sequence[str]: ...

    @property
    def held(self) -> Pose:
        """Motions that may stand still here, as the others then reach every relative position."""

    def read(self, pose: Pose, horizon: float) -> Reading:
        """Beyond `horizon`, any lower bound of the distance serves."""

    def settles(self, centre: Pose, halves: Pose, gap: float) -> bool:
        """True only where the gap is kept in the whole cell, whatever the stray."""

    def stray(self, pose: Pose, motion: str, by: float, gap: float) -> float:
        """How much nearer the parts can come if one motion changes by up to `by`."""

    def finest(self, gap: float) -> float:
        """The stray that is harmless even where the parts are as near as they may be."""

    def clear_throughout(self, gap: float) -> bool:
        """True only where that is proven without stepping."""


class Outcome(NamedTuple):
    """The first clash, or else the least distance."""

    reading: Reading
    pose: Pose


def corners(motions: Sequence[str], base: Pose) -> Iterator[dict[str, float]]:
    for ends in product((0.0, 1.0), repeat=len(motions)):
        yield {**base, **dict(zip(motions, ends, strict=True))}


def search(
    pair: Pair, gap: float, base: Pose, horizon: float, visited: set[Point], floor: float
) -> Outcome:
    """`base` gives the other motions. The poses that are read are added to `visited`.

    `floor` is a distance that the pair is known to keep. If it leaves the gap, the search only
    looks for the narrowest place.
    """
    listed = bool(gap)
    proven = floor >= max(gap - FACETS_MM, OVERLAP_MM)
    least: Outcome | None = None

    def read(pose: Pose) -> Reading:
        nonlocal least
        reading = pair.read(pose, horizon)
        visited.add(tuple(pose.values()))
        if least is None or reading.clash or reading.size_mm < least.reading.size_mm - 1e-6:
            least = Outcome(reading, pose)
        return reading

    def over() -> bool:
        assert least
        size, _, clash = least.reading
        return bool(clash) or (proven and size <= floor + FACETS_MM / 2)

    for pose in (base, *(each for each in corners(pair.motions, base) if each != base)):
        read(pose)
        if over():
            break
    assert least

    whole = {name: 0.5 for name in pair.motions if name not in pair.held}
    cells = [({**base, **pair.held, **whole}, whole)] if whole else []
    count = 0
    for centre, halves in cells:  # grows as it goes, so that coarse cells come first
        if over():
            break
        if gap and least.reading.size_mm < gap - FACETS_MM:
            gap, count = 0.0, 0  # already a fault: what is left to learn is whether they collide
        count += 1
        if count == PATIENCE and (proven or pair.clear_throughout(gap)):
            break
        spare = read(centre).size_mm - gap
        wanted = max(gap, least.reading.size_mm - LISTED_MM) if listed else gap
        if spare > 0 and pair.settles(centre, halves, wanted):
            continue
        strays = {name: pair.stray(centre, name, half, gap) for name, half in halves.items()}
        widest = max(strays, key=strays.__getitem__)
        if sum(strays.values()) > max(spare, pair.finest(gap)) and halves[widest] > NARROWEST:
            half = halves[widest] / 2
            for side in (-half, half):
                cells.append(({**centre, widest: centre[widest] + side}, {**halves, widest: half}))
    return least
