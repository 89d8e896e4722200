"""Where everything lies on the frame of the folding part.

x runs from the hinge to the quay end, y across, and z = 0 holds the hinge and both pulleys' axes.
Widths count from the middle of the belt.
"""

import math
from itertools import pairwise

from liftcad.catalog.fasteners import BOLT_LENGTHS
from liftcad.catalog.series import round_down, round_up
from liftcad.catalog.stainless import channel
from liftcad.connections.axle import clevis_head, clevis_tail
from liftcad.devices.conveyor.sizes import Sizes
from liftcad.elements.rope.socket import socket_width
from liftcad.elements.winch.worm_driven_tube import end_gap
from liftcad.geometry.outline import Point
from liftcad.memo import cached_property, record

LAGGING, STRIP = 5.0, 4.0
NIP_GAP, NIP_PLATE = 5.0, 3.0
SLACK = 20.0
"""How far the return pulley can go back from its drawn position, to splice the belt."""
ROLLER = 50.0
GUIDE = channel(50, 30, 1.5)
SIDE_GAP = 3.0
"""Between plates that turn against each other."""
BUSH_WALL = 2.5
LATCH_GAP = 4.0
PIN_HANDLE, PIN_PLAY = 14.0, 0.5
SCREW_SEAT = 1.5
"""The depth of the seat that keeps a take-up screw from slipping off its abutment."""
_BELT_MARGIN = 8.0
_LONGEST_BAY, _WIDEST_RAIL_PITCH = 650.0, 180.0


def edge_for(pin: float) -> float:
    """From a pin's centre to the edge of its plate."""
    return round_up(1.5 * pin + 4)


