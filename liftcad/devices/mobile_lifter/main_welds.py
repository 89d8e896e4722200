"""The welds whose throats are chosen, and the cheeks that join members to beams."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from liftcad.calculation.check import Check
from liftcad.calculation.search import look_ahead
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import PrimaryFillet
from liftcad.devices.mobile_lifter.load_cases import LoadCase
from liftcad.devices.mobile_lifter.member_checks import helped_by
from liftcad.memo import record
from liftcad.standards.plate import Edgewise, plate_check
from liftcad.standards.service import Service
from liftcad.standards.weld import Seam, SeamLoads, parallel_runs, straight_runs

RING = 35.0
"""What a cheek has all round the beam that passes through it."""


@cache
def round_seam(height: float, width: float, radius: float) -> Seam:
    """All round a hollow section. Its corners are welded, but not counted."""
    y, z = width / 2, height / 2
    runs = [((radius - y, s * z), (y - radius, s * z)) for s in (-1, 1)]
    return straight_runs(runs + [((s * y, radius - z), (s * y, z - radius)) for s in (-1, 1)])


def seam_round(section: Section) -> Seam:
    return round_seam(section.height, section.width, section.radius)


def both_ways(section: Section, moments: tuple[float, float]) -> float:
    """The moment about the strong axis that loads the seam as those about both axes do."""
    across = round_seam(section.width, section.height, section.radius).bending_modulus
    return moments[0] + moments[1] * seam_round(section).bending_modulus / across


def butt_on(
    id: str,
    parts: tuple[str, str],
    section: Section,
    thickness: float,
    loads: SeamLoads,
    service: Service,
) -> PrimaryFillet:
    """A hollow section's end on a face of this thickness."""
    title, seam = f"{parts[0]} to {parts[1]}".lower(), seam_round(section)
    walls = (section.web, thickness)
    return PrimaryFillet(id, title, parts, seam, loads, walls, PLATE_GRADE, service, False, True)


@record
class Cheek:
    """A plate threaded on a square beam and lapped onto a member. It bends in its own plane.

    `lap` is (length, distance) of the two runs to the member; `moment` and `shear` are static.
    """

    id: str
    names: tuple[str, str, str]  # of the cheek, the beam and the member
    beam: Section
    lap: tuple[float, float]
    member_wall: float
    depth: float
    moment: float
    shear: float
    case: LoadCase
    thickness: float = 30.0

    def _weld(self, other: int, seam: Seam, wall: float, all_round: bool) -> PrimaryFillet:
        parts, loads = (self.names[0], self.names[other]), SeamLoads(0, self.shear, 0, self.moment)
        id, title = f"{self.id}_{'ring' if all_round else 'lap'}_weld", " to ".join(parts).lower()
        walls = (self.thickness, wall)
        named = (id, title + self.case.words, parts)
        return PrimaryFillet(
            *named, seam, loads, walls, PLATE_GRADE, self.case.service, True, all_round
        )

    @property
    def lap_weld(self) -> PrimaryFillet:
        return self._weld(2, parallel_runs(*self.lap), self.member_wall, False)

    @property
    def ring_weld(self) -> PrimaryFillet:
        one = seam_round(self.beam)
        both = Seam(2 * one.length, 2 * one.bending_modulus, 2 * one.polar_modulus)
        return self._weld(1, both, self.beam.web, True).with_minimum_throat()

    def _plate_checks(self) -> Iterator[Check]:
        named, service = (self.names[0], PLATE_GRADE), self.case.service
        whole, strip = Edgewise(self.thickness, self.depth), Edgewise(self.thickness, RING)
        yield self.case.titled(
            plate_check(self.id, *named, whole, self.shear, self.moment, service)
        )
        # Half the torque has entered the beam before the strips beside it.
        force = self.moment / 2 / (self.beam.height + RING) + self.shear / 2
        ring = plate_check(f"{self.id}_ring", *named, strip, force, 0, service)
        yield self.case.titled(ring._replace(title=f"{self.names[0]}: strips beside the beam"))
        yield self.ring_weld.check

    def chosen(self, calculation: Calculation, prefix: str) -> tuple["Cheek", PrimaryFillet]:
        """Chooses `<prefix>_cheek_mm` and `<prefix>_weld_mm`."""

        def checks(thickness: float) -> Iterator[Check]:
            return replace(self, thickness=thickness)._plate_checks()

        def lap_weld(thickness: float) -> list[Check]:
            return [replace(self, thickness=thickness).lap_weld.check]

        sizes = [each for each in (8, 10, 12, 15, 20, 25) if lap_weld(each)[0].ok] or [25]
        thickness = calculation.choose_size(
            f"{prefix}_cheek_mm", sizes, checks, later_checks=lap_weld
        )
        cheek = replace(self, thickness=thickness)
        return cheek, cheek.lap_weld.chosen(calculation, f"{prefix}_weld_mm")


def weldable(weld: PrimaryFillet) -> Iterator[Check]:
    """Rules out a section whose weld cannot be made thick enough. The weld's own choice follows."""
    return helped_by("a stouter section or less reach_mm", look_ahead([weld.check]))
