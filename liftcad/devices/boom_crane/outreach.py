"""From the reach and heights asked for to the boom's legs, its knee and its cylinder's mounts.

A rigid boom's tip runs on a circle about the pivot, so reach and height go together.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula
from liftcad.calculation.settling import Calculation
from liftcad.catalog.series import evenly, round_down, round_up
from liftcad.devices.boom_crane.boom_statics import Linkage
from liftcad.devices.boom_crane.requirements import BoomCraneRequirements
from liftcad.elements.cylinder.formulas import LEAST_CLOSED_LENGTH
from liftcad.errors import DesignError, InputError
from liftcad.geometry.outline import Point, rotated
from liftcad.memo import cached_property, record
from liftcad.standards.service import GRAVITY

FIRST_LEG, SECOND_LEG, LUFFING_CYLINDER = "First leg", "Second leg", "Luffing cylinder"
_FIRST_SHARE = 0.55
_KNEES_DEG = (20, 25, 30, 35, 40, 45, 50, 55, 60, 15, 10)
# The tip's circle grows if the heights asked for lie beyond these angles.
_LOWEST_TIP, _HIGHEST_TIP = math.radians(-30), math.radians(70)
_LEAST_RANGE = math.radians(20)
_MOST_DIP_DEG, _MOST_RISE_DEG = 15.0, 90.0
_USUAL_RISE = math.radians(85)
_STEPS = 16

FIRST_LEG_ANGLE = Formula(
    "Angle of the first leg",
    "phi = theta + delta",
    "°",
    theta="angle of the line from pivot to tip, °",
    delta="angle from that line to the first leg, °",
)


@record
class Outreach:
    """The cylinder's own ends stop the boom, so they set its range."""

    linkage: Linkage
    closed: float
    stroke: float

    @cached_property
    def low(self) -> float:
        return self.linkage.angle_at(self.closed)

    @cached_property
    def high(self) -> float:
        return self.linkage.angle_at(self.closed + self.stroke)

    @cached_property
    def angles(self) -> list[float]:
        """Those that are searched for the worst case, with that of the greatest reach."""
        return sorted([*evenly(self.low, self.high, _STEPS), self.level])

    @property
    def level(self) -> float:
        """With the tip as high as the pivot."""
        return max(self.low, _lag(self.linkage))

    @property
    def steepest_second_leg(self) -> float:
        """Up or down."""
        return max(abs(each - self.linkage.knee) for each in (self.low, self.high))

    @property
    def radius(self) -> float:
        return math.hypot(*self.linkage.tip)

    def tip(self, angle: float) -> Point:
        return rotated(self.linkage.tip, angle)


def _lag(linkage: Linkage) -> float:
    return -math.atan2(linkage.tip[1], linkage.tip[0])


def tip_radius(asked: BoomCraneRequirements) -> float:
    return max(
        asked.max_reach_mm,
        asked.max_height_mm / math.sin(_HIGHEST_TIP),
        asked.min_height_mm / math.sin(_LOWEST_TIP),
    )


def tip_range(asked: BoomCraneRequirements, radius: float) -> tuple[float, float]:
    """The least and greatest angle of the line from the pivot to the tip."""
    nearest = asked.min_reach_mm or asked.max_reach_mm / 3
    low = min(0.0, math.asin(asked.min_height_mm / radius))
    high = max(math.acos(nearest / radius), math.asin(asked.max_height_mm / radius))
    return low, max(high, low + _LEAST_RANGE)


def luffing_time_s(asked: BoomCraneRequirements) -> float:
    """A short luff hardly changes the reach, so it counts as a fifth of it."""
    radius = tip_radius(asked)
    travel = radius * max(0.2, 1 - math.cos(tip_range(asked, radius)[1]))
    return 60 * travel / 1000 / asked.reach_speed_m_min


def _legs(radius: float, knee_deg: float, tip_drop: float) -> Linkage:
    knee = math.radians(knee_deg)
    first = round_up(_FIRST_SHARE * radius / math.cos(knee / 2), 50)
    second = math.sqrt(radius**2 - (first * math.sin(knee) - tip_drop) ** 2) - first * math.cos(
        knee
    )
    return Linkage(first, round_up(second, 5), knee, tip_drop, (0, 0), (0, 0))


def _range(asked: BoomCraneRequirements, linkage: Linkage) -> tuple[float, float]:
    low, high = tip_range(asked, math.hypot(*linkage.tip))
    return low + _lag(linkage), high + _lag(linkage)


