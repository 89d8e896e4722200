"""Measures the pairs that could be at fault, or among the narrowest gaps, and proves the rest."""

import heapq
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations_with_replacement
from typing import NamedTuple

from liftcad.cache.digest import Digests
from liftcad.cache.results import cached
from liftcad.clearance.bodies import Body
from liftcad.clearance.extents import FILM_MM, least_gap
from liftcad.clearance.findings import Located
from liftcad.clearance.following import Follower
from liftcad.clearance.kinematics import Chain, apart, links, restated
from liftcad.clearance.measure import FACETS_MM, OVERLAP_MM, Reading, Solid, clash, flush, outside
from liftcad.clearance.scene import Neighbours, Passing, Scene
from liftcad.clearance.search import HORIZON_MM, Outcome
from liftcad.geometry.placement import HERE, Placement, tidy
from liftcad.model.rope import Pose

GAPS_LISTED = 12
TRIANGLES_WORTH_KEEPING = 1000  # with fewer, a common volume is found as fast as a cache entry


class Measured(NamedTuple):
    first: Located
    second: Located
    gap: float
    outcome: Outcome

    @property
    def faulty(self) -> bool:
        size, _, kind = self.outcome.reading
        return bool(kind) or size < self.gap - FACETS_MM


class _Job(NamedTuple):
    """A pair that is known to stay `floor` apart. `raise_floor` may prove more."""

    floor: float
    order: int
    first: Located
    second: Located
    gap: float
    measure: Callable[[float], Outcome | None]
    raise_floor: Callable[[float], float] | None = None


class Survey:
    def __init__(self, scene: Scene, base: Pose, running_gap: float) -> None:
        self.scene, self.base, self.running_gap = scene, base, running_gap
        self.horizon = running_gap + HORIZON_MM
        self.pairs = 0
        self._digests = Digests()
        self.follower = Follower(base, self.horizon, self._digests)
        self._clashes: dict[object, Reading | None] = {}
        self._sound: set[object] = set()
        self._least: dict[frozenset[str], float] = {}
        self._last_listed = self.horizon

    def measure(
        self,
        neighbours: Sequence[Neighbours],
        passing: Sequence[Passing],
        tell: Callable[[int, int], None],
    ) -> list[Measured]:
        """The nearest come first: once the list of gaps is full, most others need only a proof."""
        jobs = [self._bodies(order, *each) for order, each in enumerate(neighbours)]
        jobs += self._ropes(len(jobs), passing)
        self.pairs = len(jobs)
        heapq.heapify(jobs)
        found: dict[int, Measured] = {}
        while jobs:
            job = heapq.heappop(jobs)
            numbers = frozenset((job.first.number, job.second.number))
            listed = min(self._last_listed, self._least.get(numbers, self.horizon))
            enough = max(listed - FILM_MM, job.gap - FACETS_MM, OVERLAP_MM)
            if job.floor >= (enough if job.gap else OVERLAP_MM):
                continue
            if job.raise_floor:
                floor = max(job.floor, job.raise_floor(enough))
                heapq.heappush(jobs, job._replace(floor=floor, raise_floor=None))
                continue
            tell(self.pairs - len(jobs), self.pairs)
            if outcome := job.measure(job.floor):
                size, _, kind = outcome.reading
                if kind or size <= self.horizon:
                    found[job.order] = Measured(job.first, job.second, job.gap, outcome)
                if job.gap and not kind and size < listed:
                    self._least[numbers] = size
                    sizes = heapq.nsmallest(GAPS_LISTED, self._least.values())
                    self._last_listed = sizes[-1] if len(sizes) == GAPS_LISTED else self.horizon
        return [found[order] for order in sorted(found)]

    def _gap(self, first: Located, second: Located) -> float:
        return 0.0 if self.scene.in_contact(first, second) else self.running_gap

    def _bodies(self, order: int, first: Body, second: Body, floor: float) -> _Job:
        # The smaller comes first, as it is the one that may lie inside the other.
        if second.solid.volume < first.solid.volume:
            first, second = second, first
        shown = {**self.base, **(first.shown or {}), **(second.shown or {})}
        job = partial(_Job, floor, order, first.part, second.part)
        contact = first.chain == second.chain or self.scene.in_contact(first.part, second.part)
        if contact and not links(first.chain, second.chain):
            return job(0.0, lambda _: self._fixed(first, second, shown))
        gap = 0.0 if contact else self.running_gap

        def raise_floor(enough: float) -> float:
            found = least_gap(first, second, _movers(first, second), enough)
            return found if found and outside(*first.beside(second, shown)) else 0.0

        measure = partial(self._moving, first, second, contact, shown)
        return job(gap, measure, None if contact else raise_floor)

    def _fixed(self, first: Body, second: Body, pose: Pose) -> Outcome | None:
        """Like pairs in like positions, such as the bolts and nuts of a flange, are tested once."""
        between = first.rest.inverse() @ second.rest
        if (key := _likeness(first, second, between)) not in self._clashes:
            self._clashes[key] = self._clash(first.solid, second.solid, between)
        if (reading := self._clashes[key]) is None:
            return None
        return Outcome(reading._replace(at=first.at(pose).point(reading.at)), pose)

    def _clash(self, first: Solid, second: Solid, between: Placement) -> Reading | None:
        if flush(first, second, between):
            return None
        at = Placement(tidy(between.origin, 8), *(tidy(each, 12) for each in between[1:]))
        find = partial(clash, first.manifold, HERE, second.manifold, at)
        if len(first.triangles) + len(second.triangles) < TRIANGLES_WORTH_KEEPING:
            return find()
        return cached((clash, first.mesh, second.mesh, at), find, self._digests)

    def _moving(
        self, first: Body, second: Body, contact: bool, pose: Pose, floor: float
    ) -> Outcome | None:
        """A pair is passed over if its like, on a like path, was found sound."""
        own = first.rest.inverse()
        movers = links(first.chain, second.chain) if contact else _movers(first, second)
        way = tuple(restated(each, own) for each in movers)
        key = _likeness(first, second, own @ second.rest), way, contact
        if key in self._sound:
            return None
        gap = 0.0 if contact else self.running_gap
        outcome = self.follower.bodies(first, second, contact, gap, pose, floor)
        if not outcome or not Measured(first.part, second.part, gap, outcome).faulty:
            self._sound.add(key)
        return outcome

    def _ropes(self, order: int, passing: Sequence[Passing]) -> Iterator[_Job]:
        for strand, body, floor in passing:
            gap = 0.0 if body.part == strand.part else self._gap(strand.part, body.part)
            measure = partial(self.follower.strand, strand, body, gap)
            yield _Job(floor, order := order + 1, strand.part, body.part, gap, measure)
        for one, other in combinations_with_replacement(self.scene.strands, 2):
            if (floor := one.floor_to(other)) > self.horizon:
                continue
            gap = self.running_gap if one is other else self._gap(one.part, other.part)
            measure_falls = partial(self.follower.falls, one, other, gap)
            yield _Job(floor, order := order + 1, one.part, other.part, gap, measure_falls)


def _movers(first: Body, second: Body) -> Chain:
    """What moves the first, as seen from the second: their links, within the spins of either."""
    own, other = apart(first.chain, second.chain)
    return *reversed(second.spins(other)), *links(first.chain, second.chain), *first.spins(own)


def _likeness(first: Body, second: Body, between: Placement) -> object:
    return first.solid, second.solid, tidy(between.origin), *(tidy(v, 7) for v in between[1:])
