"""How the lift and the trolley's drive hold their gearmotors."""

from liftcad.assemblies.builder import Group, Piece
from liftcad.assemblies.joints.bolted import Tapped, bolt_circle, screw_into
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
