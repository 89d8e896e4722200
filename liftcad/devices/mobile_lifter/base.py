"""Builds the welded base, and welds the mast onto it."""

from dataclasses import replace

from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section
from liftcad.catalog.series import round_up
from liftcad.connections.welded import attach
from liftcad.devices.mobile_lifter import base_sizing as sizing
from liftcad.devices.mobile_lifter.arms import BEAM, REAR_BEAM, Root
from liftcad.devices.mobile_lifter.base_sizing import Base
from liftcad.devices.mobile_lifter.front_wheels import END, END_PLATE, weld_fork
from liftcad.devices.mobile_lifter.lift import Lift
from liftcad.devices.mobile_lifter.lift_drive import DECK, add_deck
from liftcad.devices.mobile_lifter.main_welds import RING
from liftcad.devices.mobile_lifter.mast import Mast
from liftcad.devices.mobile_lifter.steelwork import CAP, cap, cut_out_for, plate
from liftcad.elements.steelwork.members import add_member
from liftcad.geometry.outline import convex_hull, outline, rectangle
from liftcad.geometry.placement import Y, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece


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
    forks, rear_members, joint = [], [], sizing.rear_joint(rear).with_minimum_throat()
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
    cheek = plate(group, sizing.CHEEK, shape, "y", faces, [cut_out_for(size.beam, (0, size.level))])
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
