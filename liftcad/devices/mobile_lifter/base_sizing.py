"""Sizes the base: a beam under the mast, two legs ahead of it, and a rear frame behind it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftcad.calculation.check import Check, room_check, worst
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import evenly, round_up
from liftcad.connections.welded import PrimaryFillet
from liftcad.devices.mobile_lifter.arms import (
    BEAM,
    PLATE_MARGIN,
    REAR,
    REAR_BEAM,
    USUAL_PLATE,
    Arm,
    ArmLoad,
    Root,
    choose_root,
)
from liftcad.devices.mobile_lifter.base_heat import LEG_REMEDY, BaseHeat
from liftcad.devices.mobile_lifter.conditions import Conditions
from liftcad.devices.mobile_lifter.front_wheel_sizing import choose_front_wheel
from liftcad.devices.mobile_lifter.front_wheels import (
    END_PLATE,
    FrontFork,
    choose_fork,
)
from liftcad.devices.mobile_lifter.lift import Lift
from liftcad.devices.mobile_lifter.load_cases import LoadCase
from liftcad.devices.mobile_lifter.main_welds import RING, Cheek, weldable
from liftcad.devices.mobile_lifter.mast import Mast
from liftcad.devices.mobile_lifter.mast_ties import GUIDE
from liftcad.devices.mobile_lifter.member_checks import bent, sag_check, twisted
from liftcad.devices.mobile_lifter.stance import LEG, Stance
from liftcad.devices.mobile_lifter.steelwork import grade_of
from liftcad.elements.wheel.running_gear import Castor
from liftcad.memo import record
from liftcad.standards.hot_steel import steel_temperature_check
from liftcad.standards.member import SectionForces, member_check

CHEEK = "Mast cheek"
CASTOR_PAD = 15.0
_REACH_OVER_SAG, _REACH_OVER_TWIST = 200.0, 1500.0
_GROUND_CLEARANCE = 50.0

BASE_SAG = Formula(
    "Sag of the hook from the base",
    "f_b = f_l + f_t + f_u + f_m + f_r + f_s + f_c",
    "mm",
    f_l="from the legs, mm",
    f_t="from the beam's twist outside the guides, mm",
    f_u="from its twist inside them, mm",
    f_m="from its bending, mm",
    f_r="from the rear members ahead of the screws, mm",
    f_s="from those behind the screws, mm",
    f_c="from the rear beam, mm",
)


@record
class Base:
    stance: Stance
    beam: Section
    leg: Root
    rear: Root
    fork: FrontFork
    cheek: Cheek
    lap_weld: PrimaryFillet
    level: float
    """Of every member's axis."""
    leg_c: float
    """The greatest temperature of a leg's inner wall."""

    @property
    def top(self) -> float:
        return self.level + self.beam.height / 2

    @property
    def rear_top(self) -> float:
        return self.level + self.rear.arm.section.height / 2

    @property
    def half_depth(self) -> float:
        """From the mast's axis to the edge of its cheeks."""
        return max(self.beam.height / 2 + RING, self.cheek.depth / 2)

    @property
    def leg_end(self) -> float:
        return self.stance.front - self.fork.arm - END_PLATE


def _sag(
    stance: Stance, mast: Mast, lift: Lift, leg: Section, rear: Section, beam: Section
) -> Value:
    load, offset, y = stance.conditions.load, -lift.screw_x, lift.screw_y
    front = load / 2 * (stance.hooks[1] - stance.rear) / (stance.front - stance.rear)
    back = load / 2 - front
    at_screw = back * (-stance.rear - offset)
    at_beam = max(abs(-back * stance.rear - load / 2 * offset), abs(at_screw))

    def cross_beam(section: Section, force: float, wheel_y: float) -> Value:
        moment, length = force * (wheel_y - y), y + (wheel_y - y) / 3
        return bent(section, load, moment, length, falling=False)

    return BASE_SAG(
        f_l=bent(leg, load, front * stance.front, stance.front, falling=True),
        f_t=twisted(beam, load, front * stance.front, abs(stance.front_y - mast.back)),
        f_u=twisted(beam, load, at_beam, mast.back - y),
        f_m=cross_beam(beam, front, stance.front_y),
        f_r=bent(rear, load, at_beam, offset, falling=False),
        f_s=bent(rear, load, at_screw, -stance.rear - offset, falling=True),
        f_c=cross_beam(rear, back, stance.castor_y),
    )


