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

PoseValues = tuple[float, ...]
"""A fraction for each of a pair's motions."""

CUTOFF_MM = 25.0
"""Parts that stay this much farther apart than the running gap are not measured exactly."""
GAP_ACCURACY_MM = 0.25  # the accuracy to which the narrowest gap is sought
CELLS_BEFORE_PROOF = 32  # after so many, a proof for the whole travel is worth its cost
NARROWEST_HALF_CELL = 2.0**-24  # ends the halving where a rope's path is discontinuous


class Pair(Protocol):
    @property
    def motions(self) -> Sequence[str]: ...

    @property
    def fixed_motions(self) -> Pose:
        """Values at which motions can be fixed, since the others reach every relative pose."""

    def read(self, pose: Pose, cutoff: float) -> Reading:
        """Measure the pair in a pose. Beyond `cutoff`, a lower bound of the distance will do."""

    def clear_in_cell(self, centre: Pose, halves: Pose, gap: float) -> bool:
        """Return True only if the gap is proven for all poses within `halves` of `centre`."""

    def motion_bound(self, pose: Pose, motion: str, step: float, gap: float) -> float:
        """Return how much nearer the parts can come if one motion changes by up to `step`."""

    def resolution(self, gap: float) -> float:
        """Return the movement, in mm, below which a cell is not divided any further."""

    def clear_throughout(self, gap: float) -> bool:
        """Return True only if the gap is proven for every pose, without stepping."""


class Outcome(NamedTuple):
    """The first clash found, or else the least distance, and its pose."""

    reading: Reading
    pose: Pose


def corners(motions: Sequence[str], base: Pose) -> Iterator[dict[str, float]]:
    """Yield each pose in which every one of `motions` is at an end of its travel."""
    for ends in product((0.0, 1.0), repeat=len(motions)):
        yield {**base, **dict(zip(motions, ends, strict=True))}


def search(
    pair: Pair, gap: float, base: Pose, cutoff: float, visited: set[PoseValues], lower_bound: float
) -> Outcome:
    """Return the pair's first clash, or else its least distance, over all its motions.

    `base` gives the other motions, and each pose that is measured is added to `visited`. If the
    known `lower_bound` of the distance already proves the gap, only the narrowest place is sought.
    """
    seek_narrowest = bool(gap)
    proven = lower_bound >= max(gap - FACETS_MM, OVERLAP_MM)
    least: Outcome | None = None

    def read(pose: Pose) -> Reading:
        nonlocal least
        reading = pair.read(pose, cutoff)
        visited.add(tuple(pose.values()))
        if least is None or reading.clash or reading.size_mm < least.reading.size_mm - 1e-6:
            least = Outcome(reading, pose)
        return reading

    def finished() -> bool:
        assert least
        size, _, clash = least.reading
        return bool(clash) or (proven and size <= lower_bound + FACETS_MM / 2)

    for pose in (base, *(each for each in corners(pair.motions, base) if each != base)):
        read(pose)
        if finished():
            break
    assert least

    whole_range = {name: 0.5 for name in pair.motions if name not in pair.fixed_motions}
    cells = [({**base, **pair.fixed_motions, **whole_range}, whole_range)] if whole_range else []
    count = 0
    for centre, halves in cells:  # grows as it goes, so that coarse cells come first
        if finished():
            break
        if gap and least.reading.size_mm < gap - FACETS_MM:
            gap, count = 0.0, 0  # the gap has failed, so look only for a collision
        count += 1
        if count == CELLS_BEFORE_PROOF and (proven or pair.clear_throughout(gap)):
            break
        spare = read(centre).size_mm - gap
        wanted = max(gap, least.reading.size_mm - GAP_ACCURACY_MM) if seek_narrowest else gap
        if spare > 0 and pair.clear_in_cell(centre, halves, wanted):
            continue
        motion_bounds = {
            name: pair.motion_bound(centre, name, half, gap) for name, half in halves.items()
        }
        widest = max(motion_bounds, key=motion_bounds.__getitem__)
        allowed = max(spare, pair.resolution(gap))
        if sum(motion_bounds.values()) > allowed and halves[widest] > NARROWEST_HALF_CELL:
            half = halves[widest] / 2
            for side in (-half, half):
                cells.append(({**centre, widest: centre[widest] + side}, {**halves, widest: half}))
    return least
