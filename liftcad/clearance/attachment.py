"""Finds the parts that nothing holds."""

from collections.abc import Iterator, Sequence

from scipy.cluster.hierarchy import DisjointSet

from liftcad.clearance.bodies import Body
from liftcad.clearance.findings import Finding, Located
from liftcad.clearance.kinematics import box_gaps, links
from liftcad.clearance.measure import TOUCH_MM, Reading, distance, rough_distance
from liftcad.clearance.rope import StrandPair
from liftcad.clearance.scene import Neighbours, Scene
from liftcad.parts.rope import Pose


def loose_parts(
    scene: Scene,
    neighbours: Sequence[Neighbours],
    clashing: Sequence[tuple[Located, Located]],
    poses: Sequence[Pose],
) -> Iterator[Finding]:
    """A finding for each group of parts that, in one of the poses, does not touch the rest."""
    always = DisjointSet(scene.parts)
    for pair in clashing:  # a buried part is reported as that, and not as loose too
        always.merge(*pair)
    fixed: list[tuple[Body, Body]] = []
    moving: list[tuple[Body, Body]] = []
    # Small meshes first: they are quick, and spare most questions about large ones.
    for first, second, floor in sorted(
        neighbours,
        key=lambda pair: len(pair.first.solid.vertices) + len(pair.second.solid.vertices),
    ):
        if floor <= TOUCH_MM:
            rigid = first.chain == second.chain or not links(first.chain, second.chain)
            (fixed if rigid else moving).append((first, second))
    _join(always, fixed, poses[0])

    reported: set[Located] = set()
    for pose in poses:
        groups = DisjointSet(scene.parts)
        for part in scene.parts:
            groups.merge(part, always[part])
        _join(groups, moving, pose)
        for strand in scene.strands:
            for body in scene.bodies:
                if not groups.connected(strand.part, body.part):
                    reading = StrandPair(strand, body, 0.0).read(pose, TOUCH_MM)
                    if reading.clash or reading.size_mm <= TOUCH_MM:
                        groups.merge(strand.part, body.part)
        main, *others = sorted(groups.subsets(), key=len, reverse=True)
        for group in others:
            if not group <= reported:
                reported |= group
                (size, at, _), part, nearest = _nearest(scene, group, main, pose)
                yield Finding("loose", part, nearest, tuple(pose.items()), at, size, TOUCH_MM)


def _join(groups: DisjointSet, pairs: Sequence[tuple[Body, Body]], pose: Pose) -> None:
    """Distances are measured only between the groups that the quick proof leaves apart."""
    doubtful = []
    for first, second in pairs:
        if groups.connected(first.part, second.part):
            continue
        if rough_distance(first.solid, first.at(pose), second.solid, second.at(pose)) > TOUCH_MM:
            continue
        if first.feels(second, pose):
            groups.merge(first.part, second.part)
        else:
            doubtful.append((first, second))
    for first, second in doubtful:
        if not groups.connected(first.part, second.part):
            reading = distance(first.solid, first.at(pose), second.solid, second.at(pose))
            if reading.size_mm <= TOUCH_MM:
                groups.merge(first.part, second.part)


def _nearest(
    scene: Scene, group: set[Located], rest: set[Located], pose: Pose
) -> tuple[Reading, Located, Located]:
    """Where a loose group comes nearest to the rest: most likely, where it was meant to be held."""
    found: list[tuple[Reading, Located, Located]] = []
    for strand in scene.strands:
        for body in scene.bodies:
            for part, other in ((strand.part, body.part), (body.part, strand.part)):
                if part in group and other in rest:
                    least = min((each[0].size_mm for each in found), default=float("inf"))
                    found.append((StrandPair(strand, body, 0.0).read(pose, least), part, other))
    boxes = {body: body.solid.box(body.at(pose)) for body in scene.bodies}
    candidates = [
        (float(box_gaps(boxes[first], boxes[second])), first, second)
        for first in scene.bodies
        if first.part in group
        for second in scene.bodies
        if second.part in rest
    ]
    least = min((each[0].size_mm for each in found), default=float("inf"))
    for rough, first, second in sorted(candidates, key=lambda each: each[0]):
        if rough >= least:
            break
        reading = distance(first.solid, first.at(pose), second.solid, second.at(pose))
        least = min(least, reading.size_mm)
        found.append((reading, first.part, second.part))
    return min(found, key=lambda each: each[0].size_mm)
