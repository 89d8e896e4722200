"""The clearance check of a whole product."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from liftcad.assemblies.product import Product
from liftcad.clearance.attachment import loose_parts
from liftcad.clearance.bodies import Body, Lathe
from liftcad.clearance.findings import Clearance, Finding, Gap, Located
from liftcad.clearance.kinematics import apart, links
from liftcad.clearance.measure import FACETS_MM, OVERLAP_MM, Reading, clash
from liftcad.clearance.rigid import RigidPair
from liftcad.clearance.rope import FallsPair, StrandPair
from liftcad.clearance.scene import Scene
from liftcad.clearance.search import HORIZON_MM, Outcome, Pair, Point, corners, search
from liftcad.geometry.placement import HERE, tidy
from liftcad.parts.part import Part
from liftcad.parts.rope import Pose, Rope
from liftcad.solids.mesh import Mesh
from liftcad.solids.tasks import envelope
from liftcad.solids.workers import Progress, Run, run_here

GAPS_LISTED = 12


class _Measured(NamedTuple):
    first: Located
    second: Located
    gap: float
    outcome: Outcome


def envelopes(product: Product, run: Run = run_here) -> dict[Part, Mesh]:
    """The mesh of each rigid part: all that the check needs of the CAD kernel."""
    parts = [item for item in product.numbers if isinstance(item, Part)]
    shapes = {part: part.shape for part in parts if not isinstance(part.shape, Rope)}
    labels = [f"{product.numbers[part]} {part.name}" for part in shapes]
    meshes = run(envelope, list(shapes.values()), stage="Solids", labels=labels)
    return dict(zip(shapes, meshes, strict=True))


def check(
    product: Product,
    pose: Pose | None = None,
    *,
    meshes: Mapping[Part, Mesh] | None = None,
    progress: Progress | None = None,
) -> Clearance:
    """Covers the whole of every motion. `pose` is one more in which all parts must be held."""
    base = product.pose(pose)
    scene = Scene(product, envelopes(product) if meshes is None else meshes, base)
    survey = _Survey(scene, base, product.running_gap_mm)
    neighbours = list(scene.neighbours(survey.horizon))
    total = len(neighbours) + len(scene.strands) * len(scene.bodies)
    total += len(scene.strands) * (len(scene.strands) + 1) // 2 + 1

    measured = []
    for done, each in enumerate(survey.measure(neighbours)):
        if progress:
            progress("Clearance", done, total)
        if each and (each.outcome.reading.clash or each.outcome.reading.size_mm <= survey.horizon):
            measured.append(each)
    findings = _findings(measured)
    clashing = [(each.first, each.second) for each in findings if each.kind == "containment"]
    poses = [base, *(each for each in corners(list(base), base) if each != base)]
    findings += loose_parts(scene, neighbours, clashing, poses)
    if progress:
        progress("Clearance", total, total)
    return Clearance(
        findings=tuple(findings),
        gaps=tuple(_gaps(measured)[:GAPS_LISTED]),
        running_gap_mm=product.running_gap_mm,
        instances=len(scene.parts),
        pairs=survey.fixed_pairs + len(measured),
        poses=len(survey.visited),
    )


class _Survey:
    def __init__(self, scene: Scene, base: Pose, running_gap: float) -> None:
        self.scene, self.base, self.running_gap = scene, base, running_gap
        self.horizon = running_gap + HORIZON_MM
        self.visited: set[Point] = {tuple(base.values())}
        self.fixed_pairs = 0
        self._lathe = Lathe()
        self._clashes: dict[object, Reading | None] = {}

    def measure(self, neighbours: Sequence[tuple[Body, Body]]) -> Iterator[_Measured | None]:
        for first, second in neighbours:
            yield self._bodies(first, second)
        for strand in self.scene.strands:
            for body in self.scene.bodies:
                # The strand does not turn with a wheel, so even a contact is swept.
                swept = self._lathe.swept(body, apart(body.chain, strand.chain)[0])
                gap = 0.0 if body.part == strand.part else self._gap(strand.part, body.part)
                yield self._search(StrandPair(strand, swept), strand.part, body.part, gap)
        for one, other in combinations_with_replacement(self.scene.strands, 2):
            gap = self.running_gap if one is other else self._gap(one.part, other.part)
            yield self._search(FallsPair(one, other), one.part, other.part, gap)

    def _gap(self, first: Located, second: Located) -> float:
        return 0.0 if self.scene.in_contact(first, second) else self.running_gap

    def _bodies(self, first: Body, second: Body) -> _Measured | None:
        # The smaller comes first, as it is the one that may lie inside the other.
        first, second = sorted((first, second), key=lambda body: body.solid.volume)
        own, others = apart(first.chain, second.chain)
        shown = {**self.base, **(first.shown or {}), **(second.shown or {})}
        if not own and not others:
            return self._fixed(first, second, shown)
        if not self.scene.in_contact(first.part, second.part):
            first, second = self._lathe.swept(first, own), self._lathe.swept(second, others)
        elif not links(first.chain, second.chain):
            return self._fixed(first, second, shown)
        gap = self._gap(first.part, second.part)
        return self._search(RigidPair(first, second), first.part, second.part, gap, shown)

    def _fixed(self, first: Body, second: Body, pose: Pose) -> _Measured | None:
        """Like pairs in like positions, such as the bolts and nuts of a flange, are tested once."""
        between = first.rest.inverse() @ second.rest
        key = first.solid, second.solid, tidy(between.origin), *(tidy(v, 7) for v in between[1:])
        if key not in self._clashes:
            self._clashes[key] = clash(first.solid.manifold, HERE, second.solid.manifold, between)
        if (reading := self._clashes[key]) is None:
            self.fixed_pairs += 1
            return None
        placed = reading._replace(at=first.at(pose).point(reading.at))
        return _Measured(first.part, second.part, 0.0, Outcome(placed, pose))

    def _search(
        self, pair: Pair, first: Located, second: Located, gap: float, base: Pose | None = None
    ) -> _Measured:
        horizon = self.horizon if gap else OVERLAP_MM
        outcome = search(pair, gap, base or self.base, horizon, self.visited)
        return _Measured(first, second, gap, outcome)


def _findings(measured: Sequence[_Measured]) -> list[Finding]:
    """The worst of each pair of instances; overlaps come before narrow gaps."""
    worst: dict[frozenset[Located], Finding] = {}
    for first, second, gap, ((size, at, kind), pose) in sorted(measured, key=_severity):
        if kind or size < gap - FACETS_MM:
            limit = OVERLAP_MM if kind else gap
            finding = Finding(kind or "gap", first, second, tuple(pose.items()), at, size, limit)
            worst.setdefault(frozenset((first, second)), finding)
    return list(worst.values())


def _gaps(measured: Sequence[_Measured]) -> list[Gap]:
    least: dict[frozenset[str], Gap] = {}
    for first, second, gap, ((size, at, kind), pose) in sorted(measured, key=_severity):
        if gap and not kind:
            found = Gap(first, second, tuple(pose.items()), at, size)
            least.setdefault(frozenset((first.number, second.number)), found)
    return list(least.values())


def _severity(each: _Measured) -> tuple[bool, float]:
    size, _, kind = each.outcome.reading
    return not kind, round(-size if kind else size, 3)
