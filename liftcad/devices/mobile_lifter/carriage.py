"""The carriage: a beam that holds the jib, between two posts that rest on the lifting nuts.

x = 0 is the mast's axis and z = 0 the jib's.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.search import first_passing
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import round_down, round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import Fillet, PrimaryFillet, attach
from liftcad.devices.mobile_lifter.conditions import OVERTRAVEL, Conditions, LoadCase, normal_case
from liftcad.devices.mobile_lifter.jib import JIB, Jib, add_jib
from liftcad.devices.mobile_lifter.steelwork import (
    RING,
    Cheek,
    bent,
    butt_on,
    cap,
    cut_out_for,
    flat,
    grade_of,
    plate,
    sag_check,
    twisted,
    weldable,
)
from liftcad.elements.screw.parts import FlangedNut
from liftcad.elements.steelwork.members import add_member
from liftcad.geometry.outline import outline, rectangle
from liftcad.geometry.placement import Y, Z, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.plate import Edgewise, Flatwise, plate_check
from liftcad.standards.service import GRAVITY
from liftcad.standards.weld import SeamLoads, parallel_runs

BEAM, POST, CHEEK = "Carriage beam", "Carriage post", "Jib cheek"
SEAT, RIB = "Nut seat", "Nut seat rib"
SCREW_SHARE = 0.55
"""Of the lifted weight on one screw: the two nuts are never quite level."""
BOSS_ROOM, WHEEL_STOP = 60.0, 40.0
RIB_THICKNESS, RIB_HEIGHT = 8.0, 130.0
_REACH_OVER_SAG = 1000.0
_LEAST_POST = 120.0
_LAPS = (1.25, 1.5, 1.75, 2.0)  # of the jib's height; a long one costs travel
_MOST_RISE, _RISE_STEP = 600, 50

GuideChecks = Callable[[float, float, float], Iterable[Check]]
"""For a wheel's force, the wheels' spread and the lifted weight."""

WHEEL_FORCE = Formula(
    "Force on one guide wheel",
    "F = (M + G*e)/(2*a) + s_y*M/b + s_x*G/2",
    "N",
    M="moment of the jib about the mast's axis, Nmm",
    G="lifted weight, N",
    e="from that axis back to the screws, mm",
    a="from the lower wheels to the upper, mm",
    s_y="slope and acceleration sideways, as a share of gravity",
    s_x="the same along the jib",
    b="between the posts' centres, mm",
)


@record
class Carriage:
    jib: Jib
    beam: Section
    post: Section
    beam_weld: PrimaryFillet
    cheek: Cheek
    lap_weld: PrimaryFillet
    post_inside: float
    spread: float
    rise: float
    """By which the posts are longer above the jib, to part the wheels."""
    lowest: float
    """The jib's axis above the floor."""
    seat: float
    """The level of the nut seats' underside."""
    screw_offset: float
    weight: float
    """With jib, trolley and load."""
    wheel_force: Value
    sags: tuple[Value, Value]

    @property
    def post_y(self) -> float:
        return self.post_inside + self.post.width / 2

    @property
    def upper_wheel(self) -> float:
        return _upper_wheel(self.beam) + self.rise

    @property
    def lower_wheel(self) -> float:
        return self.upper_wheel - self.spread

    @property
    def jib_start(self) -> float:
        return self.beam.height / 2 + 10

    @property
    def cheek_end(self) -> float:
        return self.jib_start + self.cheek.lap[0] + 15

    @property
    def screw_force(self) -> float:
        return SCREW_SHARE * self.weight

    def wheel_force_in(self, case: LoadCase) -> Value:
        return WHEEL_FORCE(**self.wheel_force.inputs | {"s_x": case.along})


def _upper_wheel(beam: Section) -> float:
    return round_up(beam.height / 2 + BOSS_ROOM, 5)


def _cheek(conditions: Conditions, jib: Jib, beam: Section) -> Cheek:
    section = jib.section
    depth = max(section.height + 30, beam.height + 2 * RING)
    # The side load's moment is a couple along the cheeks, which is added as shear.
    shear = jib.shear / 2 + conditions.lean * jib.moment / section.width
    loads = (jib.moment / 2, shear, replace(normal_case(conditions), service=conditions.hot))
    laps = [(round_up(share * section.height, 10), section.height) for share in _LAPS]
    named = ("jib.cheek", (CHEEK, BEAM, JIB), beam)
    cheeks = [Cheek(*named, lap, section.flange, depth, *loads) for lap in laps]
    return first_passing(cheeks, lambda each: [each.lap_weld.check])


