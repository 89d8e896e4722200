"""The head as it is welded and fitted out."""

import math

from liftcad.catalog.materials import S235
from liftcad.catalog.series import round_up
from liftcad.connections.axle import PLATE_GRADE, kept_axle, spacers
from liftcad.connections.welded import attach
from liftcad.devices.hoist.head import (
    ANCHOR_PIN,
    CROSS_PLATE,
    EQUALISER_AXLE,
    UPPER_AXLE,
    Head,
    guard_bar,
)
from liftcad.elements.rope.socket import socket_part, socket_width
from liftcad.elements.sheave.parts import SheaveSize
from liftcad.elements.sheave.sizing import mount_sheaves
from liftcad.elements.steelwork.members import Girder
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import Placement, X, Y, Z, at, place
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.model.tree import Callout
from liftcad.model.turning import bar
from liftcad.standards.service import Service

_SHIM = 1.0


def _guard_bars(
    frame: Group,
    sheave: SheaveSize,
    axis: Placement,
    plates: list[Piece],
    inside: float,
    plate: float,
) -> None:
    diameter, offset = guard_bar(sheave)
    part = Part("Rope guard bar", S235, bar(diameter, inside))
    for side in (-1, 1):
        piece = frame.add(part, axis @ at(-inside / 2, side * offset, offset))
        for each, end in zip(plates, (-1, 1), strict=True):
            seam = axis.point((end * inside / 2, side * offset, offset + diameter / 2))
            attach(
                frame, (piece, each), (diameter, plate), math.pi * diameter, seam, all_round=True
            )


def build_head(
    root: Group, frame: Group, girder: Girder, head: Head, motion: str, service: Service
) -> list[Node]:
    """Returns the parts that the rope touches."""
    level = girder.at.origin[2] - girder.section.height / 2 - head.depth
    centres = [side * (head.inside + head.plate) / 2 for side in (-1, 1)]
    left, right = head.bracket(girder.section, service).weld_on(frame, girder, centres, -1)
    faces, touching = (-head.inside / 2, head.inside / 2), []
    stack = (faces[0] + _SHIM, faces[1] - _SHIM)
    root.notes.append("Shim the spacers on the head's axles to 0.5 mm of end play.")
    frame.measure("Between head plates", (faces[0], 0, level), (faces[1], 0, level))
    if head.centres:
        axis = at(z=level)
        axle = kept_axle(
            root, UPPER_AXLE, axis, head.block.axle, (left, right), head.inside, head.plate
        )
        touching += mount_sheaves(
            root, "Sheave", head.sheave, axis, head.centres, stack, axle, motion
        )
        _guard_bars(frame, head.sheave, axis, [left, right], head.inside, head.plate)
        frame.machining.append(Callout(f"Ø{head.block.axle:g} H9 in line", (centres[1], 0, level)))
    if head.equaliser:
        axis, inside = place((0, head.dead_y, level), Y), head.equaliser_inside
        above, below = head.cross_plate
        part = Part(
            CROSS_PLATE,
            PLATE_GRADE,
            Plate(rectangle(faces[0], -below, faces[1], above), head.plate),
        )
        plates = [
            frame.add(part, axis @ place((x, 0, 0), Y, Z))
            for x in (-inside / 2 - head.plate, inside / 2)
        ]
        for plate, side in zip(plates, (-1, 1), strict=True):
            for cheek, x in zip((left, right), faces, strict=True):
                seam = (x, head.dead_y + side * (inside / 2 + head.plate), level)
                head.cross_weld(service).join(frame, plate, cheek, seam)
        _guard_bars(frame, head.equaliser, axis, plates, inside, head.plate)
        axle = kept_axle(
            root, EQUALISER_AXLE, axis, head.pin, (plates[0], plates[1]), inside, head.plate
        )
        between = (-inside / 2, inside / 2)
        touching += mount_sheaves(
            root,
            "Equaliser",
            head.equaliser,
            axis,
            [0],
            (between[0] + _SHIM, between[1] - _SHIM),
            axle,
            motion,
        )
        frame.measure(
            "Between equaliser plates",
            axis.point((between[0], 0, 0)),
            axis.point((between[1], 0, 0)),
        )
        frame.machining.append(
            Callout(f"Ø{head.pin:g} H9 in line", axis.point((between[1] + head.plate, 0, 0)))
        )
    else:
        axis, rope = place((0, head.dead_y, level), X), head.sheave.rope
        kept_axle(root, ANCHOR_PIN, axis, head.pin, (left, right), head.inside, head.plate)
        half = socket_width(rope).along_pin / 2
        touching.append(root.add(socket_part(rope, head.pin), axis @ place((-half, 0, 0), Y, Z)))
        spans = [(stack[0], -half), (half, stack[1])]
        spacers(root, "Anchor spacer", axis, head.pin, round_up(1.4 * head.pin), spans)
        frame.machining.append(
            Callout(f"Ø{head.pin:g} H9 in line", (centres[1], head.dead_y, level))
        )
        root.notes.append("Seat the wedge under load, and fit the grip to the rope's tail alone.")
    return touching
