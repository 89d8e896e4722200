"""Builds the lift. The motor's plate slides back on two stands, and so tightens both chains."""

from liftcad.catalog.fasteners import threads
from liftcad.connections import fasteners
from liftcad.connections.axle import end_plate, spacer
from liftcad.connections.bolted import Tapped, screw_into
from liftcad.connections.welded import attach
from liftcad.devices.mobile_lifter.conditions import LIFT
from liftcad.devices.mobile_lifter.lift import (
    CHAIN,
    GUARD_GAP,
    HORN,
    HORN_HEIGHT,
    MOTOR,
    MOTOR_SPROCKET,
    SCREW,
    SCREW_SPROCKET,
    SLACK,
    SLIDE,
    STAND,
    TAKE_UP,
    Lift,
    motor_hub,
    screw_hub,
)
from liftcad.devices.mobile_lifter.mast import BEARING_PLATE
from liftcad.devices.mobile_lifter.motor_mount import mount_gearmotor
from liftcad.devices.mobile_lifter.steelwork import SHEET, plate, sheet_box
from liftcad.elements.bearing.parts import bearing_part
from liftcad.elements.chain.parts import chain_part, sprocket_part
from liftcad.elements.screw.parts import screw_part
from liftcad.elements.screw.supports import journal
from liftcad.geometry.outline import outline, rectangle
from liftcad.geometry.placement import ORIGIN, X, Y, Z, at, neg, place, sub, unit
from liftcad.memo import record
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.features import Hole
from liftcad.model.motion import Spin
from liftcad.model.tree import Assembly, Callout, Cut
from liftcad.model.turning import Step

DECK = 12.0
_CLAMP_INSET, _COLLAR = 35.0, 4.0


@record
class LiftMounts:
    """What the frame offers the lift."""

    deck: Piece
    stands: list[Piece]
    bearing_plates: list[Piece]


def add_deck(base: Group, lift: Lift) -> tuple[Piece, list[Piece]]:
    """The plate under the whole drive, and the motor's stands on it."""
    rear, front, half = lift.guard
    shape = rectangle(rear - 5, -half - 5, front + 5, half + 5, 5)
    deck = plate(base, "Drive deck", shape, "z", (lift.deck - DECK, lift.deck))
    (rear, front), top = lift.stand, lift.slide
    horns = [(front, top + HORN_HEIGHT), (front - HORN, top + HORN_HEIGHT), (front - HORN, top)]
    horns += [(rear + HORN, top), (rear + HORN, top + HORN_HEIGHT), (rear, top + HORN_HEIGHT)]
    shape = outline([(rear, lift.deck), (front, lift.deck), *horns])
    window = rectangle(rear + HORN, lift.deck + 20, front - HORN, top - 40, 15)
    stands = []
    for s in (-1, 1):
        faces = (s * lift.screw_y - STAND / 2, s * lift.screw_y + STAND / 2)
        stands.append(plate(base, "Motor stand", shape, "y", faces, [window]))
        point = ((rear + front) / 2, faces[1], lift.deck)
        attach(base, (stands[-1], deck), (STAND, DECK), front - rear, point, both_sides=True)
    centres = [(lift.screw_x, s * lift.screw_y, lift.deck) for s in (-1, 1)]
    base.measure("Screw centres", *centres)
    base.machining.append(Callout("Drill with the mast on, plumb under its bearings", centres[1]))
    return deck, stands


