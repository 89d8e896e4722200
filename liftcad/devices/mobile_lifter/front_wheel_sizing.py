"""Chooses the front wheels, by their bearings, their axles and their pressure on the floor."""

from collections.abc import Iterator, Sequence

from liftcad.calculation.check import Check, worst
from liftcad.calculation.formula import Value
from liftcad.calculation.search import look_ahead
from liftcad.calculation.settling import Calculation
from liftcad.connections.axle import AXLE_GRADE
from liftcad.devices.mobile_lifter.base_heat import LEG_REMEDY, BaseHeat
from liftcad.devices.mobile_lifter.conditions import Conditions
from liftcad.devices.mobile_lifter.front_wheels import AXLE, WHEEL, FrontFork
from liftcad.devices.mobile_lifter.load_cases import LoadCase
from liftcad.devices.mobile_lifter.stance import Stance
from liftcad.elements.bearing.formulas import equivalent_load, static_check
from liftcad.elements.wheel.formulas import TREAD_PRESSURE
from liftcad.elements.wheel.mount import SIDE_GAP
from liftcad.elements.wheel.sizing import (
    DIAMETERS,
    WIDTH_OVER_DIAMETER,
    WheelDuty,
    WheelSize,
    choose_wheel,
    rating_check,
)
from liftcad.standards.hot_steel import HOTTEST_GREASE_C, at_temperature, greased_rings, heated
from liftcad.standards.pin import axle_check

_FLOOR_PRESSURE = 1.6


def floor_pressure(wheel: WheelSize, stance: Stance, case: LoadCase) -> Value:
    load = stance.wheel_load_in(case, front=True)
    return TREAD_PRESSURE(F=load, b=wheel.tread_width, D=wheel.diameter)


def _floor_check(wheel: WheelSize, stance: Stance, case: LoadCase) -> Check:
    title, source = f"{WHEEL}: load on the floor", "Assumed for a hard industrial floor"
    pressure = floor_pressure(wheel, stance, case)
    return Check("front_wheel.floor", title, pressure, _FLOOR_PRESSURE, "N/mm²", source, (WHEEL,))


def _greater_share(wheel: WheelSize, case: LoadCase, load: float, apart: float) -> float:
    """Of two supports this far apart. The thrust acts at the tread, and so tilts the wheel."""
    return load / 2 + case.across * load * wheel.diameter / 2 / apart


def _bearing_check(wheel: WheelSize, case: LoadCase, load: float) -> Check:
    radial = _greater_share(wheel, case, load, wheel.width - wheel.bearing.width)
    equivalent = equivalent_load(wheel.bearing, radial, case.across * load)
    named = ("front_wheel.bearing", f"{WHEEL} bearing", wheel.bearing)
    cold = static_check(*named, equivalent, case.service.dynamic)
    return case.own(greased_rings(wheel.temperature_c).derated(cold))


def choose_front_wheel(
    calculation: Calculation,
    conditions: Conditions,
    stance: Stance,
    cases: Sequence[LoadCase],
    heat: BaseHeat,
) -> WheelSize:
    """Of steel, because a tyre would not last beside the load."""
    load = stance.wheel_load(front=True)
    strip = (conditions.asked.outer_width_mm - conditions.asked.inner_width_mm) / 2
    # Large wheels ride over joints in the floor, but they are wide too.
    usual = 200 if strip >= 125 else 160 if strip >= 110 else 125
    fair = (d for d in DIAMETERS if d >= usual and load <= _FLOOR_PRESSURE * (0.35 * d - 4) * d)
    speed, least = conditions.asked.floor_speed_m_min, next(fair, DIAMETERS[-1])
    diameter = calculation.pinned("front_wheel_diameter_mm", least)
    wheel_c = heat.wheel_c(stance.front_y - WIDTH_OVER_DIAMETER * diameter / 2, diameter)
    duty = WheelDuty("front_wheel", WHEEL, load, speed, least_diameter=least, temperature_c=wheel_c)
    cheek = calculation.assume("front_fork", 8)
    loads = [(case, stance.wheel_load_in(case, front=True)) for case in cases]

    def carrying(wheel: WheelSize, case: LoadCase, most: float) -> Check:
        if wheel.own:  # its bearings have no rating but the wheel's
            return case.own(rating_check(duty.key, WHEEL, wheel.own, most))
        return _bearing_check(wheel, case, most)

    def checks(wheel: WheelSize) -> Iterator[Check]:
        # The normal case is checked with the wheel.
        yield from (carrying(wheel, *each) for each in loads[1:])
        lever, axles = cheek / 2 + SIDE_GAP + wheel.bearing.width / 2, []
        for case, most in loads:
            share = _greater_share(wheel, case, most, wheel.width)
            axle = (AXLE, AXLE_GRADE, wheel.axle, share * lever, share)
            axles.append(
                case.titled(at_temperature(axle_check("front_wheel.axle", *axle), wheel_c))
            )
        yield worst(axles)
        if wheel.own:  # these would fail later on, where a made wheel may serve
            fork = FrontFork(wheel, cheek, stance, 0, *loads[0])
            yield from look_ahead([_floor_check(wheel, stance, cases[0]), fork.strip_check])

    wheel = choose_wheel(calculation, duty, heated(conditions.service, wheel_c), checks)
    title, source = f"{WHEEL} bearings: temperature; {LEG_REMEDY}", "The limit of their grease"
    grease = Check("heat.front_wheel", title, wheel_c, HOTTEST_GREASE_C, "°C", source, (WHEEL,))
    calculation.record([_floor_check(wheel, stance, cases[0]), grease])
    return wheel


def floor_warnings(wheel: WheelSize, stance: Stance, cases: Sequence[LoadCase]) -> Iterator[str]:
    """The emergency stop is the last case, and too short to count."""
    normal, rolling = (_floor_check(wheel, stance, case) for case in (cases[0], cases[-2]))
    if normal.ok and not rolling.ok:
        yield (
            f"On three wheels, a front wheel puts {rolling.demand:.2f} N/mm² on the floor, over "
            f"the {_FLOOR_PRESSURE:g} N/mm² assumed for a hard one. Make sure that the floor bears "
            "it, or pin a greater choices.front_wheel_diameter_mm."
        )
