"""The boom's sizes: its section and its pivot, and what is chosen along with them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

from liftcad.calculation.check import Check, room_check, stress_check
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.materials import STEEL
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import plate_of, plates_from, round_down, round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.hinge import BUSH_FIT, Hinge, bush_outside
from liftcad.connections.welded import Fillet, FilletCases, butt, with_exceptional
from liftcad.devices.boom_crane.boom_statics import Mass, Resultant, Statics, in_plane
from liftcad.devices.boom_crane.cross_joint import CrossJoint, choose_cross_joint
from liftcad.devices.boom_crane.grab import Grab
from liftcad.devices.boom_crane.loading import CRANE_PINS, WELD_ROOM, Cases, Loading
from liftcad.devices.boom_crane.luffing import DOUBLER, Luffing, choose_luffing
from liftcad.devices.boom_crane.outreach import FIRST_LEG, SECOND_LEG, Outreach
from liftcad.devices.boom_crane.requirements import BoomCraneRequirements
from liftcad.elements.steelwork.members import END_CAP, grade_of, member_part, weld_cap
from liftcad.elements.steelwork.pad_eye import PadEye
from liftcad.geometry.outline import Point, rectangle, rotated, rounded
from liftcad.geometry.placement import ORIGIN, Placement, X, Y, Z, along, at, cross, neg, place
from liftcad.memo import cached_property, record
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.features import End, Hole
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.model.tree import Callout, Cut
from liftcad.standards.exceptional import exceptional, stalled_check, stopped_check
from liftcad.standards.member import ALLOWED_DEFLECTION, DEFLECTION, SectionForces
from liftcad.standards.service import GRAVITY, Service
from liftcad.standards.weld import ALLOWED, SeamLoads, rings, straight_runs, weld_stress

DIVIDER, SIDE_PLATE = "Knee divider", "Knee side plate"
ONE_SIDED_BUTT = "FEM 1.001; as a fillet weld, since the root cannot be seen"
_BUTT_WELD = "boom.knee_weld"
_THROUGH_THICKNESS = "Pulled through its thickness: test the plate ultrasonically for laminations."
_LEDGE = 10.0

DIVIDER_STRESS = Formula(
    "Stress in the divider, which turns the flanges' force round the knee",
    "sigma = 2*k*M*sin(kappa/2)/(h*b*t)",
    "N/mm²",
    k="factor on the loads",
    M="moment at the knee, Nmm",
    h="between the flanges' middles, mm",
    kappa="angle of the knee, rad",
    b="width, mm",
    t="thickness, mm",
)

PIVOT_BOSS = "Pivot boss"
BOSS_WELD = "pivot.boss_weld"
STATIONS = ("pivot", "eye", "knee", "tip")

PivotLoads = list[tuple[Point, Resultant]]
"""At each angle: the force on the pivot, and all loads about it."""

CAP = 5.0


@record
class Knee:
    section: Section
    angle: float
    forces: SectionForces
    stalled: SectionForces
    stopped: SectionForces
    plate: float
    service: Service

    @property
    def divider(self) -> float:
        return plate_of(max(10, 1.5 * self.section.flange))

    @property
    def gap(self) -> float:
        """What the divider takes off each leg's axis."""
        return self.divider / 2 / math.cos(self.angle / 2)

    @property
    def depth(self) -> float:
        """Of the side plates, which leave room for their weld on the web's flat."""
        return round_down(self.section.height - 2 * self.section.radius - 2 * self.plate, 2)

    @property
    def arm(self) -> float:
        return round_up(self.depth * (0.9 + math.tan(self.angle / 2) / 2), 10)

    @property
    def plate_share(self) -> float:
        """Of the moment, by stiffness."""
        plates = self.plate * self.depth**3 / 6
        return plates / (plates + self.section.inertia)

    @cached_property
    def side_weld(self) -> FilletCases:
        """Of one plate to one leg."""
        corners = [(0, 0), (self.arm, 0), (self.arm, self.depth), (0, self.depth)]
        share = self.plate_share / 2
        rated, stalled = (
            SeamLoads(shear=share * abs(each.shear), torque=share * each.moment)
            for each in (self.forces, self.stalled)
        )
        weld = Fillet(
            "boom.knee_side_weld",
            "knee side plate to each leg",
            (SIDE_PLATE, FIRST_LEG),
            straight_runs(list(pairwise(corners))),
            rated,
            (self.plate, self.section.web),
            grade_of(self.section),
            self.service,
            both_sides=False,
        )
        return with_exceptional(weld, stalled)

    def _butt_check(self, forces: SectionForces, service: Service) -> Check:
        """The welds are allowed less than the legs, whose check does not cover them."""
        section, left = self.section, (1 - self.plate_share) * forces.moment
        return Check(
            _BUTT_WELD,
            f"Butt welds s{section.web:g} of the knee",
            forces._replace(moment=left).stress(section, service.load_factor),
            ALLOWED(sigma_a=service.allowed(grade_of(section), section.web)),
            "N/mm²",
            ONE_SIDED_BUTT,
            (FIRST_LEG, SECOND_LEG, DIVIDER),
        )

    def _divider_check(self, forces: SectionForces, service: Service) -> Check:
        stress = DIVIDER_STRESS(
            k=service.load_factor,
            M=forces.moment,
            h=self.section.height - self.section.flange,
            kappa=self.angle,
            b=self.section.width,
            t=self.divider,
        )
        allowed = service.allowed(PLATE_GRADE, self.divider)
        return Check("boom.divider", DIVIDER, stress, allowed, "N/mm²", "FEM 1.001", (DIVIDER,))

    def checks(self) -> Iterator[Check]:
        stalled = (self.stalled, exceptional(self.service))
        yield self._butt_check(self.forces, self.service)
        yield stalled_check(self._butt_check(*stalled))._replace(id="boom.knee_stalled")
        yield stopped_check(self._butt_check(self.stopped, exceptional(self.service)))
        yield from self.side_weld.checks
        yield self._divider_check(self.forces, self.service)
        yield stalled_check(self._divider_check(*stalled))

    def weld_in(self, group: Group, legs: tuple[Piece, Piece], at_u: float) -> None:
        section, half, knee = self.section, self.angle / 2, (at_u, 0.0, 0.0)
        normal, side = (math.cos(half), 0.0, -math.sin(half)), section.width / 2
        up, top = cross(normal, Y), round_up(section.height / 2 / math.cos(half) + _LEDGE)
        shape = Plate(rectangle(-side, -top, side, top, _LEDGE), self.divider)
        part = Part(DIVIDER, PLATE_GRADE, shape, notes=(_THROUGH_THICKNESS,))
        divider = group.add(part, place(along(knee, normal, -self.divider / 2), Y, up))
        round_it = round(2 * (section.width + section.height / math.cos(half)))
        for leg, way in zip(legs, (-1, 1), strict=True):
            seam = along(along(knee, up, top - _LEDGE), normal, way * self.divider / 2)
            butt(
                group, (leg, divider), section.web, round_it, seam, all_round=True, check=_BUTT_WELD
            )

        edge, apex = self.depth / 2, self.depth / 2 * math.tan(half)
        ends = [(*rotated((self.arm, way * edge), -self.angle), edge / 2) for way in (-1, 1)]
        corners = [(-self.arm, -edge, edge / 2), (-apex, -edge), *ends, (apex, edge)]
        chevron = Plate(rounded([*corners, (-self.arm, edge, edge / 2)]), self.plate)
        for face, start in ((-side, -side), (side, side + self.plate)):
            plate = group.add(Part(SIDE_PLATE, PLATE_GRADE, chevron), place((at_u, start, 0), X, Z))
            for leg, (u, v) in zip(
                legs, ((-self.arm, 0), rotated((self.arm, 0), -self.angle)), strict=True
            ):
                self.side_weld.join(group, plate, leg, (at_u + u, face, v))
        group.notes.append("Grind the knee's butt welds flush on the webs, under the side plates.")