def _screw(lift: Lift, teeth_up: bool) -> Assembly:
    """Along x, from the deck. The same sprocket, turned over, serves the upper chain."""
    thread, foot, head, joint = lift.screw.thread, lift.foot, lift.head, lift.joints[1]
    group = Group(f"Lifting screw for the {'upper' if teeth_up else 'lower'} chain")
    start, hub = lift.sprockets - lift.deck, lift.hub_length
    shoulder = BEARING_PLATE + head.lip + 5
    threaded = lift.span - shoulder - start - hub
    steps = [
        journal(start + hub - 1, foot.bearing.bore),
        Step(threaded, thread.diameter, thread=thread.name),
        Step(shoulder, head.shoulder),
        journal(head.bearing.width, head.bearing.bore),
    ]
    keyways = joint.shaft_keyways(start - 1)
    group.add(screw_part(SCREW, thread, steps, keyways), at(1))
    joint.add_keys(group, axis=at(start))
    ring = spacer("Screw sleeve", foot.bearing.bore, foot.sleeve, start - foot.thrust_face)
    group.add(ring, at(foot.thrust_face))
    sizes = (foot.bearing.bore, screw_hub(thread, foot), hub)
    part = sprocket_part(SCREW_SPROCKET, lift.chain, lift.teeth[1], sizes, joint.hub_keyways())
    group.add(part, place((start + hub, 0, 0), neg(X)) if teeth_up else at(start))
    group.cuts.append(Cut(ORIGIN, Y))
    group.fits.append(Callout(f"Ø{joint.diameter:g} H7/j6", (start + 2, 0, joint.diameter / 2)))
    group.measure("Thrust face to the thread", (foot.thrust_face, 0, 0), (start + hub, 0, 0))
    group.notes.append("Fit sprocket and sleeve in place, after passing the screw through its nut.")
    return group.freeze()


def _collar(group: Group, lift: Lift, slide: Piece) -> None:
    """It moves with the motor, close under the guard's top, and so closes the opening there."""
    (along, across), top = lift.collar, HORN_HEIGHT - GUARD_GAP
    shape, under = rectangle(-along, -across, along, across, 5), top - _COLLAR
    collar = plate(group, "Guard collar", shape, "z", (under, top), finish="safety")
    collar.drill(group, Hole((0, 0, under), Z, lift.motor.diameter + 2 * GUARD_GAP, _COLLAR))
    half = lift.slide_half - 10
    for s in (-1, 1):
        y, shape = s * (across - 10), rectangle(-half, SLIDE, half, under)
        web = plate(group, "Guard collar web", shape, "y", (y, y - s * _COLLAR), finish="safety")
        attach(group, (web, slide), (_COLLAR, SLIDE), 2 * half, (0, y, SLIDE))
        attach(group, (web, collar), (_COLLAR, _COLLAR), 2 * half, (half / 2, y, under))
    group.measure("Height of the collar", (along, 0, 0), (along, 0, top))
    group.notes.append("Centre the collar's bore on the slide's.")


def _motor_unit(root: Group, lift: Lift, ambient_c: float) -> None:
    """About the motor's axis, with z = 0 on the stands."""
    group = root.group("Lifting motor with its slide", at(lift.motor_x, 0, lift.slide))
    half, width, joint = lift.slide_half, lift.screw_y + 20, lift.joints[0]
    slots = [
        rectangle(x - SLACK - 5.5, y - 5.5, x + TAKE_UP + 5.5, y + 5.5, 5.5)
        for x in (_CLAMP_INSET - half, half - _CLAMP_INSET)
        for y in (-lift.screw_y, lift.screw_y)
    ]
    shape = rectangle(-half, -width, half, width, 5)
    weldment = group.group("Motor slide with its collar")
    slide = plate(weldment, "Motor slide", shape, "z", (0, SLIDE), slots)
    _collar(weldment, lift, slide)
    face, hub = place((0, 0, SLIDE), neg(Z), X), lift.hub_length
    collar = SLIDE + lift.slide - lift.sprockets - hub
    part = lift.motor.part(MOTOR, collar, hub - 1, joint.shaft_keyways(collar), ambient_c)
    motor = group.add(part, face)
    mount_gearmotor(group, motor, lift.motor, face, slide, SLIDE)
    sizes = (joint.diameter, motor_hub(lift.motor), hub)
    part = sprocket_part(MOTOR_SPROCKET, lift.chain, lift.teeth[0], sizes, joint.hub_keyways(), 2)
    group.add(part, face @ at(collar))
    joint.add_keys(group, axis=face @ at(collar))
    end = face @ at(collar + hub)
    end_plate(group, "Motor shaft end plate", end, joint.diameter + 12, motor, joint.diameter, 1)
    group.cuts.append(Cut(ORIGIN, Y))
    group.measure("Slide to the sprocket's end", ORIGIN, end.origin)


