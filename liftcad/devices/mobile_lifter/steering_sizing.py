"""The rear wheels: two castors, and between them a sprung drive wheel that the tiller steers.

The spring, and not the load, decides what the drive wheel bears, so it grips on any floor.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.bearings import Bearing, bearings
from liftcad.catalog.series import round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import Fillet, PrimaryFillet
from liftcad.devices.mobile_lifter.arms import REAR_BEAM
from liftcad.devices.mobile_lifter.base_sizing import Base
from liftcad.devices.mobile_lifter.castors import Castors, choose_castors, tyre_check
from liftcad.devices.mobile_lifter.conditions import Conditions
from liftcad.devices.mobile_lifter.floor_brake import choose_floor_brake
from liftcad.devices.mobile_lifter.load_cases import LoadCase
from liftcad.devices.mobile_lifter.main_welds import RING, seam_round
from liftcad.devices.mobile_lifter.stance import FLOOR_RESISTANCE, GREATEST_GRIP, Stance
from liftcad.elements.bearing.formulas import static_check
from liftcad.elements.gearmotor import dc_formulas as dc_drive
from liftcad.elements.wheel.running_gear import SPRING_TRAVEL, DriveWheel, tyre_width
from liftcad.memo import record
from liftcad.standards.pin import axle_check
from liftcad.standards.plate import Edgewise, Flatwise, plate_check
from liftcad.standards.weld import SeamLoads, parallel_runs, rings, straight_runs

WHEEL, KINGPIN, ROOF = "Drive wheel", "Kingpin", "Steering fork roof"
LEG = "Steering fork leg"
HEAD, CHEEK, BEARING = "Steering head", "Steering head cheek", "Kingpin thrust bearing"
CHEEK_PLATE, SPRING_SEAT = 10.0, 6.0
_SPRING, HEAD_LENGTH, BUSH_LENGTH = 100.0, 140.0, 40.0
_EFFICIENCY = 0.85

FLOOR_POWER = Formula(
    "Power to drive uphill",
    "P = W*(f + i)*v/(60*eta)",
    "W",
    W="weight of the laden lifter, N",
    f="rolling resistance",
    i="slope of the floor",
    v="speed, m/min",
    eta="efficiency of the gear",
)


@record
class Steering:
    castors: Castors
    wheel: DriveWheel
    power: Value
    bearing: Bearing
    stance: Stance
    leg_plate: float
    brake_nm: float

    @property
    def roof_plate(self) -> float:
        return self.leg_plate + 5

    @property
    def roof(self) -> float:
        """The underside of the fork's top plate."""
        return self.wheel.diameter + 12

    @property
    def half_fork(self) -> float:
        return round_up(self.wheel.circle / 2 + 16)

    @property
    def sweep(self) -> float:
        """The radius that the fork and its motor need."""
        (size, length), face = self.wheel.motor, self.wheel.face
        return max(
            math.hypot(face + length, size / 2),
            math.hypot(face + self.leg_plate + 10, self.half_fork),
            math.hypot(self.wheel.diameter, tyre_width(self.wheel.diameter)) / 2,
        )

    def head(self, rear_top: float) -> float:
        """The underside of the steering head, which must rise above the rear beam."""
        least = self.roof + self.roof_plate + _SPRING + SPRING_SEAT + self.bearing.width
        return round_up(max(least, rear_top + RING + 20 - HEAD_LENGTH))

    @property
    def weld(self) -> Fillet:
        force = GREATEST_GRIP * self.stance.drive_load
        loads, seam = SeamLoads(0, force, force * self.roof), rings(self.bearing.bore, 2)
        named = ("steering.kingpin_weld", "kingpin to the fork's roof", (KINGPIN, ROOF))
        walls, service = (self.bearing.bore, self.roof_plate), self.stance.conditions.service
        return Fillet(*named, seam, loads, walls, PLATE_GRADE, service, all_round=True)

    @property
    def leg_moment(self) -> float:
        """Steered across the way, the wheel skids and bends the leg out of its plane."""
        lever = self.wheel.face + self.leg_plate / 2 + GREATEST_GRIP * self.roof
        return self.stance.drive_load * lever

    @property
    def leg_weld(self) -> Fillet:
        half, load = self.half_fork, self.stance.drive_load
        seam = straight_runs([((-half, y), (half, y)) for y in (0, self.leg_plate)])
        loads = SeamLoads(load, GREATEST_GRIP * load, self.leg_moment)
        named = ("steering.fork_weld", "steering fork's leg to its roof", (LEG, ROOF))
        walls, service = (self.leg_plate, self.roof_plate), self.stance.conditions.service
        return Fillet(*named, seam, loads, walls, PLATE_GRADE, service)

    def head_weld(self, rear_top: float) -> Fillet:
        """One cheek to the tube. The locked wheel may push in any direction."""
        load = self.stance.drive_load
        moment = GREATEST_GRIP * load * (self.head(rear_top) + HEAD_LENGTH / 2)
        loads = SeamLoads(GREATEST_GRIP * load / 2, load / 2, moment / 2)
        named = ("steering.head_weld", "steering head's cheek to its tube", (CHEEK, HEAD))
        seam, walls = parallel_runs(HEAD_LENGTH, CHEEK_PLATE), (CHEEK_PLATE, CHEEK_PLATE)
        return Fillet(*named, seam, loads, walls, PLATE_GRADE, self.stance.conditions.service)


