"""How the conveyor moves. A slope is in degrees, and positive where the quay end is the lower.

`incline` runs from the steepest slope to the least. `fold` takes the frame from any of them to
the same stowed position, so the incline's share in every angle fades as the fold proceeds.
"""

import math
from dataclasses import dataclass

from liftcad.assemblies.motion import Slide, Swing
from liftcad.geometry.outline import Point
from liftcad.geometry.placement import HERE, ORIGIN, Placement, Y, turned_about
from liftcad.parts.rope import Pose

INCLINE, FOLD = "incline", "fold"
STOWED_DEG = -88.0


@dataclass(frozen=True)
class Stepped(Slide):
    """A pin that is worked by hand while all else stands still.

    It has made its travel or not: at the start of its motion, on the way, and at the end.
    """

    made: tuple[bool, bool, bool] = (False, True, False)

    def displacement(self, pose: Pose) -> Placement:
        fraction = pose[self.motion]
        return Placement(self.travel) if self.made[(fraction > 0) + (fraction >= 1)] else HERE


@dataclass(frozen=True)
class FadingSwing(Swing):
    """A swing that the motion `fades` takes back as it proceeds.

    It must lie inside a swing by `fades` that goes the same way and farther: that one then
    bounds the speed of both, as the clearance check needs.
    """

    fades: str = FOLD

    def displacement(self, pose: Pose) -> Placement:
        left = 1 - pose[self.fades]
        return turned_about(self.point, self.axis, left * self.angle_at(pose[self.motion]))


@dataclass(frozen=True)
class Slopes:
    steepest: float
    least: float

    @property
    def fold(self) -> Swing:
        """For a frame that is placed level: boxes round its long parts are then tight."""
        first = self.steepest / STOWED_DEG
        return Swing(FOLD, ORIGIN, Y, STOWED_DEG, ((1 + first) / 2, (1 - first) / 2))

    @property
    def incline(self) -> FadingSwing:
        return FadingSwing(INCLINE, ORIGIN, Y, self.least - self.steepest)

    def at(self, pose: Pose) -> float:
        working = self.steepest + pose[INCLINE] * (self.least - self.steepest)
        return working + pose[FOLD] * (STOWED_DEG - working)


def sloped(slope_deg: float) -> Placement:
    """The frame's axes in the ship's."""
    return turned_about(ORIGIN, Y, slope_deg)


def seen_from_ship(point: Point, slope_deg: float) -> Point:
    """A point (along, above) of the frame, as (outboard, up) from the hinge."""
    cos, sin = math.cos(math.radians(slope_deg)), math.sin(math.radians(slope_deg))
    return point[0] * cos + point[1] * sin, point[1] * cos - point[0] * sin
