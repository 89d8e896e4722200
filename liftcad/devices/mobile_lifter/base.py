"""Builds the welded base, and welds the mast onto it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from liftcad.calculation.check import Check, room_check, worst
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.materials import STEEL
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import evenly, round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import PrimaryFillet, attach, governing
from liftcad.devices.mobile_lifter.conditions import Conditions, LoadCase
from liftcad.devices.mobile_lifter.front_wheels import (
    END,
    END_PLATE,
    FrontFork,
    choose_fork,
    choose_front_wheel,
    weld_fork,
)
from liftcad.devices.mobile_lifter.heat import LEG_REMEDY, BaseHeat
from liftcad.devices.mobile_lifter.lift import DECK, Lift, add_deck
from liftcad.devices.mobile_lifter.mast import GUIDE, Mast
from liftcad.devices.mobile_lifter.stance import LEG, Stance
from liftcad.devices.mobile_lifter.steelwork import (
    CAP,
    RING,
    Cheek,
    bent,
    both_ways,
    butt_on,
    cap,
    cut_out_for,
    grade_of,
    plate,
    sag_check,
    twisted,
    weldable,
)
from liftcad.elements.steelwork.members import add_member
from liftcad.elements.wheel.running_gear import Castor
from liftcad.geometry.outline import convex_hull, outline, rectangle
from liftcad.geometry.placement import Y, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.standards.hot_steel import steel_temperature_check
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.plate import Flatwise, plate_check
from liftcad.standards.weld import SeamLoads, straight_runs

BEAM, REAR, REAR_BEAM = "Base beam", "Rear member", "Rear beam"
PLATE_MARGIN, USUAL_PLATE = 12.0, 20.0
_LENGTH_OVER_SAG = 300.0
CHEEK = "Mast cheek"
CASTOR_PAD = 15.0
_REACH_OVER_SAG, _REACH_OVER_TWIST = 200.0, 1500.0
_GROUND_CLEARANCE = 50.0

CANTILEVER_SAG = Formula(
    "Sag of a cantilever",
    "f = F*l**3/(3*E*I)",
    "mm",
    F="force at its end, N",
    l="length, mm",
    E="Young's modulus, N/mm²",
    I="second moment of area, mm⁴",
)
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
class ArmLoad:
    """At the arm's end."""

    case: LoadCase
    force: float
    moment: float = 0.0
    torque: float = 0.0