def choose_carriage(
    calculation: Calculation, conditions: Conditions, jib: Jib, guides: GuideChecks
) -> Carriage:
    asked, service, load = conditions.asked, conditions.service, conditions.load
    weight = load + GRAVITY * calculation.assume("carriage_mass", 180)
    offset = calculation.assume("screw_offset", 220)
    inside = round_up(max(150, jib.section.width / 2 + 80), 5)
    free = inside - jib.section.width / 2
    side = conditions.lean * jib.moment

    def hook_sag_check(part: str, section: Section, sag: float) -> Check:
        id, title = (
            f"carriage.{part.split()[1]}_sag",
            f"{part} {section.designation}: the hook's sag",
        )
        return sag_check(id, title, part, sag, asked.reach_mm, _REACH_OVER_SAG)

    def twist(beam: Section) -> Value:
        return twisted(beam, load, load * asked.reach_mm / 2, free + 40)

    def weld_of(beam: Section, wall: float) -> PrimaryFillet:
        loads = SeamLoads(0, jib.shear / 2, jib.shear / 2 * free + side / 2, jib.moment / 2)
        return butt_on("carriage.beam_weld", (BEAM, POST), beam, wall, loads, service)

    def beam_checks(beam: Section) -> Iterator[Check]:
        yield hook_sag_check(BEAM, beam, twist(beam))
        shear = jib.shear / 2
        forces = SectionForces(
            shear=shear, torque=jib.moment / 2, moment=shear * (free + 40), side_moment=side / 2
        )
        yield member_check("carriage.beam", BEAM, grade_of(beam), beam, forces, service)
        yield from weldable(weld_of(beam, beam.web))

    beam = calculation.choose("carriage_beam_section", sections("SHS"), beam_checks)
    cheek, lap_weld = _cheek(conditions, jib, beam).chosen(calculation, "jib")
    lowest = asked.lift_height_mm - conditions.stroke - jib.section.height / 2

    def wheel_force(post_width: float, spread: float) -> Value:
        arms = {"e": offset, "a": spread, "b": 2 * inside + post_width}
        return WHEEL_FORCE(M=jib.moment, G=weight, s_x=conditions.lean, s_y=conditions.lean, **arms)

    def guide_checks(spread: float) -> Iterable[Check]:
        return guides(wheel_force(calculation.assume("post_width", 80), spread), spread, weight)

    spread, rise, seat = _choose_spread(calculation, conditions, jib, beam, lowest, guide_checks)

    def bend(post: Section) -> Value:
        length = ((spread - rise) ** 3 + rise**3) / spread**2  # it bends above and below the beam
        return bent(post, load, load * (asked.reach_mm + offset) / 2, length, falling=True)

    def post_checks(post: Section) -> Iterator[Check]:
        title = "Carriage post: room for the beam's weld"
        needed = max(beam.height + 10, _LEAST_POST - 2 * post.radius)
        yield room_check("carriage.post_room", title, needed, flat(post), POST)
        yield hook_sag_check(POST, post, bend(post))
        force = wheel_force(post.width, spread)
        side = conditions.lean * weight * spread / 2
        # The wheels stand off the post's side, and twist it.
        torque = force * (post.width / 2 + calculation.assume("wheel_stand_off", 50))
        forces = SectionForces(shear=force, torque=torque, moment=force * spread, side_moment=side)
        yield member_check(
            "carriage.post", POST, grade_of(post), post, forces, conditions.behind_apron
        )
        yield from weldable(weld_of(beam, post.web))

    post = calculation.choose("carriage_post_section", sections("RHS"), post_checks)
    weld = weld_of(beam, post.web).chosen(calculation, "carriage_weld_mm")
    calculation.find("post_width", post.width)
    sizes = (inside, spread, rise, lowest, seat, offset, weight, wheel_force(post.width, spread))
    return Carriage(jib, beam, post, weld, cheek, lap_weld, *sizes, (twist(beam), bend(post)))


