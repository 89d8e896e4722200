"""Every choice of a conveyor: its options, lightest first, and the checks that decide it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import Any

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.bearings import Bearing, bearings
from liftcad.catalog.conveying import conveyor_belts, flange_bearings, worm_gears
from liftcad.catalog.fasteners import threads_from
from liftcad.catalog.ropes import wire_ropes
from liftcad.catalog.sections import sections
from liftcad.catalog.series import plates_from, preferred
from liftcad.catalog.stainless import channel, stainless_sections, stainless_tubes, telescopes
from liftcad.devices.conveyor import (
    belt_checks,
    drive_peaks,
    frame_checks,
    ship_checks,
    winch_checks,
)
from liftcad.devices.conveyor.leg_checks import leg_extension, leg_pin, leg_section, wheel
from liftcad.devices.conveyor.machine import Machine
from liftcad.devices.conveyor.options import (
    DriveOption,
    GearOption,
    Option,
    RatioOption,
    WheelOption,
    assumed_units,
)
from liftcad.devices.conveyor.requirements import LONGEST_CRANK, WHEEL_DIAMETERS
from liftcad.elements.gearmotor import worm_formulas as worm

ROPE_GRADE = 1570.0
_PINS = (10, 12, 16, 20, 24, 30, 36)
_NIP_BARS = ((24, 12, 1.5), (30, 12, 1.5), (36, 15, 1.5), (40, 20, 2), (44, 25, 3))
_STAINLESS_RATING = 0.8


def assumed_sizes(calculation: Calculation, supply_v: float) -> dict[str, Any]:
    """By field, as in the pass before."""
    sizes = {option.field: option.assumed(calculation) for option in options()}
    return sizes | assumed_units(calculation, supply_v)


def _sizes(sizes: Iterable[float]) -> dict[float, float]:
    return {size: size for size in map(float, sizes)}


def _plates(least: float) -> dict[float, float]:
    return _sizes(plates_from(least, 30))


def _stainless_bearings() -> dict[str, Bearing]:
    return {
        name: replace(
            each,
            verified=False,
            dynamic_kn=round(_STAINLESS_RATING * each.dynamic_kn, 1),
            static_kn=round(_STAINLESS_RATING * each.static_kn, 1),
        )
        for name, each in bearings("ball").items()
        if 20 <= each.bore <= 60
    }


def _stringer(machine: Machine) -> Iterable[Check]:
    """The web's thickness limits its welds, and the flange's width the buffer."""
    yield from chain(frame_checks.stringer(machine), ship_checks.buffer(machine))
    for weld in (frame_checks.head_weld, frame_checks.leg_weld, winch_checks.lug_weld):
        yield weld(machine).check


def _side_plate(machine: Machine) -> Iterable[Check]:
    yield from chain(frame_checks.side_plate(machine), ship_checks.cheek(machine))
    yield ship_checks.bush_seat(machine, _PINS[-1])


@cache
def options() -> tuple[Option, ...]:
    """In the order of the load path. The belt's width comes last, and is the widest that fits."""
    tubes, square, pins = stainless_tubes(), stainless_sections("SHS"), _sizes(_PINS)
    stout, ratios = _sizes(_PINS[1:]), _sizes(reversed(worm.RATIOS))
    powers, brakes = _sizes(worm.POWERS_W), _sizes(worm.BRAKES_NM)
    ropes = {size: rope for size, rope in wire_ropes(ROPE_GRADE).items() if size <= 16}
    posts = {name: each for name, each in sections("SHS").items() if each.width >= 80}
    bars = {each.designation: each for each in (channel(*size) for size in _NIP_BARS)}
    return (
        Option("leg_extension_mm", _sizes(range(100, 1001, 50)), leg_extension),
        Option("belt_tension_n", _sizes(preferred(20, 500, 40_000)), belt_checks.tension, True),
        Option("belt_rating_n_mm", conveyor_belts(), belt_checks.strength),
        Option("take_up_travel_mm", _sizes(range(30, 201, 10)), belt_checks.take_up_travel, True),
        Option("pulley_tube", tubes, belt_checks.pulley),
        RatioOption("gear_ratio", ratios, belt_checks.ratio, True),
        DriveOption("motor_power_w", powers, lambda m: m.belt_drive.power_checks(), True),
        GearOption("gear_centres_mm", worm_gears(), lambda m: drive_peaks.gear(m.belt_drive)),
        Option("drive_shaft_mm", flange_bearings(), lambda m: m.belt_drive.shaft_checks()),
        DriveOption("brake_torque_nm", brakes, drive_peaks.belt_brake, True),
        Option("take_up_screw", threads_from(10, 30), belt_checks.take_up_screw),
        Option("return_bearing", _stainless_bearings(), belt_checks.return_pulley),
        Option("nip_bar_section", bars, belt_checks.nip_bar),
        Option("rail_section", square, frame_checks.rail),
        Option("cross_member_section", square, frame_checks.cross_member),
        Option("brace_section", square, frame_checks.brace),
        Option("stringer_section", stainless_sections("U"), _stringer),
        WheelOption("wheel_diameter_mm", _sizes(WHEEL_DIAMETERS), wheel, True),
        Option("leg_pin_mm", pins, leg_pin),
        Option("leg_section", telescopes(), leg_section),
        Option("side_plate_mm", _plates(6), _side_plate, True),
        Option("rope_diameter_mm", ropes, winch_checks.rope),
        Option("rope_pin_mm", pins, winch_checks.rope_pin),
        Option("drum_tube", tubes, winch_checks.drum),
        Option("sheave_axle_mm", stout, winch_checks.sheave_axle),
        Option(
            "sheave_pitch_diameter_mm", _sizes(preferred(20, 80, 450)), winch_checks.sheave, True
        ),
        Option("lug_plate_mm", _plates(5), winch_checks.lug_plate, True),
        RatioOption("winch_gear_ratio", ratios, winch_checks.ratio, True),
        DriveOption("winch_motor_power_w", powers, lambda m: m.winch.power_checks(), True),
        GearOption("winch_gear_centres_mm", worm_gears(), lambda m: drive_peaks.gear(m.winch)),
        Option("drum_shaft_mm", flange_bearings(), lambda m: m.winch.shaft_checks()),
        DriveOption("winch_brake_torque_nm", brakes, drive_peaks.winch_brake, True),
        Option(
            "crank_radius_mm", _sizes(preferred(10, 160, LONGEST_CRANK)), winch_checks.crank, True
        ),
        Option("hinge_pin_mm", stout, ship_checks.hinge_pin),
        Option("bracket_plate_mm", _plates(6), ship_checks.bracket_plate, True),
        Option("anchor_bolt", threads_from(10, 30), ship_checks.anchor_bolt),
        Option("latch_pin_mm", stout, ship_checks.latch_pin),
        Option("latch_plate_mm", _plates(5), ship_checks.latch_plate, True),
        Option("post_section", posts, ship_checks.post),
        Option("belt_width_mm", _sizes(range(1200, 199, -50)), belt_checks.width, True),
    )