@record
class Arm:
    """A leg or a rear member. It butts on a plate that spans the beam's whole height."""

    key: str
    name: str
    section: Section
    length: float
    """From the mast's axis to its wheel."""
    wheel_drop: float
    loads: tuple[ArmLoad, ...]
    """The normal case comes first."""
    start: float = 0.0
    """From the mast's axis to the weld at its root. Zero is on the safe side."""
    plate: float = USUAL_PLATE
    """As it was last chosen. A thick plate has a lower yield strength, and so has its weld."""

    @property
    def plate_name(self) -> str:
        return f"{self.name} plate"

    @property
    def plate_width(self) -> float:
        return self.section.width + 2 * PLATE_MARGIN

    def moment(self, load: ArmLoad) -> float:
        return load.force * self.length + load.moment

    def _root(self, load: ArmLoad) -> SectionForces:
        """Return the forces at the root, with a side force at the floor."""
        side, lever = load.case.across * load.force, self.length - self.start
        return SectionForces(
            shear=load.force,
            torque=load.torque + side * self.wheel_drop,
            moment=load.force * lever + load.moment,
            side_moment=side * lever,
        )

    def stress_check(self, id: str, load: ArmLoad) -> Check:
        forces, service = self._root(load), load.case.service
        return member_check(id, self.name, grade_of(self.section), self.section, forces, service)

    def _worst(self, weld_for: Callable[[ArmLoad], PrimaryFillet]) -> PrimaryFillet:
        welds = ((weld_for(load), load.case.words) for load in self.loads)
        return governing(replace(weld, title=weld.title + words) for weld, words in welds)

    def _butt(
        self, id: str, other: str, thickness: float, loads: Callable[[ArmLoad], SeamLoads]
    ) -> PrimaryFillet:
        named = (f"base.{id}_weld", (self.name, other), self.section, thickness)
        return self._worst(lambda load: butt_on(*named, loads(load), load.case.service))

    def weld(self, plate: float) -> PrimaryFillet:
        def loads(load: ArmLoad) -> SeamLoads:
            root = self._root(load)
            moment = both_ways(self.section, (root.moment, root.side_moment))
            return SeamLoads(0, load.force, moment, root.torque)

        return self._butt(self.key, self.plate_name, plate, loads)

    def end_weld(self, id: str, other: str, thickness: float, lever: float) -> PrimaryFillet:
        """To the part that brings the wheel's force, which acts `lever` beyond the weld."""

        def loads(load: ArmLoad) -> SeamLoads:
            return SeamLoads(
                0, load.force, load.moment + load.force * lever, self._root(load).torque
            )

        return self._butt(id, other, thickness, loads)

    def checks(self) -> Iterator[Check]:
        id, section, force = f"base.{self.key}", self.section, self.loads[0].force
        sag = CANTILEVER_SAG(F=force, l=self.length, E=STEEL.modulus, I=section.inertia)
        title = f"{self.name} {section.designation}: sag"
        yield sag_check(f"{id}_sag", title, self.name, sag, self.length, _LENGTH_OVER_SAG)
        for load in self.loads:
            yield load.case.own(self.stress_check(id, load))
        yield from weldable(self.weld(self.plate))

    def plate_weld(self, beam: Section, plate: float) -> PrimaryFillet:
        """In the grooves at the beam's corners, and down both edges."""
        y, z = self.plate_width / 2, beam.height / 2
        runs = [((-y, s * z), (y, s * z)) for s in (-1, 1)]
        seam = straight_runs(runs + [((s * y, -z), (s * y, z)) for s in (-1, 1)])
        parts, walls = (self.plate_name, BEAM), (plate, beam.web)
        named = (f"base.{self.key}_plate_weld", " to ".join(parts).lower(), parts)

        def weld_for(load: ArmLoad) -> PrimaryFillet:
            loads = SeamLoads(0, load.force, self.moment(load), self._root(load).torque)
            return PrimaryFillet(
                *named, seam, loads, walls, PLATE_GRADE, load.case.service, False, True
            )

        return self._worst(weld_for).with_minimum_throat()

    def plate_checks(self, beam: Section, plate: float) -> Iterator[Check]:
        """It carries the flanges' couple over to the beam's own flanges."""
        load = max(self.loads, key=lambda each: self.moment(each) * each.case.severity)
        height, span = self.section.height - self.section.flange, beam.height - beam.flange
        moment, section = (
            self.moment(load) / span * abs(span - height) / 2,
            Flatwise(plate, self.plate_width),
        )
        named = (f"base.{self.key}_plate", self.plate_name, PLATE_GRADE)
        yield load.case.titled(plate_check(*named, section, 0, moment, load.case.service))
        yield self.plate_weld(beam, plate).check


@record
class Root:
    arm: Arm
    plate: float
    weld: PrimaryFillet


def choose_root(calculation: Calculation, arm: Arm, beam: Section) -> Root:
    sizes = [each for each in (10, 12, 15, 20, 25, 30, 35, 40, 45) if each >= 1.5 * arm.section.web]
    plate = calculation.choose_size(
        f"{arm.key}_plate_mm", sizes, lambda each: arm.plate_checks(beam, each)
    )
    calculation.find(f"{arm.key}_plate", max(USUAL_PLATE, plate))
    return Root(arm, plate, arm.weld(plate).chosen(calculation, f"{arm.key}_weld_mm"))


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
    heat = BaseHeat(conditions.asked, stance.hooks[0], lowest_load, level)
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


@record
class BuiltBase:
    group: Group
    rear_members: list[Piece]
    rear_beam: Piece
    deck: Piece
    stands: list[Piece]
    forks: list[tuple[Piece, Piece]]


def _cross_beam(
    group: Group, name: str, section: Section, x: float, half: float, z: float
) -> Piece:
    """With a cap on each end, `half` wide over them."""
    beam = add_member(group, name, section, place((x, CAP - half, z), Y), 2 * (half - CAP)).piece
    cap(group, beam, start=True)
    cap(group, beam)
    return beam


def _arm(group: Group, size: Base, root: Root, beam: Piece, y: float, end: float) -> Piece:
    """From the beam to x = `end`."""
    arm, level, half, way = root.arm, size.level, size.beam.height / 2, 1 if end > 0 else -1
    shape = rectangle(y - arm.plate_width / 2, level - half, y + arm.plate_width / 2, level + half)
    start = way * (half + root.plate)
    spreader = plate(group, arm.plate_name, shape, "x", (way * half, start))
    arm.plate_weld(size.beam, root.plate).join(group, spreader, beam, (way * half, y, level + half))
    axis = place((start, y, level), (way, 0, 0))
    tube = add_member(group, arm.name, arm.section, axis, abs(end - start)).piece
    root.weld.join(group, tube, spreader, (start, y, level + arm.section.height / 2))
    return tube


