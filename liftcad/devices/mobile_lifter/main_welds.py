"""The welds whose throats are chosen, and the cheeks that join members to beams."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import Fillet
from liftcad.devices.mobile_lifter.load_cases import LoadCase
from liftcad.devices.mobile_lifter.member_checks import at_best, helped_by
from liftcad.memo import cached_property, record
from liftcad.standards.pin import Edgewise, plate_check
from liftcad.standards.service import Service
from liftcad.standards.weld import Seam, SeamLoads, parallel_runs, straight_runs, throat_range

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


@record
class MainWeld(Fillet):
    """A fillet whose throat is a choice. Round a hollow section it may be as thick as the wall."""

    size: float | None = None

    @property
    def throat_limits(self) -> tuple[float, float]:
        least, most = throat_range(*self.thicknesses)
        return least, max(most, math.floor(min(self.thicknesses))) if self.all_round else most

    @property
    def throats(self) -> range:
        least, most = self.throat_limits
        return range(int(least), int(most) + 1)

    @cached_property
    def throat(self) -> float:
        return self.size or self.service.pinned_throat(self.id) or self.throats[-1]

    @property
    def thinnest(self) -> "MainWeld":
        """Return this weld with its pinned throat, the least that passes, or else the greatest."""
        if self.service.pinned_throat(self.id):
            return self
        tried = (replace(self, size=size) for size in self.throats)
        return next((each for each in tried if each.check.ok), self)

    def chosen(self, calculation: Calculation, key: str) -> "MainWeld":
        def checks(size: float) -> Iterator[Check]:
            yield replace(self, size=size).check
            if size > self.throats[-1]:
                title = f"Throat that the thinner part can take: {self.title}"
                yield room_check(f"{self.id}_throat", title, size, self.throats[-1], *self.parts)

        size = calculation.choose_size(key, self.throats, checks)
        return replace(self, size=size, among_choices=True)


def butt_on(
    id: str,
    parts: tuple[str, str],
    section: Section,
    thickness: float,
    loads: SeamLoads,
    service: Service,
) -> MainWeld:
    """A hollow section's end on a face of this thickness."""
    title, seam = f"{parts[0]} to {parts[1]}".lower(), seam_round(section)
    walls = (section.web, thickness)
    return MainWeld(id, title, parts, seam, loads, walls, PLATE_GRADE, service, False, True)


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

    def _weld(self, other: int, seam: Seam, wall: float, all_round: bool) -> MainWeld:
        parts, loads = (self.names[0], self.names[other]), SeamLoads(0, self.shear, 0, self.moment)
        id, title = f"{self.id}_{'ring' if all_round else 'lap'}_weld", " to ".join(parts).lower()
        walls = (self.thickness, wall)
        named = (id, title + self.case.words, parts)
        return MainWeld(*named, seam, loads, walls, PLATE_GRADE, self.case.service, True, all_round)

    @property
    def lap_weld(self) -> MainWeld:
        return self._weld(2, parallel_runs(*self.lap), self.member_wall, False)

    @property
    def ring_weld(self) -> MainWeld:
        one = seam_round(self.beam)
        both = Seam(2 * one.length, 2 * one.bending_modulus, 2 * one.polar_modulus)
        return self._weld(1, both, self.beam.web, True).thinnest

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

    def chosen(self, calculation: Calculation, prefix: str) -> tuple["Cheek", MainWeld]:
        """Chooses `<prefix>_cheek_mm` and `<prefix>_weld_mm`."""

        def checks(thickness: float) -> Iterator[Check]:
            return replace(self, thickness=thickness)._plate_checks()

        def lap_weld(thickness: float) -> list[Check]:
            return [replace(self, thickness=thickness).lap_weld.check]

        sizes = [each for each in (8, 10, 12, 15, 20, 25) if lap_weld(each)[0].ok]
        thickness = calculation.choose_size(f"{prefix}_cheek_mm", sizes or [25], checks, lap_weld)
        cheek = replace(self, thickness=thickness)
        return cheek, cheek.lap_weld.chosen(calculation, f"{prefix}_weld_mm")


def worst_weld(welds: Iterable[MainWeld]) -> MainWeld:
    """Of one seam under several loads."""
    return max(welds, key=lambda weld: weld.check.utilisation)


def weldable(weld: MainWeld) -> Iterator[Check]:
    """Rules out a section whose weld cannot be made thick enough. The weld's own choice follows."""
    return helped_by("a stouter section or less reach_mm", at_best([weld.check]))
