"""The piece of ship that carries the conveyor, with the hinges, the sea rest and the latches."""

import math
from dataclasses import replace

from liftcad.catalog.materials import AUSTENITIC, S355H
from liftcad.catalog.series import round_up
from liftcad.connections.axle import PLATE_GRADE, clevis_pin
from liftcad.connections.bolted import bolt_through
from liftcad.connections.welded import attach, butt, seal
from liftcad.devices.conveyor import names
from liftcad.devices.conveyor.frame import Bed, Pair
from liftcad.devices.conveyor.latch import build_latch
from liftcad.devices.conveyor.layout import BUSH_WALL, LATCH_GAP, SIDE_GAP, edge_for
from liftcad.devices.conveyor.machine import Machine
from liftcad.devices.conveyor.motions import STOWED_DEG, seen_from_ship, sloped
from liftcad.devices.conveyor.pieces import (
    STAINLESS_NOTE,
    bush,
    drill,
    eye,
    inward,
    member,
    outward,
    plate,
    upright,
)
from liftcad.devices.conveyor.rigging import FORK_SETBACK
from liftcad.devices.conveyor.ship_checks import cheek_weld
from liftcad.elements.steelwork.members import CAP, end_cap
from liftcad.elements.winch.worm_driven_tube import shaft_slot
from liftcad.geometry.outline import outline, rectangle
from liftcad.geometry.placement import SIDES, Placement, X, Y, Z, at, neg, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.model.features import Hole
from liftcad.model.part import Part, specified
from liftcad.model.shapes import Member
from liftcad.model.tree import Callout
from liftcad.model.turning import Step, bar, turned

_SHELL_DEPTH = 400.0
_RUBBER, _STUD = 15.0, 8.0


@record
class Ship:
    group: Group
    deck: Piece
    beam: Piece
    posts: Pair
    cheeks: Pair
    sheave_plates: dict[int, list[Piece]]


def _steel(part: Part, grade: str = S355H) -> Part:
    standard = part.shape.section.standard if isinstance(part.shape, Member) else ""
    return replace(part, material=grade, standard=standard, verified=True, finish="machined")


def build_ship(root: Group, machine: Machine) -> Ship:
    """Deck and side plating, and a portal whose posts stand over two deck beams."""
    portal, section = machine.portal, machine.sizes.post_section
    size, thickness = portal.post, machine.sizes.asked.support_thickness_mm
    group = root.group("Ship structure")
    half, back = portal.post_inside + size + 50, portal.post_x - size / 2 - 200
    under, top = portal.deck - thickness, portal.beam_z - size / 2
    part = _steel(plate("Deck plate", rectangle(back, -half, 0, half), thickness), PLATE_GRADE)
    deck = group.add(part, at(z=under))
    part = _steel(
        plate("Side plate", rectangle(-half, -_SHELL_DEPTH, half, 0), thickness), PLATE_GRADE
    )
    shell = group.add(part, place((-thickness, 0, under), Y, Z))
    attach(group, (deck, shell), (thickness, thickness), 2 * half, (-thickness, 0, under))
    outside = portal.post_inside + size
    part = _steel(member("Head beam", section, 2 * outside))
    beam = group.add(part, place((portal.post_x, -outside, portal.beam_z), Y))
    lid, posts, cheeks = _steel(end_cap(section), PLATE_GRADE), {}, {}
    for side in SIDES:
        y = side * (portal.post_inside + size / 2)
        part = _steel(member("Deck beam", section, -back - thickness))
        below = group.add(part, at(back, y, under - size / 2))
        seam = (-back - thickness, (back / 2, y + size / 2, under))
        attach(group, (below, deck), (section.web, thickness), *seam, both_sides=True)
        seam = (4 * size, (-thickness, y, under - size))
        attach(group, (below, shell), (section.web, thickness), *seam, all_round=True)
        part = _steel(member(names.POST, section, top - portal.deck))
        post = posts[side] = group.add(part, place((portal.post_x, y, portal.deck), Z))
        for other, z in ((deck, portal.deck), (beam, top)):
            butt(group, (post, other), section.web, 4 * size, (portal.post_x + size / 2, y, z))
        cap = group.add(
            lid, place((portal.post_x, side * outside, portal.beam_z), X, (0, 0, -side))
        )
        seam = (4 * size, (portal.post_x, side * outside, top + size))
        attach(group, (cap, beam), (CAP, section.web), *seam, all_round=True)
        cheeks[side] = _cheek(group, machine, side, post)
    group.notes += [
        "Deck, side plating and deck beams stand for the ship's own: prove them for the loads.",
        "Weld stainless plates to ship's steel with filler 23 12 2 L, and to each other with "
        "19 12 3 L. Paint the ship's steel and 20 mm beyond its welds.",
        "Weld the latch forks last, with the conveyor stowed and the bolts through its eyes.",
    ]
    plates = {side: _sheave_plates(group, machine, side, beam) for side in SIDES}
    return Ship(group, deck, beam, posts, cheeks, plates)