def build_base(
    calculation: Calculation, frame: Group, size: Base, mast: Mast, lift: Lift
) -> BuiltBase:
    group, stance, level = frame.group("Base"), size.stance, size.level
    asked, leg, rear = stance.conditions.asked, size.leg.arm, size.rear.arm
    beam = _cross_beam(group, BEAM, size.beam, 0, asked.outer_width_mm / 2, level)
    half = stance.castor_y + 75
    rear_beam = _cross_beam(group, REAR_BEAM, rear.section, stance.rear, half, level)
    deck, stands = add_deck(group, lift)
    # The leg's end is as hot as the fork's root.
    loads = tuple(replace(each, case=each.case.at(size.fork.root_c)) for each in leg.loads)
    end_weld = (
        replace(leg, loads=loads)
        .end_weld("leg_end", END, END_PLATE, size.fork.arm + END_PLATE)
        .with_minimum_throat()
    )
    calculation.record([end_weld.check])
    forks, rear_members, joint = [], [], rear_joint(rear).with_minimum_throat()
    for s in (-1, 1):
        y = s * stance.front_y
        tube = _arm(group, size, size.leg, beam, y, size.leg_end)
        end, cheeks = weld_fork(group, size.fork, s, (leg.section.height, leg.section.width))
        end_weld.join(group, tube, end, (size.leg_end, y, level + leg.section.height / 2))
        forks.append(cheeks)
        y, x = s * lift.screw_y, stance.rear + rear.section.width / 2
        tube = _arm(group, size, size.rear, beam, y, x)
        joint.join(group, tube, rear_beam, (x, y, size.rear_top))
        back, front, _ = lift.guard
        point = ((back + front) / 2, y + rear.section.width / 2, size.rear_top)
        attach(group, (deck, tube), (DECK, rear.section.web), front - back, point, both_sides=True)
        rear_members.append(tube)
        _mast_cheek(group, size, mast, beam, s)
    x, inner = size.leg_end, stance.front_y - leg.section.width / 2
    group.measure("Between the legs", (x, -inner, level), (x, inner, level))
    group.measure("Between the mast's cheeks", (0, -mast.back, size.top), (0, mast.back, size.top))
    axle = size.fork.wheel.diameter / 2
    group.measure("Beam to the front axle", (0, 0, axle), (stance.front, 0, axle))
    group.measure("Beam to the rear beam", (0, 0, level), (stance.rear, 0, level))
    group.notes.append(
        "Thread all four cheeks on their beams before welding anything else to them."
    )
    return BuiltBase(group, rear_members, rear_beam, deck, stands, forks)


def _mast_cheek(group: Group, size: Base, mast: Mast, beam: Piece, side: int) -> None:
    ring, top = size.beam.height / 2 + RING, size.top + size.cheek.lap[0]
    corners = [(ring, size.level - ring), (ring, size.top), (size.cheek.depth / 2, size.top)]
    corners.append((size.cheek.depth / 2, top))
    shape = outline(convex_hull((s * x, z) for x, z in corners for s in (-1, 1)))
    faces = (side * mast.back, side * (mast.back + size.cheek.thickness))
    cheek = plate(group, CHEEK, shape, "y", faces, [cut_out_for(size.beam, (0, size.level))])
    size.cheek.ring_weld.join(group, cheek, beam, (0, faces[1], size.top))


def join_mast(
    frame: Group, base: Group, weldment: Group, guides: list[Piece], size: Base, mast: Mast
) -> None:
    for s in (-1, 1):
        point = (mast.guide.height / 2, s * mast.back, size.top + size.cheek.lap[0] / 2)
        size.lap_weld.join(frame, weldment, base, point)
    frame.measure("Height of the guides", (0, mast.back, size.top), (0, mast.back, mast.top))
    chamfer = round_up(1.5 * size.cheek.ring_weld.throat + 1)
    note = f"Chamfer its back {chamfer:g} x 45° at the end without holes, to clear a weld."
    for guide in guides:
        guide.part = replace(guide.part, notes=(note,))
    frame.notes.append("Weld the mast square to the plane of the wheels within 1 in 1000.")
