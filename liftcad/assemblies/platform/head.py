"""What the posts carry at their tops: deflection sheaves, the equaliser beam and the top frame.

All of it unbolts, so that the column can be lifted out with its deck.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcad.assemblies.builder import Group, Node, Piece
from liftcad.assemblies.elements.members import Girder, add_member, grade_of
from liftcad.assemblies.elements.sheave import SIDE_GAP, mount_sheaves
from liftcad.assemblies.joints.bolted import Layer, Tapped, bolt_through, screw_into
from liftcad.assemblies.joints.pinned import PLATE_GRADE, bore, keeper_for, kept_axle, spacer
from liftcad.assemblies.joints.welded import Fillet, attach
from liftcad.assemblies.platform.loading import CORNERS, LIFT
from liftcad.assemblies.platform.plan import Levels, Plan, guard_gap
from liftcad.catalog.fasteners import Thread, threads, threads_from
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import plate_of, plates_from, round_down, round_up
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import SIDES, Vec, X, Y, Z, at, neg, place
from liftcad.memo import record
from liftcad.parts.part import Part
from liftcad.parts.shapes import Plate
from liftcad.parts.sheave import SheaveSize
from liftcad.sizing.bolt import slip_check
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check, room_check
from liftcad.sizing.factors import Service
from liftcad.sizing.member import member_check
from liftcad.sizing.pin import eye_checks, plate_check
from liftcad.sizing.weld import SeamLoads, all_round, parallel_runs

DEFLECTOR, DEFLECTOR_AXLE, AXLE_PLATE = "Deflection sheave", "Deflection axle", "Axle plate"
EQUALISER, EQUALISER_AXLE, SIDE_PLATE = "Equaliser", "Equaliser axle", "Equaliser plate"
CHANNEL, CAP, POST = "Top frame channel", "Post cap", "Post"
STOP_PLATE = 15.0
LEAST_PACKING = 4.0
_GUARD_TUBE = 14.0
_MARGIN = 6.0


def web_flat(post: Section) -> float:
    return post.height - 2 * (post.flange + post.radius)


@record
class AxlePlates:
    """A plate on the outside of each front post's web takes the deflection axle."""

    sheave: SheaveSize
    post: Section
    thickness: float
    rope_force: float
    service: Service

    @property
    def size(self) -> tuple[float, float]:
        """Half its width, and half its height."""
        axle = self.sheave.bearing.bore
        return round_down(web_flat(self.post) / 2), round_up(keeper_for(axle).reach + 4)

    @property
    def weld(self) -> Fillet:
        half_width, half_height = self.size
        return Fillet(
            "deflector.plate_weld",
            "axle plate to post",
            (AXLE_PLATE, POST),
            all_round(2 * half_width, 2 * half_height),
            SeamLoads(shear=2 * self.rope_force, moment=self.rope_force * self.thickness),
            (self.thickness, self.post.web),
            grade_of(self.post),
            self.service,
            both_sides=False,
            all_round=True,
        )

    def checks(self) -> Iterator[Check]:
        axle, load = self.sheave.bearing.bore, 4 * self.rope_force
        hole = (axle, self.thickness, max(min(self.size), axle / 2 + 1))
        yield from eye_checks("deflector.plate", AXLE_PLATE, PLATE_GRADE, load, *hole, self.service)
        yield self.weld.check