def _choose_spread(
    calculation: Calculation,
    conditions: Conditions,
    jib: Jib,
    beam: Section,
    lowest: float,
    guide_checks: Callable[[float], Iterable[Check]],
) -> tuple[float, float, float]:
    """The guide wheels' spread, the upper ones' rise, and the level of the nut seats.

    Where no guide would bear the wheels, they part further: down to the base, and then upward.
    """
    upper = _upper_wheel(beam)
    wheel_floor = calculation.assume("base_top", 350) + WHEEL_STOP + OVERTRAVEL
    wheel_floor += calculation.assume("guide_wheel_diameter", 160) / 2
    nut_floor = calculation.assume("nut_floor", 650)
    highest_seat = -beam.height / 2 - RIB_HEIGHT - 50
    least = upper - highest_seat + BOSS_ROOM
    usual = min(max(0.55 * conditions.asked.reach_mm, 600), 1100)
    room = max(round_up(least, 10), round_down(lowest + upper - wheel_floor, 10))
    fitting = min(room, max(round_up(least, 10), round_down(usual, 10)))

    def checks(spread: float) -> Iterator[Check]:
        needed = max(wheel_floor + min(spread, room) - upper, nut_floor - highest_seat)
        top, title = jib.section.height / 2, "Lowest top of the jib; a shorter stroke_mm helps"
        yield room_check("carriage.stroke", title, needed + top, lowest + top, POST)
        title = "Room for the nut seats between the guide wheels"
        yield room_check("carriage.spread", title, least, spread, POST)
        yield from guide_checks(spread)

    # More spread cannot mend a stroke that is too long.
    most = _MOST_RISE if next(checks(fitting)).ok else 0
    spreads = [fitting + more for more in range(0, most + 1, _RISE_STEP)]
    spread = calculation.choose_size("wheel_spread_mm", spreads, checks)
    rise = max(0.0, spread - room)
    above_wheel = upper + rise - spread + BOSS_ROOM
    return spread, rise, min(highest_seat, max(above_wheel, round_up(nut_floor - lowest)))


@record
class NutSeat:
    """A plate behind each post, hung from two ribs that lap the post's sides."""

    nut: FlangedNut
    half_width: float
    thickness: float
    lap: float
    weld: Fillet
    foot_weld: Fillet
    """Of each rib on the seat."""


def choose_nut_seat(
    calculation: Calculation, conditions: Conditions, carriage: Carriage, nut: FlangedNut
) -> NutSeat:
    post, force, service = carriage.post, carriage.screw_force, conditions.service
    half = round_up(max(nut.flange / 2 + 2, post.width / 2 + RIB_THICKNESS + 8))
    moment = force * (nut.thread.diameter / 2 + 10)

    def checks(thickness: float) -> Iterator[Check]:
        section = Flatwise(thickness, 2 * half - nut.thread.diameter - 6)
        yield plate_check("carriage.nut_seat", SEAT, PLATE_GRADE, section, 0, moment, service)

    thickness = calculation.choose_size("nut_seat_mm", (15, 20, 25, 30), checks)
    lap = round_down(0.25 * post.height, 5)
    arm = carriage.screw_offset - post.height / 2 + lap / 2
    weld = Fillet(
        "carriage.rib_weld",
        "nut seat's rib to the post",
        (RIB, POST),
        parallel_runs(RIB_HEIGHT - 20, lap - post.radius),
        SeamLoads(0, force / 2, 0, force / 2 * arm),
        (RIB_THICKNESS, post.web),
        PLATE_GRADE,
        service,
    )
    toe = nut.thread.diameter / 2 + 10
    foot = carriage.screw_offset - post.height / 2 - toe
    foot_weld = Fillet(
        "carriage.seat_weld",
        "nut seat to its rib",
        (SEAT, RIB),
        parallel_runs(foot, RIB_THICKNESS),
        SeamLoads(force / 2, 0, force / 2 * (toe + foot / 2)),
        (RIB_THICKNESS, thickness),
        PLATE_GRADE,
        service,
    )
    rib = Edgewise(RIB_THICKNESS, RIB_HEIGHT)
    calculation.record(
        [
            weld.check,
            foot_weld.check,
            plate_check("carriage.rib", RIB, PLATE_GRADE, rib, 0, force / 2 * arm, service),
        ]
    )
    return NutSeat(nut, half, thickness, lap, weld, foot_weld)