def _choose_knee(calculation: Calculation, asked: BoomCraneRequirements) -> Linkage:
    """Cranked enough to keep the first leg over the vehicle, and not so far that it leans back."""
    radius, tip_drop = tip_radius(asked), calculation.assume("tip_drop", 0.025 * tip_radius(asked))
    # The order takes no account of the lugs, so that it stays the same from pass to pass.
    ranges = {knee: _range(asked, _legs(radius, knee, 0)) for knee in _KNEES_DEG}
    knees = sorted(ranges, key=lambda k: max(0, -ranges[k][0], ranges[k][1] - _USUAL_RISE))

    def checks(knee_deg: float) -> Iterator[Check]:
        linkage = _legs(radius, knee_deg, tip_drop)
        low, high = map(math.degrees, tip_range(asked, math.hypot(*linkage.tip)))
        lag, parts = math.degrees(_lag(linkage)), (FIRST_LEG,)
        rise = FIRST_LEG_ANGLE(theta=high, delta=lag)
        title = "Steepest angle of the first leg, for min_reach_mm and max_height_mm"
        yield Check("layout.rise", title, rise, _MOST_RISE_DEG, "°", "Geometry", parts)
        if low + lag < 0:
            title = "Dip of the first leg, for min_height_mm"
            yield Check("layout.dip", title, -low - lag, _MOST_DIP_DEG, "°", "Geometry", parts)

    return _legs(radius, calculation.choose_size("knee_angle_deg", knees, checks), tip_drop)


def choose_outreach(calculation: Calculation, asked: BoomCraneRequirements) -> Outreach:
    """The longest lever for which the cylinder still fits between its pins when it is closed."""
    legs = _choose_knee(calculation, asked)
    low, high = _range(asked, legs)
    # A lever that grows with the cube root of the moment keeps bore and pedestal in proportion.
    lever = 1.8 * (asked.capacity_kg * GRAVITY * tip_radius(asked)) ** (1 / 3)
    eye_drop, ahead = (calculation.assume(name, 0.3 * lever) for name in ("eye_drop", "foot_ahead"))
    dead = calculation.assume("dead_length", 0.4 * lever)

    def mounted(mount: float, drop: float) -> Outreach:
        foot = (max(ahead, round_up(0.3 * drop, 5)), -drop)
        linkage = replace(legs, eye=(mount, -eye_drop), foot=foot)
        closed = round_down(linkage.cylinder_length(low))
        return Outreach(linkage, closed, round_up(linkage.cylinder_length(high) - closed, 5))

    def fit(mount: float, drop: float) -> Check:
        fitted, source = mounted(mount, drop), "Assumed proportions of welded cylinders"
        least = LEAST_CLOSED_LENGTH(s=fitted.stroke, l_d=dead)
        title, parts = f"{LUFFING_CYLINDER}: closed length", (LUFFING_CYLINDER,)
        return Check(
            "layout.closed", title, least, fitted.closed, "mm", source, parts, at_least=True
        )

    def drops(mount: float) -> list[float]:
        longest = min(lever, 0.45 * mount)
        return [round_down(longest * percent / 100, 10) for percent in range(100, 60, -5)]

    def best_fit(mount: float) -> list[Check]:
        return [min((fit(mount, drop) for drop in drops(mount)), key=lambda each: each.utilisation)]

    usual = round_down(min(max(2.5 * lever, 0.45 * legs.first), 0.7 * legs.first), 50)
    mounts = [usual + 50.0 * step for step in range(int((0.82 * legs.first - usual) / 50) + 1)]
    mount = calculation.choose_size(
        "cylinder_mount_mm", mounts, lambda _: (), later_checks=best_fit
    )
    if mount >= legs.first:
        raise InputError(
            f"choices.cylinder_mount_mm = {mount:g} lies past the knee. Use under {legs.first:g}."
        )
    drop = calculation.choose_size(
        "cylinder_drop_mm", drops(mount), lambda each: [fit(mount, each)]
    )
    outreach = mounted(mount, drop)
    linkage = outreach.linkage
    arm, base = math.hypot(*linkage.eye), math.hypot(*linkage.foot)
    spans = abs(arm - base) < outreach.closed < outreach.closed + outreach.stroke < arm + base
    if not spans or min(linkage.lever(low), linkage.lever(high)) <= 0:
        raise DesignError(
            "The luffing cylinder would come into line with the boom's pivot, where it has no "
            "lever. Raise min_reach_mm or min_height_mm, or free cylinder_drop_mm, "
            "cylinder_mount_mm and knee_angle_deg."
        )
    return outreach
