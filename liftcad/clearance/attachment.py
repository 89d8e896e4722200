"""Finds the parts that are not attached to the rest of the product."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from liftcad.clearance.bodies import Body
from liftcad.clearance.boxes import Box, box_gaps
from liftcad.clearance.findings import Finding, Located
from liftcad.clearance.kinematics import joints
from liftcad.clearance.measure import TOUCH_MM, Reading, box_distance, distance, probes_touch
from liftcad.clearance.rope import StrandPair
from liftcad.clearance.scene import Neighbours, RopeNeighbours, Scene
from liftcad.model.rope import Pose


def loose_parts(
    scene: Scene,
    neighbours: Sequence[Neighbours],
    near_ropes: Sequence[RopeNeighbours],
    clashing: Sequence[tuple[Located, Located]],
    poses: Sequence[Pose],
) -> Iterator[Finding]:
    """Yield a finding for each group of parts that does not touch the rest in some pose."""
    attached = DisjointSet(part.path for part in scene.parts)
    for one, other in clashing:  # a part inside another is not also reported as loose
        attached.merge(one.path, other.path)
    fixed: list[tuple[Body, Body]] = []
    moving: list[tuple[Body, Body]] = []
    # Small meshes first: they are quick, and make most tests of large ones needless.
    for first, second, lower_bound in sorted(
        neighbours,
        key=lambda pair: len(pair.first.solid.vertices) + len(pair.second.solid.vertices),
    ):
        if lower_bound <= TOUCH_MM:
            rigid = first.chain == second.chain or not joints(first.chain, second.chain)
            (fixed if rigid else moving).append((first, second))
    _merge_touching(attached, fixed, poses[0])
    moving.sort(key=lambda pair: not scene.in_contact(pair[0].part, pair[1].part))
    group_of = {part.path: attached[part.path] for part in scene.parts}
    ropes = [each for each in near_ropes if each.lower_bound <= TOUCH_MM]

    reported: set[Located] = set()
    for pose in poses:
        groups = DisjointSet(group_of)
        for path, root in group_of.items():
            groups.merge(path, root)
        _merge_touching(groups, moving, pose)
        for strand, body, _ in ropes:
            if not groups.connected(strand.part.path, body.part.path):
                reading = StrandPair(strand, body, gap=0.0).read(pose, TOUCH_MM)
                if reading.clash or reading.size_mm <= TOUCH_MM:
                    groups.merge(strand.part.path, body.part.path)
        if groups.n_subsets == 1:
            continue
        parts = {part.path: part for part in scene.parts}
        subsets = ({parts[path] for path in paths} for paths in groups.subsets())
        main, *others = sorted(subsets, key=len, reverse=True)
        others = [group for group in others if not group <= reported]
        boxes = {body: body.solid.box(body.at(pose)) for body in scene.bodies} if others else {}
        for group in others:
            reported |= group
            (size, at, _), part, nearest = _nearest(scene, boxes, group, main, pose)
            yield Finding("loose", part, nearest, tuple(pose.items()), at, size, TOUCH_MM)


def _merge_touching(groups: DisjointSet, pairs: Sequence[tuple[Body, Body]], pose: Pose) -> None:
    """Merge the groups of each pair that touches, measuring only where the quick test fails."""
    doubtful = []
    for first, second in pairs:
        if groups.n_subsets == 1:
            return
        if groups.connected(first.part.path, second.part.path):
            continue
        if box_distance(*(placed := first.placed_with(second, pose))) > TOUCH_MM:
            continue
        if probes_touch(*placed):
            groups.merge(first.part.path, second.part.path)
        else:
            doubtful.append((first, second))
    for first, second in doubtful:
        if not groups.connected(first.part.path, second.part.path):
            reading = distance(*first.placed_with(second, pose))
            if reading.size_mm <= TOUCH_MM:
                groups.merge(first.part.path, second.part.path)


def _nearest(
    scene: Scene, boxes: Mapping[Body, Box], group: set[Located], rest: set[Located], pose: Pose
) -> tuple[Reading, Located, Located]:
    """Return the least gap from a loose group to the rest, and the two parts at that gap."""
    found: list[tuple[Reading, Located, Located]] = []
    least = math.inf
    for strand in scene.strands:
        for body in scene.bodies:
            for part, other in ((strand.part, body.part), (body.part, strand.part)):
                if part in group and other in rest:
                    reading = StrandPair(strand, body, gap=0.0).read(pose, least)
                    least = min(least, reading.size_mm)
                    found.append((reading, part, other))
    ones, others = ([b for b in scene.bodies if b.part in parts] for parts in (group, rest))
    other_boxes = np.reshape([boxes[body] for body in others], (-1, 2, 3))
    gaps = np.ravel([box_gaps(boxes[body], other_boxes) for body in ones])
    for index in np.argsort(gaps, kind="stable"):
        first, second = ones[index // len(others)], others[index % len(others)]
        if gaps[index] >= least:
            break
        reading = distance(*first.placed_with(second, pose))
        least = min(least, reading.size_mm)
        found.append((reading, first.part, second.part))
    return min(found, key=lambda each: each[0].size_mm)
