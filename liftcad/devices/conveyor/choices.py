"""The kinds of choice of a conveyor. Each option is checked on a whole machine."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import Any

from liftcad.calculation.check import Check
from liftcad.calculation.search import Checks, select_own_unit
from liftcad.calculation.settling import Calculation
from liftcad.catalog.bearings import Bearing, bearings
from liftcad.catalog.conveying import conveyor_belts, flange_bearings, worm_gears
from liftcad.catalog.fasteners import thread_near, threads_from
from liftcad.catalog.own_units import OwnGearmotor, OwnWheel, Stock, own_dc_gearmotors, own_wheels
from liftcad.catalog.ropes import wire_ropes
from liftcad.catalog.sections import sections
from liftcad.catalog.series import plates_from, preferred
from liftcad.catalog.stainless import channel, stainless_sections, stainless_tubes, telescopes
from liftcad.devices.conveyor import belt, drives, frame, latch, leg, ship, winch
from liftcad.devices.conveyor.machine import Machine
from liftcad.devices.conveyor.requirements import LONGEST_CRANK, MOST_WHEEL_BORE, WHEEL_DIAMETERS
from liftcad.elements.gearmotor import worm_formulas as worm
from liftcad.elements.gearmotor.own_units import lightest_own
from liftcad.errors import InputError
from liftcad.memo import record

_OWN_WHEEL = "own_wheel"
_BELT, _WINCH = "", "winch_"
"""What the keys of each drive begin with."""
ROPE_GRADE = 1570.0
_PINS = (10, 12, 16, 20, 24, 30, 36)
_NIP_BARS = ((24, 12, 1.5), (30, 12, 1.5), (36, 15, 1.5), (40, 20, 2), (44, 25, 3))
_STAINLESS_RATING = 0.8


@record
class Option:
    """A pinned `free` size need not be among the options."""

    key: str
    options: Mapping[Any, Any]
    checks: Checks[Machine]
    free: bool = False

    @property
    def field(self) -> str:
        return self.key.removesuffix("_n_mm").removesuffix("_mm")

    def assumed(self, calculation: Calculation) -> Any:
        """As in the pass before, or else as pinned, or else the first."""
        first = next(iter(self.options))
        label = calculation.assume_choice(self.key, first)
        return self.options.get(label, label if self.free else self.options[first])

    def choose(self, calculation: Calculation, machine: Machine) -> Machine:
        @cache
        def having(option: Any) -> Machine:
            if option == getattr(machine.sizes, self.field):
                return machine
            return Machine(replace(machine.sizes, **{self.field: option}))

        def checks(option: Any) -> Iterable[Check]:
            return self.checks(having(option))

        if self.free:
            option = calculation.choose_size(self.key, list(self.options), checks, assumed=True)
        else:
            option = calculation.choose(self.key, self.options, checks, assumed=True)
        return having(option)


class WheelOption(Option):
    """The lightest of the user's own wheels that serves, or else a purchase specification.

    Beside a pinned diameter, `only` does not refuse the specification: stored designs have both.
    """

    def choose(self, calculation: Calculation, machine: Machine) -> Machine:
        wheels, only = own_wheels()
        fitted = [
            Machine(replace(machine.sizes, wheel_diameter=each.diameter_mm, own_wheel=each))
            for each in wheels
            if _suits_the_leg(each)
            and calculation.pinned(self.key, each.diameter_mm) == each.diameter_mm
        ]
        if only and not fitted and not calculation.is_pinned(self.key):
            raise InputError(
                "No row of catalog.wheels suits the leg, which needs polyurethane, "
                f"Ø{WHEEL_DIAMETERS[0]} to Ø{WHEEL_DIAMETERS[-1]} and a usual bore of at most "
                f"{MOST_WHEEL_BORE}. Add one, or remove only = true."
            )
        best = select_own_unit(fitted, self.checks, only)
        own = best.sizes.own_wheel if best else None
        calculation.find(_OWN_WHEEL, wheels.index(own) + 1 if own else 0)
        if best is None:
            if machine.sizes.own_wheel:
                machine = Machine(replace(machine.sizes, own_wheel=None))
            return super().choose(calculation, machine)
        return calculation.choose(self.key, {best.sizes.wheel_diameter: best}, self.checks)


def _suits_the_leg(wheel: OwnWheel) -> bool:
    """A steel tread would rust, and score the quay. The pin needs a standard washer."""
    return (
        wheel.tread == "polyurethane"
        and WHEEL_DIAMETERS[0] <= wheel.diameter_mm <= WHEEL_DIAMETERS[-1]
        and wheel.bore_mm <= min(MOST_WHEEL_BORE, thread_near(wheel.bore_mm).washer_bore)
    )


class DriveOption(Option):
    """A rating of the belt's or the winch's gearmotor. An own unit brings its own."""

    @property
    def prefix(self) -> str:
        return _WINCH if self.key.startswith(_WINCH) else _BELT

    def own(self, machine: Machine) -> OwnGearmotor | None:
        own: OwnGearmotor | None = getattr(machine.sizes, f"{self.prefix}own_gearmotor")
        return own

    def choose(self, calculation: Calculation, machine: Machine) -> Machine:
        if self.own(machine) is None:
            return super().choose(calculation, machine)
        label = getattr(machine.sizes, self.field)
        return calculation.choose(self.key, {label: machine}, self.checks)


class RatioOption(DriveOption):
    """The first of a drive's choices, which also settles whether an own unit serves."""

    def choose(self, calculation: Calculation, machine: Machine) -> Machine:
        prefix, stock = self.prefix, _stock(machine.sizes.asked.supply_v)

        def having(own: OwnGearmotor | None) -> Machine:
            return Machine(replace(machine.sizes, **_fields(prefix, own)))

        checks = _winch_checks if prefix == _WINCH else _belt_checks
        own = lightest_own(calculation, stock, prefix, lambda unit: checks(having(unit)))
        calculation.find(f"{prefix}own_gearmotor", stock.units.index(own) + 1 if own else 0)
        return super().choose(calculation, machine if own == self.own(machine) else having(own))