def _cheek(group: Group, machine: Machine, side: int, post: Piece) -> Piece:
    """The drum drops into its slot. The driven one reaches on to the torque arm's bolt."""
    portal, winch, thickness = machine.portal, machine.winch, machine.sizes.side_plate
    (x, z), bearing, (top, depth) = portal.drum, machine.sizes.drum_shaft, portal.cheek_edges
    front = portal.post_x + portal.cheek_lap / 2 - x
    reach = winch.arm + 2 * winch.arm_bolt.diameter + 5 if side < 0 else bearing.length / 2 + 5
    # It closes the end of the drum's guard.
    reach, guard = max(reach, portal.guard_half), portal.guard_half
    corners = [(-reach, top), (-reach, -top), (-guard, -depth), (front, -depth), (front, top)]
    if reach == guard:
        del corners[1]
    part = plate(names.CHEEK, outline([*corners, *shaft_slot(0, top, bearing.bore)]), thickness)
    cheek = group.add(part, at(x, 0, z) @ upright(side, winch.inside, thickness))
    cheek_weld(machine).join(
        group, cheek, post, (portal.post_x, side * portal.post_inside, z + top)
    )
    return cheek


def _sheave_plates(group: Group, machine: Machine, side: int, beam: Piece) -> list[Piece]:
    portal, sizes, thickness = machine.portal, machine.sizes, machine.sizes.lug_plate
    top, half = portal.beam_z - portal.post / 2, portal.post / 2 - sizes.post_section.radius
    height = top - portal.sheave_z
    shape = eye((0, 0), edge_for(sizes.sheave_axle), (half, height), (-half, height))
    plates = []
    for inner in (portal.sheave_faces[0] - thickness, portal.sheave_faces[1]):
        here = at(portal.post_x, 0, portal.sheave_z) @ upright(side, inner, thickness)
        plates.append(group.add(plate(names.SHEAVE_PLATE, shape, thickness), here))
        butt(group, (plates[-1], beam), thickness, 2 * half, (portal.post_x, side * inner, top))
    return plates


def bush_hinges(folding: Group, machine: Machine, bed: Bed) -> Pair:
    """Each bush stands out on both sides, to keep the head plate off the fork."""
    frame, pin, thickness = machine.frame, machine.sizes.hinge_pin, machine.sizes.side_plate
    outside = pin + 2 * BUSH_WALL
    part, bushes = bush(names.HINGE_BUSH, pin, outside, thickness + 2 * SIDE_GAP), {}
    for side, head in bed.head_plates.items():
        drill(bed.group, head, outward(side, 0, frame.inside, 0), outside, thickness, "H7")
        bushes[side] = folding.add(part, outward(side, 0, frame.inside - SIDE_GAP, 0))
        folding.runs_on(bushes[side], head)
    return bushes


def build_hinges(root: Group, machine: Machine, ship: Ship, bushes: Pair) -> None:
    """Each head plate turns on a bush, between the two plates of a bracket on the deck."""
    frame, portal, sizes, pin = (
        machine.frame,
        machine.portal,
        machine.sizes,
        machine.sizes.hinge_pin,
    )
    thickness, gap = sizes.bracket_plate, sizes.side_plate + 2 * SIDE_GAP
    (along, across), half = portal.bolt_spacing, gap / 2 + thickness
    foot, margin = -portal.fork_height, sizes.anchor_bolt.washer_outside / 2 + 4
    last = -FORK_SETBACK
    first, bolt_x = last - portal.fork_base, -portal.bolt_setback
    fork = plate(names.FORK, eye((0, 0), edge_for(pin), (first, foot), (last, foot)), thickness)
    shape = rectangle(
        min(first - 8, bolt_x - along - margin), -across / 2 - margin, 0, across / 2 + margin, 6
    )
    for side in SIDES:
        y = side * frame.hinge_line
        bracket = root.group("Deck bracket", at(0, y))
        base = bracket.add(plate(names.BASE, shape, portal.base_thickness), at(z=portal.deck))
        forks = [bracket.add(fork, upright(each, gap / 2, thickness)) for each in SIDES]
        for each, piece in zip(SIDES, forks, strict=True):
            # No torch reaches between the plates, so each is bevelled from outside.
            seam = ((first + last) / 2, each * half, foot)
            butt(bracket, (piece, base), thickness, portal.fork_base, seam)
            drill(bracket, piece, inward(each, 0, half, 0), pin, thickness, "H9")
        bracket.machining.append(Callout(f"Ø{pin:g} H9 in line", (0, half, pin / 2)))
        bracket.notes.append(STAINLESS_NOTE)
        points = [(x, y + s * across / 2, foot) for x in (bolt_x, bolt_x - along) for s in SIDES]
        layers = [(base, portal.base_thickness), (ship.deck, sizes.asked.support_thickness_mm)]
        bolt_through(
            root, "Deck bracket", sizes.anchor_bolt, points, neg(Z), layers, stainless=True
        )

        head = outward(side, 0, frame.hinge_line - half, 0)
        axle, *_ = clevis_pin(root, names.HINGE_PIN, head, pin, 2 * half)
        root.runs_on(bushes[side], axle, *forks)
        root.fits.append(Callout(f"Ø{pin:g} H9/f8", (0, y, pin / 2)))


