"""Where the leg and its plates lie, in the frame's axes, and the slopes that it gives."""

import math
from itertools import pairwise

from liftcad.catalog.series import round_down, round_up
from liftcad.devices.conveyor.belt_formulas import MOST_INCLINE_DEG
from liftcad.devices.conveyor.layout import ROLLER, SIDE_GAP, Frame, edge_for
from liftcad.devices.conveyor.motions import Slopes, seen_from_ship
from liftcad.devices.conveyor.requirements import LOADING_HEIGHTS
from liftcad.devices.conveyor.sizes import Sizes
from liftcad.geometry.outline import Point
from liftcad.memo import cached_property, record

HOLE_PITCH = 50.0
_LEAST_SLOPE_RANGE = 5.0
_WELD_ROOM = 5.0


@record
class Leg:
    """Lengths run from the pivot toward the wheel."""

    frame: Frame

    @property
    def sizes(self) -> Sizes:
        return self.frame.sizes

    @property
    def tube(self) -> float:
        return self.sizes.leg_section[0].width

    @property
    def middle(self) -> float:
        return self.frame.web + SIDE_GAP + self.tube / 2

    @property
    def wheel_radius(self) -> float:
        return self.sizes.wheel_diameter / 2

    @property
    def wheel_width(self) -> float:
        """Of the tread. The hub stands out on both sides."""
        own = self.sizes.own_wheel
        return (
            own.width_mm - 2 * SIDE_GAP if own else round_up(self.sizes.wheel_diameter / 6 + 15, 2)
        )

    @property
    def wheel_pin(self) -> float:
        return self.sizes.own_wheel.bore_mm if self.sizes.own_wheel else self.sizes.leg_pin

    @property
    def toe(self) -> float:
        """From the wheel's pin to the end of its tube."""
        return max(self.edge, self.wheel_pin)

    @property
    def wheel_offset(self) -> float:
        """Each wheel runs on the inner side of its tube."""
        return self.sizes.leg_section[1].width / 2 + SIDE_GAP + self.wheel_width / 2

    @property
    def plate_top(self) -> float:
        """The leg's plates lap the webs below the cross members and braces."""
        frame = self.frame
        braces = frame.cross_top - self.sizes.brace_section.height
        return round_down(
            min(frame.bottom + 0.6 * frame.radius, min(frame.cross_bottom, braces) - 4)
        )

    @property
    def edge(self) -> float:
        return edge_for(self.sizes.leg_pin)

    @cached_property
    def pivot(self) -> Point:
        """Folded, the leg passes under the return rollers' screws."""
        below = round_up(-self.frame.roller_axis + 20 + self.tube / 2)
        return self.frame.stations[-1] - 20 - self.edge, -below

    @property
    def lock(self) -> float:
        return round_up(90 + self.sizes.asked.length_mm / 75, 10)

    @cached_property
    def upright_at(self) -> float:
        """The slope at which the leg is plumb: the middle of the range."""
        asked, most = self.sizes.asked, math.sin(math.radians(MOST_INCLINE_DEG))
        climbs = (rise - LOADING_HEIGHTS[0] for rise in (asked.min_rise_mm, asked.max_rise_mm))
        angles = (math.asin(max(-most, min(most, each / asked.length_mm))) for each in climbs)
        return round(math.degrees(sum(angles) / 2))

    @property
    def inner_top(self) -> float:
        """Retracted, the inner tube ends short of the locking pin's sleeve."""
        return self.lock + 25

    @cached_property
    def shortest(self) -> float:
        handy = LOADING_HEIGHTS[0] + self.pivot[1] - self.wheel_radius
        overlap = self.lock
        nested = self.inner_top + self.sizes.leg_extension + overlap + self.wheel_radius + 15
        return round_up(max(handy, nested), 10)

    @property
    def longest(self) -> float:
        return self.shortest + self.sizes.leg_extension

    @property
    def outer_end(self) -> float:
        return round_down(self.shortest - self.wheel_radius - 15)

    @cached_property
    def fold_deg(self) -> float:
        """It stops short of the frame, so that the wheels clear the return rollers."""
        rollers = self.frame.roller_axis - ROLLER / 2
        drop = self.pivot[1] + self.wheel_radius + 10 - rollers
        return (
            90 + self.upright_at - max(0, math.ceil(math.degrees(math.asin(drop / self.shortest))))
        )

    def point(self, length: float, folded: bool = False) -> Point:
        angle = math.radians(self.upright_at - folded * self.fold_deg)
        return self.pivot[0] + length * math.sin(angle), self.pivot[1] - length * math.cos(angle)

    def rise(self, slope_deg: float, length: float) -> float:
        """Of the hinge above the quay that the wheels stand on."""
        return self.wheel_radius - seen_from_ship(self.point(length), slope_deg)[1]

    def slope(self, rise: float, length: float) -> float:
        along, above = self.point(length)
        share = min(1.0, (rise - self.wheel_radius) / math.hypot(along, above))
        return math.degrees(math.asin(share) + math.atan2(above, along))

    @cached_property
    def slopes(self) -> Slopes:
        """Those of the shortest leg within the rises asked, up to the belt's limit."""
        asked = self.sizes.asked
        steepest = min(MOST_INCLINE_DEG, self.slope(asked.max_rise_mm, self.shortest))
        least = min(self.slope(asked.min_rise_mm, self.shortest), steepest - _LEAST_SLOPE_RANGE)
        return Slopes(round_up(steepest, 0.5), round_down(least, 0.5))

    @cached_property
    def plate_tip(self) -> float:
        return round_up(max(self.pivot[0], self.point(self.lock)[0])) + self.edge

    @cached_property
    def plate_ends(self) -> tuple[float, float]:
        """Of its lap on the web, which stops short of the tail plate's."""
        free = self.frame.end - self.frame.lap - _WELD_ROOM
        return self.pivot[0] - self.lock - self.edge, min(self.plate_tip, free)

    @cached_property
    def rollers(self) -> list[float]:
        """In the middle of every second bay, and clear of the leg's plates."""
        middles = [round(sum(pair) / 2) for pair in pairwise(self.frame.stations)]
        free = [x for x in middles if x < self.plate_ends[0] - self.frame.half_hanger - 5]
        return [float(x) for x in free[1::2]]
