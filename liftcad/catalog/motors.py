"""Brake motors, and the sizes in which gear units and brakes are specified."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from liftcad.catalog.series import preferred
from liftcad.catalog.table import figures, table

GEAR_RATIOS = preferred(40, 4, 4000)
GEAR_TORQUES_NM = preferred(10, 100, 160_000)
BRAKE_TORQUES_NM = (2, 5, 10, 20, 40, 60, 100, 150, 250, 400, 600, 800, 1200, 1600, 2400)
ADJUSTED_BRAKES_NM = preferred(20, 0.5, 4000)
"""The torques to which a brake is set where the next usual size would be too strong."""


def nearest_ratio(ratios: Sequence[float], exact: float) -> float:
    """Return that one of the ascending ratios whose output speed is nearest to `exact`'s."""
    above = bisect_left(ratios, exact)
    return min(ratios[max(0, above - 1) : above + 1], key=lambda ratio: abs(exact / ratio - 1))


@dataclass(frozen=True)
class Motor:
    power_w: float
    shaft_height: float
    speed_rpm: float
    mass_kg: float

    @property
    def poles(self) -> int:
        """The number of poles at 50 Hz, from the synchronous speed next above the motor's."""
        return 2 * max(1, int(3000 / self.speed_rpm + 0.25))


@cache
def motors() -> dict[float, Motor]:
    found = (Motor(*figures(row)) for row in table("motors").rows)
    return {each.power_w: each for each in found}
