"""Two rigid bodies as a `search.Pair`, which describes the methods."""

from collections.abc import Sequence
from functools import cached_property

from manifold3d import CrossSection, JoinType

from liftcad.clearance.bodies import Body
from liftcad.clearance.extents import FILM_MM, turn_freely
from liftcad.clearance.gears import mesh_freely
from liftcad.clearance.kinematics import fixable_motions, joints, speeds
from liftcad.clearance.measure import (
    FACETS_MM,
    OVERLAP_MM,
    Reading,
    Solid,
    box_distance,
    clash,
    disjoint,
    distance,
    per_solid,
    projection_between,
)
from liftcad.clearance.revolution import axis_frame, profile
from liftcad.geometry.placement import ORIGIN, Placement, cross, dot, norm, tidy, unit
from liftcad.model.motion import Slide, Swing, progress_bounds
from liftcad.model.rope import Pose

CONTACT_RESOLUTION_MM = 1.0


class RigidPair:
    def __init__(self, first: Body, second: Body) -> None:
        self.first, self.second = first, second
        self._joints = joints(first.chain, second.chain)
        self._known_outside = False

    @cached_property
    def _speeds(self) -> dict[str, float]:
        return speeds(self._joints, self.first.box, self.second.box)

    @property
    def motions(self) -> Sequence[str]:
        return [name for name, speed in self._speeds.items() if speed]

    @cached_property
    def fixed_motions(self) -> Pose:
        return fixable_motions(self._joints)

    def read(self, pose: Pose, cutoff: float) -> Reading:
        placed = first, first_at, second, second_at = self.first.placed_with(self.second, pose)
        # Once outside, a part cannot get inside another without their surfaces meeting.
        known_outside, self._known_outside = self._known_outside, True
        if (rough := box_distance(*placed)) > cutoff:
            return Reading(rough, ORIGIN)
        reading = distance(*placed)
        if reading.size_mm >= OVERLAP_MM and (known_outside or disjoint(*placed)):
            return reading
        return clash(first.manifold, first_at, second.manifold, second_at) or reading

    def clear_in_cell(self, centre: Pose, halves: Pose, gap: float) -> bool:
        return False

    def motion_bound(self, pose: Pose, motion: str, step: float, gap: float) -> float:
        return self._speeds[motion] * step

    def resolution(self, gap: float) -> float:
        if gap:
            return gap / 8
        thickness = self.first.solid.thickness + self.second.solid.thickness
        return min(CONTACT_RESOLUTION_MM, thickness / 4)

    def fits(self) -> bool:
        """Tell whether a quick proof shows that the two never overlap."""
        if all(isinstance(link, Slide) for link in self._joints):
            return self.clear_throughout(gap=0.0)
        pair = self.first, self.second, self._joints
        return turn_freely(*pair) or mesh_freely(*pair, self.resolution(gap=0.0) / 2)

    def clear_throughout(self, gap: float) -> bool:
        """Tell whether a guide or hinge keeps the gap in the section that its motion preserves."""
        joint = self._joints[0]
        if not all(_same_line(joint, other) for other in self._joints):
            return False
        bodies = self.first, self.second
        first, second = (_invariant_section(body, joint) for body in bodies)
        if _keep_gap(first, second, gap):
            return True
        if not isinstance(joint, Slide):
            return False
        # Project only the lengths that can meet: a rod's eye never reaches its barrel's foot.
        axes, axis = axis_frame(ORIGIN, unit(joint.travel)).inverse(), unit(joint.travel)
        (low, high), (other_low, other_high) = (b.solid.box(axes @ b.rest)[:, 2] for b in bodies)
        back, forth = (-gap, gap) if gap > FACETS_MM else (FILM_MM, -FILM_MM)
        for link in self._joints:
            assert isinstance(link, Slide)
            ends = sorted(share * dot(link.travel, axis) for share in progress_bounds(link.law))
            back, forth = back + ends[0], forth + ends[1]
        reaches = (other_low - forth, other_high - back), (low + back, high + forth)
        first, second = (
            projection_between(body.solid, axes @ body.rest, start, end)
            for body, (start, end) in zip(bodies, reaches, strict=True)
        )
        return _keep_gap(first, second, gap)


def _keep_gap(first: CrossSection, second: CrossSection, gap: float) -> bool:
    """Tell whether two sections keep `gap` or, if that is negligible, do not overlap."""
    if gap > FACETS_MM:
        grown = first.offset(gap - FACETS_MM, JoinType.Round, quality=64)
        return bool((grown ^ second).is_empty())
    return bool((first ^ second).offset(-OVERLAP_MM / 2).is_empty())


def _same_line(first: Slide | Swing, second: Slide | Swing) -> bool:
    if isinstance(first, Slide) and isinstance(second, Slide):
        lengths = norm(first.travel) * norm(second.travel)
        return norm(cross(first.travel, second.travel)) < 1e-9 * lengths
    if isinstance(first, Swing) and isinstance(second, Swing):
        return (first.point, first.axis) == (second.point, second.axis)
    return False


def _invariant_section(body: Body, mover: Slide | Swing) -> CrossSection:
    """Return the body's projection along a slide, or its revolved profile about a hinge."""
    slides = isinstance(mover, Slide)
    line = (ORIGIN, unit(mover.travel)) if isinstance(mover, Slide) else (mover.point, mover.axis)
    upright = axis_frame(*line).inverse() @ body.rest
    return _projection(body.solid, Placement(*(tidy(each, 9) for each in upright)), slides)


@per_solid
def _projection(solid: Solid, upright: Placement, slides: bool) -> CrossSection:
    """Return the placed solid's projection along z if it slides, or else its revolved profile."""
    placed = solid.manifold.transform(upright.rows())
    return placed.project() if slides else profile(placed)
