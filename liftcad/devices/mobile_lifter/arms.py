"""The base's legs and rear members, with their welds, in every load case."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula
from liftcad.calculation.settling import Calculation
from liftcad.catalog.materials import STEEL
from liftcad.catalog.sections import Section
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import PrimaryFillet, governing
from liftcad.devices.mobile_lifter.load_cases import LoadCase
from liftcad.devices.mobile_lifter.main_welds import (
    both_ways,
    butt_on,
    weldable,
)
from liftcad.devices.mobile_lifter.member_checks import sag_check
from liftcad.devices.mobile_lifter.steelwork import grade_of
from liftcad.memo import record
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.plate import Flatwise, plate_check
from liftcad.standards.weld import SeamLoads, straight_runs

BEAM, REAR, REAR_BEAM = "Base beam", "Rear member", "Rear beam"
PLATE_MARGIN, USUAL_PLATE = 12.0, 20.0
_LENGTH_OVER_SAG = 300.0

CANTILEVER_SAG = Formula(
    "Sag of a cantilever",
    "f = F*l**3/(3*E*I)",
    "mm",
    F="force at its end, N",
    l="length, mm",
    E="Young's modulus, N/mm²",
    I="second moment of area, mm⁴",
)


@record
class ArmLoad:
    """At the arm's end."""

    case: LoadCase
    force: float
    moment: float = 0.0
    torque: float = 0.0


@record
class Arm:
    """A leg or a rear member. It butts on a plate that spans the beam's whole height."""

    key: str
    name: str
    section: Section
    length: float
    """From the mast's axis to its wheel."""
    wheel_drop: float
    loads: tuple[ArmLoad, ...]
    """The normal case comes first."""
    start: float = 0.0
    """From the mast's axis to the weld at its root. Zero is on the safe side."""
    plate: float = USUAL_PLATE
    """As it was last chosen. A thick plate has a lower yield strength, and so has its weld."""

    @property
    def plate_name(self) -> str:
        return f"{self.name} plate"

    @property
    def plate_width(self) -> float:
        return self.section.width + 2 * PLATE_MARGIN

    def moment(self, load: ArmLoad) -> float:
        return load.force * self.length + load.moment

    def _root(self, load: ArmLoad) -> SectionForces:
        """Return the forces at the root, with a side force at the floor."""
        side, lever = load.case.across * load.force, self.length - self.start
        return SectionForces(
            shear=load.force,
            torque=load.torque + side * self.wheel_drop,
            moment=load.force * lever + load.moment,
            side_moment=side * lever,
        )

    def stress_check(self, id: str, load: ArmLoad) -> Check:
        forces, service = self._root(load), load.case.service
        return member_check(id, self.name, grade_of(self.section), self.section, forces, service)

    def _worst(self, weld_for: Callable[[ArmLoad], PrimaryFillet]) -> PrimaryFillet:
        welds = ((weld_for(load), load.case.words) for load in self.loads)
        return governing(replace(weld, title=weld.title + words) for weld, words in welds)

    def _butt(
        self, id: str, other: str, thickness: float, loads: Callable[[ArmLoad], SeamLoads]
    ) -> PrimaryFillet:
        named = (f"base.{id}_weld", (self.name, other), self.section, thickness)
        return self._worst(lambda load: butt_on(*named, loads(load), load.case.service))

    def weld(self, plate: float) -> PrimaryFillet:
        def loads(load: ArmLoad) -> SeamLoads:
            root = self._root(load)
            moment = both_ways(self.section, (root.moment, root.side_moment))
            return SeamLoads(0, load.force, moment, root.torque)

        return self._butt(self.key, self.plate_name, plate, loads)

    def end_weld(self, id: str, other: str, thickness: float, lever: float) -> PrimaryFillet:
        """To the part that brings the wheel's force, which acts `lever` beyond the weld."""

        def loads(load: ArmLoad) -> SeamLoads:
            return SeamLoads(
                0, load.force, load.moment + load.force * lever, self._root(load).torque
            )

        return self._butt(id, other, thickness, loads)

    def checks(self) -> Iterator[Check]:
        id, section, force = f"base.{self.key}", self.section, self.loads[0].force
        sag = CANTILEVER_SAG(F=force, l=self.length, E=STEEL.modulus, I=section.inertia)
        title = f"{self.name} {section.designation}: sag"
        yield sag_check(f"{id}_sag", title, self.name, sag, self.length, _LENGTH_OVER_SAG)
        for load in self.loads:
            yield load.case.own(self.stress_check(id, load))
        yield from weldable(self.weld(self.plate))

    def plate_weld(self, beam: Section, plate: float) -> PrimaryFillet:
        """In the grooves at the beam's corners, and down both edges."""
        y, z = self.plate_width / 2, beam.height / 2
        runs = [((-y, s * z), (y, s * z)) for s in (-1, 1)]
        seam = straight_runs(runs + [((s * y, -z), (s * y, z)) for s in (-1, 1)])
        parts, walls = (self.plate_name, BEAM), (plate, beam.web)
        named = (f"base.{self.key}_plate_weld", " to ".join(parts).lower(), parts)

        def weld_for(load: ArmLoad) -> PrimaryFillet:
            loads = SeamLoads(0, load.force, self.moment(load), self._root(load).torque)
            return PrimaryFillet(
                *named, seam, loads, walls, PLATE_GRADE, load.case.service, False, True
            )

        return self._worst(weld_for).with_minimum_throat()

    def plate_checks(self, beam: Section, plate: float) -> Iterator[Check]:
        """It carries the flanges' couple over to the beam's own flanges."""
        load = max(self.loads, key=lambda each: self.moment(each) * each.case.severity)
        height, span = self.section.height - self.section.flange, beam.height - beam.flange
        moment, section = (
            self.moment(load) / span * abs(span - height) / 2,
            Flatwise(plate, self.plate_width),
        )
        named = (f"base.{self.key}_plate", self.plate_name, PLATE_GRADE)
        yield load.case.titled(plate_check(*named, section, 0, moment, load.case.service))
        yield self.plate_weld(beam, plate).check


@record
class Root:
    arm: Arm
    plate: float
    weld: PrimaryFillet


def choose_root(calculation: Calculation, arm: Arm, beam: Section) -> Root:
    sizes = [each for each in (10, 12, 15, 20, 25, 30, 35, 40, 45) if each >= 1.5 * arm.section.web]
    plate = calculation.choose_size(
        f"{arm.key}_plate_mm", sizes, lambda each: arm.plate_checks(beam, each)
    )
    calculation.find(f"{arm.key}_plate", max(USUAL_PLATE, plate))
    return Root(arm, plate, arm.weld(plate).chosen(calculation, f"{arm.key}_weld_mm"))
