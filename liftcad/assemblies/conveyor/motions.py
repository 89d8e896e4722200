"""How the conveyor moves. A slope is in degrees, and positive where the quay end is the lower.

`incline` runs from the steepest slope to the least. `fold` takes the frame from any of them to
the same stowed position, so the incline's share in every angle fades as the fold proceeds.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from liftcad.assemblies.motion import Pace, Slide, Swing, driven_swing, share
from liftcad.geometry.outline import Point
from liftcad.geometry.placement import ORIGIN, Placement, Vec, Y, turned_about
from liftcad.parts.rope import Pose

INCLINE, FOLD = "incline", "fold"
STOWED_DEG = -88.0


def pace_of(share_at: Callable[[float], float]) -> Pace:
    return driven_swing(FOLD, ORIGIN, Y, share_at).pace


EASED = pace_of(lambda f: f**4 * (35 - 84 * f + 70 * f**2 - 20 * f**3))
"""It all but rests near both ends, while the pins go out and in."""
_WITHDRAWN = pace_of(lambda f: 1 - (2 * f - 1) ** 24)


def withdrawn(motion: str, travel: Vec) -> Slide:
    """A pin that is home at both ends of a motion, and drawn out in between."""
    return Slide(motion, travel, _WITHDRAWN)


@dataclass(frozen=True)
class FadingSwing(Swing):
    """A swing that the motion `fades` takes back, at `fade_pace`.

    It must lie inside a swing by `fades` that goes the same way and farther: that one then
    bounds the speed of both, as the clearance check needs.
    """

    fades: str = FOLD
    fade_pace: Pace = EASED

    def displacement(self, pose: Pose) -> Placement:
        left = 1 - share(self.fade_pace, pose[self.fades])
        return turned_about(self.point, self.axis, left * self.angle_at(pose[self.motion]))


@dataclass(frozen=True)
class Slopes:
    steepest: float
    least: float

    @property
    def fold(self) -> Swing:
        return Swing(FOLD, ORIGIN, Y, STOWED_DEG - self.steepest, EASED)

    @property
    def incline(self) -> FadingSwing:
        return FadingSwing(INCLINE, ORIGIN, Y, self.least - self.steepest)

    def at(self, pose: Pose) -> float:
        working = self.steepest + pose[INCLINE] * (self.least - self.steepest)
        return working + share(EASED, pose[FOLD]) * (STOWED_DEG - working)


def sloped(slope_deg: float) -> Placement:
    """The frame's axes in the ship's."""
    return turned_about(ORIGIN, Y, slope_deg)


def seen_from_ship(point: Point, slope_deg: float) -> Point:
    """A point (along, above) of the frame, as (outboard, up) from the hinge."""
    cos, sin = math.cos(math.radians(slope_deg)), math.sin(math.radians(slope_deg))
    return point[0] * cos + point[1] * sin, point[1] * cos - point[0] * sin