@record
class EqualiserBeam:
    """Two plates across the rear posts, with a small sheave over each rear fall."""

    sheave: SheaveSize
    plate: float
    bolt: Thread

    @property
    def inside(self) -> float:
        return self.sheave.width + 2 * SIDE_GAP

    @property
    def half_width(self) -> float:
        return self.inside / 2 + self.plate

    @property
    def guard_offset(self) -> float:
        """Of the guard pin from the axle, both outward and up."""
        radius = self.sheave.outer_radius + guard_gap(self.sheave.rope) + _GUARD_TUBE / 2
        return round_up(radius / math.sqrt(2), 0.5)

    @property
    def half_height(self) -> float:
        keeper = keeper_for(self.sheave.bearing.bore).reach + 4
        return round_up(max(self.sheave.outer_radius + 4, self.guard_offset + 12, keeper), 5)

    @property
    def bolt_rise(self) -> float:
        return round_down(self.half_height - 2 * self.bolt.diameter, 5)

    def bolt_gauge(self, post: Section) -> float:
        return round_up(post.web + 2 * post.radius + self.bolt.washer_outside + 4, 2)

    def plate_checks(self, force: float, span: float, service: Service) -> Iterator[Check]:
        """The buffers at its middle may take the whole pull of the ropes."""
        axle, named = self.sheave.bearing.bore, (SIDE_PLATE, PLATE_GRADE)
        hole = (axle, self.plate, self.half_height)
        yield from eye_checks("equaliser.plate", *named, math.sqrt(2) * force, *hole, service)
        section = (self.plate, 2 * self.half_height)
        yield plate_check("equaliser.beam", *named, section, force / 2, force * span / 2, service)

    def bolt_check(self, force: float, lever: float, service: Service) -> Check:
        factor, title = service.load_factor, f"Bolts of the equaliser beam {self.bolt.name}"
        forces = (factor * force * lever / max(1, self.bolt_rise), factor * force)
        return slip_check("equaliser.bolts", title, (4, self.bolt), forces, service, SIDE_PLATE)


@record
class TopFrame:
    """Four channels that lie flat, screwed to caps on the posts."""

    channel: Section
    bolt: Thread
    post: Section
    tie: float
    service: Service

    @property
    def cap_weld(self) -> Fillet:
        """Round the post; only the runs along its flanges are counted."""
        post = self.post
        return Fillet(
            "frame.cap_weld",
            "cap to post",
            (CAP, POST),
            parallel_runs(2 * post.width - post.web - 2 * post.radius, post.height),
            SeamLoads(shear=math.sqrt(2) * self.tie, moment=self.tie * self.cap),
            (self.cap, post.flange),
            grade_of(post),
            self.service,
            both_sides=False,
            all_round=True,
        )

    @property
    def pitch(self) -> float:
        """Of the four screws at each end."""
        return round_up(self.bolt.washer_outside + self.bolt.diameter, 2)

    @property
    def cap(self) -> float:
        return plate_of(1.25 * self.bolt.diameter)

    @property
    def flat(self) -> float:
        channel = self.channel
        return channel.height - 2 * (channel.flange + channel.radius + 0.04 * channel.width)

    @property
    def side_start(self) -> float:
        """From a post's axis to the end of a side channel."""
        return self.channel.height / 2 + 4


def choose_top_frame(
    calculation: Calculation,
    post: Section,
    tie: float,
    prop: tuple[Section, float],
    span: float,
    service: Service,
) -> TopFrame:
    """`prop` is the section of a maintenance prop, and its load on a channel's middle."""

    def screw_checks(bolt: Thread) -> Iterator[Check]:
        title, forces = f"Screws of the top frame {bolt.name}", (0, service.load_factor * tie)
        yield slip_check("frame.top_screws", title, (4, bolt), forces, service, CHANNEL)

    bolt = calculation.choose("top_frame_bolt", threads_from(10), screw_checks)

    def checks(channel: Section) -> Iterator[Check]:
        frame, (section, load) = TopFrame(channel, bolt, post, tie, service), prop
        needed = max(frame.pitch + bolt.washer_outside, section.width + 4)
        title = "Room in the channel for screws and prop"
        yield room_check("frame.top_room", title, needed, frame.flat, CHANNEL)
        # The tie force acts on the web, off the centroid. A prop is used with the deck empty.
        pull = tie * (channel.back + channel.weak_modulus / channel.area)
        moments = (0, max(pull, load * span / 4))
        yield member_check(
            "frame.top", CHANNEL, grade_of(channel), channel, moments, load / 2, service
        )

    channel = calculation.choose("top_frame_section", sections("UPN"), checks)
    chosen = TopFrame(channel, bolt, post, tie, service)
    calculation.record([chosen.cap_weld.check])
    return chosen


