"""The hoist's reeving: forces, headroom, fleet angles and the rope's route.

Every fall comes down on the -y side of its block sheave and goes up on the +y side.
"""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula
from liftcad.calculation.settling import Calculation
from liftcad.catalog.series import round_up
from liftcad.devices.hoist.head import Head
from liftcad.elements.rope.formulas import FLEET_ANGLE, fleet_check
from liftcad.elements.rope.reeving import DeadEnd, DrumEnd, Reeving, Wheel
from liftcad.elements.rope.socket import socket_length
from liftcad.geometry.placement import X, Y, Z, neg
from liftcad.model.motion import Slide
from liftcad.standards.service import Service

LIFT = "lift"
_HEADROOMS = range(200, 8001, 50)
_OVERSHOOT_DEG = 2.0
_STOPPING_S = 1.0

OVERTRAVEL = Formula(
    "Room to stop above the highest position",
    "s = 150 + 1000*v*t/60",
    "mm",
    v="lifting speed, m/min",
    t="time allowed to switch off and stop, s",
)


def overtravel(service: Service) -> float:
    return OVERTRAVEL(v=service.speed_m_min, t=_STOPPING_S)


def choose_headroom(calculation: Calculation, head: Head, service: Service) -> float:
    """Between the upper axles and the block's, fully raised."""
    block, radius = head.block, head.sheave.pitch_diameter / 2
    needed = overtravel(service)
    lowest = max(head.below, calculation.assume("frame_below_axles", 0))
    last = abs(block.centres[len(block.centres) // 2] if block.outboard else block.centres[-1])

    def checks(headroom: float) -> Iterator[Check]:
        free, title = (
            headroom - lowest - block.guard_radius,
            "Free travel above the highest position",
        )
        yield Check(
            "reeving.overtravel",
            title,
            needed,
            free,
            "mm",
            "Assumed stopping time",
            ("Hook block",),
            at_least=True,
        )
        offsets = (
            [("upper", "the upper sheaves", block.pitch / 2, headroom, "Sheave")]
            if head.centres
            else []
        )
        if head.equaliser:
            across = abs(head.equaliser.pitch_diameter / 2 - last)
            offsets.append(("last", "the block's inner sheaves", across, headroom, "Sheave"))
            offsets.append(
                ("equaliser", "the equaliser", head.dead_y - radius, headroom, "Equaliser")
            )
        else:
            free_length = max(1, headroom - socket_length(head.sheave.rope, head.pin))
            offsets.append(("last", "the block's last sheave", last, free_length, "Sheave"))
        for name, where, offset, length, part in offsets:
            if offset:
                angle = FLEET_ANGLE(e=offset, l=length)
                yield fleet_check(
                    f"reeving.fleet_{name}", f"Fleet angle at {where}, hook at the top", angle, part
                )

    return calculation.choose_size("headroom_mm", _HEADROOMS, checks)


def overshoot(head: Head, top_length: float) -> float:
    """How far the winding may pass the block's first sheave: not at all where falls would cross."""
    return 0.0 if head.centres else round_up(top_length * math.tan(math.radians(_OVERSHOOT_DEG)))


def route(
    head: Head, level: float, block_level: float, slide: Slide, drums: list[DrumEnd]
) -> Reeving:
    """`level` is the height of the upper axles, and `block_level` the block's at its lowest."""
    block, radius = head.block, head.sheave.pitch_diameter / 2
    lower = [Wheel((x, 0, block_level), X, radius, slide) for x in block.centres[: block.per_guard]]
    upper = [Wheel((x, 0, level), X, radius) for x in head.centres[:1]]
    wheels = [lower[0], *upper, *lower[1:]]
    if not head.equaliser:
        below = socket_length(head.sheave.rope, head.pin)
        socket = DeadEnd((0, head.dead_y, level - below), Z)
        return Reeving(head.sheave.rope.diameter, drums[0], tuple(wheels), socket)
    equaliser = Wheel((0, head.dead_y, level), Y, head.equaliser.pitch_diameter / 2)
    back = [
        Wheel((-each.centre[0], *each.centre[1:]), neg(X), radius, each.mover)
        for each in reversed(wheels)
    ]
    return Reeving(head.sheave.rope.diameter, drums[0], (*wheels, equaliser, *back), drums[1])
