"""Joints that the lift, the trolley's drive and the steering share."""

from liftcad.assemblies.builder import Group, Node, Piece
from liftcad.assemblies.joints.bolted import Tapped, bolt_circle, screw_into
from liftcad.assemblies.joints.keyed import KeyedJoint
from liftcad.assemblies.tree import Callout
from liftcad.geometry.placement import Placement, at, neg
from liftcad.parts.dc_drive import SPIGOT, DcGearmotor
from liftcad.parts.features import Hole


def mount_gearmotor(
    group: Group, motor: Piece, size: DcGearmotor, face: Placement, seat: Piece, thickness: float
) -> None:
    """Screws it to the plate `seat`, through which its shaft passes along the x of `face`."""
    seat.drill(group, Hole(face.origin, face.x, size.spigot, thickness, True, "", "H8", 3.2))
    points = bolt_circle(face @ at(thickness), size.circle, 4)
    tapped = Tapped(motor, 2.5 * size.screw.diameter, blind=True)
    screw_into(group, motor.part.name, size.screw, points, neg(face.x), [(seat, thickness)], tapped)
    group.fits.append(Callout(f"Ø{size.spigot:g} H8/h7", face.point((SPIGOT, size.spigot / 2, 0))))


def add_keys(group: Group, joint: KeyedJoint, hub: Placement) -> list[Node]:
    """For a hub that starts at `hub`, anywhere in the group."""
    loose = Group("")
    return [group.adopt(key, hub @ key.at) for key in joint.add_keys(loose, 0)]