def _cheek_moment(size: Steering, rear_top: float) -> float:
    """In each cheek's plane, from the spring and the locked wheel together."""
    stance = size.stance
    return (
        stance.drive_load * (stance.rear - stance.kingpin + GREATEST_GRIP * size.head(rear_top)) / 2
    )


def ring_weld(size: Steering, base: Base) -> PrimaryFillet:
    section, service = base.rear.arm.section, size.stance.conditions.service
    loads = SeamLoads(0, size.stance.drive_load / 2, 0, _cheek_moment(size, base.rear_top))
    named = ("steering.cheek_weld", "steering head's cheek to the rear beam", (CHEEK, REAR_BEAM))
    walls = (CHEEK_PLATE, section.web)
    weld = PrimaryFillet(
        *named, seam_round(section), loads, walls, PLATE_GRADE, service, False, True
    )
    return weld.with_minimum_throat()


def choose_steering(
    calculation: Calculation, conditions: Conditions, stance: Stance, cases: Sequence[LoadCase]
) -> Steering:
    service, speed = conditions.service, conditions.asked.floor_speed_m_min
    castors = choose_castors(calculation, stance, cases)
    diameter = calculation.choose_size(
        "drive_wheel_diameter_mm",
        (200, 250, 315),
        lambda each: [
            tyre_check("steering.drive_wheel", WHEEL, conditions, stance.drive_load, each)
        ],
    )
    power = FLOOR_POWER(
        W=stance.laden, f=FLOOR_RESISTANCE, i=conditions.slope, v=speed, eta=_EFFICIENCY
    )
    rated = dc_drive.choose_power(
        calculation, "floor_motor_power_w", "steering.power", WHEEL, power
    )
    rear_top, force = calculation.assume("rear_top", 330), GREATEST_GRIP * stance.drive_load

    stout = {name: each for name, each in bearings("thrust").items() if each.bore >= 30}
    wheels = (castors, DriveWheel(diameter, rated))
    brake = choose_floor_brake(calculation, stance, WHEEL, diameter, rated)
    first = Steering(*wheels, power, next(iter(stout.values())), stance, 0, brake)

    def fork_checks(thickness: float) -> Iterator[Check]:
        tried, section = (
            replace(first, leg_plate=thickness),
            Flatwise(thickness, 2 * first.half_fork),
        )
        yield plate_check("steering.fork", LEG, PLATE_GRADE, section, 0, tried.leg_moment, service)
        yield tried.leg_weld.check

    leg = calculation.choose_size("steering_fork_mm", (20, 25, 30, 35), fork_checks)

    def steering_with(bearing: Bearing) -> Steering:
        return replace(first, bearing=bearing, leg_plate=leg)

    def checks(bearing: Bearing) -> Iterator[Check]:
        size = steering_with(bearing)
        moment = force * (size.head(rear_top) + BUSH_LENGTH / 2)
        shear = moment / (HEAD_LENGTH - BUSH_LENGTH) + force
        yield axle_check("steering.kingpin", KINGPIN, PLATE_GRADE, bearing.bore, moment, shear)
        yield static_check("steering.bearing", BEARING, bearing, stance.drive_load, service.dynamic)
        yield size.weld.check

    size = steering_with(calculation.choose("kingpin_bearing", stout, checks))
    moment = _cheek_moment(size, rear_top)
    cheek = plate_check(
        "steering.cheek",
        CHEEK,
        PLATE_GRADE,
        Edgewise(CHEEK_PLATE, HEAD_LENGTH),
        force,
        moment,
        service,
    )
    title = "The drive wheel's spring follows the floor; less floor_unevenness_mm helps"
    bump = conditions.asked.floor_unevenness_mm
    travel = room_check("steering.spring_travel", title, bump, SPRING_TRAVEL, WHEEL)
    calculation.record([cheek, travel])
    return size


def place_rear_wheels(calculation: Calculation, size: Steering, base: Base, tray: float) -> None:
    """The castors swivel within the outer width, and the drive wheel clear of them.

    `tray` is the length of the battery's tray.
    """
    width, castor = base.rear.arm.section.width, size.castors.size
    rear = tray + 10 + RING + width / 2
    y = size.stance.conditions.asked.outer_width_mm / 2 - castor.swivel_radius
    apart = castor.swivel_radius + size.sweep + 15
    behind = max(width / 2 + RING + size.sweep + 15, math.sqrt(max(0, apart**2 - y**2)))
    calculation.record([ring_weld(size, base).check, size.head_weld(base.rear_top).check])
    calculation.find("axle_behind_ballast", rear)
    calculation.find("kingpin_behind_ballast", rear + round_up(behind, 5))
    calculation.find("castor_y", y)
    calculation.find("castor_trail", castor.trail)
    calculation.find("rear_top", base.rear_top)