def cap_posts(
    group: Group, plan: Plan, levels: Levels, frame: TopFrame, posts: list[Girder]
) -> list[Piece]:
    post, edge = plan.post, frame.pitch / 2
    half = max(post.width / 2 + _MARGIN, frame.pitch)
    outer = max(post.height / 2 + _MARGIN, frame.pitch)
    inner = max(outer, frame.side_start + frame.pitch + 2 * edge)
    part = Part(CAP, PLATE_GRADE, Plate(rectangle(-half, -inner, half, outer), frame.cap))
    caps = []
    for (x, y), member in zip(CORNERS, posts, strict=True):
        top = (x * plan.post_x, y * plan.post_y, levels.posts)
        caps.append(group.add(part, place(top, (y, 0, 0))))
        seam = (top[0], top[1] + y * post.height / 2, top[2])
        frame.cap_weld.join(group, caps[-1], member.piece, seam)
    return caps


def fit_top_frame(
    root: Group, plan: Plan, levels: Levels, frame: TopFrame, caps: list[Piece]
) -> list[Piece]:
    """Returns the front and the rear channel."""
    channel, half = frame.channel, frame.pitch / 2
    level, cap_at = levels.top_frame + channel.back, dict(zip(CORNERS, caps, strict=True))

    def screw_down(piece: Piece, corner: tuple[int, int], y: float) -> None:
        x, top = corner[0] * plan.post_x, levels.top_frame + channel.web
        points = [(x + dx * half, y + dy * half, top) for dx, dy in CORNERS]
        tapped = Tapped(cap_at[corner], frame.cap)
        screw_into(root, "Top frame", frame.bolt, points, neg(Z), [(piece, channel.web)], tapped)

    reach_x, reach_y = plan.post_x + frame.pitch + 4, plan.post_y - frame.side_start
    crossing = []
    for side in SIDES:
        start = place((-reach_x, side * plan.post_y, level), X, Z)
        crossing.append(add_member(root, CHANNEL, channel, start, 2 * reach_x).piece)
        start = place((side * plan.post_x, -reach_y, level), Y, Z)
        along = add_member(root, CHANNEL, channel, start, 2 * reach_y).piece
        for end in SIDES:
            screw_down(crossing[-1], (end, side), side * plan.post_y)
            screw_down(along, (side, end), end * (reach_y - frame.pitch))
    return crossing


def fit_deflectors(
    root: Group, frame: Group, plan: Plan, level: float, size: AxlePlates, posts: list[Girder]
) -> list[Node]:
    """One axle through both front posts. The top frame's front channel guards the rope."""
    sheave, web, (half_width, half_height) = size.sheave, plan.post.web, size.size
    shape = Plate(rectangle(-half_width, -half_height, half_width, half_height), size.thickness)
    axis, diameter, plates = at(0, -plan.post_y, level), sheave.bearing.bore, []
    for side, post in zip(SIDES, posts, strict=True):
        face = axis @ place((side * (plan.post_x + web / 2), 0, 0), (side, 0, 0))
        plates.append(
            frame.add(Part(AXLE_PLATE, PLATE_GRADE, shape), face @ place((0, 0, 0), Y, Z))
        )
        size.weld.join(frame, plates[-1], post.piece, face.point((0, 0, -half_height)))
        bore(frame, post.piece, face @ place((0, 0, 0), neg(X)), diameter, web)
    inside, pair = 2 * plan.post_x + web, (plates[0], plates[1])
    axle = kept_axle(root, DEFLECTOR_AXLE, axis, diameter, pair, inside, size.thickness)
    faces, centres = (web - inside / 2, inside / 2 - web), (-plan.rope_x, plan.rope_x)
    frame.measure(
        "Deflection axle", (plan.post_x, -plan.post_y, 0), (plan.post_x, *axis.origin[1:])
    )
    return mount_sheaves(root, DEFLECTOR, sheave, axis, centres, faces, axle, LIFT)


@record
class BuiltEqualiser:
    sheaves: list[Node]
    centres: list[Vec]
    stop_plate: Piece


