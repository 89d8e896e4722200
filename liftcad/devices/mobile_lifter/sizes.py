"""Chooses every size of the lifter, from the hook down to the floor."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.series import round_up
from liftcad.devices.mobile_lifter.ballast import Ballast
from liftcad.devices.mobile_lifter.base import Base, choose_base
from liftcad.devices.mobile_lifter.battery import Supply, choose_supply
from liftcad.devices.mobile_lifter.carriage import (
    Carriage,
    NutSeat,
    choose_carriage,
    choose_nut_seat,
)
from liftcad.devices.mobile_lifter.conditions import (
    Conditions,
    LoadCase,
    emergency_case,
    working_cases,
)
from liftcad.devices.mobile_lifter.heat import SideHeat
from liftcad.devices.mobile_lifter.jib import choose_jib, stop_distance
from liftcad.devices.mobile_lifter.lift import DECK, SLACK, Lift, choose_lift, screw_sag
from liftcad.devices.mobile_lifter.mast import (
    GUIDE,
    Mast,
    beyond_any_guide,
    choose_mast,
    too_hot_for_any_guide,
)
from liftcad.devices.mobile_lifter.mast_shield import (
    Apron,
    choose_least_reach,
    lay_out_apron,
    mast_temperature,
    motor_ambient,
    side_heat,
    swing,
)
from liftcad.devices.mobile_lifter.requirements import LEAST_STROKE, MobileLifterRequirements
from liftcad.devices.mobile_lifter.stance import choose_stance
from liftcad.devices.mobile_lifter.steering import (
    Steering,
    choose_steering,
    place_rear_wheels,
)
from liftcad.devices.mobile_lifter.trolley import Trolley, choose_trolley
from liftcad.devices.mobile_lifter.trolley_drive import TrolleyDrive, choose_trolley_drive
from liftcad.memo import record
from liftcad.standards.hot_steel import steel_temperature_check

_LOAD_TO_SHIELD, _TROLLEY_TO_SHIELD = 75.0, 30.0
_LOAD_TO_FLOOR = 10.0


@record
class LifterSizes:
    conditions: Conditions
    trolley: Trolley
    trolley_drive: TrolleyDrive
    carriage: Carriage
    nut_seat: NutSeat
    mast: Mast
    lift: Lift
    base: Base
    steering: Steering
    ballast: Ballast
    supply: Supply
    apron: Apron
    side_heat: SideHeat
    cases: tuple[LoadCase, ...]

    @property
    def hooks(self) -> tuple[float, float]:
        """The least and the greatest reach."""
        return self.base.stance.hooks

    @property
    def motor_ambient_c(self) -> float:
        return motor_ambient(self.side_heat, self.apron, self.lift)

    @property
    def lowest_seat(self) -> float:
        """Of the hook, above the floor."""
        return self.carriage.lowest - self.trolley.jib.height / 2 - self.trolley.seat

    @property
    def lowest_load(self) -> float:
        """The load's underside, above the floor."""
        asked = self.conditions.asked
        return self.lowest_seat - asked.sling_length_mm - asked.load_height_mm


def _choose_stroke(
    calculation: Calculation, asked: MobileLifterRequirements, trolley: Trolley
) -> float:
    """The default is cut where this jib and hook would take the load below the floor."""
    hanging = trolley.jib.height + trolley.seat + asked.sling_length_mm + asked.load_height_mm
    below, spare = asked.stroke + hanging - asked.lift_height_mm, asked.stroke - LEAST_STROKE
    # A pinned spread was laid out for a stroke. With another, a stored design could fail.
    needed = below > 0 and spare > 0 and asked.choices.wheel_spread_mm is None
    if asked.stroke_mm or not (needed or asked.choices.stroke_cut_mm is not None):
        return asked.stroke
    least = min(spare, round_up(below + _LOAD_TO_FLOOR))
    cut = calculation.choose_size("stroke_cut_mm", [least], lambda _: ())
    return asked.stroke - min(spare, cut)