class GearOption(DriveOption):
    """An own unit is drawn no smaller than the gear whose rating is nearest to its own."""

    def choose(self, calculation: Calculation, machine: Machine) -> Machine:
        own = self.own(machine)
        if own is None or calculation.is_pinned(self.key):
            return Option.choose(self, calculation, machine)
        like = min(self.options.values(), key=lambda gear: abs(gear.torque_nm - own.torque_nm))
        sizes = {size: gear for size, gear in self.options.items() if size >= like.centres}
        return Option(self.key, sizes, self.checks).choose(calculation, machine)


def _stock(supply_v: float) -> Stock:
    return own_dc_gearmotors("worm", supply_v, braked=True)


def _fields(prefix: str, own: OwnGearmotor | None) -> dict[str, Any]:
    ratings = own.choices(prefix) if own else {}
    ratings.pop(f"{prefix}gear_torque_nm", None)
    return {f"{prefix}own_gearmotor": own, **ratings}


def _belt_checks(machine: Machine) -> Iterator[Check]:
    yield from drives.belt_ratio_checks(machine)
    yield from machine.belt_drive.power_checks()
    yield from drives.belt_brake_checks(machine)
    yield from drives.stalled_gear_checks(machine.belt_drive)
    yield machine.belt_drive.torque_check
    yield drives.speed_range_check(machine)


def _winch_checks(machine: Machine) -> Iterator[Check]:
    yield from drives.winch_ratio_checks(machine)
    yield from machine.winch.power_checks()
    yield from drives.winch_brake_checks(machine)
    yield from drives.stalled_gear_checks(machine.winch)
    yield machine.winch.torque_check
    yield from drives.crank_checks(Machine(replace(machine.sizes, crank_radius=LONGEST_CRANK)))


def assumed_units(calculation: Calculation, supply_v: float) -> dict[str, Any]:
    """The fields of `Sizes` that own units set in the pass before."""
    sizes: dict[str, Any] = {}
    if number := int(calculation.assume(_OWN_WHEEL, 0)):
        wheel = own_wheels()[0][number - 1]
        sizes |= {"own_wheel": wheel, "wheel_diameter": wheel.diameter_mm}
    for prefix in (_BELT, _WINCH):
        if number := int(calculation.assume(f"{prefix}own_gearmotor", 0)):
            sizes |= _fields(prefix, _stock(supply_v).units[number - 1])
    return sizes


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
    yield from chain(frame.stringer_checks(machine), ship.buffer_checks(machine))
    for weld in (frame.head_weld, frame.leg_weld, frame.lug_weld):
        yield weld(machine).check


