"""A boom of one section under its loads: rated, at a stall, and in an emergency stop."""

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.sections import Section
from liftcad.catalog.series import PINS, evenly
from liftcad.devices.boom_crane.boom_statics import Statics
from liftcad.devices.boom_crane.outreach import Outreach
from liftcad.elements.cylinder.formulas import RELIEF_MARGIN
from liftcad.memo import cached_property, record
from liftcad.standards.service import GRAVITY, Service

CRANE_PINS = (*PINS[3:], 180, 200, 220, 250)
WELD_ROOM = 12.0

Cases = list[tuple[Statics, float]]
"""The loads at each luffing angle, with that angle."""

RELIEF_FORCE = Formula(
    "Force at which the cylinder's relief valve opens",
    "F_r = c*psi*F",
    "N",
    c="margin of the valve's setting",
    psi="dynamic factor",
    F="greatest static force, N",
)


@record
class Loading:
    """`stopping_nm` is the torque at the ring in an emergency stop."""

    outreach: Outreach
    statics: Statics
    section: Section
    service: Service
    stopping_nm: float

    @cached_property
    def static_force(self) -> Value:
        """The greatest in the cylinder."""
        return max(map(self.statics.cylinder_force, self.outreach.angles))

    @cached_property
    def relief(self) -> Value:
        return RELIEF_FORCE(c=RELIEF_MARGIN, psi=self.service.dynamic, F=self.static_force)

    @property
    def rated(self) -> Cases:
        return [(self.statics, each) for each in self.outreach.angles]

    @cached_property
    def stalled(self) -> Cases:
        return [(self.statics.stalled(each, self.relief), each) for each in self.outreach.angles]

    @cached_property
    def stopped(self) -> Cases:
        """Few angles serve: the roll grows steadily toward the steepest, as the moment falls."""
        outreach = self.outreach
        angles = (outreach.low, *evenly(outreach.level, outreach.high, 4))
        return [(self.statics.stopped(each, self.stopping_nm), each) for each in angles]

    @property
    def stalled_load(self) -> float:
        """The greatest on the tip pin, with the grab."""
        return GRAVITY * max(statics.hanging_kg for statics, _ in self.stalled)

    def greatest_lift(self, capacity_kg: float) -> float:
        """Return the greatest load that the boom lifts in the jaws, without the grab's weight."""
        return self.stalled_load - GRAVITY * (self.statics.hanging_kg - capacity_kg)

    @property
    def stalled_moment(self) -> float:
        """The greatest about the pivot."""
        return self.relief * max(map(self.outreach.linkage.lever, self.outreach.angles))