def choose_sizes(calculation: Calculation, conditions: Conditions) -> LifterSizes:
    asked = conditions.asked
    working, stop = working_cases(conditions), emergency_case(calculation, conditions)
    cases = (*working, stop)
    jib = choose_jib(calculation, conditions)
    trolley = choose_trolley(calculation, conditions, jib.section)
    stroke, mast_c = _choose_stroke(calculation, asked, trolley), calculation.assume("mast_c", 20)
    conditions = replace(conditions, stroke=stroke, mast_c=mast_c)
    carriage = choose_carriage(calculation, conditions, jib, partial(beyond_any_guide, conditions))
    trolley_drive = choose_trolley_drive(
        calculation, conditions, trolley, carriage.beam.height, stop
    )
    lift = choose_lift(calculation, conditions, carriage)
    seat = choose_nut_seat(calculation, conditions, carriage, lift.nut)
    screws = (screw_sag(lift, conditions.load), lift.head.outside / 2)
    motor = lift.motor_x + lift.motor.diameter / 2 + SLACK
    mast = choose_mast(calculation, conditions, carriage, seat, screws, motor, (working[0], stop))

    hanging = trolley.seat + asked.sling_length_mm + asked.load_height_mm
    load_bottom = -jib.section.height / 2 - hanging
    apron = lay_out_apron(calculation, carriage, lift, mast.back, load_bottom)
    nearest = max(
        apron.x + asked.load_diameter_mm / 2 + _LOAD_TO_SHIELD,
        apron.x + trolley.shield_radius + _TROLLEY_TO_SHIELD,
        carriage.cheek_end + 10 + stop_distance(trolley),
        trolley_drive.root + trolley.half_length,
    )
    shielded = (conditions, apron, lift, load_bottom)
    swung = swing(conditions, trolley.crosshead.seat)

    def guide_checks(at_screws: SideHeat) -> Iterator[Check]:
        guide_c = mast_temperature(at_screws, apron, mast.guide)
        yield steel_temperature_check("heat.mast", GUIDE, guide_c, "a greater reach_mm helps")
        yield from too_hot_for_any_guide(conditions, carriage, round_up(guide_c, 5))

    least = choose_least_reach(calculation, *shielded, round_up(nearest, 10), swung, guide_checks)
    hooks, at_screws = (least, asked.reach_mm), side_heat(*shielded, least)
    calculation.find_load("mast_c", round_up(mast_temperature(at_screws, apron, mast.guide), 5))

    raised = asked.lift_height_mm - jib.section.height - trolley.trunnions

    def ballast_of(mass_kg: float) -> Ballast:
        return Ballast(mass_kg, lift.guard[0] - 25, 2 * lift.guard[2])

    def bay(mass_kg: float) -> tuple[float, float]:
        ballast = ballast_of(mass_kg)
        return ballast.front - ballast.length / 2, ballast.rear

    stance = choose_stance(calculation, conditions, hooks, raised, bay)
    steering = choose_steering(calculation, conditions, stance, cases)
    travel = (trolley_drive, hooks[1] - hooks[0])
    ballast = ballast_of(stance.ballast_kg)
    supply = choose_supply(calculation, conditions, lift, travel, steering.power, ballast.rear)
    on_floor = (steering.castors.size, cases, carriage.lowest + load_bottom)
    base = choose_base(calculation, conditions, stance, mast, lift, *on_floor)
    calculation.record(steering.castors.pad_checks(base))
    place_rear_wheels(calculation, steering, base, supply.front - supply.rear)

    depth = max(base.half_depth, carriage.post.height / 2 + 25)
    calculation.find("apron_x", round_up(depth + 20, 5))
    calculation.find("screw_offset", round_up(depth + 15 + lift.radius, 5))
    calculation.find("deck_top", base.rear_top + DECK)
    return LifterSizes(
        conditions,
        trolley,
        trolley_drive,
        carriage,
        seat,
        mast,
        lift,
        base,
        steering,
        ballast,
        supply,
        apron,
        at_screws,
        cases,
    )
