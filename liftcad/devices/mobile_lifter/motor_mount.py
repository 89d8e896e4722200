"""What the lift's drive and the trolley's share: a flanged gearmotor that turns a screw."""

import math
from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

from liftcad.calculation.check import Check, room_check
from liftcad.catalog.own_units import NO_SIZES
from liftcad.connections.bolted import Layer, Tapped, bolt_circle, screw_into
from liftcad.elements.gearmotor.dc_drive import SPIGOT, DcGearmotor
from liftcad.elements.gearmotor.peaks import STARTING_OVER_RATED
from liftcad.geometry.placement import Placement, at, neg
from liftcad.model.builder import Group, Piece
from liftcad.model.features import Hole
from liftcad.model.tree import Callout
from liftcad.standards.bolt import BOLTS_FOR_TORQUE, FRICTION_JOINT, clamping_force
from liftcad.standards.service import Service

Item = TypeVar("Item")


class MotorAndScrew(NamedTuple, Generic[Item]):
    """A pair of like items: one on the motor's shaft, and one on a screw."""

    motor: Item
    screw: Item


def flange_checks(group: str, name: str, size: DcGearmotor, service: Service) -> Iterator[Check]:
    """Check a gearmotor's flange screws under its starting torque, and the room for them.

    Only a gearmotor whose dimensions the user gives is checked. `group` begins the checks' ids.
    """
    if size.given == NO_SIZES:
        return
    screw, torque = size.screw, 1000 * size.drive.output_torque_nm
    bolting = {"mu": service.joint_friction, "F_n": clamping_force(screw), "d_7": size.circle}
    needed = BOLTS_FOR_TORQUE(psi=STARTING_OVER_RATED, T=torque, **bolting)
    title = f"{name}: screws {screw.name}"
    yield Check(f"{group}.flange_screws", title, needed, size.screws, "", FRICTION_JOINT, (name,))
    pitch = size.circle * math.sin(math.pi / size.screws)

    def room(id: str, title: str, needed: float, available: float) -> Check:
        return room_check(f"{group}.{id}", f"{name}: {title}", needed, available, name)

    inside, outside = size.spigot + screw.clearance_hole + 1, size.circle + screw.diameter + 1
    yield room("spigot", "its spigot is wider than its shaft", size.shaft + 2, size.spigot)
    yield room("flange_room", "its screws clear its spigot", inside, size.circle)
    yield room("flange_rim", "its screws lie within its face", outside, size.diameter)
    yield room("flange_pitch", "room for its washers", screw.washer_outside + 1, pitch)


def mount_gearmotor(
    group: Group, motor: Piece, size: DcGearmotor, face: Placement, seat: Piece, thickness: float
) -> None:
    """Screw a gearmotor to the plate `seat`. Its shaft passes through it along the x of `face`."""
    seat.drill(group, Hole(face.origin, face.x, size.spigot, thickness, fit="H8", roughness_um=3.2))
    points = bolt_circle(face @ at(thickness), size.circle, size.screws)
    tapped = Tapped(motor, 2.5 * size.screw.diameter, blind=True)
    layers = [Layer(seat, thickness)]
    screw_into(group, motor.part.name, size.screw, points, neg(face.x), layers, tapped)
    group.fits.append(Callout(f"Ø{size.spigot:g} H8/h7", face.point((SPIGOT, size.spigot / 2, 0))))
