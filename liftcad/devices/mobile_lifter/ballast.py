"""A stack of plates on the rear frame."""

import math

from liftcad.catalog.fasteners import threads
from liftcad.catalog.materials import S235, STEEL
from liftcad.catalog.series import round_up
from liftcad.connections.bolted import Layer, Tapped, screw_into
from liftcad.connections.welded import attach
from liftcad.devices.mobile_lifter.base import Base, BuiltBase
from liftcad.devices.mobile_lifter.steelwork import plate
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import Z, neg
from liftcad.memo import record
from liftcad.model.builder import Group

_PLATE, _SEAT, _MOST_PLATES, _LEAST_LENGTH = 20.0, 25.0, 18, 200.0


@record
class Ballast:
    mass_kg: float
    front: float
    width: float

    @property
    def _side_area(self) -> float:
        """Of the stack with its seat."""
        return self.mass_kg / (STEEL.density * self.width)

    @property
    def count(self) -> int:
        fitting = math.floor((self._side_area / _LEAST_LENGTH - _SEAT) / _PLATE)
        return min(_MOST_PLATES, max(1, fitting))

    @property
    def length(self) -> float:
        length = round_up(self._side_area / (_SEAT + self.count * _PLATE), 5)
        return max(60, length) if self.mass_kg else 0

    @property
    def rear(self) -> float:
        """Where the next thing on the frame may begin."""
        return self.front - (self.length + 20 if self.mass_kg else 0)


def build_ballast(
    root: Group, built: BuiltBase, base: Base, size: Ballast, members_y: float
) -> None:
    if not size.mass_kg:
        return
    shape = rectangle(size.front - size.length, -size.width / 2, size.front, size.width / 2, 10)
    x, z, section = size.front - size.length / 2, base.rear_top + _SEAT, base.rear.arm.section
    seat = plate(built.group, "Ballast seat", shape, "z", (base.rear_top, z))
    for tube, s in zip(built.rear_members, (-1, 1), strict=True):
        point = (x, s * members_y + section.width / 2, base.rear_top)
        attach(built.group, (seat, tube), (_SEAT, section.web), size.length, point, both_sides=True)
    layers: list[Layer] = []
    for _ in range(size.count):
        piece = plate(root, "Ballast plate", shape, "z", (z, z + _PLATE), (), "drive", S235)
        layers.insert(0, (piece, _PLATE))
        z += _PLATE
    points = [(x, s * (members_y - section.width / 2 - 40), z) for s in (-1, 1)]
    tapped = Tapped(seat, _SEAT, overrun=15)
    screw_into(root, "Ballast", threads()["M16"], points, neg(Z), layers, tapped)