def _tensioner(root: Group, lift: Lift, stand: Piece, y: float) -> None:
    screw, top, half = threads()["M10"], lift.slide + SLIDE, lift.slide_half
    points = [(round(lift.motor_x) + s * (half - _CLAMP_INSET), y, top) for s in (-1, 1)]
    screw_into(root, "Motor slide", screw, points, neg(Z), [(None, SLIDE)], Tapped(stand, 25, True))
    length, level, horn = 70, lift.slide + SLIDE / 2, lift.stand[1]
    stand.drill(root, Hole((horn, y, level), neg(X), screw.diameter, HORN, thread=screw.name))
    root.add(
        fasteners.screw(screw, length), place((lift.motor_x + half + length, y, level), neg(X))
    )
    root.add(fasteners.nut(screw), at(horn, y, level))


def _guard(root: Group, lift: Lift, stands: list[Piece]) -> None:
    """It slides up along the screws, over the motor, to open the drive."""
    group, (rear, front, half) = root.group("Chain guard"), lift.guard
    x, (behind, ahead, across) = round(lift.motor_x), lift.opening
    opening = rectangle(x - behind, -across, x + ahead, across, 20)
    inside = ((rear, -half, lift.deck + 1), (front, half, lift.guard_top))
    _, lid = sheet_box(group, inside, SHEET, "safety", [opening])
    assert lid
    top = lift.guard_top + SHEET
    for stand, s in zip(stands, (-1, 1), strict=True):
        y, hole = s * lift.screw_y, lift.screw.thread.diameter + 2 * GUARD_GAP
        lid.drill(root, Hole((lift.screw_x, y, top), neg(Z), hole, SHEET))
        points = [(end, y, top) for end in (lift.stand[0] + HORN / 2, lift.stand[1] - HORN / 2)]
        tapped = Tapped(stand, 16, blind=True)
        screw_into(root, "Chain guard", threads()["M6"], points, neg(Z), [(lid, SHEET)], tapped)


def build_lift(
    root: Group, lift: Lift, mounts: LiftMounts, stroke: float, ambient_c: float
) -> list[Node]:
    """Returns the two screws."""
    _motor_unit(root, lift, ambient_c)
    chain = chain_part(CHAIN, lift.drive)
    found: list[Node] = []
    ball, row = bearing_part("Screw bearing", lift.foot.bearing), lift.chain.tooth_width / 2
    levels = (lift.sprockets + row, lift.sprockets + lift.hub_length - row)
    for index, s in enumerate((-1, 1)):
        y = s * lift.screw_y
        axis = place((lift.screw_x, y, lift.deck), Z, Y)
        spin = Spin(LIFT, axis.origin, Z, round(stroke / lift.screw.thread.pitch))
        screw = root.include(_screw(lift, teeth_up=s > 0), axis, spin)
        held = lift.foot.fit(root, "Screw foot", axis, Tapped(mounts.deck, DECK))
        top = axis @ at(lift.bearing_level + BEARING_PLATE - lift.deck)
        tapped = Tapped(mounts.bearing_plates[index], BEARING_PLATE)
        held.append(lift.head.fit(root, "Screw head", top, tapped, ball))
        motor = (lift.motor_x, 0.0, levels[index])
        toward = unit(sub((lift.screw_x, y, levels[index]), motor))
        root.runs_on(screw, root.add(chain, place(motor, toward)), *held)
        _tensioner(root, lift, mounts.stands[index], y)
        found.append(screw)
    _guard(root, lift, mounts.stands)
    root.cuts += [Cut((0, lift.screw_y, 0), Y), Cut((0, 0, levels[1]), Z)]
    root.notes += [
        "Level the two lifting nuts before closing the chains. Set the jack screws for "
        f"{0.02 * lift.drive.centres:.0f} mm of slack in each, then clamp the slide.",
    ]
    return found
