"""The boom's sizes: its section, the knee, the luffing cylinder, and the three hinges."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

from liftcad.assemblies.boom_crane.knee import (
    ONE_SIDED_BUTT,
    Knee,
    allowed_when_stalled,
    choose_knee,
)
from liftcad.assemblies.boom_crane.outreach import (
    FIRST_LEG,
    LUFFING_CYLINDER,
    SECOND_LEG,
    Outreach,
    luffing_time_s,
)
from liftcad.assemblies.boom_crane.requirements import BoomCraneRequirements
from liftcad.assemblies.elements.cylinder import CylinderDuty, choose_cylinder, choose_port
from liftcad.assemblies.elements.members import grade_of
from liftcad.assemblies.elements.pad_eye import PadEye, choose_pad_eye
from liftcad.assemblies.joints.bushed import STEEL_BUSH_PRESSURE, WASHER, Hinge, bush_outside
from liftcad.assemblies.joints.pinned import PLATE_GRADE
from liftcad.catalog.cylinders import CylinderSize
from liftcad.catalog.materials import STEEL_MODULUS
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import PINS, round_up
from liftcad.geometry.outline import Point
from liftcad.parts.cylinder import Cylinder
from liftcad.sizing.beam import ALLOWED_DEFLECTION, DEFLECTION
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check
from liftcad.sizing.cranked_boom import Mass, Resultant, Statics, turned
from liftcad.sizing.factors import GRAVITY, Service
from liftcad.sizing.formula import Formula, Value
from liftcad.sizing.pin import eye_checks
from liftcad.sizing.weld import ALLOWED, SeamLoads, rings, weld_stress

PIVOT_BOSS, DOUBLER, HANGER = "Pivot boss", "Doubler", "Hanger"
BOSS_WELD = "pivot.boss_weld"
STATIONS = ("pivot", "eye", "knee", "tip")
CRANE_PINS = (*PINS[3:], 180, 200, 220, 250)
WELD_ROOM = 12.0
_RELIEF_MARGIN = 1.1

RELIEF_FORCE = Formula(
    "Force at which the cylinder's relief valve opens",
    "F_r = c*psi*F",
    "N",
    c="margin of the valve's setting",
    psi="dynamic factor",
    F="greatest static force, N",
)


@dataclass(frozen=True)
class Luffing:
    """The cylinder. Its pins and lugs are sized for its full force."""

    duty: CylinderDuty
    cylinder: Cylinder
    port: str
    static_force: Value
    foot: Hinge
    eye: PadEye

    @property
    def relief_bar(self) -> float:
        return min(self.duty.pressure_bar, round(10 * self.duty.force / self.cylinder.size.area))


@dataclass(frozen=True)
class Boom:
    """`cheek` is the thickness of the pedestal's, in which its pins were checked."""

    outreach: Outreach
    statics: Statics
    section: Section
    knee: Knee
    luffing: Luffing
    pivot: Hinge
    tip: PadEye
    deflection: float
    cheek: float
    service: Service

    @cached_property
    def pivot_loads(self) -> list[tuple[Point, Resultant]]:
        """At each angle: the force on the pivot, and all loads about it."""
        statics = self.statics
        return [
            (statics.pivot_force(each), statics.resultant(each)) for each in self.outreach.angles
        ]

    @property
    def stalled_moment(self) -> float:
        """The greatest about the pivot, with a load that opens the cylinder's relief valve."""
        return self.luffing.duty.force * max(map(self.outreach.linkage.lever, self.outreach.angles))

    @property
    def tail(self) -> float:
        """From the pivot back to the end of the first leg."""
        return round_up(max(1.2 * self.pivot.boss, 0.4 * self.section.height), 10)


def at_full_force(service: Service) -> Service:
    """A relief valve caps the force, so no dynamic factor comes on top of it."""
    return replace(service, dynamic_factor=1.0)


def station_points(outreach: Outreach) -> Iterator[Mass]:
    linkage = outreach.linkage
    yield Mass(0.0, (0, 0), 0)
    yield Mass(linkage.eye[0], linkage.eye, 0)
    yield Mass(linkage.first, (linkage.first, 0), 0)
    yield Mass(linkage.length, linkage.tip, 0)


def relief_force(statics: Statics, outreach: Outreach, service: Service) -> Value:
    static = max(map(statics.cylinder_force, outreach.angles))
    return RELIEF_FORCE(c=_RELIEF_MARGIN, psi=service.dynamic, F=static)


