"""The kinds of choice of a conveyor. Each option is checked on a whole machine."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from liftcad.calculation.check import Check
from liftcad.calculation.search import Checks, select_own_unit
from liftcad.calculation.settling import Calculation
from liftcad.catalog.fasteners import thread_near
from liftcad.catalog.own_units import OwnGearmotor, OwnWheel, Stock, own_dc_gearmotors, own_wheels
from liftcad.devices.conveyor import belt_checks, drive_peaks, winch_checks
from liftcad.devices.conveyor.machine import Machine
from liftcad.devices.conveyor.requirements import LONGEST_CRANK, MOST_WHEEL_BORE, WHEEL_DIAMETERS
from liftcad.elements.gearmotor.own_units import lightest_own
from liftcad.errors import InputError
from liftcad.memo import record

_OWN_WHEEL = "own_wheel"
_BELT, _WINCH = "", "winch_"
"""What the keys of each drive begin with."""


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
    yield from belt_checks.ratio(machine)
    yield from machine.belt_drive.power_checks()
    yield from drive_peaks.belt_brake(machine)
    yield from drive_peaks.stalled_gear(machine.belt_drive)
    yield machine.belt_drive.torque_check
    yield belt_checks.speed_range(machine)


def _winch_checks(machine: Machine) -> Iterator[Check]:
    yield from winch_checks.ratio(machine)
    yield from machine.winch.power_checks()
    yield from drive_peaks.winch_brake(machine)
    yield from drive_peaks.stalled_gear(machine.winch)
    yield machine.winch.torque_check
    yield from winch_checks.crank(Machine(replace(machine.sizes, crank_radius=LONGEST_CRANK)))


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
