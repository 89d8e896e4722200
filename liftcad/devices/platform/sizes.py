"""Chooses what stands still, round what moves, and gathers every size of the platform."""

import math
from collections.abc import Iterator
from dataclasses import asdict, fields, replace
from functools import partial

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import plates_from, round_up
from liftcad.connections.axle import AXLE_GRADE, keeper_for
from liftcad.devices.platform import fittings
from liftcad.devices.platform.anchorage import GROUT, Anchorage, choose_anchorage
from liftcad.devices.platform.carriage import GUARD, Carriage
from liftcad.devices.platform.deck import SPINE, Deck
from liftcad.devices.platform.deflectors import DEFLECTOR, DEFLECTOR_AXLE, AxlePlates, web_flat
from liftcad.devices.platform.drive_seat import DriveSeat, choose_drive_seat
from liftcad.devices.platform.equaliser import LEAST_PACKING, STOP_PLATE
from liftcad.devices.platform.fittings import LANDING_GAP, SQUEEZE, Buffer
from liftcad.devices.platform.loading import CORNERS, Loading
from liftcad.devices.platform.moving import (
    Moving,
    choose_carriage,
    choose_moving,
    choose_wheels,
)
from liftcad.devices.platform.plan import (
    FLANGE_RAIL,
    POST,
    ROOM,
    Levels,
    Plan,
    guard_gap,
    wheel_reach,
)
from liftcad.devices.platform.requirements import PlatformRequirements
from liftcad.devices.platform.rope_drive import RATIO, DrumFall, RopeDrive, choose_rope_drive
from liftcad.devices.platform.slinging import LiftingBar, choose_lifting_bar
from liftcad.devices.platform.top_frame import TopFrame, choose_top_frame
from liftcad.devices.platform.tower import RAIL, RopePull, Tower
from liftcad.elements.sheave.parts import SheaveSize
from liftcad.elements.sheave.sizing import SIDE_GAP, choose_spanning_sheave
from liftcad.elements.winch.twin_drums import TwinWinch
from liftcad.memo import record
from liftcad.model.product import SupportLoad
from liftcad.standards.pin import axle_check
from liftcad.standards.service import GRAVITY

_PLATES = plates_from(10)
_NEAR = 5.0


@record
class Masses:
    """As built: what moves, the whole, and the y of its centre of gravity."""

    moving_kg: float
    whole_kg: float
    centre_y: float


@record
class PlatformSizes:
    """`prop` is a section and its length."""

    drive: RopeDrive
    resistance: float
    deck: Deck
    carriage: Carriage
    tower: Tower
    axle_plates: AxlePlates
    top_frame: TopFrame
    seat: DriveSeat
    lower_buffer: Buffer
    upper_buffer: Buffer
    rail_length: float
    prop: tuple[Section, float]
    supports: tuple[SupportLoad, ...]
    anchorage: Anchorage
    lifting_bar: LiftingBar

    @property
    def loading(self) -> Loading:
        return self.deck.loading

    @property
    def plan(self) -> Plan:
        return self.carriage.plan

    @property
    def levels(self) -> Levels:
        return self.tower.levels

    @property
    def pit_floor(self) -> float:
        return -self.plan.post.height - self.anchorage.thickness - GROUT


