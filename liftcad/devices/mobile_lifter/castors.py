"""The two castors with their screws and pads, in every load case."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftcad.calculation.check import Check, worst
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import Fillet
from liftcad.devices.mobile_lifter.base import CASTOR_PAD, REAR_BEAM, Base
from liftcad.devices.mobile_lifter.conditions import Conditions, LoadCase
from liftcad.devices.mobile_lifter.stance import Stance
from liftcad.elements.wheel.formulas import tread_checks
from liftcad.elements.wheel.running_gear import Castor, tyre_width
from liftcad.memo import record
from liftcad.standards.bolt import slip_check
from liftcad.standards.plate import Flatwise, plate_check
from liftcad.standards.weld import SeamLoads, parallel_runs, straight_runs

CASTOR, PAD = "Castor", "Castor pad"
_DIAMETERS = (160, 200, 250, 315)
_BRIEF_OVERLOAD = 1.5

BRIEFLY_ALLOWED = Formula(
    "Allowed on the tyre for a moment",
    "p_b = c*p_a",
    "N/mm²",
    c="static over rolling rating",
    p_a="allowed while rolling, N/mm²",
)
TILTING = Formula(
    "Moment on the castor's plate",
    "M = F*(e + s*h)",
    "Nmm",
    F="load on the castor, N",
    e="its trail, mm",
    s="side force, as a share of that load",
    h="its height, mm",
)


def tyre_check(id: str, part: str, conditions: Conditions, load: float, diameter: float) -> Check:
    speed, size = conditions.asked.floor_speed_m_min, (diameter, tyre_width(diameter))
    (check,) = tread_checks("", part, "polyurethane", load, size, speed, 0, conditions.service)
    return check._replace(id=id)


@record
class Castors:
    size: Castor
    loads: tuple[tuple[LoadCase, Value], ...]
    """On one castor. The emergency stop comes last."""

    @property
    def ratings(self) -> tuple[float, float]:
        """Rolling and static, with the dynamic factor."""
        loads = [case.service.dynamic * load for case, load in self.loads]
        return max(loads[:-1]), max(loads)

    def _tilting(self, case: LoadCase, load: float) -> Value:
        return TILTING(F=load, e=self.size.trail, s=case.across, h=self.size.height)

    def _screws(self, case: LoadCase, load: float) -> Check:
        """The two of one long side hold the moment. The load's own pressure is not counted on."""
        size, service, load = self.size, case.service, case.service.dynamic * load
        pull = self._tilting(case, load) / size.holes[-1][1]
        named = ("steering.castor_screws", f"{CASTOR}: screws {size.screw.name}")
        forces = (pull, case.across * load)
        return case.titled(slip_check(*named, 4, size.screw, *forces, service, CASTOR, PAD))

    def checks(self, conditions: Conditions) -> Iterator[Check]:
        size = self.size
        *rolling, (stop, tyre) = (
            (
                case,
                tyre_check(
                    "steering.castor", CASTOR, conditions, load / size.wheels, size.diameter
                ),
            )
            for case, load in self.loads
        )
        yield worst(case.titled(check) for case, check in rolling)
        yield stop.own(tyre._replace(limit=BRIEFLY_ALLOWED(c=_BRIEF_OVERLOAD, p_a=tyre.limit)))
        yield worst(self._screws(*each) for each in self.loads)

    def pad(self, base: Base) -> float:
        """Its thickness, which makes up the height under the rear beam."""
        return max(CASTOR_PAD, base.level - base.rear.arm.section.height / 2 - self.size.height)

    @property
    def _severest(self) -> tuple[LoadCase, Value]:
        return max(self.loads, key=lambda each: each[0].severity * each[1])

    def pad_weld(self, base: Base) -> Fillet:
        """Along both edges of the rear beam."""
        (case, load), section = self._severest, base.rear.arm.section
        length = self.size.plan[1]
        across = straight_runs([((0, y), (length, y)) for y in (0, section.width)])
        along = parallel_runs(length, section.width)
        # The castor may trail any way. Askew, both bendings add at the end of a run.
        askew = 1 / math.hypot(1 / across.bending_modulus, 1 / along.bending_modulus)
        seam = replace(along, bending_modulus=askew)
        loads = SeamLoads(load, case.across * load, self._tilting(case, load))
        named = (
            "steering.pad_weld",
            f"castor's pad to the rear beam{case.words}",
            (PAD, REAR_BEAM),
        )
        walls = (self.pad(base), section.web)
        return Fillet(*named, seam, loads, walls, PLATE_GRADE, case.service)

    def pad_checks(self, base: Base) -> Iterator[Check]:
        """One row of screws bears on the pad where that overhangs the rear beam."""
        (case, load), row = self._severest, self.size.holes[-1][0]
        force = load / 2 + self._tilting(case, load) / (2 * row)
        moment = force * max(self.pad(base) / 2, row - base.rear.arm.section.width / 2)
        section = Flatwise(self.pad(base), self.size.plan[1])
        yield case.titled(
            plate_check("steering.pad", PAD, PLATE_GRADE, section, 0, moment, case.service)
        )
        yield self.pad_weld(base).check


def choose_castors(calculation: Calculation, stance: Stance, cases: Sequence[LoadCase]) -> Castors:
    loads = tuple((case, stance.wheel_load_in(case, front=False)) for case in cases)

    def checks(diameter: float, wheels: int) -> Iterator[Check]:
        return Castors(Castor(diameter, wheels), loads).checks(stance.conditions)

    # Twin wheels swivel in less room than a larger one, which keeps the track wide.
    single = all(check.ok for check in checks(_DIAMETERS[0], 1))
    count = calculation.choose_unchecked("castor_wheels", (1, 2) if single else (2, 1))
    diameter = calculation.choose_size(
        "castor_diameter_mm", _DIAMETERS, lambda each: checks(each, count)
    )
    return Castors(Castor(diameter, count), loads)
