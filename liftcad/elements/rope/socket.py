"""A wedge socket with an eye, for a rope's dead end. Its envelope is assumed."""

from typing import NamedTuple

from liftcad.catalog.ropes import WireRope
from liftcad.catalog.series import round_up
from liftcad.geometry.outline import outline
from liftcad.geometry.placement import ORIGIN, Z
from liftcad.model.features import Hole
from liftcad.model.part import Part
from liftcad.model.shapes import Plate

SOCKET = "Wedge socket"


class SocketWidth(NamedTuple):
    along_pin: float
    across_pin: float


def socket_width(rope: WireRope) -> SocketWidth:
    return SocketWidth(round_up(2 * rope.diameter + 4, 2), round_up(5 * rope.diameter + 10, 2))


def socket_length(rope: WireRope, pin_diameter: float) -> float:
    """Return the distance from the pin's centre to where the rope leaves the socket."""
    return round_up(1.5 * pin_diameter + 9 * rope.diameter, 5)


def socket_part(rope: WireRope, pin: float) -> Part:
    """Return the socket, hanging along -y from a pin of diameter `pin` at the origin."""
    (thickness, width), length, eye = socket_width(rope), socket_length(rope, pin), pin
    side = [
        (eye, -eye),
        (width / 2, -1.5 * pin - 1.5 * rope.diameter),
        (1.4 * rope.diameter, -length),
    ]
    shape = outline([*reversed(side), (eye, 0, 1), (-eye, 0), *((-x, y) for x, y in side)])
    return Part(
        SOCKET,
        "Cast steel",
        Plate(shape, thickness, holes=(Hole(ORIGIN, Z, pin + 0.4, thickness),)),
        "fastener",
        f"Wedge socket with eye, wedge and tail grip, for rope Ø{rope.diameter:g}",
        "EN 13411-6",
        verified=False,
        table=(
            ("Eye", f"for a pin Ø{pin:g}, {thickness:g} wide"),
            ("Envelope assumed", f"{width:g} wide, {length:g} below the pin"),
        ),
    )