def _choose_tower(calculation: Calculation, moving: Moving, drive: RopeDrive) -> Tower:
    """With the spans and levels of the pass before."""
    guiding, wheel = moving.guiding, moving.mount.wheel
    top = guiding.spacing + guiding.above
    guess = Levels(100, 100 + guiding.spacing, top - 250, top - 150, top - 150, top, top, top, 150)
    levels = Levels(
        *(calculation.assume(f"level_{f.name}", getattr(guess, f.name)) for f in fields(Levels))
    )
    spans = (2 * drive.winch.bearing_x, 2 * calculation.assume("post_y", moving.fall_y + 100))
    lean, radius = calculation.assume("rope_lean", 0.1), calculation.assume("deflector_radius", 80)
    pull = RopePull(drive.force, lean * drive.force, radius, drive.equaliser.bolt_rise)
    keeper = keeper_for(calculation.assume("deflector_axle", 20))

    def railed(post: Section) -> Tower:
        tower = partial(Tower, guiding, post, spans=spans, levels=levels, rope=pull)
        width = wheel.tread_width
        rail = calculation.predict("rail_mm", _PLATES, lambda each: [tower(each).rail_check(width)])
        return tower(rail)

    def checks(post: Section) -> Iterator[Check]:
        title, needed = "Post wide enough for its rail", wheel.width + 3 * ROOM
        yield room_check("frame.rail_room", title, needed, post.width, POST)
        title, needed = "Room for the axle's plate", keeper.spacing + 2 * keeper.screw.diameter
        yield room_check("frame.axle_room", title, needed, web_flat(post), POST)
        beam, title = drive.equaliser, "Room for the equaliser beam's bolts"
        needed = beam.bolt_gauge(post) + beam.bolt.washer_outside + 4
        yield room_check("frame.bolt_room", title, needed, post.width, POST)
        yield from railed(post).checks()

    tower = railed(calculation.choose("post_section", sections("HEB"), checks))
    calculation.choose_size(
        "rail_mm", _PLATES, lambda each: [replace(tower, rail=each).rail_check(wheel.tread_width)]
    )
    calculation.record([tower.rail_weld.check])
    return tower


def _choose_plan(
    calculation: Calculation, moving: Moving, drive: RopeDrive, tower: Tower
) -> tuple[Plan, AxlePlates]:
    """The deflection sheaves stand on the front posts' line, so their size places the posts."""
    post, mount, column, force = tower.post, moving.mount, moving.deck.column, drive.force
    service, half = mount.service, mount.plan[0] / 2
    # Half the width of the collar's arms. The upper buffers meet the arm along y.
    arm = 0.2 * column.width
    stop_arm = max(0.3 * column.width, moving.buffer_diameter + _NEAR)

    def post_x(sheave: SheaveSize) -> float:
        beside = max(sheave.width, moving.sheave.width) / 2 + SIDE_GAP + 2 * ROOM
        return round_up(
            max(
                moving.rope_x + drive.winch.least_overhang,
                moving.rope_x + beside + max(half, post.width / 2 + tower.rail),
                post.width / 2 + tower.rail + wheel_reach(mount) + stop_arm,
            ),
            5,
        )

    def axle_checks(sheave: SheaveSize) -> Iterator[Check]:
        moment = 2 * force * (post_x(sheave) + post.web + ROOM - moving.rope_x)
        named = ("deflector.axle", DEFLECTOR_AXLE, AXLE_GRADE)
        yield axle_check(*named, sheave.bearing.bore, moment, 2 * force)

    guard = moving.sheave.outer_radius + guard_gap(drive.rope) + GUARD - moving.fall_y
    least_radius = max(
        half + guard + ROOM,
        post.height / 2 + drive.equaliser.half_width + LEAST_PACKING,
        post.height / 2 + FLANGE_RAIL + wheel_reach(mount) + arm - moving.fall_y,
    )
    duty = drive.duty("deflector", DEFLECTOR, RATIO * service.speed_m_min)
    sheave = choose_spanning_sheave(calculation, duty, service, 2 * least_radius, axle_checks)
    first, radius = AxlePlates(sheave, post, 0, force, service), sheave.pitch_diameter / 2
    thickness = calculation.choose_size(
        "deflector_plate_mm", _PLATES, lambda each: replace(first, thickness=each).checks()
    )
    places = (moving.rope_x, moving.fall_y, post_x(sheave), moving.fall_y + radius)
    plan = Plan(column, post, mount, tower.rail, *places)
    calculation.find("deflector_axle", sheave.bearing.bore)
    calculation.find("deflector_radius", radius)
    calculation.find("bearing_x", plan.post_x)
    calculation.find("post_y", plan.post_y)
    calculation.find("wheel_gauge", 2 * min(plan.post_x, plan.post_y))
    return plan, replace(first, thickness=thickness)


