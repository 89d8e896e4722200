"""Follows one pair through its motions. What is found is cached by the pair's geometry."""

from collections.abc import Callable

from liftcad.cache.digest import Digests
from liftcad.cache.results import cached
from liftcad.clearance.bodies import Body, Lathe
from liftcad.clearance.kinematics import apart
from liftcad.clearance.measure import OVERLAP_MM
from liftcad.clearance.rigid import RigidPair
from liftcad.clearance.rope import FallsPair, StrandPair
from liftcad.clearance.search import Outcome, Pair, Point, search
from liftcad.clearance.strand import Strand
from liftcad.model.rope import Pose

_Search = Callable[[Pair], Outcome]


class Follower:
    """`visited` gathers the poses that were read, in this build or in the one that is recalled."""

    def __init__(self, base: Pose, horizon: float, digests: Digests) -> None:
        self.visited: set[Point] = {tuple(base.values())}
        self._base, self._horizon, self._digests = base, horizon, digests
        self._lathe = Lathe()

    def bodies(
        self, first: Body, second: Body, contact: bool, gap: float, pose: Pose, floor: float
    ) -> Outcome | None:
        """None for parts in contact that are proven to fit."""

        def follow(searched: _Search) -> Outcome | None:
            if contact:
                pair = RigidPair(first, second)
                return None if pair.fits() else searched(pair)
            own = apart(first.chain, second.chain)
            return searched(RigidPair(*map(self._lathe.swept, (first, second), own)))

        source = RigidPair, first.content, second.content, contact
        return self._kept(source, follow, gap, pose, floor)

    def strand(self, strand: Strand, body: Body, gap: float, floor: float) -> Outcome | None:
        def follow(searched: _Search) -> Outcome:
            # The strand does not turn with a wheel, so even a contact is swept.
            swept = self._lathe.swept(body, apart(body.chain, strand.chain)[0])
            if not gap and not swept.swept and (spin := strand.axis_round(swept, self._base)):
                # A wheel that is drawn at rest is clear if its revolution is: quicker to show.
                outcome = searched(StrandPair(strand, self._lathe.swept(swept, (spin,)), gap))
                if not outcome.reading.clash:
                    return outcome
            return searched(StrandPair(strand, swept, gap))

        source = StrandPair, strand.content, body.content, body.part == strand.part
        return self._kept(source, follow, gap, self._base, floor)

    def falls(self, one: Strand, other: Strand, gap: float, floor: float) -> Outcome | None:
        def follow(searched: _Search) -> Outcome:
            return searched(FallsPair(one, other))

        source = FallsPair, one.content, other.content, one is other
        return self._kept(source, follow, gap, self._base, floor)

    def _kept(
        self,
        source: object,
        follow: Callable[[_Search], Outcome | None],
        gap: float,
        pose: Pose,
        floor: float,
    ) -> Outcome | None:
        terms = gap, pose, self._horizon if gap else OVERLAP_MM

        def traced() -> tuple[Outcome | None, set[Point]]:
            visited = set[Point]()
            return follow(lambda pair: search(pair, *terms, visited, floor)), visited

        outcome, visited = cached((source, terms, floor), traced, self._digests)
        self.visited |= visited
        return outcome
