"""The leg: two telescopic tubes on wheels, tied together, that fold under the frame.

In the leg's own axes the pivot is the origin, and x runs toward the wheels.
"""

import math

from liftcad.catalog.materials import POLYAMIDE
from liftcad.catalog.sections import Section
from liftcad.catalog.series import round_up
from liftcad.connections.axle import clevis_pin
from liftcad.connections.welded import seal
from liftcad.devices.conveyor import names
from liftcad.devices.conveyor.frame import Bed
from liftcad.devices.conveyor.layout import PIN_HANDLE, PIN_PLAY, SIDE_GAP
from liftcad.devices.conveyor.leg_layout import HOLE_PITCH
from liftcad.devices.conveyor.machine import Machine
from liftcad.devices.conveyor.motions import FOLD
from liftcad.devices.conveyor.pieces import (
    STAINLESS_NOTE,
    drill,
    inward,
    member,
    outward,
    sleeve,
)
from liftcad.elements.wheel.sizing import own_wheel_part
from liftcad.geometry.placement import SIDES, X, Y, at, place
from liftcad.model.builder import Group, Piece
from liftcad.model.motion import Slide, Stepped, Swing
from liftcad.model.part import Part, specified
from liftcad.model.tree import Cut
from liftcad.model.turning import Step, turned

_BALLS = 6.0
"""What a ball-lock pin stands out beyond its grip."""


def build_leg(conveyor: Group, machine: Machine, bed: Bed) -> None:
    frame, leg, sizes = machine.frame, machine.leg, machine.sizes
    pivot, angle = (leg.pivot[0], 0, leg.pivot[1]), math.radians(leg.upright_at)
    down = place(pivot, (math.sin(angle), 0, -math.cos(angle)), Y)
    group = conveyor.group("Leg", down, Swing(FOLD, pivot, Y, leg.fold_deg))
    pin, grip, face = (
        sizes.leg_pin,
        sizes.side_plate + SIDE_GAP + leg.tube,
        leg.middle + leg.tube / 2,
    )
    weldment, tubes, sleeves = _upper_leg(group, machine)
    for side in SIDES:
        plate = bed.leg_plates[side]
        for x, z in (leg.pivot, leg.point(leg.lock), leg.point(leg.lock, folded=True)):
            drill(
                conveyor, plate, outward(side, x, frame.inside, z), pin + PIN_PLAY, sizes.side_plate
            )
        head = outward(side, leg.pivot[0], frame.inside, leg.pivot[1])
        axle, washer, _ = clevis_pin(conveyor, names.LEG_PIVOT, head, pin, grip)
        conveyor.runs_on(plate, *sleeves[side])
        conveyor.runs_on(sleeves[side][0], axle, washer)
        conveyor.runs_on(tubes[side], washer)

        out = Stepped(FOLD, (0, side * (sizes.side_plate + _BALLS + 8), 0))
        lock = group.add(
            _ball_lock(names.LEG_LOCK, pin, grip), inward(side, leg.lock, face, 0), out
        )
        conveyor.runs_on(lock, plate, sleeves[side][1], tubes[side])
        _foot(group, machine, side, weldment, tubes[side])
    group.measure("Leg, fully out", (0, 0, 0), (leg.longest, 0, 0))
    group.notes.append(
        f"The legs shorten by {sizes.leg_extension:g} in steps of {HOLE_PITCH:g}. "
        "Hang the conveyor on its ropes before drawing any pin."
    )


def _ball_lock(name: str, diameter: float, grip: float) -> Part:
    """Its handle's underside is at x = 0."""
    steps = [
        Step(PIN_HANDLE - 6, 2 * diameter + 10),
        Step(6, diameter + 6),
        Step(grip + _BALLS, diameter),
    ]
    return specified(
        name,
        "Stainless steel",
        turned(steps, chamfer=1, start=-PIN_HANDLE),
        "safety",
        f"Ball-lock pin Ø{diameter:g}, grip {grip:g}, with lanyard",
        uncut=True,
        table=(("Strength", "yield at least 450 N/mm²"),),
    )


def _cross_drill(
    group: Group, tube: Piece, section: Section, centre: tuple[float, float], diameter: float
) -> None:
    """Through both side walls, at (x, y) of the tube's axis."""
    for side in SIDES:
        face = place((centre[0], centre[1] + side * section.width / 2, 0), (0, -side, 0))
        drill(group, tube, face, diameter, section.web)


