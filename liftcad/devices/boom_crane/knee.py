"""The knee: two mitred legs butt-welded to a dividing plate, with a plate lapped on each web."""

import math
from collections.abc import Iterator
from itertools import pairwise

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section
from liftcad.catalog.series import plate_of, plates_from, round_down, round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import Fillet, FilletCases, butt, with_exceptional
from liftcad.devices.boom_crane.loading import (
    Cases,
    Loading,
)
from liftcad.devices.boom_crane.outreach import FIRST_LEG, SECOND_LEG
from liftcad.elements.steelwork.members import grade_of
from liftcad.geometry.outline import rectangle, rotated, rounded
from liftcad.geometry.placement import X, Y, Z, along, cross, place
from liftcad.memo import cached_property, record
from liftcad.model.builder import Group, Piece
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.standards.exceptional import exceptional, stalled_check, stopped_check
from liftcad.standards.member import SectionForces
from liftcad.standards.service import Service
from liftcad.standards.weld import ALLOWED, SeamLoads, straight_runs

DIVIDER, SIDE_PLATE = "Knee divider", "Knee side plate"
ONE_SIDED_BUTT = "FEM 1.001; as a fillet weld, since the root cannot be seen"
_BUTT_WELD = "boom.knee_weld"
_THROUGH_THICKNESS = "Pulled through its thickness: test the plate ultrasonically for laminations."
_LEDGE = 10.0

DIVIDER_STRESS = Formula(
    "Stress in the divider, which turns the flanges' force round the knee",
    "sigma = 2*k*M*sin(kappa/2)/(h*b*t)",
    "N/mm²",
    k="factor on the loads",
    M="moment at the knee, Nmm",
    h="between the flanges' middles, mm",
    kappa="angle of the knee, rad",
    b="width, mm",
    t="thickness, mm",
)


@record
class Knee:
    section: Section
    angle: float
    forces: SectionForces
    stalled: SectionForces
    stopped: SectionForces
    plate: float
    service: Service

    @property
    def divider(self) -> float:
        return plate_of(max(10, 1.5 * self.section.flange))

    @property
    def gap(self) -> float:
        """What the divider takes off each leg's axis."""
        return self.divider / 2 / math.cos(self.angle / 2)

    @property
    def depth(self) -> float:
        """Of the side plates, which leave room for their weld on the web's flat."""
        return round_down(self.section.height - 2 * self.section.radius - 2 * self.plate, 2)

    @property
    def arm(self) -> float:
        return round_up(self.depth * (0.9 + math.tan(self.angle / 2) / 2), 10)

    @property
    def plate_share(self) -> float:
        """Of the moment, by stiffness."""
        plates = self.plate * self.depth**3 / 6
        return plates / (plates + self.section.inertia)

    @cached_property
    def side_weld(self) -> FilletCases:
        """Of one plate to one leg."""
        corners = [(0, 0), (self.arm, 0), (self.arm, self.depth), (0, self.depth)]
        share = self.plate_share / 2
        rated, stalled = (
            SeamLoads(shear=share * abs(each.shear), torque=share * each.moment)
            for each in (self.forces, self.stalled)
        )
        weld = Fillet(
            "boom.knee_side_weld",
            "knee side plate to each leg",
            (SIDE_PLATE, FIRST_LEG),
            straight_runs(list(pairwise(corners))),
            rated,
            (self.plate, self.section.web),
            grade_of(self.section),
            self.service,
            both_sides=False,
        )
        return with_exceptional(weld, stalled)

    def _butt_check(self, forces: SectionForces, service: Service) -> Check:
        """The welds are allowed less than the legs, whose check does not cover them."""
        section, left = self.section, (1 - self.plate_share) * forces.moment
        return Check(
            _BUTT_WELD,
            f"Butt welds s{section.web:g} of the knee",
            forces._replace(moment=left).stress(section, service.load_factor),
            ALLOWED(sigma_a=service.allowed(grade_of(section), section.web)),
            "N/mm²",
            ONE_SIDED_BUTT,
            (FIRST_LEG, SECOND_LEG, DIVIDER),
        )

    def _divider_check(self, forces: SectionForces, service: Service) -> Check:
        stress = DIVIDER_STRESS(
            k=service.load_factor,
            M=forces.moment,
            h=self.section.height - self.section.flange,
            kappa=self.angle,
            b=self.section.width,
            t=self.divider,
        )
        allowed = service.allowed(PLATE_GRADE, self.divider)
        return Check("boom.divider", DIVIDER, stress, allowed, "N/mm²", "FEM 1.001", (DIVIDER,))

    def checks(self) -> Iterator[Check]:
        stalled = (self.stalled, exceptional(self.service))
        yield self._butt_check(self.forces, self.service)
        yield stalled_check(self._butt_check(*stalled))._replace(id="boom.knee_stalled")
        yield stopped_check(self._butt_check(self.stopped, exceptional(self.service)))
        yield from self.side_weld.checks
        yield self._divider_check(self.forces, self.service)
        yield stalled_check(self._divider_check(*stalled))

    def weld_in(self, group: Group, legs: tuple[Piece, Piece], at_u: float) -> None:
        section, half, knee = self.section, self.angle / 2, (at_u, 0.0, 0.0)
        normal, side = (math.cos(half), 0.0, -math.sin(half)), section.width / 2
        up, top = cross(normal, Y), round_up(section.height / 2 / math.cos(half) + _LEDGE)
        shape = Plate(rectangle(-side, -top, side, top, _LEDGE), self.divider)
        part = Part(DIVIDER, PLATE_GRADE, shape, notes=(_THROUGH_THICKNESS,))
        divider = group.add(part, place(along(knee, normal, -self.divider / 2), Y, up))
        round_it = round(2 * (section.width + section.height / math.cos(half)))
        for leg, way in zip(legs, (-1, 1), strict=True):
            seam = along(along(knee, up, top - _LEDGE), normal, way * self.divider / 2)
            butt(
                group, (leg, divider), section.web, round_it, seam, all_round=True, check=_BUTT_WELD
            )

        edge, apex = self.depth / 2, self.depth / 2 * math.tan(half)
        ends = [(*rotated((self.arm, way * edge), -self.angle), edge / 2) for way in (-1, 1)]
        corners = [(-self.arm, -edge, edge / 2), (-apex, -edge), *ends, (apex, edge)]
        chevron = Plate(rounded([*corners, (-self.arm, edge, edge / 2)]), self.plate)
        for face, start in ((-side, -side), (side, side + self.plate)):
            plate = group.add(Part(SIDE_PLATE, PLATE_GRADE, chevron), place((at_u, start, 0), X, Z))
            for leg, (u, v) in zip(
                legs, ((-self.arm, 0), rotated((self.arm, 0), -self.angle)), strict=True
            ):
                self.side_weld.join(group, plate, leg, (at_u + u, face, v))
        group.notes.append("Grind the knee's butt welds flush on the webs, under the side plates.")


def choose_knee(calculation: Calculation, loading: Loading) -> Knee:
    linkage, section = loading.outreach.linkage, loading.section

    def worst(cases: Cases) -> SectionForces:
        forces = (statics.forces(angle, linkage.first) for statics, angle in cases)
        return max(forces, key=lambda each: each.stress(section, 1))

    rated, stalled, stopped = map(worst, (loading.rated, loading.stalled, loading.stopped))

    def knee(plate: float) -> Knee:
        return Knee(section, linkage.knee, rated, stalled, stopped, plate, loading.service)

    plates = plates_from(0.6 * section.web, 2 * section.web)
    return knee(calculation.choose_size("knee_plate_mm", plates, lambda each: knee(each).checks()))
