"""A pair of rigid bodies, for the search."""

from collections.abc import Sequence
from functools import cached_property

from manifold3d import CrossSection, JoinType

from liftcad.clearance.bodies import Body
from liftcad.clearance.extents import FILM_MM, turn_freely
from liftcad.clearance.gears import mesh_freely
from liftcad.clearance.kinematics import links, speeds, sweeping
from liftcad.clearance.measure import (
    FACETS_MM,
    OVERLAP_MM,
    Reading,
    Solid,
    clash,
    distance,
    outside,
    per_solid,
    rough_distance,
    shadow_between,
)
from liftcad.clearance.revolution import about, profile
from liftcad.geometry.placement import ORIGIN, Placement, cross, dot, norm, tidy, unit
from liftcad.model.motion import Slide, Swing, progress_bounds
from liftcad.model.rope import Pose

TOUCHING_STRAY_MM = 1.0


class RigidPair:
    def __init__(self, first: Body, second: Body) -> None:
        self.first, self.second = first, second
        self._links = links(first.chain, second.chain)
        self._known_outside = False

    @cached_property
    def _speeds(self) -> dict[str, float]:
        return speeds(self._links, self.first.box, self.second.box)

    @property
    def motions(self) -> Sequence[str]:
        return [name for name, speed in self._speeds.items() if speed]

    @cached_property
    def held(self) -> Pose:
        return sweeping(self._links)

    def read(self, pose: Pose, horizon: float) -> Reading:
        placed = first, first_at, second, second_at = self.first.beside(self.second, pose)
        # Once outside, a part cannot get inside another without their surfaces meeting.
        known_outside, self._known_outside = self._known_outside, True
        if (rough := rough_distance(*placed)) > horizon:
            return Reading(rough, ORIGIN)
        reading = distance(*placed)
        if reading.size_mm >= OVERLAP_MM and (known_outside or outside(*placed)):
            return reading
        return clash(first.manifold, first_at, second.manifold, second_at) or reading

    def settles(self, centre: Pose, halves: Pose, gap: float) -> bool:
        return False

    def stray(self, pose: Pose, motion: str, by: float, gap: float) -> float:
        return self._speeds[motion] * by

    def finest(self, gap: float) -> float:
        if gap:
            return gap / 8
        return min(
            TOUCHING_STRAY_MM, (self.first.solid.thickness + self.second.solid.thickness) / 4
        )

    def fits(self) -> bool:
        """Whether a quick proof shows that the two never overlap."""
        if all(isinstance(link, Slide) for link in self._links):
            return self.clear_throughout(0.0)
        pair = self.first, self.second, self._links
        return turn_freely(*pair) or mesh_freely(*pair, self.finest(0.0) / 2)

    def clear_throughout(self, gap: float) -> bool:
        """Guides and hinges keep their distance in a section that the motion does not change."""
        line = self._links[0]
        if not all(_same_line(line, other) for other in self._links):
            return False
        bodies = self.first, self.second
        if _apart(_shadow(self.first, line), _shadow(self.second, line), gap):
            return True
        if not isinstance(line, Slide):
            return False
        # A rod's eye and a barrel's foot shade each other, but neither reaches the other part.
        axes, way = about(ORIGIN, unit(line.travel)).inverse(), unit(line.travel)
        (low, high), (other_low, other_high) = (b.solid.box(axes @ b.rest)[:, 2] for b in bodies)
        back, forth = (-gap, gap) if gap > FACETS_MM else (FILM_MM, -FILM_MM)
        for link in self._links:
            assert isinstance(link, Slide)
            ends = sorted(share * dot(link.travel, way) for share in progress_bounds(link.law))
            back, forth = back + ends[0], forth + ends[1]
        reaches = (other_low - forth, other_high - back), (low + back, high + forth)
        first, second = (
            shadow_between(body.solid, axes @ body.rest, start, end)
            for body, (start, end) in zip(bodies, reaches, strict=True)
        )
        return _apart(first, second, gap)


def _apart(first: CrossSection, second: CrossSection, gap: float) -> bool:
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


@per_solid
def _cast(solid: Solid, upright: Placement, slides: bool) -> CrossSection:
    placed = solid.manifold.transform(upright.rows())
    return placed.project() if slides else profile(placed)