def _stack(
    carriage: Carriage,
    drive: RopeDrive,
    deck: Deck,
    head_parts: tuple[SheaveSize, TopFrame],
    seat: DriveSeat,
    buffers: tuple[Buffer, Buffer],
) -> Levels:
    """From the lower buffers up to the deck: this is the pit's depth."""
    (sheave, frame), collar, beam = head_parts, carriage.collar / 2, drive.equaliser
    (below, above), gap = (each.height for each in buffers), guard_gap(drive.rope)
    lower = seat.plate + below + LANDING_GAP + collar
    upper = lower + carriage.guiding.spacing
    highest = upper + deck.loading.lift + drive.overtravel
    equaliser = highest + collar + above + STOP_PLATE + beam.half_height
    wheels = highest + SQUEEZE * above + _mount_reach(carriage)
    over_wheels = wheels + _NEAR + 2 * sheave.outer_radius + gap
    top = round_up(max(over_wheels, equaliser + beam.half_height + ROOM + frame.cap))
    under_deck = round_up(top + frame.channel.width + LANDING_GAP + SQUEEZE * below + ROOM)
    heights = (equaliser, top - gap - sheave.outer_radius, top - frame.cap, top)
    return Levels(lower, upper, highest + collar, *heights, under_deck + deck.depth, seat.drum_z)


def _mount_reach(carriage: Carriage) -> float:
    """Above and below its row."""
    mount = carriage.plan.mount
    return max(mount.plan[1], mount.wheel.diameter) / 2


def _buffers(carriage: Carriage, seat: DriveSeat, diameter: float) -> tuple[Buffer, Buffer]:
    """The lower and the upper. Squeezed, they still keep the wheels off the beams and the head."""
    force = carriage.guiding.loading.service.dynamic * carriage.pull
    needed = _mount_reach(carriage) - carriage.collar / 2 + _NEAR
    # The lower ones' pads count, unless the gear plate, which is as thick, lies under the wheels.
    pad = seat.plate if seat.half_width + ROOM <= carriage.plan.pad_backs[0] else 0
    lower, upper = (
        Buffer(diameter, round_up(max(height / (1 - SQUEEZE), diameter / 2), 5), force)
        for height in (needed - pad, needed)
    )
    return lower, upper


def _choose_rails(
    calculation: Calculation, tower: Tower, drive: RopeDrive, buffer: Buffer, axle: float
) -> float:
    levels, lift = tower.levels, tower.guiding.loading.lift
    needed = levels.upper_row + lift + drive.overtravel + SQUEEZE * buffer.height + ROOM
    room = min(levels.equaliser - drive.equaliser.half_height, levels.deflector - axle) - _NEAR

    def checks(length: float) -> Iterator[Check]:
        title = "Both rows on their rails, against the upper buffers"
        yield room_check("wheel.on_rail", title, needed, length, RAIL)
        yield room_check("wheel.rail_top", "Rails end below the head", length, room, RAIL)

    return calculation.choose_size("rail_length_mm", [round_up(needed, 5)], checks)


def _supports(
    calculation: Calculation, tower: Tower, plan: Plan, masses: Masses
) -> tuple[SupportLoad, ...]:
    """The base shares the loads between its feet as a rigid body."""
    loading, factor = tower.guiding.loading, tower.guiding.loading.service.load_factor
    weight, offset = GRAVITY * masses.whole_kg, masses.centre_y
    floor = calculation.assume("pit_floor", 0)
    tipping, loads = tower.tipping(-floor), []
    twist = loading.eccentricity / math.hypot(plan.post_x, plan.post_y)
    for x, y in CORNERS:
        own = weight / 4 * (1 + y * offset / plan.post_y)
        greatest = factor * (own + loading.load / 4 + tipping)
        least = min(own, own + factor * (loading.load / 4 - tipping))
        name = f"{'Front' if y < 0 else 'Rear'} {'left' if x < 0 else 'right'} foot"
        horizontal = factor * loading.side_load * (1 + twist) / 4
        point = (x * plan.post_x, y * plan.post_y, floor)
        loads.append(SupportLoad(name, point, greatest, least, horizontal))
    return tuple(loads)


