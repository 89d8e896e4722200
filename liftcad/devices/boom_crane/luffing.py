"""The luffing cylinder, with its two pins and its lugs on the boom."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.cylinders import CylinderSize
from liftcad.catalog.series import round_up
from liftcad.connections.hinge import STEEL_BUSH_PRESSURE, WASHER, Hinge
from liftcad.devices.boom_crane.loading import CRANE_PINS, WELD_ROOM, Loading
from liftcad.devices.boom_crane.outreach import FIRST_LEG, LUFFING_CYLINDER, luffing_time_s
from liftcad.devices.boom_crane.requirements import BoomCraneRequirements
from liftcad.elements.cylinder.parts import Cylinder
from liftcad.elements.cylinder.sizing import CylinderDuty, choose_cylinder, choose_port
from liftcad.elements.steelwork.pad_eye import LugForces, PadEye, choose_pad_eye
from liftcad.errors import InputError
from liftcad.geometry.outline import rotated
from liftcad.memo import record
from liftcad.standards.exceptional import at_full_force

DOUBLER = "Doubler"


@record
class Luffing:
    """The cylinder. Its pins and lugs are sized for its full force."""

    duty: CylinderDuty
    cylinder: Cylinder
    port: str
    foot: Hinge
    eye: PadEye

    @property
    def relief_bar(self) -> float:
        return min(self.duty.pressure_bar, round(10 * self.duty.force / self.cylinder.size.area))


def choose_luffing(
    calculation: Calculation, asked: BoomCraneRequirements, loading: Loading, cheek: float
) -> Luffing:
    """`cheek` is the thickness of the pedestal's."""
    outreach, section, service = loading.outreach, loading.section, loading.service
    relief, capped = loading.relief, at_full_force(service)
    time_s = luffing_time_s(asked)
    duty = CylinderDuty("luffing", "luffing.cylinder", relief, asked.pressure_bar, time_s, service)
    neck = calculation.assume("neck", 0)

    def fitted(size: CylinderSize, pin: float) -> Cylinder:
        foot = round_up(max(section.width + 2 * WELD_ROOM, size.outside + 4 + 2 * WASHER), 2)
        widths = (foot, round_up(max(size.rod + 6, 1.1 * pin), 2))
        return Cylinder(LUFFING_CYLINDER, size, pin, widths, outreach.closed, outreach.stroke, neck)

    def hinges(size: CylinderSize, pin: float) -> tuple[Hinge, Hinge]:
        force, (foot, eye) = duty.full_force(size), fitted(size, pin).widths
        at_foot = Hinge("luffing.foot", "Foot pin", force, pin, foot, 0, STEEL_BUSH_PRESSURE)
        return at_foot.doubled(cheek), replace(at_foot, id="luffing.eye", name="Rod pin", width=eye)

    def pin_checks(size: CylinderSize, pin: float) -> Iterator[Check]:
        foot, eye = hinges(size, pin)
        yield from foot.checks(DOUBLER, capped)
        yield from eye.checks("Cylinder lug", capped)

    @cache
    def least_pin(size: CylinderSize) -> float:
        return calculation.predict("luffing_pin_mm", CRANE_PINS, lambda pin: pin_checks(size, pin))

    size = choose_cylinder(
        calculation, duty, LUFFING_CYLINDER, lambda each: fitted(each, least_pin(each))
    )
    pin = calculation.choose_size("luffing_pin_mm", CRANE_PINS, lambda each: pin_checks(size, each))
    cylinder, (foot, eye) = fitted(size, pin), hinges(size, pin)
    port = choose_port(calculation, duty, cylinder)

    thrusts = [rotated(outreach.linkage.cylinder(each), -each) for each in outreach.angles]
    along, across = (
        max(abs(each[axis]) / math.hypot(*each) for each in thrusts) * eye.force / 2
        for axis in (0, 1)
    )
    height = round_up(max(cylinder.radius + 12, cylinder.eye_radius + 12, eye.eye + 5), 5)
    bare = PadEye(eye, "Cylinder", FIRST_LEG, section, height, LugForces(across, along), capped)
    lugs = choose_pad_eye(calculation, "luffing", bare)
    if lugs.length < lugs.shortest:
        raise InputError(
            f"choices.luffing_lug_length_mm = {lugs.length:g} is too short for the eye round the "
            f"Ø{pin:g} pin. Use {lugs.shortest:g} or more, or remove it."
        )
    calculation.record(lugs.lug_checks())
    calculation.find("eye_drop", lugs.drop)
    calculation.find("foot_ahead", round_up(section.height / 2 + height + 10, 5))
    # The gland must stay clear of the lugs, however far the rod is out.
    neck = max(
        lugs.reach(math.atan2(v, u), cylinder.radius) - (math.hypot(u, v) - outreach.closed)
        for u, v in thrusts
    )
    calculation.find("neck", round_up(neck, 10))
    calculation.find("dead_length", replace(cylinder, least_neck=round_up(neck, 10)).dead_length)
    return Luffing(duty, cylinder, port, foot, lugs)
