"""The three cases in which the steelwork is checked, after the load cases of FEM 1.001."""

from dataclasses import replace

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.devices.mobile_lifter.conditions import Conditions
from liftcad.memo import record
from liftcad.standards.exceptional import exceptional
from liftcad.standards.hot_steel import heated
from liftcad.standards.service import Service

# The safety factors of cases II and III, over that of case I.
OCCASIONAL, EXCEPTIONAL = 1.33 / 1.5, 1.1 / 1.5


@record
class LoadCase:
    """`along` is the horizontal load along the jib, as a share of the weight."""

    key: str
    words: str
    number: str
    service: Service
    along: float
    on_three_wheels: bool = False

    @property
    def across(self) -> float:
        return self.service.side_load

    @property
    def severity(self) -> float:
        """What a load of this case weighs against those of the others."""
        return self.service.load_factor * self.service.structure_safety

    def at(self, temperature_c: float) -> "LoadCase":
        """Returns this case for a part at this temperature."""
        return replace(self, service=heated(self.service, temperature_c))

    def titled(self, check: Check) -> Check:
        """For a check that stands for all cases, of which this is the worst."""
        subject, mark, remedy = check.title.partition(";")
        source = check.source.replace("load case I", f"load case {self.number}")
        return check._replace(title=f"{subject}{self.words}{mark}{remedy}", source=source)

    def own(self, check: Check) -> Check:
        """For a check that each case has."""
        return self.titled(check)._replace(id=f"{check.id}{self.key}")


def _safety(conditions: Conditions, share: float) -> float:
    return max(1.0, round(share * conditions.service.structure_safety, 2))


def normal(conditions: Conditions) -> LoadCase:
    return LoadCase("", "", "I", conditions.service, conditions.lean)


def working(conditions: Conditions) -> tuple[LoadCase, ...]:
    """Normal work, and on an uneven floor the same with one wheel lifted."""
    service = replace(conditions.service, structure_safety=_safety(conditions, OCCASIONAL))
    tripod = LoadCase("_three_wheels", ", on three wheels", "II", service, conditions.lean, True)
    return (normal(conditions), tripod) if conditions.uneven else (normal(conditions),)


def emergency(calculation: Calculation, conditions: Conditions) -> LoadCase:
    """The drive wheel locks while driving straight, on an uneven floor too."""
    safety = _safety(conditions, EXCEPTIONAL)
    service = replace(exceptional(conditions.service), structure_safety=safety)
    along = calculation.assume("stop_lean", 0.28)
    return LoadCase(
        "_emergency", ", in an emergency stop", "III", service, along, conditions.uneven
    )