def _find_drive_room(
    calculation: Calculation, levels: Levels, seat: DriveSeat, winch: TwinWinch, radius: float
) -> None:
    """What the drive's place means for its ropes, and for the height under the deck."""
    run = -seat.drum_y - seat.plan.post_y
    fall = DrumFall(levels.deflector - levels.drum, run, winch.barrel.pitch_diameter / 2, radius)
    calculation.find("drum_fall", round(fall.length))
    calculation.find("rope_lean", round_up(math.sin(fall.lean_rad), 0.01))
    motor = levels.drum + winch.gearmotor.motor_face + winch.gearmotor.motor_length
    spacing = levels.upper_row - levels.lower_row
    calculation.find("spacing_for_motor", max(0, motor + spacing - levels.top_frame))


def choose_sizes(
    calculation: Calculation, requirements: PlatformRequirements, masses: Masses
) -> PlatformSizes:
    loading = Loading.of(requirements, masses.moving_kg)
    service = loading.service
    guiding, mount, resistance = choose_wheels(calculation, loading)
    hanging = GRAVITY * (masses.whole_kg - masses.moving_kg)
    drive = choose_rope_drive(calculation, loading, masses.moving_kg, resistance, hanging)
    moving = choose_moving(calculation, guiding, mount, drive)
    tower = _choose_tower(calculation, moving, drive)
    plan, axle_plates = _choose_plan(calculation, moving, drive, tower)
    carriage = choose_carriage(calculation, moving, plan, drive.stop_force)
    seat = choose_drive_seat(calculation, plan, drive.winch)

    prop_length = calculation.assume("prop_length", loading.lift)
    prop = fittings.choose_prop(calculation, loading, prop_length)
    title, needed = "Deck reaches over the props", plan.post_y + prop.width / 2 + 2 * ROOM
    calculation.record([room_check("stops.prop_seat", title, needed, loading.deck[1] / 2, SPINE)])
    propped = (prop, loading.own_weight / 2)
    frame = choose_top_frame(calculation, plan.post, tower.tie, propped, 2 * plan.post_x, service)

    buffers = _buffers(carriage, seat, moving.buffer_diameter)
    sheave = axle_plates.sheave
    levels = _stack(carriage, drive, moving.deck, (sheave, frame), seat, buffers)
    for name, level in asdict(levels).items():
        calculation.find(f"level_{name}", level)
    calculation.find("deck_above_row", levels.deck - levels.upper_row)
    propped_level = levels.deck - moving.deck.depth + loading.lift - fittings.PROP_SLACK
    calculation.find("prop_length", round(propped_level - levels.top_frame - frame.channel.web))
    _find_drive_room(calculation, levels, seat, drive.winch, sheave.pitch_diameter / 2)

    tower = replace(tower, levels=levels)
    rails = _choose_rails(calculation, tower, drive, buffers[1], sheave.bearing.bore)
    supports = _supports(calculation, tower, plan, masses)
    anchorage = choose_anchorage(calculation, plan.post, supports, service)
    calculation.find("pit_floor", -plan.post.height - anchorage.thickness)
    return PlatformSizes(
        drive,
        resistance,
        moving.deck,
        carriage,
        tower,
        axle_plates,
        frame,
        seat,
        *buffers,
        rails,
        (prop, prop_length),
        supports,
        anchorage,
        choose_lifting_bar(calculation, moving.deck, GRAVITY * masses.whole_kg),
    )