def build_sea_rest(root: Group, machine: Machine, ship: Ship, bed: Bed) -> None:
    """An arm over each stringer carries a buffer, and a fork whose bolt takes the latch's eye."""
    frame, portal, sizes, section = (
        machine.frame,
        machine.portal,
        machine.sizes,
        machine.sizes.post_section,
    )
    stowed, (middle, level), group = sloped(STOWED_DEG), portal.rest, ship.group
    start, end = (
        portal.post_x + portal.post / 2,
        seen_from_ship((middle, level + portal.rest_plate), STOWED_DEG)[0],
    )
    arm = _steel(member(names.REST_ARM, section, end - start, (0, 90 + STOWED_DEG)))
    half = max(portal.post / 2, 1.5 * sizes.latch_plate + LATCH_GAP, portal.buffer_diameter / 2) + 8
    first = min(middle - half, portal.latch[0] - portal.latch_edge - 8)
    last = max(middle + half, portal.buffer_x + portal.buffer_diameter / 2 + 8)
    part = plate(
        names.REST_PLATE, rectangle(0, -half, round_up(last - first), half, 6), portal.rest_plate
    )
    for side in SIDES:
        y = side * frame.line
        stub = group.add(arm, at(start, y, portal.beam_z))
        rest = group.add(part, stowed @ at(first, y, level))
        for other, x in ((ship.beam, start), (rest, end)):
            butt(
                group,
                (stub, other),
                section.web,
                4 * portal.post,
                (x, y + portal.post / 2, portal.beam_z),
            )
        buffer = _buffer(
            root, machine, group, rest, stowed @ place((portal.buffer_x, y, level), neg(Z))
        )
        root.runs_on(buffer, bed.stringers[side])
        build_latch(root, machine, group, side, (rest, ship.posts[side]), bed.latch_eyes[side])
    root.notes += [
        "Winch in until the buffers bear, shoot both latch bolts and padlock the levers. "
        "To free the bolts before drawing them, winch in with the hand crank.",
        "Put each latch bolt in from the belt's side, and screw it onto its cable's rod. "
        "Clip the cables to the posts every 500.",
    ]


def _buffer(root: Group, machine: Machine, group: Group, rest: Piece, face: Placement) -> Piece:
    """On a pedestal that stands on `face`."""
    diameter, height = (
        machine.portal.buffer_diameter,
        machine.portal.rest[1] - machine.frame.top - _RUBBER,
    )
    socket = Hole((height, 0, 0), neg(X), _STUD, 22, through=False, thread=f"M{_STUD:g}")
    shape = replace(bar(diameter, height), holes=(socket,))
    pedestal = group.add(Part("Buffer pedestal", AUSTENITIC, shape, "machined"), face)
    seal(
        group,
        pedestal,
        rest,
        machine.portal.rest_plate,
        math.pi * diameter,
        face.point((0, diameter / 2, 0)),
    )
    part = specified(
        names.BUFFER,
        "Rubber, 70 Shore A",
        turned([Step(18, _STUD), Step(_RUBBER, diameter)], chamfer=1, start=-18),
        "soft",
        f"Rubber buffer Ø{diameter:g} x {_RUBBER:g} with a stainless stud M{_STUD:g}",
        round(diameter**2 / 25_000, 3),
    )
    return root.add(part, face @ at(height))
