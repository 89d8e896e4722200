"""What every part of the lifter is sized for."""

from dataclasses import replace

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.devices.common_keys import service_of
from liftcad.devices.mobile_lifter.heat import Heat
from liftcad.devices.mobile_lifter.requirements import MobileLifterRequirements
from liftcad.memo import cached_property, record
from liftcad.standards.exceptional import exceptional
from liftcad.standards.hot_steel import HotService, heated
from liftcad.standards.service import GRAVITY, Service

LIFT, REACH = "lift", "reach"
OVERTRAVEL = 15.0
"""From each end of a motion, where its limit switch belongs, to the end stop."""
GREASE_C, HOTTEST_SCREW_C = 150.0, 120.0
"""The lifting screws' grease, and what the load may bring them to before friction adds its heat."""
_SHIELD_ABOVE_SEAT = 60.0  # the smallest hook hangs lower than this
# The safety factors of cases II and III, over that of case I.
OCCASIONAL, EXCEPTIONAL = 1.33 / 1.5, 1.1 / 1.5


@record
class Conditions:
    asked: MobileLifterRequirements
    stroke: float
    """As built. Jib and hook are chosen before it is known."""
    mast_c: float = 20.0
    """The temperature of the guides and the carriage's posts, set by the least reach."""

    @property
    def load(self) -> float:
        return self.asked.capacity_kg * GRAVITY

    @property
    def slope(self) -> float:
        return self.asked.floor_slope_percent / 100

    @property
    def uneven(self) -> bool:
        return self.asked.floor_unevenness_mm > 0

    @property
    def lean(self) -> float:
        """The horizontal load of normal driving, as a share of the weight."""
        return self.slope + self.asked.factors.acceleration_m_s2 / GRAVITY

    @cached_property
    def service(self) -> Service:
        asked = self.asked
        return service_of(asked, asked.duty_group, asked.lift_speed_m_min, side_load=self.lean)

    @property
    def behind_apron(self) -> HotService:
        """The service of the guides and the carriage's posts."""
        return heated(self.service, self.mast_c)

    @property
    def behind_screws(self) -> HotService:
        """The service of the mast's ties, which stand behind both guides and screws."""
        return heated(self.service, min(self.mast_c, HOTTEST_SCREW_C))

    @cached_property
    def heat(self) -> Heat:
        gap = self.asked.sling_length_mm + _SHIELD_ABOVE_SEAT
        return Heat(self.asked.load_temperature_c, self.asked.load_diameter_mm, gap)

    @cached_property
    def hot(self) -> HotService:
        """For the jib and what rides on it."""
        return heated(self.service, self.heat.beam_c)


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


def normal_case(conditions: Conditions) -> LoadCase:
    return LoadCase("", "", "I", conditions.service, conditions.lean)


def working_cases(conditions: Conditions) -> tuple[LoadCase, ...]:
    """Normal work, and on an uneven floor the same with one wheel lifted."""
    service = replace(conditions.service, structure_safety=_safety(conditions, OCCASIONAL))
    tripod = LoadCase("_three_wheels", ", on three wheels", "II", service, conditions.lean, True)
    return (normal_case(conditions), tripod) if conditions.uneven else (normal_case(conditions),)


def emergency_case(calculation: Calculation, conditions: Conditions) -> LoadCase:
    """The drive wheel locks while driving straight, on an uneven floor too."""
    safety = _safety(conditions, EXCEPTIONAL)
    service = replace(exceptional(conditions.service), structure_safety=safety)
    along = calculation.assume("stop_lean", 0.28)
    return LoadCase(
        "_emergency", ", in an emergency stop", "III", service, along, conditions.uneven
    )
