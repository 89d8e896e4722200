"""Finds the parts that nothing holds."""

from collections.abc import Iterator, Sequence

from scipy.cluster.hierarchy import DisjointSet

from liftcad.clearance.bodies import Body
from liftcad.clearance.findings import Finding, Located
from liftcad.clearance.kinematics import box_gaps, links
from liftcad.clearance.measure import TOUCH_MM, Reading, distance
from liftcad.clearance.rigid import RigidPair
from liftcad.clearance.rope import StrandPair
from liftcad.clearance.scene import Scene
from liftcad.parts.rope import Pose


def loose_parts(
    scene: Scene,
    neighbours: Sequence[tuple[Body, Body]],
    clashing: Sequence[tuple[Located, Located]],
    poses: Sequence[Pose],
) -> Iterator[Finding]:
    """A finding for each group of parts that, in one of the poses, does not touch the rest."""
    always = DisjointSet(scene.parts)
    for pair in clashing:  # a buried part is reported as that, and not as loose too
        always.merge(*pair)
    moving = []
    # Small meshes first: they are quick, and spare most questions about large ones.
    for first, second in sorted(
        neighbours, key=lambda pair: sum(len(b.solid.vertices) for b in pair)
    ):
        if links(first.chain, second.chain):
            moving.append((first, second))
        elif not always.connected(first.part, second.part) and _touch(first, second, poses[0]):
            always.merge(first.part, second.part)

    reported: set[Located] = set()
    for pose in poses:
        groups = DisjointSet(scene.parts)
        for part in scene.parts:
            groups.merge(part, always[part])
        for first, second in moving:
            if not groups.connected(first.part, second.part) and _touch(first, second, pose):
                groups.merge(first.part, second.part)
        for strand in scene.strands:
            for body in scene.bodies:
                if not groups.connected(strand.part, body.part):
                    reading = StrandPair(strand, body).read(pose, TOUCH_MM)
                    if reading.clash or reading.size_mm <= TOUCH_MM:
                        groups.merge(strand.part, body.part)
        main, *others = sorted(groups.subsets(), key=len, reverse=True)
        for group in others:
            if not group <= reported:
                reported |= group
                (size, at, _), part, nearest = _nearest(scene, group, main, pose)
                yield Finding("loose", part, nearest, tuple(pose.items()), at, size, TOUCH_MM)


def _touch(first: Body, second: Body, pose: Pose) -> bool:
    return RigidPair(first, second).separation(pose, TOUCH_MM).size_mm <= TOUCH_MM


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
                    found.append((StrandPair(strand, body).read(pose, least), part, other))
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