@record
class Frame:
    sizes: Sizes

    @cached_property
    def radius(self) -> float:
        """Of both pulleys, over the lagging."""
        return round(self.sizes.pulley_tube.outside / 2 + LAGGING, 2)

    @property
    def belt_top(self) -> float:
        return self.radius + self.sizes.belt_rating.thickness

    @property
    def pitch_diameter(self) -> float:
        """The carcass lies in the belt's lower quarter."""
        return round(2 * self.radius + self.sizes.belt_rating.thickness / 2, 1)

    @property
    def half_face(self) -> float:
        return self.sizes.belt_width / 2 + _BELT_MARGIN

    @property
    def end_gap(self) -> float:
        return end_gap(self.sizes.drive_shaft)

    @cached_property
    def inside(self) -> float:
        """The inner faces of the head, tail and leg plates."""
        return self.half_face + self.end_gap

    @cached_property
    def web(self) -> float:
        """The backs of the stringers, whose flanges point outward."""
        return self.inside + self.sizes.side_plate

    @cached_property
    def bottom(self) -> float:
        return -round_up(self.radius)

    @cached_property
    def top(self) -> float:
        return self.bottom + self.sizes.stringer_section.height

    @property
    def guide_bottom(self) -> float:
        return round_up(self.belt_top + 3)

    @property
    def guide_top(self) -> float:
        return self.guide_bottom + GUIDE.height

    @property
    def cross_top(self) -> float:
        return self.radius - STRIP - self.sizes.rail_section.height

    @property
    def cross_bottom(self) -> float:
        return self.cross_top - self.sizes.cross_member_section.height

    @property
    def roller_axis(self) -> float:
        return -self.belt_top - ROLLER / 2

    @property
    def half_hanger(self) -> float:
        """Its foot carries a nip bar on each side of the roller."""
        return ROLLER / 2 + NIP_GAP + self.sizes.nip_bar_section.width + 3

    @property
    def keel(self) -> float:
        """The head plate is deeper under the shaft's slot."""
        return self.bottom - round_up(0.6 * self.sizes.drive_shaft.bore + 0.2 * self.radius)

    @cached_property
    def head(self) -> float:
        around = max(self.sizes.drive_shaft.length / 2, self.belt_top + 10)
        return round_up(around + edge_for(self.sizes.hinge_pin) + 20, 5)

    @property
    def tail(self) -> float:
        return self.head + self.sizes.asked.length_mm

    @property
    def tip(self) -> float:
        return self.tail + self.sizes.take_up_travel + self.sizes.return_bearing.bore

    @cached_property
    def start(self) -> float:
        return self.head + round_up(self.sizes.drive_shaft.length / 2 + 6)

    @cached_property
    def end(self) -> float:
        room = SLACK + self.sizes.return_bearing.bore / 2 + self.sizes.side_plate
        return round_down(self.tail - room)

    @cached_property
    def lap(self) -> float:
        """Of the head and tail plates on the web. The torque arm's bolt passes through it."""
        sizes = self.sizes
        over_gear = 1.05 * sizes.gear_centres.centres + 70 - (self.start - self.head)
        past_bearing = 0.2 * sizes.gear_centres.centres + 50
        return round_up(max(sizes.stringer_section.height, over_gear, past_bearing), 10)

    @property
    def lap_edges(self) -> tuple[float, float]:
        """The plates' welds lie on the flat of the web."""
        margin = self.sizes.stringer_section.radius + 3
        return self.bottom + margin, self.top - margin

    @property
    def hinge_line(self) -> float:
        return (self.inside + self.web) / 2

    @property
    def half_lug_base(self) -> float:
        return round_up(self.lug[1] - self.top + self.sizes.rope_pin, 5)

    @cached_property
    def lug(self) -> Point:
        """The pins of the ropes' sockets."""
        sizes, length = self.sizes, self.sizes.asked.length_mm
        height = round_up(socket_width(sizes.rope_diameter)[1] / 2 + sizes.rope_pin + 10)
        return round_down(min(900 + 0.4 * length, length - 550), 10), self.top + height

    @property
    def half_lugs(self) -> float:
        return socket_width(self.sizes.rope_diameter)[0] / 2 + SIDE_GAP + self.sizes.lug_plate

    @cached_property
    def line(self) -> float:
        """The plane of rope, lugs, latch and sea rest, over each stringer's flange."""
        stringer, half_latch = self.sizes.stringer_section, 1.5 * self.sizes.latch_plate + LATCH_GAP
        least = max(self.half_lugs + stringer.radius, half_latch + LATCH_GAP)
        return self.web + max(stringer.width / 2, least)

    @cached_property
    def stations(self) -> list[float]:
        """The cross members: one near each end, one under the lugs, and even bays between."""
        margin = self.lap + self.sizes.cross_member_section.width / 2 + 10
        fixed = (round(self.start + margin), self.lug[0], round(self.end - margin))
        found: list[float] = [fixed[0]]
        for first, last in pairwise(fixed):
            bays = math.ceil((last - first) / _LONGEST_BAY)
            found += [first + (last - first) * step / bays for step in range(1, bays + 1)]
        return found

    @cached_property
    def bay(self) -> float:
        return max(last - first for first, last in pairwise(self.stations))

    @property
    def rails(self) -> list[float]:
        spread = self.sizes.belt_width - 2 * self.sizes.rail_section.width - 20
        gaps = max(2, math.ceil(spread / _WIDEST_RAIL_PITCH))
        pitch = round_down(spread / gaps)
        return [pitch * (index - gaps / 2) for index in range(gaps + 1)]

    @property
    def rail_ends(self) -> tuple[float, float]:
        guard = self.radius + NIP_GAP + NIP_PLATE + 5
        return round_up(self.head + guard), round_down(self.tail - SLACK - guard)

    @property
    def take_up_line(self) -> float:
        return self.web + round_up(self.sizes.take_up_screw.across_flats * 0.58 + 4)

    @property
    def screw_length(self) -> float:
        """With the pulley fully out, its nut still has room under the head."""
        sizes = self.sizes
        out = self.tail + sizes.take_up_travel + sizes.return_bearing.bore / 2
        needed = out + sizes.take_up_screw.nut - self.end - sizes.side_plate + SCREW_SEAT
        return float(next((each for each in BOLT_LENGTHS if each >= needed), BOLT_LENGTHS[-1]))

    @property
    def peg(self) -> float:
        """From the return pulley's axle to the pegs of its nip guard."""
        return self.sizes.return_bearing.bore + 8

    @property
    def half_axle(self) -> float:
        return self.take_up_line + self.sizes.take_up_screw.diameter + 2

    @cached_property
    def beside(self) -> float:
        """The most that stands out from a stringer's back, but for the drive."""
        sizes = self.sizes
        leg = SIDE_GAP + sizes.leg_section[0].width
        return max(
            sizes.stringer_section.width,
            sizes.drive_shaft.width + 2,
            self.half_axle - self.web,
            self.line - self.web + self.half_lugs + clevis_head(sizes.rope_pin),
            leg + max(PIN_HANDLE, clevis_tail(sizes.leg_pin)),
        )
