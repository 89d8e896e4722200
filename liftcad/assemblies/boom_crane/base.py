"""What stands still: the mounting plate, its anchor bolts and the toothed ring."""

from dataclasses import dataclass, replace

from liftcad.assemblies.boom_crane.pedestal import ring_plate_checks
from liftcad.assemblies.builder import Group, Piece
from liftcad.assemblies.elements.slewing_drive import SlewingDrive
from liftcad.assemblies.joints.bolted import Tapped, bolt_circle, bolt_through, screw_into
from liftcad.assemblies.joints.pinned import PLATE_GRADE
from liftcad.assemblies.product import SupportLoad
from liftcad.assemblies.tree import Cut
from liftcad.catalog.fasteners import Thread, threads
from liftcad.catalog.series import PLATES, round_down, round_up
from liftcad.catalog.slewing_rings import SlewingRing
from liftcad.geometry.outline import circle
from liftcad.geometry.placement import ORIGIN, Placement, Y, Z, at, neg, place
from liftcad.parts.part import Part
from liftcad.parts.shapes import Plate
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.slewing import RingLoads, bolt_circle_checks

MOUNTING_PLATE = "Mounting plate"


@dataclass(frozen=True)
class Base:
    """`loads` are those at the vehicle's face, and `empty` is the weight without a load."""

    drive: SlewingDrive
    loads: RingLoads
    empty: float
    anchor: Thread
    thickness: float = 0.0

    @property
    def anchors(self) -> int:
        return int(round_up(2 * self.drive.ring.screws / 3, 4))

    @property
    def circle(self) -> float:
        """A socket reaches the anchors past the turntable."""
        return round_up(self.drive.ring.outside + self.anchor.washer_outside + 16, 10)

    @property
    def outside(self) -> float:
        return round_up(self.circle + 2.6 * self.anchor.diameter, 10)

    @property
    def opening(self) -> float:
        """That the vehicle's frame must leave for the ring's screws."""
        ring = self.drive.ring
        return round_up(ring.inner_circle + ring.screw.washer_outside + 20, 10)

    @property
    def exceptional_pull(self) -> float:
        """On one anchor, at a stall or in an emergency stop, without prying."""
        cases = (*self.loads.stalled, *self.loads.stopped)
        return max(4 * each.moment / self.circle - each.vertical for each in cases) / self.anchors

    @property
    def supports(self) -> tuple[SupportLoad, ...]:
        """The boom can pass over every anchor or stand opposite it, so all get the same."""
        loads, factor = self.loads, self.drive.duty.service.load_factor
        tilting, torque = 4 * loads.moment / self.circle, 2000 * self.drive.torque_nm / self.circle
        down, sideways = factor * loads.vertical, factor * loads.horizontal
        each = SupportLoad(
            f"Each of {self.anchors} anchors {self.anchor.name}",
            bolt_circle(place(ORIGIN, Z), self.circle, self.anchors)[0],
            (down + factor * tilting) / self.anchors,
            (down - factor * tilting) / self.anchors,
            (sideways + torque) / self.anchors,
        )
        return SupportLoad(
            "All together, on the slewing axis", ORIGIN, down, self.empty, sideways
        ), each


def choose_base(
    calculation: Calculation, drive: SlewingDrive, loads: RingLoads, empty: float
) -> Base:
    ring, service = drive.ring, drive.duty.service
    sizes = (each for each in threads().values() if each.diameter >= 12)
    base = calculation.choose(
        "anchor_bolt",
        {each.name: Base(drive, loads, empty, each) for each in sizes},
        lambda each: bolt_circle_checks(
            "base.anchor",
            MOUNTING_PLATE,
            (each.anchor, each.anchors, each.circle),
            loads,
            drive.torque_nm,
            service,
        ),
    )
    lever = (base.circle - ring.inner_circle) / 2
    thickness = calculation.choose_size(
        "mounting_plate_mm",
        PLATES[6:],
        lambda each: ring_plate_checks(
            "base.plate", MOUNTING_PLATE, ring, loads, (ring.inner_circle, lever, each), service
        ),
    )
    return replace(base, thickness=thickness)


def screw_ring(
    group: Group,
    ring: SlewingRing,
    half: Piece,
    plate: tuple[Piece, float],
    face: Placement,
    diameter: float,
) -> None:
    """Through a plate of some thickness into one half of the ring, along the x of `face`."""
    points = bolt_circle(face, diameter, ring.screws)
    tapped = Tapped(half, 2 * ring.screw.diameter, blind=True)
    screw_into(group, half.part.name, ring.screw, points, face.x, [plate], tapped)


def build_base(root: Group, base: Base, inner_ring: Part, vehicle: float) -> Piece:
    """On z = 0, the face of a vehicle's frame of the thickness `vehicle`. Returns the ring."""
    ring, group = base.drive.ring, root.group("Base")
    opening = circle(round_down(2 * base.drive.pair.ring.inner))
    shape = Plate(circle(base.outside), base.thickness, (opening,))
    notes = ("Face the top flat within 0.15 under the ring. The thickness is the finished one.",)
    plate = group.add(Part(MOUNTING_PLATE, PLATE_GRADE, shape, notes=notes))
    toothed = group.add(inner_ring, at(z=base.thickness))
    screw_ring(group, ring, toothed, (plate, base.thickness), place(ORIGIN, Z), ring.inner_circle)
    anchors = bolt_circle(place((0, 0, base.thickness), Z), base.circle, base.anchors)
    layers = [(plate, base.thickness), (None, vehicle)]
    bolt_through(group, "Anchors", base.anchor, anchors, neg(Z), layers)
    group.cuts.append(Cut(ORIGIN, Y))
    group.measure("Anchors' circle", (-base.circle / 2, 0, 0), (base.circle / 2, 0, 0))
    group.notes += [
        f"The vehicle's frame needs an opening of Ø{base.opening:g} for the ring's screws.",
        "Set the ring's unhardened spot, which its maker marks, square to the middle of the slew.",
        "Tighten crosswise in three rounds, and again after 100 hours.",
    ]
    return toothed