def choose_knee(calculation: Calculation, loading: Loading) -> Knee:
    linkage, section = loading.outreach.linkage, loading.section

    def worst(cases: Cases) -> SectionForces:
        forces = (statics.forces(angle, linkage.first) for statics, angle in cases)
        return max(forces, key=lambda each: each.stress(section, 1))

    rated, stalled, stopped = map(worst, (loading.rated, loading.stalled, loading.stopped))

    def knee(plate: float) -> Knee:
        return Knee(section, linkage.knee, rated, stalled, stopped, plate, loading.service)

    plates = plates_from(0.6 * section.web, 2 * section.web)
    return knee(calculation.choose_size("knee_plate_mm", plates, lambda each: knee(each).checks()))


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


@record
class BuiltBoom:
    """What turns on the pivot pin, and what the cylinder's rod and the hanger turn on."""

    on_pivot: list[Node]
    rod_pin: list[Node]
    tip_pin: list[Node]


def _close(group: Group, leg: Piece, section: Section, face: Placement) -> None:
    """A cap keeps water out. The x of `face` points away from the leg."""
    across, up = (round((size - section.web) / 2) for size in (section.width, section.height))
    shape = Plate(rectangle(-across, -up, across, up, round(1.25 * section.web)), CAP)
    cap = Part(END_CAP, PLATE_GRADE, shape)
    weld_cap(group, leg, cap, face @ place(ORIGIN, Y, Z), face.point((0, -across, 0)))