def section_checks(
    statics: Statics, outreach: Outreach, section: Section, service: Service, stiffness: float
) -> Iterator[Check]:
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
        yield Check(f"boom.{id}", title, stress, allowed, "N/mm²", "FEM 1.001, load case I", (leg,))

    relief = relief_force(statics, outreach, service)
    stress = max(
        statics.stalled(each, relief).forces(each, mount).stress(section, 1)
        for each in outreach.angles
    )
    limit = allowed_when_stalled(section)
    title, source = "Boom with a load that stalls the cylinder", "FEM 1.001, load case III"
    yield Check("boom.stalled", title, stress, limit, "N/mm²", source, (FIRST_LEG,))
    yield Check(
        "boom.deflection",
        "Sag of the tip",
        deflection(statics, outreach, section),
        ALLOWED_DEFLECTION(L=outreach.radius, n=stiffness),
        "mm",
        "Virtual work, under static loads",
        (FIRST_LEG, SECOND_LEG),
    )


def deflection(statics: Statics, outreach: Outreach, section: Section) -> Value:
    """It is greatest near the greatest reach."""
    near = [outreach.level + math.radians(by) for by in (-4, 0, 4)]
    greatest = max(statics.stiff_deflection(max(outreach.low, each), section) for each in near)
    return DEFLECTION(Phi=greatest, E=STEEL_MODULUS, I=section.inertia)


def choose_boom(
    calculation: Calculation,
    asked: BoomCraneRequirements,
    outreach: Outreach,
    bare: Statics,
    hanger: float,
    service: Service,
) -> Boom:
    """`bare` holds the hanging load, and `hanger` is the width of what hangs on the tip pin."""
    fittings = tuple(
        point._replace(kg=calculation.assume(f"{name}_mass", 0.02 * bare.hanging_kg))
        for name, point in zip(STATIONS, station_points(outreach), strict=True)
    )
    stiffness = asked.factors.reach_over_deflection

    @cache
    def loaded(section: Section) -> Statics:
        return replace(bare, line_kg_mm=section.mass_kg_m / 1000, fittings=fittings)

    # Sections far too weak for the hanging load alone are not worth a sweep.
    moment = bare.hanging_kg * GRAVITY * (outreach.radius - outreach.linkage.eye[0])
    every = sections("RHS")
    least = moment * service.load_factor / service.allowed(grade_of(next(iter(every.values()))), 0)
    pinned = calculation.pinned("boom_section", "")
    likely = {name: each for name, each in every.items() if pinned or each.modulus >= least}
    section = calculation.choose(
        "boom_section",
        likely or dict([max(every.items(), key=lambda each: each[1].modulus)]),
        lambda each: section_checks(loaded(each), outreach, each, service, stiffness),
    )
    statics = loaded(section)
    relief = relief_force(statics, outreach, service)
    knee = choose_knee(calculation, statics, outreach, section, relief, service)
    luffing = _choose_luffing(calculation, asked, statics, outreach, section, service)
    pivot = _choose_pivot(calculation, statics, outreach, section, luffing.foot.width, service)
    tip = _choose_tip(calculation, statics, outreach, section, hanger, service)
    sag, cheek = deflection(statics, outreach, section), calculation.assume("cheek", 12)
    boom = Boom(outreach, statics, section, knee, luffing, pivot, tip, sag, cheek, service)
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
        yield Check(f"{eye.hinge.id}_room", title, needed, free, "mm", "Geometry", (leg,))


