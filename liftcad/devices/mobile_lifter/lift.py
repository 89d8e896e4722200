"""The lift's sizes, and the levels and room that follow from them."""

import math

from liftcad.calculation.formula import Value
from liftcad.catalog.chains import RollerChain
from liftcad.catalog.materials import STEEL
from liftcad.catalog.screws import Trapezoid
from liftcad.catalog.series import round_up
from liftcad.connections.keyed import KeyedJoint, TurnedPart
from liftcad.devices.mobile_lifter.mast import BEARING_PLATE
from liftcad.elements.chain import formulas as chains
from liftcad.elements.chain.parts import GRADE as SPROCKET_GRADE
from liftcad.elements.chain.parts import tip_diameter
from liftcad.elements.gearmotor.dc_parts import DcGearmotor
from liftcad.elements.screw import formulas as screws
from liftcad.elements.screw.parts import FlangedNut, FollowerNut
from liftcad.elements.screw.supports import EndHousing, FootHousing
from liftcad.memo import cached_property, record

SCREW, NUT, CHAIN, MOTOR = "Lifting screw", "Lifting nut", "Roller chain", "Lifting brake gearmotor"
SAFETY_NUT = "Safety nut"
SCREW_SPROCKET, MOTOR_SPROCKET = "Screw sprocket", "Motor sprocket"
SLIDE, STAND, HORN, HORN_HEIGHT = 12.0, 20.0, 30.0, 40.0
SLACK, TAKE_UP = 15.0, 20.0
"""How far the motor may slide toward the screws, and away from them."""
_COLLAR_LAP = 8.0
GUARD_GAP = 3.0
"""ISO 13857 lets no finger through 4 mm."""
_THERMAL_PLAY = 3.0


@record
class Lift:
    """Levels are above the floor. The chains lie between the foot bearings and the threads."""

    screw: screws.PowerScrew
    foot: FootHousing
    chain: RollerChain
    teeth: tuple[int, int]
    motor: DcGearmotor
    powers: tuple[Value, Value]
    """To lift and to lower."""
    deck: float
    screw_x: float
    screw_y: float
    bearing_level: float
    """The underside of the upper bearings' plates."""
    keys: tuple[int, int] = (1, 1)

    @property
    def nut(self) -> FlangedNut:
        return FlangedNut(self.screw.thread)

    @property
    def follower(self) -> FollowerNut:
        return FollowerNut(self.nut)

    @property
    def head(self) -> EndHousing:
        return EndHousing(self.foot.bearing, self.screw.thread, _THERMAL_PLAY)

    @property
    def hub_length(self) -> float:
        """A row of teeth at each end of it leaves room between the two chains."""
        shaft = max(self.foot.bearing.bore, self.motor.shaft)
        return round_up(max(self.chain.width + self.chain.tooth_width + 4, 1.2 * shaft), 5)

    @property
    def joints(self) -> tuple[KeyedJoint, KeyedJoint]:
        """At the motor, and at each screw."""
        first, second = (
            TurnedPart(SPROCKET_GRADE, tip_diameter(self.chain, each)) for each in self.teeth
        )
        screw, journal = (
            TurnedPart(screws.GRADE, self.screw.thread.diameter),
            self.foot.bearing.bore,
        )
        return (
            KeyedJoint(self.motor.shaft, self.hub_length, self.keys[0], hub=first),
            KeyedJoint(journal, self.hub_length, self.keys[1], shaft=screw, hub=second),
        )

    @property
    def _chain_room(self) -> float:
        return (self.chain.width - self.chain.tooth_width) / 2 + 5

    @property
    def sprockets(self) -> float:
        return self.deck + round_up(self.foot.height + self._chain_room)

    @property
    def slide(self) -> float:
        """The underside of the plate that carries the motor."""
        over_sprockets = self._chain_room + self.motor.screw.head_room
        return self.sprockets + self.hub_length + round_up(over_sprockets)

    @property
    def slide_half(self) -> float:
        return round_up(self.motor.diameter / 2 + 25, 5)

    @property
    def guard_top(self) -> float:
        return self.slide + HORN_HEIGHT

    @property
    def opening(self) -> tuple[float, float, float]:
        """In the guard, from the motor's axis: rear, front, and half the width over its box."""
        radius = self.motor.diameter / 2 + 2 * GUARD_GAP
        return radius + TAKE_UP, radius + SLACK, self.motor.box + 2 * GUARD_GAP

    @property
    def collar(self) -> tuple[float, float]:
        """Half the length and width of the plate that closes it, wherever the slide stands."""
        rear, _, half = self.opening
        return rear + SLACK + _COLLAR_LAP, half + _COLLAR_LAP

    @property
    def _chain_radius(self) -> float:
        pitch = chains.PITCH_DIAMETER(p=self.chain.pitch, z=max(self.teeth))
        return (pitch + self.chain.plate_depth) / 2

    @property
    def radius(self) -> float:
        """From a screw to the inside of the guard."""
        return round_up(max(self._chain_radius, self.foot.outside / 2 + 10) + 12, 5)

    @cached_property
    def drive(self) -> chains.ChainDrive:
        """The motor stands so far back that the chains pass inside its stands."""
        stand, y = self.slide_half + SLACK + HORN, self.screw_y
        back = stand + self.radius + 30
        while back < 10 * y and (
            y * stand + self._chain_radius * math.hypot(back, y) > (y - STAND / 2 - 10) * back
        ):
            back += 10
        return chains.ChainDrive(self.chain, self.teeth, math.hypot(back, y))

    @property
    def motor_x(self) -> float:
        return self.screw_x - math.sqrt(self.drive.centres**2 - self.screw_y**2)

    @property
    def stand(self) -> tuple[float, float]:
        """Its rear and its front end."""
        middle = round(self.motor_x)
        return middle - self.slide_half - TAKE_UP - HORN, middle + self.slide_half + SLACK + HORN

    @property
    def guard(self) -> tuple[float, float, float]:
        """Inside: rear, front and half width."""
        return self.stand[0] - 10, self.screw_x + self.radius, self.screw_y + self.radius

    @property
    def span(self) -> float:
        return self.bearing_level + BEARING_PLATE + self.head.lip - self.deck


def screw_sag(lift: Lift, load: float) -> float:
    return load / 2 * lift.span / (STEEL.modulus * math.pi * lift.screw.thread.core**2 / 4)


def motor_hub(motor: DcGearmotor) -> float:
    return round_up(1.5 * motor.shaft + 6)


def screw_hub(thread: Trapezoid, foot: FootHousing) -> float:
    return round_up(max(1.5 * foot.bearing.bore + 6, thread.diameter, foot.sleeve))
