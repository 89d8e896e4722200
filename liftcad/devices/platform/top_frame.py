"""The top frame, which ties the posts. It unbolts, so that column and deck can be lifted out."""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.fasteners import Thread, threads_from
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import plate_of, round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.bolted import Tapped, screw_into
from liftcad.connections.welded import Fillet
from liftcad.devices.platform.loading import CORNERS
from liftcad.devices.platform.plan import POST, Levels, Plan
from liftcad.elements.steelwork.members import Girder, add_member, grade_of
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import SIDES, X, Y, Z, neg, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.standards.bolt import slip_check
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.service import Service
from liftcad.standards.weld import SeamLoads, parallel_runs

CHANNEL, CAP = "Top frame channel", "Post cap"
_MARGIN = 6.0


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
        yield slip_check("frame.top_screws", title, 4, bolt, *forces, service, CHANNEL)

    bolt = calculation.choose("top_frame_bolt", threads_from(10), screw_checks)

    def checks(channel: Section) -> Iterator[Check]:
        frame, (section, load) = TopFrame(channel, bolt, post, tie, service), prop
        needed = max(frame.pitch + bolt.washer_outside, section.width + 4)
        title = "Room in the channel for screws and prop"
        yield room_check("frame.top_room", title, needed, frame.flat, CHANNEL)
        # The tie force acts on the web, off the centroid. A prop is used with the deck empty.
        pull = tie * (channel.back + channel.weak_modulus / channel.area)
        forces = SectionForces(shear=load / 2, side_moment=max(pull, load * span / 4))
        yield member_check("frame.top", CHANNEL, grade_of(channel), channel, forces, service)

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
