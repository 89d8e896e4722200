"""The welded base: beams, posts, rails, feet, and the seats of the drive."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from liftcad.assemblies.builder import Group, Piece
from liftcad.assemblies.elements.frame import (
    FOOT,
    SIDE_BEAM,
    CrossJoint,
    Feet,
    Frame,
    Girder,
    add_member,
    grade_of,
    stiffen,
)
from liftcad.assemblies.elements.twin_winch import TwinWinch
from liftcad.assemblies.joints.bolted import Layer
from liftcad.assemblies.joints.pinned import PLATE_GRADE
from liftcad.assemblies.joints.welded import Fillet, attach, butt
from liftcad.assemblies.platform.head import POST
from liftcad.assemblies.platform.loading import CORNERS, SIDES
from liftcad.assemblies.platform.plan import FLANGE_RAIL, ROOM, Plan
from liftcad.assemblies.platform.tower import POST_BEAM, RAIL, Tower
from liftcad.assemblies.product import SupportLoad
from liftcad.assemblies.tree import Callout, Cut, Tightening
from liftcad.catalog.fasteners import Thread, threads
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import PLATES, plate_of, round_up
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import X, Y, Z, at, neg, place
from liftcad.parts.fasteners import nut, washer
from liftcad.parts.features import Hole
from liftcad.parts.gearmotor import SHAFT_PROTRUSION
from liftcad.parts.part import Part
from liftcad.parts.shapes import Plate
from liftcad.parts.turning import bar
from liftcad.sizing.bolt import FORCE_AGAINST_SLIP, clamping_force, tightening_torque_nm
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check
from liftcad.sizing.factors import Service
from liftcad.sizing.pin import plate_check
from liftcad.sizing.platform import member_check, room_check
from liftcad.sizing.weld import SeamLoads, parallel_runs

CROSS_BEAM, GEAR_PLATE, STOOL = "Cross beam", "Gear plate", "Bearing stool"
_EMBEDMENT = 10
_LEAST_STOOL = 25.0


@dataclass(frozen=True)
class Anchorage:
    """A square plate under each post, with two anchors on its diagonal."""

    bolt: Thread
    thickness: float
    beam: Section
    uplift: float
    horizontal: float
    service: Service

    @property
    def offset(self) -> float:
        return round_up(self.beam.width / 2 + self.bolt.washer_outside / 2 + ROOM, 5)

    @property
    def half(self) -> float:
        return round_up(self.offset + 1.5 * self.bolt.diameter, 5)

    @property
    def force(self) -> float:
        friction = self.service.joint_friction
        return FORCE_AGAINST_SLIP(F_z=self.uplift, F_h=self.horizontal, mu=friction, n=2)

    @property
    def weld(self) -> Fillet:
        factor, beam = self.service.load_factor, self.beam
        return Fillet(
            "frame.foot_weld",
            "foot to side beam",
            (FOOT, SIDE_BEAM),
            parallel_runs(self.half, beam.width),
            SeamLoads(self.uplift / factor, self.horizontal / factor),
            (self.thickness, beam.flange),
            grade_of(beam),
            self.service,
        )

    def plate_checks(self) -> Iterator[Check]:
        """The strip that bends spreads at 45° from the washer, and ends at the plate's edge."""
        lever = self.offset - self.beam.width / 2
        section = (lever + self.half - self.offset + self.bolt.washer_outside / 2, self.thickness)
        moment = self.uplift / self.service.load_factor / 2 * lever
        yield plate_check("frame.foot", FOOT, PLATE_GRADE, section, 0, moment, self.service)
        yield self.weld.check


def choose_anchorage(
    calculation: Calculation, beam: Section, loads: tuple[SupportLoad, ...], service: Service
) -> Anchorage:
    uplift, horizontal = max(0, -min(each.least_n for each in loads)), loads[0].horizontal_n
    bolts = {name: each for name, each in threads().items() if each.diameter >= 12}
    first = Anchorage(bolts["M12"], 0, beam, uplift, horizontal, service)

    def checks(bolt: Thread) -> Iterator[Check]:
        title, source = f"Anchors {bolt.name}: steel", "Friction joint, class 8.8"
        yield Check("frame.anchors", title, first.force, clamping_force(bolt), "N", source, (FOOT,))

    anchored = replace(first, bolt=calculation.choose("anchor_bolt", bolts, checks))
    thickness = calculation.choose_size(
        "foot_plate_mm",
        [each for each in PLATES if each >= anchored.bolt.diameter],
        lambda each: replace(anchored, thickness=each).plate_checks(),
    )
    return replace(anchored, thickness=thickness)


