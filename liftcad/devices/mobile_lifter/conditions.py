"""What every part of the lifter is sized for."""

from liftcad.devices.common_keys import service_of
from liftcad.devices.mobile_lifter.heat import Heat
from liftcad.devices.mobile_lifter.requirements import MobileLifterRequirements
from liftcad.memo import cached_property, record
from liftcad.standards.hot_steel import HotService, heated
from liftcad.standards.service import GRAVITY, Service

LIFT, REACH = "lift", "reach"
OVERTRAVEL = 15.0
"""From each end of a motion, where its limit switch belongs, to the end stop."""
GREASE_C, HOTTEST_SCREW_C = 150.0, 120.0
"""The lifting screws' grease, and what the load may bring them to before friction adds its heat."""
_SHIELD_ABOVE_SEAT = 60.0  # the smallest hook hangs lower than this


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