def _upper_leg(
    leg_group: Group, machine: Machine
) -> tuple[Group, dict[int, Piece], dict[int, list[Piece]]]:
    """Sleeves carry the pivot and the locking pin, and keep the tubes off the plates."""
    frame, leg, pin, section = (
        machine.frame,
        machine.leg,
        machine.sizes.leg_pin,
        machine.sizes.leg_section[0],
    )
    group = leg_group.group("Upper leg")
    span, x = 2 * leg.middle - leg.tube, leg.outer_end - leg.tube / 2 - 5
    tie = group.add(member(names.LEG_TIE, section, span), place((x, -span / 2, 0), Y))
    ring = sleeve("Leg sleeve", pin + PIN_PLAY, pin + 6, leg.tube + SIDE_GAP)
    tubes, sleeves = {}, {}
    for side in SIDES:
        y, part = side * leg.middle, member(names.OUTER_TUBE, section, leg.edge + leg.outer_end)
        tube = tubes[side] = group.add(part, at(-leg.edge, y))
        seal(group, tie, tube, section.web, 4 * leg.tube, (x, side * span / 2, leg.tube / 2))
        sleeves[side] = [
            group.add(ring, outward(side, each, frame.web, 0)) for each in (0, leg.lock)
        ]
        for each, piece in zip((0, leg.lock), sleeves[side], strict=True):
            _cross_drill(group, tube, section, (each, y), pin + 6)
            seam = (each, side * (frame.web + SIDE_GAP), pin / 2 + 3)
            seal(group, piece, tube, section.web, math.pi * (pin + 6), seam)
    group.notes += [
        STAINLESS_NOTE,
        "Grind the sleeves flush on the outside.",
    ]
    group.cuts.append(Cut((0, 0, 0), X))
    return group, tubes, sleeves


def _wheel(machine: Machine) -> Part:
    leg, sizes = machine.leg, machine.sizes
    hub = Step(SIDE_GAP, 2 * leg.wheel_pin + 10)
    width = leg.wheel_width + 2 * SIDE_GAP
    shape = turned(
        [hub, Step(leg.wheel_width, sizes.wheel_diameter), hub], [Step(width, leg.wheel_pin + 0.2)]
    )
    if sizes.own_wheel:
        return own_wheel_part(names.WHEEL, sizes.own_wheel, shape, "soft")
    rating = round_up(sizes.service.load_factor * machine.wheel_load, 100)
    return specified(
        names.WHEEL,
        "Polyamide",
        shape,
        "soft",
        f"Wheel Ø{sizes.wheel_diameter:g} x {leg.wheel_width:g}, plain bore Ø{sizes.leg_pin:g}",
        round(0.7 * shape.volume * POLYAMIDE.density, 2),
        table=(("Hub", f"{width:g} wide"), ("Load, at least", f"{rating:g} N")),
    )


def _foot(group: Group, machine: Machine, side: int, weldment: Group, outer: Piece) -> None:
    """Fully out in work and fully in when stowed. Each is set by itself, to suit the quay."""
    leg, sizes, pin = machine.leg, machine.sizes, machine.sizes.leg_pin
    section, y, travel = sizes.leg_section[1], side * leg.middle, sizes.leg_extension
    top, pinned = leg.inner_top + travel, leg.outer_end - leg.tube - 30
    # Both feet are one assembly, turned over.
    placement = place((0, y, 0), X, (0, side, 0))
    foot = group.group("Foot", placement, Slide(FOLD, (-travel, 0, 0)))
    tube = foot.add(member(names.INNER_TUBE, section, leg.longest + leg.toe - top), at(top))
    for step in range(round(travel / HOLE_PITCH) + 1):
        _cross_drill(foot, tube, section, (pinned + step * HOLE_PITCH, 0), pin + PIN_PLAY)
    _cross_drill(foot, tube, section, (leg.longest, 0), leg.wheel_pin + 0.2)
    wheel = _wheel(machine)
    foot.add(wheel, inward(1, leg.longest, -section.width / 2, 0))
    grip = section.width + leg.wheel_width + 2 * SIDE_GAP
    head = inward(1, leg.longest, section.width / 2, 0)
    clevis_pin(foot, names.WHEEL_PIN, head, leg.wheel_pin, grip)
    foot.cuts.append(Cut((leg.longest, 0, 0), X))

    _cross_drill(weldment, outer, sizes.leg_section[0], (pinned, y), pin + PIN_PLAY)
    # Drawn out, its tip stays in the outer wall.
    out = Stepped(FOLD, (0, side * (leg.tube + _BALLS - sizes.leg_section[0].web + 0.3), 0))
    face = inward(side, pinned, leg.middle + leg.tube / 2, 0)
    lock = group.add(_ball_lock(names.LEG_PIN, pin, leg.tube), face, out)
    group.runs_on(tube, outer, lock)
    group.runs_on(lock, outer)
