"""The welded base: a ring of beams, four posts and eight rails."""

from dataclasses import replace

from liftcad.catalog.series import plate_of, round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.bolted import Layer
from liftcad.connections.welded import attach, butt
from liftcad.devices.platform.anchorage import Anchorage, stand_on_feet
from liftcad.devices.platform.drive_seat import (
    CROSS_BEAM,
    DriveSeat,
    weld_gear_plate,
    weld_stool,
)
from liftcad.devices.platform.loading import CORNERS
from liftcad.devices.platform.plan import FLANGE_RAIL, POST, Plan
from liftcad.devices.platform.tower import POST_BEAM, RAIL, Tower
from liftcad.elements.steelwork.frame import Feet, Frame
from liftcad.elements.steelwork.members import Girder, add_member, stiffen
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import SIDES, X, Z, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.model.tree import Cut
from liftcad.standards.weld import parallel_runs


@record
class BuiltBase:
    """`posts` are in the order of CORNERS. `gear_foot` is what the gear's screws pass through."""

    group: Group
    posts: list[Girder]
    rails: list[Piece]
    stop_beam: Girder
    bearing_pads: list[Piece]
    gear_foot: list[list[Layer]]


def _posts(
    frame: Frame, tower: Tower, plan: Plan, rail_length: float, beams: list[Girder]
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
        seam = (foot[0], foot[1] + y * post.height / 2, 0.0)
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
        butt(group, (rails[-2], beams[y > 0].piece), plan.rail, tower.rail_width, toes.origin)
    gap_x = plan.post_x - post.width / 2 - plan.rail
    gap_y = plan.post_y - post.height / 2 - FLANGE_RAIL
    group.measure("Between the rails", *((s * gap_x, plan.post_y, rail_length) for s in SIDES))
    group.measure("Between the rails", *((plan.post_x, s * gap_y, rail_length) for s in SIDES))
    group.notes.append(
        "Weld the posts to the beams first. Set the rails plumb, opposite ones parallel within 0.5."
    )
    return posts, rails


def weld_base(
    root: Group, tower: Tower, seat: DriveSeat, anchorage: Anchorage, rail_length: float
) -> BuiltBase:
    plan, post = seat.plan, seat.plan.post
    # The side beams run over the whole of the rear feet, so that each anchor pulls beside a seam.
    feet, rear = Feet(anchorage.bolt, post), plan.post_y + anchorage.half
    ends = (seat.front + feet.overhang, rear - feet.overhang)
    frame = Frame(root, feet, (-plan.post_x, plan.post_x), ends)
    frame.group.name = "Base"
    beams = [frame.cross_member(POST_BEAM, post, y * plan.post_y, tower.beam_weld) for y in SIDES]
    stop_beam = frame.cross_member(CROSS_BEAM, seat.beam, 0, seat.beam_weld)
    posts, rails = _posts(frame, tower, plan, rail_length, beams)
    pads = [weld_stool(frame, index, seat) for index in (0, 1)]
    gear_foot = weld_gear_plate(frame, seat, beams[0])
    stand_on_feet(frame, plan, anchorage)
    frame.group.cuts.append(Cut((0, 0, rail_length / 2), Z))
    return BuiltBase(frame.group, posts, rails, stop_beam, pads, gear_foot)
