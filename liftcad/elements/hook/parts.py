"""A forged single hook with its latch. It hangs along -z from the top of its shank.

A hook's `shank`, `forged_shank`, `neck` and `seat` are diameters. The sling lies in the seat.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from liftcad.catalog.hooks import Hook, HookClass
from liftcad.catalog.series import round_up
from liftcad.elements.hook.formulas import HOOK
from liftcad.geometry.outline import Outline, Point, outline, rounded
from liftcad.geometry.placement import Placement, X, Y, Z, cross, place, unit
from liftcad.model.features import FaceSlot
from liftcad.model.part import Part
from liftcad.model.shapes import Composite, Loft, Plate
from liftcad.model.turning import Step, chamfer_for, turned

# Angles round the seat, from the back (0°) through the saddle (90°) to the point.
_NECK_START_DEG = -35
_SEAT_ANGLES_DEG = (_NECK_START_DEG, -18, 0, 22, 45, 68, 90, 112, 135, 158, 180)
_NECK_OVER_SEAT = 2.1
_COLLAR_OVER_SHANK = 0.4


@dataclass(frozen=True)
class _Station:
    """One cross-section of the lofted hook, between two points (y, z) from the seat's centre.

    `taper` is the outer width over the inner one, and `roundness` the relative corner radius.
    """

    inner: Point
    outer: Point
    width: float
    taper: float
    roundness: float

    def section(self) -> Outline:
        depth = math.dist(self.inner, self.outer)
        wide, narrow = self.width / 2, self.taper * self.width / 2
        large, small = (self.roundness * min(2 * half, depth) for half in (wide, narrow))
        corners = [(0, -wide, large), (depth, -narrow, small)]
        return rounded([*corners, *((x, -y, radius) for x, y, radius in reversed(corners))])

    def placement(self, seat_z: float) -> Placement:
        outward = unit((0, self.outer[0] - self.inner[0], self.outer[1] - self.inner[1]))
        return Placement((0, self.inner[0], self.inner[1] + seat_z), outward, X, cross(outward, X))


def _seat_station(hook: Hook, angle_deg: float) -> _Station:
    """Return the cross-section at an angle round the seat, blending back, saddle and front."""
    back, saddle = (hook.back_depth, hook.back_width), (hook.saddle_depth, hook.saddle_width)
    front = (0.6 * hook.saddle_depth, 0.72 * hook.saddle_width)
    if angle_deg <= 90:
        start, end, share = back, saddle, math.sin(math.radians(angle_deg)) ** 2
    else:
        start, end, share = saddle, front, ((angle_deg - 90) / 90) ** 1.4
    depth, width = (a + share * (b - a) for a, b in zip(start, end, strict=True))
    y, z = -math.cos(math.radians(angle_deg)), -math.sin(math.radians(angle_deg))
    inner, outer = hook.seat / 2, hook.seat / 2 + depth
    return _Station((inner * y, inner * z), (outer * y, outer * z), 1.08 * width, 0.5, 0.36)


def _neck_height(hook: Hook) -> float:
    """Return the collar's height above the seat's centre; above the seat, it is a whole mm."""
    return round((_NECK_OVER_SEAT + 0.5) * hook.seat) - hook.seat / 2


def _neck_stations(hook: Hook) -> list[_Station]:
    """Return the cross-sections from the shank down to the back, along two cubic curves."""
    foot, top = _seat_station(hook, _NECK_START_DEG), _neck_height(hook)
    heading = (math.sin(math.radians(-_NECK_START_DEG)), math.cos(math.radians(_NECK_START_DEG)))
    shank_width = 0.92 * (hook.forged_shank - 2 * chamfer_for(hook.shank)) - 1

    def edge(start: Point, end: Point, t: float) -> Point:
        reach = math.dist(start, end) / 3
        lead = (start[0] + reach * heading[0], start[1] + reach * heading[1])
        weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
        points = (start, lead, (end[0], end[1] - reach), end)
        y, z = (sum(w * p[i] for w, p in zip(weights, points, strict=True)) for i in (0, 1))
        return y, z

    return [
        _Station(
            edge(foot.inner, (shank_width / 2, top), t),
            edge(foot.outer, (-shank_width / 2, top), t),
            foot.width + t * (shank_width - foot.width),
            foot.taper + t * (1 - foot.taper),
            foot.roundness + t * (0.46 - foot.roundness),
        )
        for t in (1, 0.8, 0.6, 0.4, 0.2)
    ]


def _tip_stations(hook: Hook) -> list[_Station]:
    """Return the cross-sections of the hook's tip, which rises, flares outward and narrows."""
    front, seat = _seat_station(hook, 180), hook.seat
    depth = front.outer[0] - front.inner[0]
    return [
        _Station(
            ((0.5 + flare) * seat, rise * seat),
            ((0.5 + flare) * seat + scale * depth, (rise + 0.04) * seat),
            scale * front.width,
            taper=0.6,
            roundness=0.38,
        )
        for flare, rise, scale in ((0.02, 0.2, 0.8), (0.07, 0.38, 0.58), (0.15, 0.5, 0.34))
    ]


