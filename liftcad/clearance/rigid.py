"""A pair of rigid bodies, for the search."""

from functools import lru_cache

from manifold3d import CrossSection, JoinType

from liftcad.assemblies.motion import Slide, Swing
from liftcad.clearance.bodies import Body
from liftcad.clearance.kinematics import box_gaps, displacement, links, moved_box, speeds
from liftcad.clearance.measure import FACETS_MM, OVERLAP_MM, Reading, Solid, clash, distance
from liftcad.clearance.revolution import about, profile
from liftcad.geometry.placement import ORIGIN, Placement, cross, norm, tidy, unit
from liftcad.parts.rope import Pose

TOUCHING_STRAY_MM = 1.0


class RigidPair:
    def __init__(self, first: Body, second: Body) -> None:
        self.first, self.second = first, second
        self._links = links(first.chain, second.chain)
        self._speeds = speeds(self._links, first.box, second.box)
        self.motions = [name for name, speed in self._speeds.items() if speed]
        self._known_outside = False

    def separation(self, pose: Pose, horizon: float) -> Reading:
        """Of the surfaces, even where one lies inside the other."""
        first, second = self.first, self.second
        rough = float(box_gaps(moved_box(first.box, displacement(self._links, pose)), second.box))
        if rough > horizon:
            self._known_outside = True
            return Reading(rough, ORIGIN)
        return distance(first.solid, first.at(pose), second.solid, second.at(pose))

    def read(self, pose: Pose, horizon: float) -> Reading:
        first, second, reading = self.first, self.second, self.separation(pose, horizon)
        # Once outside, a part cannot get inside another without their surfaces meeting.
        if reading.size_mm < OVERLAP_MM or not self._known_outside:
            self._known_outside = True
            solids = first.solid.manifold, first.at(pose), second.solid.manifold, second.at(pose)
            return clash(*solids) or reading
        return reading

    def stray(self, pose: Pose, motion: str, by: float, gap: float) -> float:
        return self._speeds[motion] * by

    def finest(self, gap: float) -> float:
        if gap:
            return gap / 8
        return min(
            TOUCHING_STRAY_MM, (self.first.solid.thickness + self.second.solid.thickness) / 4
        )

    def clear_throughout(self, gap: float) -> bool:
        """Guides and hinges keep their distance in a section that the motion does not change."""
        if not all(_same_line(self._links[0], other) for other in self._links):
            return False
        first, second = (_shadow(body, self._links[0]) for body in (self.first, self.second))
        if gap > FACETS_MM:
            return bool((first.offset(gap - FACETS_MM, JoinType.Round, 2, 64) ^ second).is_empty())
        return bool((first ^ second).offset(-OVERLAP_MM / 2).is_empty())


def _same_line(first: Slide | Swing, second: Slide | Swing) -> bool:
    if isinstance(first, Slide) and isinstance(second, Slide):
        lengths = norm(first.travel) * norm(second.travel)
        return norm(cross(first.travel, second.travel)) < 1e-9 * lengths
    if isinstance(first, Swing) and isinstance(second, Swing):
        return (first.point, first.axis) == (second.point, second.axis)
    return False


def _shadow(body: Body, mover: Slide | Swing) -> CrossSection:
    slides = isinstance(mover, Slide)
    line = (ORIGIN, unit(mover.travel)) if isinstance(mover, Slide) else (mover.point, mover.axis)
    upright = about(*line).inverse() @ body.rest
    return _cast(body.solid, Placement(*(tidy(each, 9) for each in upright)), slides)


@lru_cache(maxsize=512)
def _cast(solid: Solid, upright: Placement, slides: bool) -> CrossSection:
    """Remembered, as a large part meets every bolt that passes it."""
    placed = solid.manifold.transform(upright.rows())
    return placed.project() if slides else profile(placed)