def _choose_luffing(
    calculation: Calculation,
    asked: BoomCraneRequirements,
    statics: Statics,
    outreach: Outreach,
    section: Section,
    service: Service,
) -> Luffing:
    relief, capped = relief_force(statics, outreach, service), at_full_force(service)
    time_s = luffing_time_s(asked)
    duty = CylinderDuty("luffing", "luffing.cylinder", relief, asked.pressure_bar, time_s, service)
    cheek, neck = calculation.assume("cheek", 12), calculation.assume("neck", 0)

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
        passing = (pin for pin in CRANE_PINS if all(each.ok for each in pin_checks(size, pin)))
        return calculation.pinned("luffing_pin_mm", next(passing, CRANE_PINS[-1]))

    size = choose_cylinder(
        calculation, duty, LUFFING_CYLINDER, lambda each: fitted(each, least_pin(each))
    )
    pin = calculation.choose_size("luffing_pin_mm", CRANE_PINS, lambda each: pin_checks(size, each))
    cylinder, (foot, eye) = fitted(size, pin), hinges(size, pin)
    port = choose_port(calculation, duty, cylinder)

    thrusts = [turned(outreach.linkage.cylinder(each), -each) for each in outreach.angles]
    along, across = (
        max(abs(each[axis]) / math.hypot(*each) for each in thrusts) * eye.force / 2
        for axis in (0, 1)
    )
    height = round_up(max(cylinder.radius + 12, cylinder.eye_radius + 12, eye.eye + 5), 5)
    bare = PadEye(eye, "Cylinder", FIRST_LEG, section, height, across, along, capped)
    lugs = choose_pad_eye(calculation, "luffing", bare)
    calculation.find("eye_drop", lugs.drop)
    calculation.find("foot_ahead", round_up(section.height / 2 + height + 10, 5))
    # The gland must stay clear of the lugs, however far the rod is out.
    neck = max(
        lugs.reach(math.atan2(v, u), cylinder.radius) - (math.hypot(u, v) - outreach.closed)
        for u, v in thrusts
    )
    calculation.find("neck", round_up(neck, 10))
    calculation.find("dead_length", replace(cylinder, least_neck=round_up(neck, 10)).dead_length)
    return Luffing(
        duty, cylinder, port, max(map(statics.cylinder_force, outreach.angles)), foot, lugs
    )


def _choose_pivot(
    calculation: Calculation,
    statics: Statics,
    outreach: Outreach,
    section: Section,
    width: float,
    service: Service,
) -> Hinge:
    """The two bushes also take the moments of the side load, as a couple."""
    cheek = calculation.assume("cheek", 12)
    cases = [
        (math.hypot(*statics.pivot_force(angle)), math.hypot(*statics.resultant(angle)[-2:]))
        for angle in outreach.angles
    ]

    def hinge(pin: float) -> Hinge:
        idle = Hinge("pivot.hinge", "Pivot pin", 0, pin, width)
        loaded = (idle.with_couple(*case) for case in cases)
        return max(loaded, key=lambda each: each.force).doubled(cheek)

    def checks(pin: float) -> Iterator[Check]:
        pivot = hinge(pin)
        yield from pivot.checks(DOUBLER, service)
        loads, parts = SeamLoads(shear=pivot.force / 2), (FIRST_LEG, PIVOT_BOSS)
        yield Check(
            BOSS_WELD,
            f"Butt welds s{section.web:g} of the boss in the webs",
            weld_stress(rings(pivot.boss), loads, section.web, service.load_factor),
            ALLOWED(sigma_a=service.allowed(grade_of(section), section.web)),
            "N/mm²",
            ONE_SIDED_BUTT,
            parts,
        )
        flat, title = section.height - 2 * section.radius, "Boss and its weld on the web's flat"
        yield Check("pivot.room", title, pivot.boss + WELD_ROOM, flat, "mm", "Geometry", parts)

    return hinge(calculation.choose_size("pivot_pin_mm", CRANE_PINS, checks))


def hanger_edge(hinge: Hinge) -> float:
    """The hanger is a block. This runs from its pin to its top and to its sides."""
    return round_up(max(hinge.boss / 2, hinge.width / 2), 5)


def _choose_tip(
    calculation: Calculation,
    statics: Statics,
    outreach: Outreach,
    section: Section,
    width: float,
    service: Service,
) -> PadEye:
    kg, sway = statics.hanging_kg, statics.sway
    force = kg * math.hypot(GRAVITY, sway.outward(outreach.radius))
    moment = kg * sway.sideways(outreach.radius) * statics.hanging_depth

    def hinge(pin: float) -> Hinge:
        return Hinge("tip.hinge", "Tip pin", 0, pin, width).with_couple(force, moment)

    def checks(pin: float) -> Iterator[Check]:
        tip = hinge(pin)
        yield from tip.checks("Tip lug", service)
        edge = hanger_edge(tip)
        yield from eye_checks(
            "tip.hanger", HANGER, PLATE_GRADE, tip.force, bush_outside(pin), tip.bush, edge, service
        )

    tip = hinge(calculation.choose_size("tip_pin_mm", CRANE_PINS, checks))
    steepest = max(abs(each - outreach.linkage.knee) for each in (outreach.low, outreach.high))
    along, height = (
        tip.force / 2 * math.sin(steepest),
        round_up(max(math.sqrt(2) * hanger_edge(tip) + 5, tip.eye + 5), 5),
    )
    lugs = choose_pad_eye(
        calculation,
        "tip",
        PadEye(tip, "Tip", SECOND_LEG, section, height, tip.force / 2, along, service),
    )
    calculation.find("tip_drop", lugs.drop)
    return lugs