def _hot_leg_check(leg: Arm, heat: BaseHeat, y: float) -> Check:
    """Away from its root a leg is bent less, but its inner wall is nearer to the load."""
    load = max(leg.loads, key=lambda each: each.force * each.case.severity)

    def check_at(x: float) -> Check:
        wall_c = heat.leg_c(x, y)
        hot = replace(load, case=load.case.at(wall_c))
        check = replace(leg, start=x).stress_check("base.leg_hot", hot)
        return check._replace(title=f"{check.title}, {x:.0f} mm from the mast at {wall_c:.0f} °C")

    places = evenly(leg.start, min(heat.least_reach, leg.length), 5)[1:]
    return load.case.titled(worst(map(check_at, places)))


def _choose_arms(
    calculation: Calculation, stance: Stance, lift: Lift, cases: Sequence[LoadCase], heat: BaseHeat
) -> tuple[Arm, Arm]:
    asked, level = stance.conditions.asked, heat.level
    start = calculation.assume("leg_root", 120)
    plates = {key: calculation.assume(f"{key}_plate", USUAL_PLATE) for key in ("leg", "rear")}
    fronts = tuple(ArmLoad(case, stance.wheel_load_in(case, front=True)) for case in cases)
    castors = [stance.wheel_load_in(case, front=False) for case in cases]

    def rear_load(case: LoadCase, castor: float) -> ArmLoad:
        # The castors may trail backward, and the drive wheel pushes up behind them.
        moment = castor * stance.trail + stance.drive_load / 2 * (stance.rear - stance.kingpin)
        # One castor alone twists both members. Their bending would help, but is not counted on.
        torque = castor * (stance.castor_y + stance.trail) / 2 if case.on_three_wheels else 0
        return ArmLoad(case, castor + stance.drive_load / 2, moment, torque)

    rears = tuple(map(rear_load, cases, castors))

    def leg(section: Section) -> Arm:
        root_c = heat.root_c(start, stance.front_y - section.width / 2)
        loads = tuple(replace(each, case=each.case.at(root_c)) for each in fronts)
        return Arm("leg", LEG, section, stance.front, level, loads, start, plates["leg"])

    def leg_checks(section: Section) -> Iterator[Check]:
        strip = (asked.outer_width_mm - asked.inner_width_mm) / 2
        title = "Leg within its strip; a greater outer_width_mm helps"
        yield room_check("base.leg_room", title, leg(section).plate_width, strip, LEG)
        yield from leg(section).checks()
        yield _hot_leg_check(leg(section), heat, stance.front_y - section.width / 2)

    def rear(section: Section) -> Arm:
        return Arm("rear", REAR, section, -stance.rear, level, rears, plate=plates["rear"])

    def rear_checks(section: Section) -> Iterator[Check]:
        yield from rear(section).checks()
        for castor, load in zip(castors, rears, strict=True):
            case, moment = load.case, castor * (stance.castor_y + stance.trail - lift.screw_y)
            forces = SectionForces(
                shear=castor, torque=load.moment, moment=moment, side_moment=case.across * moment
            )
            named = ("base.rear_beam", REAR_BEAM, grade_of(section), section)
            yield case.own(member_check(*named, forces, case.service))
        yield from weldable(rear_joint(rear(section)))

    options = sections("RHS")
    return (
        leg(calculation.choose("leg_section", options, leg_checks)),
        rear(calculation.choose("rear_section", options, rear_checks)),
    )


def rear_joint(arm: Arm) -> PrimaryFillet:
    """Of a rear member to the rear beam, which carries its own bending from castor to castor."""
    return arm.end_weld("rear_beam", REAR_BEAM, arm.section.web, arm.section.width / 2)


