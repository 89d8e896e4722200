"""The knee: two mitred legs butt-welded to a dividing plate, with a plate lapped on each web."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from liftcad.assemblies.boom_crane.outreach import FIRST_LEG, SECOND_LEG, Outreach
from liftcad.assemblies.builder import Group, Piece
from liftcad.assemblies.elements.members import grade_of
from liftcad.assemblies.joints.pinned import PLATE_GRADE
from liftcad.assemblies.joints.welded import Fillet
from liftcad.assemblies.tree import Weld
from liftcad.catalog.materials import steel
from liftcad.catalog.sections import Section
from liftcad.catalog.series import PLATES, plate_of, round_down, round_up
from liftcad.geometry.outline import rectangle, rounded
from liftcad.geometry.placement import X, Y, Z, along, cross, place, tidy
from liftcad.parts.part import Part
from liftcad.parts.shapes import Plate
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check
from liftcad.sizing.cranked_boom import SectionForces, Statics, turned
from liftcad.sizing.factors import ALLOWED_STRESS, Service
from liftcad.sizing.formula import Formula, Value
from liftcad.sizing.weld import ALLOWED, SeamLoads, straight_runs

DIVIDER, SIDE_PLATE = "Knee divider", "Knee side plate"
ONE_SIDED_BUTT = "FEM 1.001; as a fillet weld, since the root cannot be seen"
_BUTT_WELD = "boom.knee_weld"
_THROUGH_THICKNESS = "Pulled through its thickness: test the plate ultrasonically for laminations."
_LEDGE = 10.0
_STALL_SAFETY = 1.1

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


def allowed_when_stalled(section: Section) -> Value:
    strength = steel(grade_of(section), section.flange).yield_strength
    return ALLOWED_STRESS(R_e=strength, nu=_STALL_SAFETY)


@dataclass(frozen=True)
class Knee:
    section: Section
    angle: float
    forces: SectionForces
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
    def side_weld(self) -> Fillet:
        """Of one plate to one leg."""
        corners = [(0, 0), (self.arm, 0), (self.arm, self.depth), (0, self.depth)]
        share = self.plate_share / 2
        return Fillet(
            "boom.knee_side_weld",
            "knee side plate to each leg",
            (SIDE_PLATE, FIRST_LEG),
            straight_runs(list(pairwise(corners))),
            SeamLoads(shear=share * abs(self.forces.shear), torque=share * self.forces.moment),
            (self.plate, self.section.web),
            grade_of(self.section),
            self.service,
            both_sides=False,
        )

    def _butt_stress(self, forces: SectionForces, factor: float) -> Value:
        left = forces._replace(moment=(1 - self.plate_share) * forces.moment)
        return left.stress(self.section, factor)

    def stalled_check(self, forces: SectionForces) -> Check:
        """The welds are allowed less than the legs, whose check does not cover them."""
        return Check(
            "boom.knee_stalled",
            "Butt welds of the knee with a load that stalls the cylinder",
            self._butt_stress(forces, 1),
            ALLOWED(sigma_a=allowed_when_stalled(self.section)),
            "N/mm²",
            "FEM 1.001, load case III; as a fillet weld",
            (FIRST_LEG, SECOND_LEG, DIVIDER),
        )

    def checks(self) -> Iterator[Check]:
        section, service = self.section, self.service
        yield Check(
            _BUTT_WELD,
            f"Butt welds s{section.web:g} of the knee",
            self._butt_stress(self.forces, service.load_factor),
            ALLOWED(sigma_a=service.allowed(grade_of(section), section.web)),
            "N/mm²",
            ONE_SIDED_BUTT,
            (FIRST_LEG, SECOND_LEG, DIVIDER),
        )
        yield self.side_weld.check
        stress = DIVIDER_STRESS(
            k=service.load_factor,
            M=self.forces.moment,
            h=section.height - section.flange,
            kappa=self.angle,
            b=section.width,
            t=self.divider,
        )
        allowed = service.allowed(PLATE_GRADE, self.divider)
        yield Check("boom.divider", DIVIDER, stress, allowed, "N/mm²", "FEM 1.001", (DIVIDER,))

    def weld_in(self, group: Group, legs: tuple[Piece, Piece], at_u: float) -> None:
        section, half, knee = self.section, self.angle / 2, (at_u, 0.0, 0.0)
        normal, side = (math.cos(half), 0.0, -math.sin(half)), section.width / 2
        up, top = cross(normal, Y), round_up(section.height / 2 / math.cos(half) + _LEDGE)
        shape = Plate(rectangle(-side, -top, side, top, _LEDGE), self.divider)
        part = Part(DIVIDER, PLATE_GRADE, shape, notes=(_THROUGH_THICKNESS,))
        divider = group.add(part, place(along(knee, normal, -self.divider / 2), Y, up))
        round_it = round(2 * (section.width + section.height / math.cos(half)))
        for leg, way in zip(legs, (-1, 1), strict=True):
            seam = tidy(along(along(knee, up, top - _LEDGE), normal, way * self.divider / 2))
            pair = (leg.index, divider.index)
            group.welds.append(
                Weld(pair, "bevel", section.web, round_it, seam, all_round=True, check=_BUTT_WELD)
            )

        edge, apex = self.depth / 2, self.depth / 2 * math.tan(half)
        ends = [(*turned((self.arm, way * edge), -self.angle), edge / 2) for way in (-1, 1)]
        corners = [(-self.arm, -edge, edge / 2), (-apex, -edge), *ends, (apex, edge)]
        chevron = Plate(rounded([*corners, (-self.arm, edge, edge / 2)]), self.plate)
        for face, start in ((-side, -side), (side, side + self.plate)):
            plate = group.add(Part(SIDE_PLATE, PLATE_GRADE, chevron), place((at_u, start, 0), X, Z))
            for leg, (u, v) in zip(
                legs, ((-self.arm, 0), turned((self.arm, 0), -self.angle)), strict=True
            ):
                self.side_weld.join(group, plate, leg, (at_u + u, face, v))
        group.notes.append("Grind the knee's butt welds flush on the webs, under the side plates.")


def choose_knee(
    calculation: Calculation,
    statics: Statics,
    outreach: Outreach,
    section: Section,
    relief: float,
    service: Service,
) -> Knee:
    """`relief` is the force at which the cylinder stalls."""
    linkage = statics.linkage
    cases = (statics.forces(each, linkage.first) for each in outreach.angles)
    worst = max(cases, key=lambda each: each.stress(section, 1))
    cases = (statics.stalled(each, relief).forces(each, linkage.first) for each in outreach.angles)
    stalled = max(cases, key=lambda each: each.stress(section, 1))
    bare = Knee(section, linkage.knee, worst, 0, service)

    def checks(plate: float) -> Iterator[Check]:
        knee = replace(bare, plate=plate)
        yield from knee.checks()
        yield knee.stalled_check(stalled)

    plates = [each for each in PLATES if 0.6 * section.web <= each <= 2 * section.web]
    return replace(bare, plate=calculation.choose_size("knee_plate_mm", plates, checks))