def _latch(hook: Hook, neck: _Station, tip: _Station) -> Plate:
    """Return the latch: a strip across the mouth, sunk a little into the neck and the tip."""

    def inside(station: _Station, share: float) -> Point:
        (y0, z0), (y1, z1) = station.inner, station.outer
        return (y0 + share * (y1 - y0), z0 + share * (z1 - z0))

    (y0, z0), (y1, z1), half = inside(neck, 0.15), inside(tip, 0.3), 0.05 * hook.seat
    corners = [(y0, z0 - 2 * half), (y1, z1 - half), (y1, z1 + half), (y0, z0 + 2 * half)]
    return Plate(outline(corners), round(0.3 * tip.width, 1))


def seat_depth(hook: Hook, shank_length: float) -> float:
    """Return the distance from the top of the shank down to where the sling lies."""
    collar_length = round_up(_COLLAR_OVER_SHANK * hook.forged_shank)
    return shank_length + collar_length + _neck_height(hook) + hook.seat / 2


@lru_cache(maxsize=256)
def hook_part(
    hook: Hook, strength: HookClass, thread_length: float, shank_length: float, slot: FaceSlot
) -> Part:
    """Return the bought hook with its latch, its shank threaded and slotted for the locking bar."""
    collar_length = round_up(_COLLAR_OVER_SHANK * hook.forged_shank)
    undercut = round_up(2 * hook.pitch)
    steps = [
        Step(collar_length, hook.forged_shank),
        Step(shank_length - thread_length - undercut, hook.shank),
        Step(undercut, hook.neck),
        Step(thread_length, hook.shank, thread=hook.thread),
    ]
    shank = turned(steps, chamfer=chamfer_for(hook.shank), start=-shank_length - collar_length)
    seat_z = hook.seat / 2 - seat_depth(hook, shank_length)
    neck, tip = _neck_stations(hook), _tip_stations(hook)
    stations = [*neck, *(_seat_station(hook, angle) for angle in _SEAT_ANGLES_DEG), *tip]
    body = Loft(tuple((each.section(), each.placement(seat_z)) for each in stations))
    latch = _latch(hook, neck[2], tip[1])
    shape = Composite(
        (
            (body, Placement()),
            (replace(shank, face_slot=slot), place((0, 0, 0), Z, Y)),
            (latch, place((-latch.thickness / 2, 0, seat_z), Y, Z)),
        )
    )
    return Part(
        HOOK,
        f"DIN 15400 class {strength.name}",
        shape,
        "drive",
        f"Single hook No. {hook.number} - {strength.name}, with latch",
        "DIN 15401",
        verified=False,
        uncut=True,
        table=(
            ("Shank", f"Ø{hook.shank:g} x {shank_length:g}, neck Ø{hook.neck:g} x {undercut:g}"),
            ("Thread", f"{hook.thread} x {thread_length:g} long"),
            ("Slot in the end", f"{slot.width:g} wide, {slot.depth:g} deep"),
            ("Seat and mouth", f"Ø{hook.seat:g}, {hook.mouth:g}"),
        ),
    )