def _legs(group: Group, boom: Boom) -> tuple[Piece, Piece, Placement]:
    """Also returns the second leg's axes, at the knee."""
    linkage, section, gap = boom.outreach.linkage, boom.section, boom.knee.gap
    mitre, nose = End(round(math.degrees(linkage.knee) / 2, 6)), boom.tip.pad_length / 2 + WELD_ROOM
    knee = place((linkage.first, 0, 0), (math.cos(linkage.knee), 0, -math.sin(linkage.knee)), Y)
    part = member_part(FIRST_LEG, section, boom.tail + linkage.first - gap, End(), mitre)
    first = group.add(part, at(-boom.tail))
    part = member_part(SECOND_LEG, section, linkage.second + nose - gap, mitre, End())
    second = group.add(part, knee @ at(gap))
    _close(group, first, section, place((-boom.tail, 0, 0), neg(X)))
    _close(group, second, section, knee @ at(linkage.second + nose))
    return first, second, knee


def _pivot_boss(group: Group, boom: Boom, leg: Piece) -> Piece:
    pivot, section = boom.pivot, boom.section
    boss = group.add(pivot.boss_part(PIVOT_BOSS), place(ORIGIN, Y))
    for side in (-1, 1):
        face = side * section.width / 2
        leg.drill(group, Hole((0, face, 0), (0, -side, 0), pivot.boss, section.web))
        seam, length = (0.0, face, pivot.boss / 2), round(math.pi * pivot.boss)
        butt(group, (leg, boss), section.web, length, seam, all_round=True, check=BOSS_WELD)
    text = f"Bore Ø{bush_outside(pivot.pin):g} {BUSH_FIT}, parallel to the lugs' bores"
    group.machining.append(Callout(text, (0, -pivot.width / 2, 0)))
    return boss


def build_boom(calculation: Calculation, parent: Group, boom: Boom) -> BuiltBoom:
    linkage, group = boom.outreach.linkage, parent.group("Boom")
    first, second, knee = _legs(group, boom)
    boom.knee.weld_in(group, (first, second), linkage.first)
    boss = _pivot_boss(group, boom, first)
    over_tip = knee @ at(linkage.second)
    rod_lugs = boom.luffing.eye.weld_on(group, first, at(linkage.eye[0]))
    tip_lugs = boom.tip.weld_on(group, second, over_tip)

    # Each keeper stands on the side of its pin that the load does not press.
    rod_axis = place((linkage.eye[0], 0, -boom.luffing.eye.drop), Y, X)
    tip_axis = over_tip @ place((0, 0, -boom.tip.drop), Y)
    built = BuiltBoom(
        [boss, *boom.pivot.add_bushes(parent, place(ORIGIN, Y))],
        boom.luffing.eye.hinge.add_pin(parent, rod_axis, rod_lugs),
        boom.tip.hinge.add_pin(parent, tip_axis, tip_lugs),
    )
    for label, (u, v) in (("Cylinder pin", linkage.eye), ("Tip pin", linkage.tip)):
        group.measure(f"{label} along the first leg", (0, 0, v), (u, 0, v))
        group.measure(f"{label} under its axis", (u, 0, 0), (u, 0, v))
    group.measure("Pivot to knee", ORIGIN, (linkage.first, 0, 0))
    group.notes.append(f"The knee is {math.degrees(linkage.knee):g}°. Seal every seam.")
    parent.cuts += [Cut(ORIGIN, X), Cut(rod_axis.origin, X)]
    _weigh(calculation, parent, boom)
    return built


def _weigh(calculation: Calculation, group: Group, boom: Boom) -> None:
    """Whatever the legs' weight by the metre leaves out counts at the nearest of four points."""
    points = [in_plane(each.at) for each in station_points(boom.outreach)]
    per_mm = boom.section.mass_kg_m / 1000
    masses = [
        per_mm * boom.tail,
        sum(boom.luffing.cylinder.masses_kg) / 2,
        0.0,
        per_mm * (boom.tip.pad_length / 2 + WELD_ROOM),
    ]
    for _, part, where in group.freeze().leaves({}):
        if part.name not in (FIRST_LEG, SECOND_LEG):
            nearest = min(points, key=lambda point: math.dist(point, where.origin))
            masses[points.index(nearest)] += part.mass_kg
    for name, mass in zip(STATIONS, masses, strict=True):
        calculation.find(f"{name}_mass", round_up(mass))