@record
class CarriageFrame:
    group: Group
    jib: Piece
    posts: list[Piece]
    seats: list[Piece]


def _nut_seat(frame: Group, size: Carriage, seat: NutSeat, post: Piece, y: float) -> Piece:
    back, screw, top = -size.post.height / 2, -size.screw_offset, size.seat + seat.thickness
    half = seat.half_width
    shape = rectangle(screw - half, y - half, back, y + half, 8)
    piece = plate(frame, SEAT, shape, "z", (size.seat, top), finish="safety")
    walls = (seat.thickness, size.post.web)
    attach(frame, (piece, post), walls, size.post.width, (back, y, size.seat), both_sides=True)
    toe, head = screw + seat.nut.thread.diameter / 2 + 10, top + RIB_HEIGHT
    corners = [(toe, top), (back + seat.lap, top), (back + seat.lap, head), (back, head)]
    for s in (-1, 1):
        face = y + s * size.post.width / 2
        faces = (face, face + s * RIB_THICKNESS)
        rib = plate(frame, RIB, outline([*corners, (toe, top + 20)]), "y", faces, finish="safety")
        seat.weld.join(frame, rib, post, (back + seat.lap, face, (top + head) / 2))
        seat.foot_weld.join(frame, rib, piece, ((toe + back) / 2, faces[1], top))
    return piece


def build_frame(group: Group, size: Carriage, seat: NutSeat, jib_end: float) -> CarriageFrame:
    frame, beam, section = group.group("Carriage frame"), size.beam, size.jib.section
    inside, bottom = size.post_inside, size.lower_wheel - BOSS_ROOM
    start = place((0, -inside, 0), Y)
    top_beam = add_member(frame, BEAM, beam, start, 2 * inside, finish="safety").piece
    jib = add_jib(frame, section, size.jib_start, jib_end)
    half, back = size.cheek.depth / 2, -beam.height / 2 - RING
    shape, hole = rectangle(back, -half, size.cheek_end, half, 10), cut_out_for(beam, (0, 0))
    tie = sections("SHS")["SHS 50x50x4"]
    tie_at = (size.post.height / 2 - size.post.radius - 30, size.lower_wheel + BOSS_ROOM + 30)
    start = place((tie_at[0], -inside, tie_at[1]), Y)
    lower_beam = add_member(frame, "Carriage tie", tie, start, 2 * inside, finish="safety").piece
    posts, seats = [], []
    for s in (-1, 1):
        y, faces = (
            s * size.post_y,
            (s * section.width / 2, s * (section.width / 2 + size.cheek.thickness)),
        )
        cheek = plate(frame, CHEEK, shape, "y", faces, [hole], "safety")
        size.cheek.ring_weld.join(frame, cheek, top_beam, (0, faces[1], beam.height / 2))
        along_lap = (size.jib_start + size.cheek.lap[0] / 2, faces[0], section.height / 2)
        size.lap_weld.join(frame, cheek, jib, along_lap)
        length = size.spread + 2 * BOSS_ROOM
        start = place((0, y, bottom), Z, Y)
        post = add_member(frame, POST, size.post, start, length, finish="safety").piece
        size.beam_weld.join(frame, top_beam, post, (0, s * inside, beam.height / 2))
        point = (tie_at[0], s * inside, tie_at[1] + tie.height / 2)
        attach(frame, (lower_beam, post), (tie.web, size.post.web), 200, point, all_round=True)
        cap(frame, post)
        posts.append(post)
        seats.append(_nut_seat(frame, size, seat, post, y))
    screw = -size.screw_offset
    frame.measure("Nut centres", *((screw, s * size.post_y, size.seat) for s in (-1, 1)))
    frame.measure("Nuts behind the posts' axis", (screw, 0, size.seat), (0, 0, size.seat))
    frame.notes.append(
        "Weld both faces of the cheeks to the beam before the jib goes between them."
    )
    frame.notes.append("The two nut seats are level with each other within 0.5.")
    return CarriageFrame(frame, jib, posts, seats)
