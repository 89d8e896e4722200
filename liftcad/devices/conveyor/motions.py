"""How the conveyor moves. A slope is in degrees, and positive where the quay end is the lower.

`incline` runs from the steepest slope to the least. `fold` takes the frame from any of them to
the same stowed position, so the incline's share in every angle fades as the fold proceeds.
"""

import math

from liftcad.geometry.outline import Point, rotated
from liftcad.geometry.placement import ORIGIN, Placement, Y, turned_about
from liftcad.memo import record
from liftcad.model.motion import FadingSwing, Swing
from liftcad.model.rope import Pose

INCLINE, FOLD = "incline", "fold"
STOWED_DEG = -88.0


@record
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
        return FadingSwing(INCLINE, ORIGIN, Y, self.least - self.steepest, fades=FOLD)

    def at(self, pose: Pose) -> float:
        working = self.steepest + pose[INCLINE] * (self.least - self.steepest)
        return working + pose[FOLD] * (STOWED_DEG - working)


def sloped(slope_deg: float) -> Placement:
    """The frame's axes in the ship's."""
    return turned_about(ORIGIN, Y, slope_deg)


def seen_from_ship(point: Point, slope_deg: float) -> Point:
    """A point (along, above) of the frame, as (outboard, up) from the hinge."""
    return rotated(point, -math.radians(slope_deg))
