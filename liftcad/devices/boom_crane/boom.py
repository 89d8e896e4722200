"""The boom's sizes: its section and its pivot, and what is chosen along with them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from liftcad.calculation.check import Check, room_check, stress_check
from liftcad.calculation.formula import Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.materials import STEEL
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import round_up
from liftcad.connections.hinge import Hinge
from liftcad.devices.boom_crane.boom_statics import Mass, Resultant, Statics
from liftcad.devices.boom_crane.cross_joint import CrossJoint, choose_cross_joint
from liftcad.devices.boom_crane.grab import Grab
from liftcad.devices.boom_crane.knee import (
    ONE_SIDED_BUTT,
    Knee,
    choose_knee,
)
from liftcad.devices.boom_crane.loading import (
    CRANE_PINS,
    WELD_ROOM,
    Cases,
    Loading,
)
from liftcad.devices.boom_crane.luffing import DOUBLER, Luffing, choose_luffing
from liftcad.devices.boom_crane.outreach import (
    FIRST_LEG,
    SECOND_LEG,
    Outreach,
)
from liftcad.devices.boom_crane.requirements import BoomCraneRequirements
from liftcad.elements.steelwork.members import grade_of
from liftcad.elements.steelwork.pad_eye import PadEye
from liftcad.geometry.outline import Point
from liftcad.memo import cached_property, record
from liftcad.standards.exceptional import exceptional, stalled_check, stopped_check
from liftcad.standards.member import ALLOWED_DEFLECTION, DEFLECTION
from liftcad.standards.service import GRAVITY, Service
from liftcad.standards.weld import ALLOWED, SeamLoads, rings, weld_stress

PIVOT_BOSS = "Pivot boss"
BOSS_WELD = "pivot.boss_weld"
STATIONS = ("pivot", "eye", "knee", "tip")

PivotLoads = list[tuple[Point, Resultant]]
"""At each angle: the force on the pivot, and all loads about it."""


@record
class Boom(Loading):
    """`cheek` is the thickness of the pedestal's, in which its pins were checked."""

    knee: Knee
    luffing: Luffing
    pivot: Hinge
    joint: CrossJoint
    cheek: float

    @property
    def tip(self) -> PadEye:
        return self.joint.lugs

    @cached_property
    def pivot_loads(self) -> PivotLoads:
        return _pivot_loads(self.rated)

    @cached_property
    def stalled_pivot_loads(self) -> PivotLoads:
        return _pivot_loads(self.stalled)

    @cached_property
    def stopped_pivot_loads(self) -> PivotLoads:
        return _pivot_loads(self.stopped)

    @property
    def tail(self) -> float:
        """From the pivot back to the end of the first leg."""
        return round_up(max(1.2 * self.pivot.boss, 0.4 * self.section.height), 10)


def _pivot_loads(cases: Cases) -> PivotLoads:
    return [(statics.pivot_force(angle), statics.resultant(angle)) for statics, angle in cases]


def station_points(outreach: Outreach) -> Iterator[Mass]:
    linkage = outreach.linkage
    yield Mass(0.0, (0, 0), 0)
    yield Mass(linkage.eye[0], linkage.eye, 0)
    yield Mass(linkage.first, (linkage.first, 0), 0)
    yield Mass(linkage.length, linkage.tip, 0)


def section_checks(loading: Loading, stiffness: float) -> Iterator[Check]:
    statics, outreach = loading.statics, loading.outreach
    section, service = loading.section, loading.service
    linkage, grade = statics.linkage, grade_of(section)
    allowed, mount = service.allowed(grade, section.flange), linkage.eye[0]
    places = (
        ("outboard", FIRST_LEG, "outboard of the cylinder", mount, False),
        ("inboard", FIRST_LEG, "inboard of the cylinder", mount, True),
        ("pivot", FIRST_LEG, "at the pivot", 0.0, False),
        ("second", SECOND_LEG, "at the knee", linkage.first, False),
    )
    for id, leg, where, station, before in places:
        stress, angle = max(
            (statics.forces(each, station, before).stress(section, service.load_factor), each)
            for each in outreach.angles
        )
        title = f"{leg} {section.designation} {where}, at {math.degrees(angle):.0f}°"
        yield stress_check(f"boom.{id}", title, leg, stress, allowed)

    def worst(id: str, title: str, cases: Cases, stations: Sequence[tuple[float, bool]]) -> Check:
        stress = max(
            case.forces(angle, *each).stress(section, 1)
            for case, angle in cases
            for each in stations
        )
        limit, source = (
            exceptional(service).allowed(grade, section.flange),
            "FEM 1.001, load case III",
        )
        return Check(id, title, stress, limit, "N/mm²", source, (FIRST_LEG,))

    at_cylinder = ((mount, False), (mount, True))
    title = "Boom with a load that stalls the cylinder"
    yield worst("boom.stalled", title, loading.stalled, at_cylinder)
    title = "Boom in an emergency stop"
    yield worst("boom.stopped", title, loading.stopped, (*at_cylinder, (0.0, False)))
    yield Check(
        "boom.deflection",
        "Sag of the tip",
        deflection(loading),
        ALLOWED_DEFLECTION(L=outreach.radius, n=stiffness),
        "mm",
        "Virtual work, under static loads",
        (FIRST_LEG, SECOND_LEG),
    )


