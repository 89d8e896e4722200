"""The pedestal as it is welded, with its two pins."""

from dataclasses import replace

from liftcad.catalog.series import round_down
from liftcad.connections.axle import BORE_FIT, PLATE_GRADE, bore
from liftcad.connections.hinge import Hinge
from liftcad.connections.welded import attach
from liftcad.devices.boom_crane.luffing import DOUBLER
from liftcad.devices.boom_crane.pedestal import (
    CHEEK,
    LID,
    TURNTABLE,
    WALL,
    Pedestal,
    foot_height,
    pivot_height,
)
from liftcad.geometry.outline import circle, rectangle
from liftcad.geometry.placement import ORIGIN, Placement, X, Y, Z, at, neg, place
from liftcad.memo import record
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.features import Hole
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.model.tree import Callout


@record
class BuiltPedestal:
    turntable: Piece
    pivot_pin: list[Node]
    foot_pin: list[Node]


def _cheeks(group: Group, pedestal: Pedestal, turntable: Piece) -> list[Piece]:
    part, cheeks = Part(CHEEK, PLATE_GRADE, Plate(pedestal.outline, pedestal.cheek)), []
    for side, start in ((-1, -pedestal.inside / 2), (1, pedestal.half_width)):
        cheeks.append(group.add(part, place((0, start, 0), X, Z)))
        seam = (-pedestal.half_base / 2, side * pedestal.half_width, 0)
        pedestal.base_weld.join(group, cheeks[-1], turntable, seam)
    return cheeks


def _box(group: Group, pedestal: Pedestal, turntable: Piece, cheeks: list[Piece]) -> None:
    """Hoses and cables come up through the turntable, and out through the rear wall."""
    half, height, depth = pedestal.inside / 2, pedestal.wall_height, pedestal.half_depth
    passage = round_down(min(half, depth), 10)
    turntable.drill(group, Hole(ORIGIN, neg(Z), passage, pedestal.turntable))
    to_cheek, to_turntable = pedestal.wall_welds
    lid = Plate(rectangle(-depth + 3, -half, depth - 3, half), LID)
    cover = group.add(Part("Pedestal lid", PLATE_GRADE, lid), at(z=height))
    for side, start in ((-1, -depth), (1, depth - pedestal.wall)):
        shape = Plate(rectangle(-half, 0, half, height), pedestal.wall)
        wall = group.add(Part(WALL, PLATE_GRADE, shape), place((start, 0, 0), Y, Z))
        if side < 0:
            wall.drill(group, Hole((start, 0, round(height / 2)), X, passage, pedestal.wall))
        to_turntable.join(group, wall, turntable, (side * depth, 0, 0))
        for cheek, y in zip(cheeks, (-half, half), strict=True):
            to_cheek.join(group, wall, cheek, (side * depth, y, height / 2))
        attach(group, (cover, wall), (LID, pedestal.wall), 2 * half, (side * depth, 0, height))
    for cheek, y in zip(cheeks, (-half, half), strict=True):
        attach(group, (cover, cheek), (LID, pedestal.cheek), 2 * depth - 6, (0, y, height + LID))
    group.notes.append("Weld the cheeks on both sides before the walls go in.")


def _pin(
    parent: Group,
    group: Group,
    pedestal: Pedestal,
    cheeks: list[Piece],
    hinge: Hinge,
    axis: Placement,
) -> list[Node]:
    """`axis` is in the weldment's axes."""
    (x, _, z), outside = axis.origin, pedestal.half_width
    thickness, doublers = hinge.plate - pedestal.boom.cheek, []
    part = Part(DOUBLER, PLATE_GRADE, Plate(circle(2 * hinge.eye), thickness))
    for cheek, side in zip(cheeks, (-1, 1), strict=True):
        start = outside if side > 0 else -outside - thickness
        doublers.append(group.add(part, axis @ place((start, 0, 0), Y, Z)))
        seam = (x, side * outside, z + hinge.eye)
        pedestal.doubler_weld(hinge).join(group, doublers[-1], cheek, seam)
        face = place((x, side * outside, z), (0, -side, 0))
        bore(group, cheek, face, hinge.pin, pedestal.cheek)
    text = f"Bore Ø{hinge.pin:g} {BORE_FIT} in line, parallel to the underside"
    group.machining.append(Callout(text, (x, -outside - thickness, z)))
    group.measure(f"{hinge.name} over the underside", (x, 0, -pedestal.turntable), (x, 0, z))
    plates = (doublers[0], doublers[1])
    in_cheeks = replace(hinge, stock=pedestal.cheek + thickness)
    return in_cheeks.add_pin(parent, group.at @ axis, plates, pedestal.cheek)


def build_pedestal(parent: Group, pedestal: Pedestal, top: float) -> BuiltPedestal:
    """With the turntable's top at the height `top`."""
    boom, group = pedestal.boom, parent.group("Pedestal", at(z=top))
    disc = Plate(circle(pedestal.ring.outside), pedestal.turntable)
    turntable = group.add(Part(TURNTABLE, PLATE_GRADE, disc), at(z=-pedestal.turntable))
    cheeks = _cheeks(group, pedestal, turntable)
    _box(group, pedestal, turntable, cheeks)
    ahead = boom.outreach.linkage.foot[0]
    # The boom pulls its pivot outward and up; the cylinder pushes its foot back and down.
    pivot = _pin(
        parent, group, pedestal, cheeks, boom.pivot, place((0, 0, pivot_height(boom)), Y, X)
    )
    foot_axis = place((ahead, 0, foot_height(boom)), Y)
    foot = _pin(parent, group, pedestal, cheeks, boom.luffing.foot, foot_axis)
    group.measure("Foot pin from the axis", (0, 0, foot_height(boom)), foot_axis.origin)
    rim = (pedestal.ring.outer_circle / 2, 0, -pedestal.turntable)
    group.machining.append(
        Callout("Face flat within 0.15; then drill, and bore for the drive", rim)
    )
    group.notes.append("Order the turntable 5 mm thicker, for facing. Relieve stresses first.")
    return BuiltPedestal(turntable, pivot, foot)