@dataclass(frozen=True)
class DriveSeat:
    """The gear plate spans from the front post beam to a cross beam at the side beams' ends."""

    plan: Plan
    winch: TwinWinch
    beam: Section
    plate: float

    @property
    def drum_y(self) -> float:
        plan = self.plan
        front = max(plan.collar_tips[1], plan.post_y + plan.post.height / 2)
        return -round_up(front + ROOM + self.winch.reach, 5)

    @property
    def beam_y(self) -> float:
        """The gear's outer screws pass through this beam's flange, beside its web."""
        beside = self.beam.web / 2 + self.beam.radius + self.winch.bolt.washer_outside / 2 + 1
        return self.drum_y - self.winch.bolt_pitch[1] / 2 - round_up(beside)

    @property
    def front(self) -> float:
        pad = self.drum_y - self.winch.housing.pad[1] / 2
        return min(self.beam_y - self.beam.width / 2, pad) - ROOM / 2

    @property
    def packing(self) -> float:
        """Under a gear that would otherwise stand too low for its drums."""
        lacking = self.winch.least_height - self.plate - self.winch.gearmotor.half_height
        return plate_of(lacking) if lacking > 0 else 0.0

    @property
    def drum_z(self) -> float:
        return self.plate + self.packing + self.winch.gearmotor.half_height

    @property
    def half_width(self) -> float:
        return self.winch.gearmotor.length / 2 - SHAFT_PROTRUSION

    @property
    def _inner_pull(self) -> float:
        """Of the gear's inner screws on the plate."""
        return self.winch.reaction(1) + 2 * self.winch.torque / self.winch.bolt_pitch[1]

    @property
    def weld(self) -> Fillet:
        seam = parallel_runs(self.plan.post.width / 2, 2 * self.half_width)
        return Fillet(
            "frame.gear_weld",
            "gear plate to post beam",
            (GEAR_PLATE, POST_BEAM),
            seam,
            SeamLoads(self._inner_pull, self.winch.barrel.duty.rope_force),
            (self.plate, self.plan.post.flange),
            grade_of(self.beam),
            self.winch.barrel.service,
        )

    def plate_checks(self) -> Iterator[Check]:
        inner, near = self.drum_y + self.winch.bolt_pitch[1] / 2, -self.plan.post_y
        moment = self._inner_pull * (near - inner) * (inner - self.beam_y) / (near - self.beam_y)
        section = (2 * (self.half_width - self.winch.bolt.clearance_hole), self.plate)
        service = self.winch.barrel.service
        yield plate_check("frame.gear_plate", GEAR_PLATE, PLATE_GRADE, section, 0, moment, service)
        yield self.weld.check

    @property
    def _beam_load(self) -> float:
        """The whole platform on its buffers, or the gear's pull and torque."""
        return max(4 * self.winch.barrel.duty.rope_force, self._inner_pull)

    @property
    def beam_weld(self) -> Fillet:
        joint, loads = CrossJoint(self.beam, self.plan.post), SeamLoads(shear=self._beam_load / 2)
        return joint.weld("frame.cross_weld", CROSS_BEAM, loads, self.winch.barrel.service)

    def beam_checks(self) -> Iterator[Check]:
        beam, plan, shear = self.beam, self.plan, self._beam_load / 2
        title = "Cross beams no deeper than the side beams"
        yield room_check("frame.cross_depth", title, beam.height, plan.post.height, CROSS_BEAM)
        bolt, title = self.winch.bolt, "Room for the gear's screws in the cross beam"
        needed = beam.web / 2 + beam.radius + bolt.washer_outside + 2
        yield room_check("frame.cross_room", title, needed, beam.width / 2, CROSS_BEAM)
        moments = (shear * (plan.post_x - min(self.half_width, plan.column.width / 2)), 0)
        service = self.winch.barrel.service
        yield member_check("frame.cross", CROSS_BEAM, grade_of(beam), beam, moments, shear, service)
        yield self.beam_weld.check


def choose_drive_seat(calculation: Calculation, plan: Plan, winch: TwinWinch) -> DriveSeat:
    first = DriveSeat(plan, winch, plan.post, 0)
    beam = calculation.choose(
        "cross_beam_section", sections("HEB"), lambda each: replace(first, beam=each).beam_checks()
    )
    plate = calculation.choose_size(
        "gear_plate_mm",
        [each for each in PLATES if each >= 12],
        lambda each: DriveSeat(plan, winch, beam, each).plate_checks(),
    )
    return DriveSeat(plan, winch, beam, plate)


