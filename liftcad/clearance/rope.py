"""A rope and a body, or two ropes' falls, as a `search.Pair`, which describes the methods.

A cell is the set of poses within `halves` of `centre`. `gap` is the distance required.
"""

import math
from functools import cache, cached_property

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from liftcad.clearance.bodies import Body
from liftcad.clearance.boxes import box_gaps, corners_of, moved
from liftcad.clearance.centre_line import SLIVER_MM, Wrap, is_coaxial
from liftcad.clearance.kinematics import displacement
from liftcad.clearance.measure import FACETS_MM, Reading, Solid, clash, disjoint, distance, vec
from liftcad.clearance.revolution import axis_frame
from liftcad.clearance.strand import WIDEST_HALF_CELL, PoseKey, Samples, Strand, grid, sampled
from liftcad.geometry.placement import ORIGIN, Placement, Z, sub, unit
from liftcad.model.rope import Line, Pose, Winding
from liftcad.solids.mesh import FINE_MM, Floats, Mesh

MOST_HULLS = 4


class StrandPair:
    def __init__(self, strand: Strand, body: Body, gap: float) -> None:
        self.strand, self.body, self._gap = strand, body, gap
        self._wrap = cache(self._find_wrap)
        self._joints = strand.joints(body.chain)
        self.motions = strand.motions(self._joints)
        self.fixed_motions: Pose = {}
        self._known_outside = False

    def _key(self, pose: Pose) -> PoseKey:
        return tuple((name, pose[name]) for name in self.motions)

    def read(self, pose: Pose, cutoff: float) -> Reading:
        body, line = self.body, self.strand.line(pose)
        boxes = self.strand.piece_boxes(self._joints, self._key(pose))
        rough = float(box_gaps(boxes, body.box).min())
        if rough > cutoff:
            return Reading(rough, ORIGIN)
        at, body_at = self.strand.at(pose), body.at(pose)
        size, place, _ = distance(line.off_drum, at, body.solid, body_at)
        if size < line.radius - FACETS_MM:
            return Reading(line.radius - size, place, "overlap")
        if not rough and not self._known_outside:
            self._known_outside = True
            point = at.point(vec(line.off_drum.vertices[0]))
            if body.solid.contains_any(np.array([body_at.local_point(point)])):
                return Reading(2 * line.radius, point, "containment")
        for bed, winding in line.beds if body.part != self.strand.part else ():
            near = distance(bed, at, body.solid, body_at)
            if near.size_mm < line.radius - FACETS_MM and not self._is_core(winding, at, body_at):
                found = clash(line.bed_solid(bed, winding), at, body.solid.manifold, body_at)
                if found:
                    return found._replace(clash="overlap")
            size, place = min((size, place), near[:2])
        return Reading(max(0.0, size - line.radius), place)

    def _is_core(self, winding: Winding, at: Placement, body_at: Placement) -> bool:
        """Tell whether the body lies within the drum's crests, to which the rope is trimmed."""
        points = moved(self.body.solid.vertices, (at @ winding.at).inverse() @ body_at)
        return bool(np.hypot(points[:, 1], points[:, 2]).max() < winding.core_radius + FINE_MM)

    def clear_in_cell(self, centre: Pose, halves: Pose, gap: float) -> bool:
        """Tell whether the convex hull of each piece of rope, over the cell, keeps the gap."""
        if max(halves.values()) > WIDEST_HALF_CELL:
            return False
        space = self.strand.cell_bounds(self._joints, self._key(centre), tuple(halves.items()))
        if space is None:
            return False
        needed = gap + self.strand.rope.diameter / 2
        near = np.flatnonzero(box_gaps(space.boxes, self.body.box) < needed)
        return len(near) <= MOST_HULLS and all(
            self._clear_of(space.knots[:, piece : piece + 2], space.bulges[piece], needed)
            for piece in near
        )

    def _clear_of(self, ends: Floats, bulge: float, needed: float) -> bool:
        """Tell whether the hull of one piece's sampled `ends` stays `needed` from the body."""
        # In the piece's own axes, its slip along the rope does not make the hull any wider.
        start, end = map(vec, ends[len(ends) // 2])
        axes = axis_frame(start, unit(sub(end, start)) if math.dist(start, end) > SLIVER_MM else Z)
        points, slack = Samples.of(moved(ends, axes.inverse()))
        margin = corners_of(np.outer((-1, 1), slack.max(axis=0) + bulge + SLIVER_MM))
        hull = Manifold.hull_points((points.reshape(-1, 1, 3) + margin).reshape(-1, 3))
        placed = Solid(Mesh.of(hull)), axes, self.body.solid, self.body.rest
        return distance(*placed).size_mm >= needed and disjoint(*placed)

    def motion_bound(self, pose: Pose, motion: str, step: float, gap: float) -> float:
        if step > WIDEST_HALF_CELL:
            return math.inf
        most, here = 0.0, self._key(pose)
        for side in (-step, step):
            there = self._key({**pose, motion: pose[motion] + side})
            boxes, shifts = self.strand.shifts(self._joints, here, there)
            within_reach = shifts * len(self.motions) > box_gaps(boxes, self.body.box) - gap
            wrap, other = self._wrap(here), self._wrap(there)
            if wrap and other and wrap.bends == other.bends:
                within_reach &= ~np.concatenate([wrap.pieces, other.pieces])
                most = max(most, float(np.hypot(*(wrap.section - other.section).T).max()))
            most = max(most, float(shifts.max(initial=0, where=within_reach)))
        return most

    def _find_wrap(self, key: PoseKey) -> Wrap | None:
        """Return where the rope runs on the body, if that is a wheel or under a drum's turns.

        Such a body is round, so rope that only wraps more of it, or walks along it, is no nearer.
        """
        if not self.body.swept:
            return None
        line, at = self.strand.placed_line(self._joints, key)
        wheel, radius = at.inverse() @ self.body.rest, self._body_radius
        is_wound_rope = self.body.part == self.strand.part
        drums = [
            drum
            for drum in line.lay.windings
            if not self._gap
            and is_coaxial(drum.at.origin, drum.at.x, wheel)
            and radius < (drum.outer_radius if is_wound_rope else drum.core_radius) + FINE_MM
        ]
        return line.wrap(wheel, radius + line.radius + self._gap, drums)

    @cached_property
    def _body_radius(self) -> float:
        return float(np.hypot(*self.body.solid.vertices[:, :2].T).max())

    def resolution(self, gap: float) -> float:
        return gap / 2 if gap else self.strand.rope.diameter / 2

    def clear_throughout(self, gap: float) -> bool:
        return False


class FallsPair:
    """The straight lengths of two ropes, or those of one rope among themselves."""

    def __init__(self, first: Strand, second: Strand) -> None:
        self.first, self.second = first, second
        moving = (mover.motion for mover in first.joints(second.chain))
        routes = (*first.rope.route.motions, *second.rope.route.motions)
        self.motions = list(dict.fromkeys((*routes, *moving)))
        self.fixed_motions: Pose = {}
        self._radius_sum = (first.rope.diameter + second.rope.diameter) / 2

    def _falls(self, pose: Pose) -> list[Floats]:
        """Return each rope's straight lengths, as seen from the second rope's assembly at rest."""
        return [
            moved(
                strand.line(pose).falls,
                displacement(strand.joints(self.second.chain), pose) @ strand.rest,
            )
            for strand in (self.first, self.second)
        ]

    def read(self, pose: Pose, cutoff: float) -> Reading:
        first, second = _nearest_points(*self._falls(pose))
        sizes = np.linalg.norm(first - second, axis=2)
        if self.first is self.second:
            sizes[self._neighbours(pose)] = math.inf
        if not np.isfinite(sizes).any():
            return Reading(math.inf, ORIGIN)
        index = np.unravel_index(sizes.argmin(), sizes.shape)
        place = displacement(self.second.chain, pose).point(vec((first[index] + second[index]) / 2))
        size = float(sizes[index]) - self._radius_sum
        return (
            Reading(-size, place, "overlap") if size < -FACETS_MM else Reading(max(0, size), place)
        )

    def _neighbours(self, pose: Pose) -> NDArray[np.bool_]:
        """Return a mask of the pairs of falls that are the same, or joined by very little rope."""
        segments = self.first.line(pose).segments
        lengths = np.array([segment.length for segment in segments])
        straight = np.array([isinstance(segment, Line) for segment in segments])
        ends, starts = np.cumsum(lengths)[straight], (np.cumsum(lengths) - lengths)[straight]
        rope_between = starts[:, None] - ends
        return np.asarray(np.maximum(rope_between, rope_between.T) < 4 * self._radius_sum)

    def clear_in_cell(self, centre: Pose, halves: Pose, gap: float) -> bool:
        """Tell whether a plane separates every two falls by the gap, throughout the cell."""
        if max(halves.values()) > WIDEST_HALF_CELL:
            return False
        poses = [dict(key) for key in grid(centre, halves)]
        one, other = (sampled(each) for each in zip(*map(self._falls, poses), strict=True))
        if one is None or other is None:
            return False
        across = np.subtract(*_nearest_points(*self._falls(centre)))
        across /= np.linalg.norm(across, axis=2, keepdims=True) + 1e-30
        low = np.einsum("piex,ijx->pije", one.points, across).min(axis=0)
        high = np.einsum("pjex,ijx->pije", other.points, across).max(axis=0)
        low -= np.einsum("iex,ijx->ije", one.slack, np.abs(across))
        high += np.einsum("jex,ijx->ije", other.slack, np.abs(across))
        clear = low.min(axis=2) - high.max(axis=2) >= gap + self._radius_sum
        if self.first is self.second:
            clear |= np.all([self._neighbours(pose) for pose in poses], axis=0)
        return bool(clear.all())

    def motion_bound(self, pose: Pose, motion: str, step: float, gap: float) -> float:
        if step > WIDEST_HALF_CELL:
            return math.inf
        here = self._falls(pose)
        sides = (self._falls({**pose, motion: pose[motion] + side}) for side in (-step, step))
        return max(sum(map(_sideways_shift, here, there)) for there in sides)

    def resolution(self, gap: float) -> float:
        return gap / 2 if gap else self._radius_sum / 2

    def clear_throughout(self, gap: float) -> bool:
        return False


def _sideways_shift(lines: Floats, later: Floats) -> float:
    """Return the greatest distance of any line's end from the same line in the other set."""
    if lines.shape != later.shape:
        return math.inf
    most = 0.0
    for ends, other in ((lines, later), (later, lines)):
        way = other[:, 1:] - other[:, :1]
        aside = np.cross(ends - other[:, :1], way / np.linalg.norm(way, axis=2, keepdims=True))
        most = max(most, float(np.linalg.norm(aside, axis=2).max(initial=0)))
    return most


def _nearest_points(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Return the nearest points of each pair of segments: those on `first`, and on `second`."""
    start, other = first[:, None, 0], second[None, :, 0]
    way, other_way = first[:, None, 1] - start, second[None, :, 1] - other

    def dot(a: Floats, b: Floats) -> Floats:
        return np.asarray((a * b).sum(axis=2, keepdims=True))

    normal = np.cross(way, other_way)
    unclamped = dot(np.cross(other - start, other_way), normal) / (dot(normal, normal) + 1e-30)
    near = start + np.clip(unclamped, 0, 1) * way
    share = np.clip(dot(near - other, other_way) / dot(other_way, other_way), 0, 1)
    far = other + share * other_way
    return start + np.clip(dot(far - start, way) / dot(way, way), 0, 1) * way, far