def _side_plate(machine: Machine) -> Iterable[Check]:
    yield from chain(frame.side_plate_checks(machine), ship.cheek_checks(machine))
    yield ship.bush_seat_check(machine, _PINS[-1])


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
        Option("leg_extension_mm", _sizes(range(100, 1001, 50)), leg.leg_extension_checks),
        Option("belt_tension_n", _sizes(preferred(20, 500, 40_000)), belt.tension_checks, True),
        Option("belt_rating_n_mm", conveyor_belts(), belt.strength_checks),
        Option("take_up_travel_mm", _sizes(range(30, 201, 10)), belt.take_up_checks, True),
        Option("pulley_tube", tubes, belt.pulley_checks),
        RatioOption("gear_ratio", ratios, drives.belt_ratio_checks, True),
        DriveOption("motor_power_w", powers, lambda m: m.belt_drive.power_checks(), True),
        GearOption("gear_centres_mm", worm_gears(), lambda m: drives.gear_checks(m.belt_drive)),
        Option("drive_shaft_mm", flange_bearings(), lambda m: m.belt_drive.shaft_checks()),
        DriveOption("brake_torque_nm", brakes, drives.belt_brake_checks, True),
        Option("take_up_screw", threads_from(10, 30), belt.take_up_screw_checks),
        Option("return_bearing", _stainless_bearings(), belt.return_pulley_checks),
        Option("nip_bar_section", bars, belt.nip_bar_checks),
        Option("rail_section", square, frame.rail_checks),
        Option("cross_member_section", square, frame.cross_member_checks),
        Option("brace_section", square, frame.brace_checks),
        Option("stringer_section", stainless_sections("U"), _stringer),
        WheelOption("wheel_diameter_mm", _sizes(WHEEL_DIAMETERS), leg.wheel_checks, True),
        Option("leg_pin_mm", pins, leg.leg_pin_checks),
        Option("leg_section", telescopes(), leg.leg_section_checks),
        Option("side_plate_mm", _plates(6), _side_plate, True),
        Option("rope_diameter_mm", ropes, winch.rope_checks),
        Option("rope_pin_mm", pins, winch.rope_pin_checks),
        Option("drum_tube", tubes, winch.drum_checks),
        Option("sheave_axle_mm", stout, winch.sheave_axle_checks),
        Option(
            "sheave_pitch_diameter_mm", _sizes(preferred(20, 80, 450)), winch.sheave_checks, True
        ),
        Option("lug_plate_mm", _plates(5), winch.lug_plate_checks, True),
        RatioOption("winch_gear_ratio", ratios, drives.winch_ratio_checks, True),
        DriveOption("winch_motor_power_w", powers, lambda m: m.winch.power_checks(), True),
        GearOption("winch_gear_centres_mm", worm_gears(), lambda m: drives.gear_checks(m.winch)),
        Option("drum_shaft_mm", flange_bearings(), lambda m: m.winch.shaft_checks()),
        DriveOption("winch_brake_torque_nm", brakes, drives.winch_brake_checks, True),
        Option(
            "crank_radius_mm", _sizes(preferred(10, 160, LONGEST_CRANK)), drives.crank_checks, True
        ),
        Option("hinge_pin_mm", stout, ship.hinge_pin_checks),
        Option("bracket_plate_mm", _plates(6), ship.bracket_plate_checks, True),
        Option("anchor_bolt", threads_from(10, 30), ship.anchor_bolt_checks),
        Option("latch_pin_mm", stout, latch.latch_pin_checks),
        Option("latch_plate_mm", _plates(5), latch.latch_plate_checks, True),
        Option("post_section", posts, ship.post_checks),
        Option("belt_width_mm", _sizes(range(1200, 199, -50)), belt.width_checks, True),
    )