@dataclass(frozen=True)
class BuiltBase:
    """`posts` are in the order of CORNERS. `gear_foot` is what the gear's screws pass through."""

    group: Group
    posts: list[Girder]
    rails: list[Piece]
    stop_beam: Girder
    bearing_pads: list[Piece]
    gear_foot: list[list[Layer]]


def _posts(
    frame: Frame, tower: Tower, plan: Plan, rail_length: float
) -> tuple[list[Girder], list[Piece]]:
    group, post, posts, rails = frame.group, plan.post, [], []
    flat = round_up(plan.mount.wheel.width + 10, 5)
    spanning, lying = (
        Part(RAIL, PLATE_GRADE, Plate(rectangle(-w / 2, 0, w / 2, rail_length), t), "machined")
        for w, t in ((tower.rail_width, plan.rail), (flat, FLANGE_RAIL))
    )
    for x, y in CORNERS:
        foot, side = (x * plan.post_x, y * plan.post_y, 0.0), frame.sides[x > 0]
        member = add_member(group, POST, post, place(foot, Z, X), tower.levels.posts)
        posts.append(member)
        seam = (foot[0], foot[1] + y * post.height / 2, 0)
        butt(group, (member.piece, side.piece), post.flange, 2 * post.width + post.height, seam)
        for flange in SIDES:
            along = foot[1] + flange * (post.height - post.flange) / 2 - side.at.origin[1]
            stiffen(group, side, along, plate_of(post.flange))
        toes = place((foot[0] - x * post.width / 2, foot[1], 0), (0, -x, 0), Z)
        face = place((foot[0], foot[1] - y * post.height / 2, 0), (y, 0, 0), Z)
        rails += [group.add(spanning, toes), group.add(lying, face)]
        seam = toes.point((tower.rail_width / 2, rail_length / 2, 0))
        replace(tower.rail_weld, seam=parallel_runs(rail_length, tower.rail_width)).join(
            group, rails[-2], member.piece, seam
        )
        seam, pair = face.point((flat / 2, rail_length / 2, 0)), (rails[-1], member.piece)
        attach(group, pair, (FLANGE_RAIL, post.flange), rail_length, seam, both_sides=True)
        butt(group, (rails[-2], side.piece), plan.rail, tower.rail_width, toes.origin)
    x, y = plan.post_x - post.width / 2 - plan.rail, plan.post_y - post.height / 2 - FLANGE_RAIL
    group.measure(
        "Between the rails", (-x, plan.post_y, rail_length), (x, plan.post_y, rail_length)
    )
    group.measure(
        "Between the rails", (plan.post_x, -y, rail_length), (plan.post_x, y, rail_length)
    )
    group.notes.append("Set the rails plumb, and opposite ones parallel within 0.5.")
    return posts, rails


def _stool(frame: Frame, index: int, seat: DriveSeat) -> Piece:
    """The machined pad for a drum's bearing: on two webs, or solid where it is low."""
    group, side, housing = frame.group, frame.sides[index], seat.winch.housing
    (width, length, thickness), top = housing.pad, seat.drum_z - housing.centre_height
    rise = top - thickness if top - thickness >= _LEAST_STOOL else 0.0
    x, y = side.at.origin[0], seat.drum_y
    shape = Plate(rectangle(-width / 2, -length / 2, width / 2, length / 2), top - rise)
    notes = ("Cut from plate 3 mm thicker. Face, drill and tap it after welding.",)
    pad = group.add(Part("Bearing pad", PLATE_GRADE, shape, notes=notes), at(x, y, rise))
    web, flange = plate_of(0.7 * housing.foot_screw.diameter), side.section.flange
    if rise:
        shape = Plate(rectangle(-length / 2, 0, length / 2, rise), web)
        reach = min(width, side.section.width) / 2 - 5
        for start, face in ((-reach, -reach), (reach - web, reach)):
            plate = group.add(Part(STOOL, PLATE_GRADE, shape), place((x + start, y, 0), Y, Z))
            attach(group, (plate, side.piece), (web, flange), length, (x + face, y, 0))
            attach(group, (plate, pad), (web, thickness), length, (x + face, y, rise))
    else:
        attach(group, (pad, side.piece), (top, flange), length, (x + width / 2, y, 0), True)
    group.machining.append(Callout("Pads and gear plate parallel within 0.2", (x, y, top)))
    group.measure("Bearing pads", (x, y, 0), (x, y, top))
    return pad


