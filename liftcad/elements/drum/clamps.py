"""The clamps that hold a rope's end on its drum, behind the dead turns."""

import math

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Value
from liftcad.catalog.fasteners import Thread
from liftcad.elements.drum import formulas as drum
from liftcad.memo import cached_property, record
from liftcad.standards.bolt import CLAMPING_FORCE, allowed_stress
from liftcad.standards.plate import Flatwise, plate_check
from liftcad.standards.service import Service

CLAMP = "Rope clamp"
_LEAST, _MOST = 3, 6
_SETTLING = 1.5
"""Over the force needed, as some is lost while the rope beds in."""


@record
class RopeClamps:
    """Each has one screw, and holds two turns. `grip` is its friction over the drum's."""

    rope: float
    rope_force: float
    screw: Thread
    screw_yield: float
    grip: float
    service: Service

    @cached_property
    def force(self) -> Value:
        """Of all together."""
        friction = self.service.rope_friction
        behind = drum.FORCE_AT_CLAMPS(F=self.rope_force, mu=friction, z=drum.DEAD_TURNS)
        return drum.CLAMP_FORCE(F_v=behind, mu=friction, mu_1=self.grip * friction)

    @cached_property
    def needed(self) -> Value:
        return drum.CLAMP_BOLTS(
            F_n=self.force,
            sigma_a=allowed_stress(self.screw_yield),
            A_3=self.screw.core_area,
            mu_1=self.grip * self.service.rope_friction,
            h=2 * self.rope,
            d_1=self.screw.minor_diameter,
        )

    @cached_property
    def count(self) -> int:
        return min(_MOST, max(_LEAST, math.ceil(self.needed)))

    @property
    def holding_force(self) -> Value:
        """In each screw."""
        return drum.FASTENING_FORCE(F_n=self.force, z=self.count)

    @property
    def preload(self) -> float:
        return _SETTLING * self.holding_force

    @property
    def count_check(self) -> Check:
        title = f"Rope clamps, {self.screw.name}, for each rope"
        return drum.drum_check("clamps", title, self.needed, self.count, "", CLAMP)

    @property
    def hold_check(self) -> Check:
        title = "Rope clamps hold 2.5 times the rope force"
        limit = CLAMPING_FORCE(R_e=self.screw_yield, A_3=self.screw.core_area)
        return Check(
            "drum.clamp_hold", title, self.holding_force, limit, "N", "DIN 15020-1", (CLAMP,)
        )

    def bending_check(self, grade: str, plate: tuple[float, float], span: float) -> Check:
        """`plate` is (length along the rope, thickness), and `span` from the screw to each turn."""
        section, moment = (
            Flatwise(plate[1], plate[0] - self.screw.clearance_hole),
            self.holding_force * span / 2,
        )
        return plate_check("drum.clamp_bending", CLAMP, grade, section, 0, moment, self.service)