def choose_base(
    calculation: Calculation,
    conditions: Conditions,
    stance: Stance,
    mast: Mast,
    lift: Lift,
    castor: Castor,
    cases: Sequence[LoadCase],
    lowest_load: float,
) -> Base:
    reach, guide = conditions.asked.reach_mm, mast.guide
    level = calculation.assume("base_level", 300)
    heat = BaseHeat(conditions, stance.hooks[0], lowest_load, level)
    wheel = choose_front_wheel(calculation, conditions, stance, cases, heat)
    leg, rear = _choose_arms(calculation, stance, lift, cases, heat)
    fork = choose_fork(calculation, wheel, stance, leg.section.height, cases, heat)
    beam_c = heat.beam_c(leg.start, mast.back)
    feet = {case: mast.foot_loads(case) for case in cases}
    # The cheeks are under the mast, and do not feel on which wheels the base stands.
    governing = max(cases, key=lambda case: feet[case][0] * case.severity)

    def cheek_on(beam: Section) -> Cheek:
        lap = (round_up(1.25 * guide.height, 10), guide.height)
        loads = (*feet[governing], governing.at(heat.mast_cheek_c(mast.back)))
        return Cheek(
            "mast.cheek", (CHEEK, BEAM, GUIDE), beam, lap, guide.flange, guide.height + 30, *loads
        )

    def beam_checks(beam: Section) -> Iterator[Check]:
        highest, title = (
            max(leg.section.height, rear.section.height),
            "Base beam: room for the welds",
        )
        yield room_check("base.beam_room", title, highest + 2 * PLATE_MARGIN, beam.height, BEAM)
        sag = _sag(stance, mast, lift, leg.section, rear.section, beam).inputs["f_t"]
        title = f"{BEAM} {beam.designation}: the hook's sag from its twist"
        yield sag_check("base.beam_twist", title, BEAM, sag, reach, _REACH_OVER_TWIST)
        for case, front, back in zip(cases, leg.loads, rear.loads, strict=True):
            moment, at_foot = leg.moment(front), feet[case][0]
            forces = SectionForces(
                shear=front.force,
                torque=max(moment, rear.moment(back), at_foot),
                moment=front.force * (stance.front_y - lift.screw_y),
                side_moment=case.across * moment,
            )
            service = case.at(beam_c).service
            yield case.own(member_check("base.beam", BEAM, grade_of(beam), beam, forces, service))
        for weld in (
            cheek_on(beam).ring_weld,
            *(arm.plate_weld(beam, arm.plate) for arm in (leg, rear)),
        ):
            yield from weldable(weld)

    beam = calculation.choose("base_beam_section", sections("SHS"), beam_checks)
    cheek, lap_weld = cheek_on(beam).chosen(calculation, "mast")
    sag = _sag(stance, mast, lift, leg.section, rear.section, beam)
    title = "Mast between the legs' roots; a greater inner_width_mm helps"
    room = stance.front_y - leg.plate_width / 2
    calculation.record(
        [
            rear_joint(rear).with_minimum_throat().check,
            sag_check("base.sag", "Base: the hook's sag", BEAM, sag, reach, _REACH_OVER_SAG),
            room_check("base.mast_room", title, mast.back + cheek.thickness + 15, room, CHEEK),
        ]
    )
    level = max(
        castor.height + CASTOR_PAD + rear.section.height / 2,
        _GROUND_CLEARANCE + RING + beam.height / 2,
    )
    roots = (choose_root(calculation, leg, beam), choose_root(calculation, rear, beam))
    leg_c = heat.leg_c(heat.least_reach, stance.front_y - leg.section.width / 2)
    calculation.record([steel_temperature_check("heat.leg", LEG, leg_c, LEG_REMEDY)])
    base = Base(stance, beam, *roots, fork, cheek, lap_weld, level, leg_c)
    calculation.find("leg_root", beam.height / 2 + roots[0].plate)
    calculation.find("base_sag", round_up(sag, 0.1))
    calculation.find("base_level", level)
    calculation.find("base_top", base.top)
    return base
