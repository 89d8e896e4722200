"""The carriage as it is welded, with its jib."""

from liftcad.catalog.sections import sections
from liftcad.connections.welded import attach
from liftcad.devices.mobile_lifter.carriage import (
    BEAM,
    BOSS_ROOM,
    CHEEK,
    POST,
    RIB,
    RIB_HEIGHT,
    RIB_THICKNESS,
    SEAT,
    Carriage,
    NutSeat,
)
from liftcad.devices.mobile_lifter.jib import add_jib
from liftcad.devices.mobile_lifter.main_welds import RING
from liftcad.devices.mobile_lifter.steelwork import cap, cut_out_for, plate
from liftcad.elements.steelwork.members import add_member
from liftcad.geometry.outline import outline, rectangle
from liftcad.geometry.placement import Y, Z, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece


@record
class CarriageFrame:
    group: Group
    jib: Piece
    posts: list[Piece]
    seats: list[Piece]


def _nut_seat(frame: Group, size: Carriage, seat: NutSeat, post: Piece, y: float) -> Piece:
    back, screw, top = -size.post.height / 2, -size.screw_offset, size.seat + seat.thickness
    half = seat.half_width
    shape = rectangle(screw - half, y - half, back, y + half, 8)
    piece = plate(frame, SEAT, shape, "z", (size.seat, top), finish="safety")
    walls = (seat.thickness, size.post.web)
    attach(frame, (piece, post), walls, size.post.width, (back, y, size.seat), both_sides=True)
    toe, head = screw + seat.nut.thread.diameter / 2 + 10, top + RIB_HEIGHT
    corners = [(toe, top), (back + seat.lap, top), (back + seat.lap, head), (back, head)]
    for s in (-1, 1):
        face = y + s * size.post.width / 2
        faces = (face, face + s * RIB_THICKNESS)
        rib = plate(frame, RIB, outline([*corners, (toe, top + 20)]), "y", faces, finish="safety")
        seat.weld.join(frame, rib, post, (back + seat.lap, face, (top + head) / 2))
        seat.foot_weld.join(frame, rib, piece, ((toe + back) / 2, faces[1], top))
    return piece


def build_frame(group: Group, size: Carriage, seat: NutSeat, jib_end: float) -> CarriageFrame:
    frame, beam, section = group.group("Carriage frame"), size.beam, size.jib.section
    inside, bottom = size.post_inside, size.lower_wheel - BOSS_ROOM
    start = place((0, -inside, 0), Y)
    top_beam = add_member(frame, BEAM, beam, start, 2 * inside, finish="safety").piece
    jib = add_jib(frame, section, size.jib_start, jib_end)
    half, back = size.cheek.depth / 2, -beam.height / 2 - RING
    shape, hole = rectangle(back, -half, size.cheek_end, half, 10), cut_out_for(beam, (0, 0))
    tie = sections("SHS")["SHS 50x50x4"]
    tie_at = (size.post.height / 2 - size.post.radius - 30, size.lower_wheel + BOSS_ROOM + 30)
    start = place((tie_at[0], -inside, tie_at[1]), Y)
    lower_beam = add_member(frame, "Carriage tie", tie, start, 2 * inside, finish="safety").piece
    posts, seats = [], []
    for s in (-1, 1):
        y, faces = (
            s * size.post_y,
            (s * section.width / 2, s * (section.width / 2 + size.cheek.thickness)),
        )
        cheek = plate(frame, CHEEK, shape, "y", faces, [hole], "safety")
        size.cheek.ring_weld.join(frame, cheek, top_beam, (0, faces[1], beam.height / 2))
        along_lap = (size.jib_start + size.cheek.lap[0] / 2, faces[0], section.height / 2)
        size.lap_weld.join(frame, cheek, jib, along_lap)
        length = size.spread + 2 * BOSS_ROOM
        start = place((0, y, bottom), Z, Y)
        post = add_member(frame, POST, size.post, start, length, finish="safety").piece
        size.beam_weld.join(frame, top_beam, post, (0, s * inside, beam.height / 2))
        point = (tie_at[0], s * inside, tie_at[1] + tie.height / 2)
        attach(frame, (lower_beam, post), (tie.web, size.post.web), 200, point, all_round=True)
        cap(frame, post)
        posts.append(post)
        seats.append(_nut_seat(frame, size, seat, post, y))
    screw = -size.screw_offset
    frame.measure("Nut centres", *((screw, s * size.post_y, size.seat) for s in (-1, 1)))
    frame.measure("Nuts behind the posts' axis", (screw, 0, size.seat), (0, 0, size.seat))
    frame.notes.append(
        "Weld both faces of the cheeks to the beam before the jib goes between them."
    )
    frame.notes.append("The two nut seats are level with each other within 0.5.")
    return CarriageFrame(frame, jib, posts, seats)