def _gear_seat(frame: Frame, seat: DriveSeat, post_beam: Girder) -> list[list[Layer]]:
    group, half, gear = frame.group, seat.half_width, seat.winch.gearmotor.half_height
    beam = frame.cross_member(CROSS_BEAM, seat.beam, seat.beam_y, seat.beam_weld)
    outer, inner = min(seat.beam_y, seat.drum_y - gear), -seat.plan.post_y
    shape = Plate(rectangle(-half, outer - seat.drum_y, half, inner - seat.drum_y), seat.plate)
    plate = group.add(Part(GEAR_PLATE, PLATE_GRADE, shape), at(0, seat.drum_y))
    for member, y in ((post_beam, inner - ROOM), (beam, seat.beam_y + ROOM)):
        seat.weld.join(group, plate, member.piece, (half, y, 0))
    layers: list[Layer] = [(plate, seat.plate)]
    if seat.packing:
        shape = Plate(rectangle(-half, -gear, half, gear), seat.packing)
        part = Part("Gear packing", PLATE_GRADE, shape, "machined")
        layers.append((frame.parent.add(part, at(0, seat.drum_y, seat.plate)), seat.packing))
    group.measure("Drum axis", (0, inner, 0), (0, seat.drum_y, 0))
    return [[(beam.piece, seat.beam.flange), *layers], layers]


def _feet(frame: Frame, plan: Plan, anchorage: Anchorage) -> None:
    group, root, bolt, half = frame.group, frame.parent, anchorage.bolt, anchorage.half
    top, thickness, offset = -plan.post.height, anchorage.thickness, anchorage.offset
    part = Part(FOOT, PLATE_GRADE, Plate(rectangle(-half, -half, half, half, ROOM), thickness))
    above = bolt.washer + bolt.nut + 3 * bolt.pitch
    length = round_up(_EMBEDMENT * bolt.diameter + thickness + above, 10)
    rod = Part(
        f"Anchor rod {bolt.name}",
        "8.8",
        bar(bolt.diameter, length),
        "fastener",
        f"Bonded anchor {bolt.name} x {length:g} - 8.8, with its mortar",
        "Purchase specification",
        verified=False,
        uncut=True,
        table=(("Tension in cracked concrete, at least", f"{anchorage.force / 1000:.1f} kN"),),
    )
    for x, y in CORNERS:
        # Turned by a quarter where need be, so that all four plates are alike.
        centre = (x * plan.post_x, y * plan.post_y, top - thickness)
        foot = group.add(part, place(centre, X if x == y else Y))
        seam = (centre[0] + x * plan.post.width / 2, centre[1], top)
        anchorage.weld.join(group, foot, frame.sides[x > 0].piece, seam)
        for way in SIDES:
            point = (centre[0] + way * x * offset, centre[1] + way * y * offset, top)
            foot.drill(group, Hole(point, neg(Z), bolt.clearance_hole, thickness))
            upward = place(point, Z)
            root.add(rod, upward @ at(above - length))
            root.add(washer(bolt), upward)
            root.add(nut(bolt), upward @ at(bolt.washer))
    torque = tightening_torque_nm(bolt, anchorage.force)
    root.tightenings.append(Tightening("Anchor, or as its maker says", bolt.name, 8, torque))
    x, y, floor = plan.post_x, plan.post_y, top - thickness
    for each in (group, root):
        for reach in (offset, -offset):
            first = (x + reach, y + reach, floor)
            each.measure("Anchors", (-first[0], first[1], floor), first)
            each.measure("Anchors", (first[0], -first[1], floor), first)
    group.machining.append(Callout("Four feet in one plane within 0.5", (x, y, floor)))


def weld_base(
    root: Group, tower: Tower, seat: DriveSeat, anchorage: Anchorage, rail_length: float
) -> BuiltBase:
    plan, post = seat.plan, seat.plan.post
    feet, rear = Feet(anchorage.bolt, post), plan.post_y + post.height / 2 + 2 * ROOM
    ends = (seat.front + feet.overhang, rear - feet.overhang)
    frame = Frame(root, feet, (-plan.post_x, plan.post_x), ends)
    frame.group.name = "Base"
    front, _ = (
        frame.cross_member(POST_BEAM, post, y * plan.post_y, tower.beam_weld) for y in SIDES
    )
    stop_beam = frame.cross_member(CROSS_BEAM, seat.beam, 0, seat.beam_weld)
    posts, rails = _posts(frame, tower, plan, rail_length)
    pads = [_stool(frame, index, seat) for index in (0, 1)]
    gear_foot = _gear_seat(frame, seat, front)
    _feet(frame, plan, anchorage)
    frame.group.cuts.append(Cut((0, 0, rail_length / 2), Z))
    return BuiltBase(frame.group, posts, rails, stop_beam, pads, gear_foot)
