"""Ball slewing rings with internal teeth. All sizes follow from raceway, ball and screw."""

import math
from dataclasses import dataclass
from functools import cache

from liftcad.catalog.fasteners import Thread, high_strength_threads
from liftcad.catalog.table import table

_BALL_PITCH = 1.18  # in ball diameters, with the spacers


@dataclass(frozen=True)
class SlewingRing:
    """A ball slewing ring with internal teeth. `raceway`, `ball` and the circles are diameters.

    Each of its two rings has `screws` tapped holes. The inner ring stands `step` lower than the
    outer.
    """

    raceway: float
    ball: float
    module: float
    screw: Thread
    screws: int

    @property
    def balls(self) -> int:
        return math.floor(math.pi * self.raceway / (_BALL_PITCH * self.ball))

    @property
    def _screw_circle_offset(self) -> float:
        """The difference in diameter between the raceway and either circle of screws."""
        return self.ball + 1.5 * self.screw.diameter + 5

    @property
    def outer_circle(self) -> float:
        return self.raceway + self._screw_circle_offset

    @property
    def inner_circle(self) -> float:
        return self.raceway - self._screw_circle_offset

    @property
    def outside(self) -> float:
        return self.outer_circle + 2 * self.screw.diameter + 4

    @property
    def teeth(self) -> int:
        root_diameter = self.inner_circle - 2 * self.screw.diameter
        return math.floor(root_diameter / self.module - 3.5)

    @property
    def inner_heel(self) -> float:
        """The width on which the inner ring stands inside its screws, teeth included."""
        return (self.inner_circle - self.teeth * self.module) / 2

    @property
    def width(self) -> float:
        """The axial width of one ring, which is also that of the teeth."""
        return max(round(2.8 * self.ball), 7 * self.module)

    @property
    def step(self) -> float:
        return 10.0

    @property
    def height(self) -> float:
        return self.width + self.step


@cache
def slewing_rings() -> dict[float, SlewingRing]:
    """Return the slewing rings by the diameter of their raceway."""
    found = (
        SlewingRing(
            float(row["raceway_mm"]),
            float(row["ball_mm"]),
            float(row["module_mm"]),
            high_strength_threads()[row["screw"]],
            int(row["screws"]),
        )
        for row in table("slewing-rings").rows
    )
    return {each.raceway: each for each in found}
