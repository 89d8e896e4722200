"""The motions of the conveyor and its ropes. Slopes are in degrees, positive down to the quay.

`incline` runs from the steepest slope to the least. `fold` takes the frame from any of them to the
same stowed position, so the incline's share in every angle fades as the fold proceeds.
"""

import math
from dataclasses import replace

from liftcad.elements.rope.reeving import DeadEnd, DrumEnd, Reeving, Wheel
from liftcad.geometry.outline import Point, rotated
from liftcad.geometry.placement import ORIGIN, Placement, Y, turned_about
from liftcad.memo import record
from liftcad.model.motion import FadingSwing, Swing
from liftcad.model.rope import Lay, Pose, Winding

INCLINE, FOLD = "incline", "fold"
STOWED_DEG = -88.0


@record
class Slopes:
    steepest: float
    least: float

    @property
    def fold(self) -> Swing:
        """The swing from the steepest slope to the stowed position.

        The frame is modelled level, which keeps the bounding boxes of its long parts tight.
        """
        first = self.steepest / STOWED_DEG
        return Swing(FOLD, ORIGIN, Y, STOWED_DEG, ((1 + first) / 2, (1 - first) / 2))

    @property
    def incline(self) -> FadingSwing:
        return FadingSwing(INCLINE, ORIGIN, Y, self.least - self.steepest, fades=FOLD)

    def at(self, pose: Pose) -> float:
        """Return the frame's slope in a pose."""
        working = self.steepest + pose[INCLINE] * (self.least - self.steepest)
        return working + pose[FOLD] * (STOWED_DEG - working)


def sloped(slope_deg: float) -> Placement:
    """Return the placement of the frame's axes in the ship's, at this slope."""
    return turned_about(ORIGIN, Y, slope_deg)


def in_ship_axes(point: Point, slope_deg: float) -> Point:
    """Convert a point (along, above) of the frame to (outboard, up) from the hinge."""
    return rotated(point, -math.radians(slope_deg))


@record
class Fall:
    """The rope from a sheave's top to the lug on the frame, seen from the side."""

    sheave: Point  # centre, in the ship's axes
    radius: float  # of the sheave, at the rope's centre
    lug: Point  # in the frame's axes

    def _tangent(self, slope_deg: float) -> tuple[float, float]:
        """Return the rope's free length, and its angle below the horizontal in radians."""
        x, z = in_ship_axes(self.lug, slope_deg)
        across, down = x - self.sheave[0], self.sheave[1] - z
        distance = math.hypot(across, down)
        dip = math.atan2(down, across) + math.asin(self.radius / distance)
        return math.sqrt(distance**2 - self.radius**2), dip

    def length(self, slope_deg: float) -> float:
        free, dip = self._tangent(slope_deg)
        return free + self.radius * dip

    def to_frame_deg(self, slope_deg: float) -> float:
        """Return the angle between the rope and the frame."""
        return math.degrees(self._tangent(slope_deg)[1]) - slope_deg

    def lever(self, slope_deg: float) -> float:
        """Return the lever arm of the rope's force about the hinge."""
        angle = math.radians(self.to_frame_deg(slope_deg))
        return self.lug[0] * math.sin(angle) + self.lug[1] * math.cos(angle)


@record
class FoldingRope:
    """A rope's route from the drum over a sheave to a socket, wound as at the steepest slope."""

    diameter: float
    slopes: Slopes
    fall: Fall
    winding: Winding
    sheave: Wheel
    socket: tuple[Swing, FadingSwing]
    mouth: Placement  # where the rope enters the socket

    @property
    def motions(self) -> tuple[str, ...]:
        return INCLINE, FOLD

    def lay(self, pose: Pose) -> Lay:
        """Return the rope's path in a pose, with the length that the fold takes in on the drum."""
        slope, radius = self.slopes.at(pose), self.winding.tail_radius
        wound = self.fall.length(self.slopes.steepest) - self.fall.length(slope)
        end = self.winding.end + wound * self.diameter / (math.tau * radius)
        drum = DrumEnd(replace(self.winding, end=end), 0, FOLD, Y, radius)
        swing = self.socket[0].displacement(pose) @ self.socket[1].displacement(pose)
        mouth = sloped(slope) @ swing @ self.mouth
        dead_end = DeadEnd(mouth.origin, mouth.vector((-1, 0, 0)))
        return Reeving(self.diameter, drum, (self.sheave,), dead_end).lay(pose)