def deflection(loading: Loading) -> Value:
    """It is greatest near the greatest reach."""
    statics, outreach, section = loading.statics, loading.outreach, loading.section
    near = [outreach.level + math.radians(by) for by in (-4, 0, 4)]
    greatest = max(statics.stiff_deflection(max(outreach.low, each), section) for each in near)
    return DEFLECTION(Phi=greatest, E=STEEL.modulus, I=section.inertia)


def choose_boom(
    calculation: Calculation,
    asked: BoomCraneRequirements,
    outreach: Outreach,
    bare: Statics,
    grab: Grab,
) -> Boom:
    """`bare` holds the hanging load."""
    service = grab.service
    fittings = tuple(
        point._replace(kg=calculation.assume(f"{name}_mass", 0.02 * bare.hanging_kg))
        for name, point in zip(STATIONS, station_points(outreach), strict=True)
    )
    stiffness, stopping = asked.factors.reach_over_deflection, calculation.assume("stopping", 0)

    @cache
    def loaded(section: Section) -> Loading:
        statics = replace(bare, line_kg_mm=section.mass_kg_m / 1000, fittings=fittings)
        return Loading(outreach, statics, section, service, stopping)

    # Sections far too weak for the hanging load alone are not worth a sweep.
    moment = bare.hanging_kg * GRAVITY * (outreach.radius - outreach.linkage.eye[0])
    every = sections("RHS")
    least = moment * service.load_factor / service.allowed(grade_of(next(iter(every.values()))), 0)
    pinned = calculation.is_pinned("boom_section")
    likely = {name: each for name, each in every.items() if pinned or each.modulus >= least}
    section = calculation.choose(
        "boom_section",
        likely or dict([max(every.items(), key=lambda each: each[1].modulus)]),
        lambda each: section_checks(loaded(each), stiffness),
    )
    loading, cheek = loaded(section), calculation.assume("cheek", 12)
    knee = choose_knee(calculation, loading)
    luffing = choose_luffing(calculation, asked, loading, cheek)
    pivot = _choose_pivot(calculation, loading, luffing.foot.width, cheek)
    joint = choose_cross_joint(calculation, loading, grab.swivel, grab.half_thickness)
    boom = Boom(
        outreach, loading.statics, section, service, stopping, knee, luffing, pivot, joint, cheek
    )
    calculation.record(_room_checks(boom))
    return boom


def _room_checks(boom: Boom) -> Iterator[Check]:
    linkage, height = boom.outreach.linkage, boom.section.height
    corner = height / 2 * math.tan(linkage.knee / 2) + 3 * WELD_ROOM
    for eye, leg, free in (
        (boom.luffing.eye, FIRST_LEG, linkage.first - linkage.eye[0]),
        (boom.tip, SECOND_LEG, linkage.second),
    ):
        title, needed = f"{eye.pad_name}: room up to the knee", eye.pad_length / 2 + corner
        yield room_check(f"{eye.hinge.id}_room", title, needed, free, leg)


def _choose_pivot(calculation: Calculation, loading: Loading, width: float, cheek: float) -> Hinge:
    """The two bushes, and then the two webs, take the moments of the side load as a couple."""
    section, service, parts = loading.section, loading.service, (FIRST_LEG, PIVOT_BOSS)
    rated, stopped = (
        [
            (math.hypot(*force), math.hypot(loads.yaw, loads.roll))
            for force, loads in _pivot_loads(cases)
        ]
        for cases in (loading.rated, loading.stopped)
    )
    stalled = max(math.hypot(*force) for force, _ in _pivot_loads(loading.stalled))

    def hinge(pin: float) -> Hinge:
        idle = Hinge("pivot.hinge", "Pivot pin", 0, pin, width, stalled=stalled)
        force, peak = (max(idle.equivalent(*case) for case in cases) for cases in (rated, stopped))
        return replace(idle, force=force, stopped=peak).doubled(cheek)

    def in_a_web(cases: list[tuple[float, float]]) -> float:
        return max(force / 2 + moment / (section.width - section.web) for force, moment in cases)

    def weld_check(boss: float, force: float, factors: Service) -> Check:
        return Check(
            BOSS_WELD,
            f"Butt welds s{section.web:g} of the boss in the webs",
            weld_stress(rings(boss), SeamLoads(shear=force), section.web, factors.load_factor),
            ALLOWED(sigma_a=factors.allowed(grade_of(section), section.web)),
            "N/mm²",
            ONE_SIDED_BUTT,
            parts,
        )

    def checks(pin: float) -> Iterator[Check]:
        pivot = hinge(pin)
        yield from pivot.checks(DOUBLER, service)
        yield weld_check(pivot.boss, in_a_web(rated), service)
        yield stalled_check(weld_check(pivot.boss, stalled / 2, exceptional(service)))
        yield stopped_check(weld_check(pivot.boss, in_a_web(stopped), exceptional(service)))
        flat, title = section.height - 2 * section.radius, "Boss and its weld on the web's flat"
        yield room_check("pivot.room", title, pivot.boss + WELD_ROOM, flat, *parts)

    return hinge(calculation.choose_size("pivot_pin_mm", CRANE_PINS, checks))