def fit_equaliser(
    root: Group, plan: Plan, level: float, beam: EqualiserBeam, posts: list[Girder], stop: float
) -> BuiltEqualiser:
    """`stop` is the buffers' diameter."""
    sheave, post, inside, half = beam.sheave, plan.post, beam.inside, beam.half_height
    here, reach = at(0, plan.fall_y, level), plan.post_x + post.width / 2
    group = root.group("Equaliser beam", here)
    part = Part(SIDE_PLATE, PLATE_GRADE, Plate(rectangle(-reach, -half, reach, half), beam.plate))
    front, rear = (group.add(part, place((0, y, 0), X, Z)) for y in (-inside / 2, beam.half_width))
    across = max(stop / 2, beam.half_width + _MARGIN)
    shape = Plate(rectangle(-stop - 5, -across, stop + 5, across), STOP_PLATE)
    stop_plate = group.add(Part("Stop plate", PLATE_GRADE, shape), at(z=-half - STOP_PLATE))
    for side, plate in zip(SIDES, (front, rear), strict=True):
        seam = (0, side * beam.half_width, -half)
        attach(group, (stop_plate, plate), (STOP_PLATE, beam.plate), 2 * stop + 10, seam)
    group.measure("Between the plates", (0, -inside / 2, 0), (0, inside / 2, 0))
    group.notes.append("Weld with the spacers bolted in; then bore both plates together.")

    def stay(name: str, bolt: Thread, outside: float, point: Vec, *behind: Layer) -> None:
        """A bolt through both plates, with a tube between them."""
        tube = spacer(f"{name} tube", bolt.clearance_hole - 0.3, outside, inside)
        root.add(tube, place((point[0], plan.fall_y - inside / 2, point[2]), Y))
        layers = [(front, beam.plate), (None, inside), (rear, beam.plate), *behind]
        bolt_through(root, name, bolt, [point], Y, layers)

    built, face = BuiltEqualiser([], [], stop_plate), plan.fall_y - beam.half_width
    packing = plan.post_y - post.height / 2 - plan.fall_y - beam.half_width
    outside = beam.bolt.washer_outside + 4
    ring = spacer("Equaliser packing", beam.bolt.clearance_hole - 0.3, outside, packing)
    for side, member in zip(SIDES, posts, strict=True):
        x = side * (plan.rope_x - sheave.pitch_diameter / 2)
        axis = here @ place((x, 0, 0), Y)
        axle = kept_axle(
            root, EQUALISER_AXLE, axis, sheave.bearing.bore, (front, rear), inside, beam.plate
        )
        faces = (-inside / 2, inside / 2)
        built.sheaves.extend(mount_sheaves(root, EQUALISER, sheave, axis, [0], faces, axle, None))
        built.centres.append(axis.origin)
        pin = (x + side * beam.guard_offset, face, level + beam.guard_offset)
        stay("Rope guard", threads()["M8"], _GUARD_TUBE, pin)
        for dx, dz in CORNERS:
            x, z = side * plan.post_x + dx * beam.bolt_gauge(post) / 2, level + dz * beam.bolt_rise
            root.add(ring, place((x, plan.fall_y + beam.half_width, z), Y))
            behind = ((None, packing), (member.piece, post.flange))
            stay("Equaliser beam", beam.bolt, outside, (x, face, z), *behind)
    return built


def choose_equaliser_beam(
    calculation: Calculation, sheave: SheaveSize, force: float, hanging: float, service: Service
) -> EqualiserBeam:
    """`hanging` is the weight on the upper buffers while a crane holds the deck."""
    span, lever = 2 * calculation.assume("bearing_x", 0), calculation.assume("deflector_radius", 80)
    first = EqualiserBeam(sheave, 8, threads()["M10"])
    plate = calculation.choose_size(
        "equaliser_plate_mm",
        plates_from(8),
        lambda each: replace(first, plate=each).plate_checks(
            max(force, hanging / 4), span, service
        ),
    )
    calculation.find("equaliser_plate", plate)
    bolt = calculation.choose(
        "equaliser_bolt",
        threads_from(10),
        lambda each: [
            replace(first, bolt=each).bolt_check(max(force, hanging / 2), lever, service)
        ],
    )
    return EqualiserBeam(sheave, plate, bolt)
