"""Brake motors, and the sizes in which gear units and brakes are specified."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.series import preferred
from liftcad.catalog.table import figures, table

GEAR_RATIOS = preferred(40, 4, 4000)
GEAR_TORQUES_NM = preferred(10, 100, 160_000)
BRAKE_TORQUES_NM = (2, 5, 10, 20, 40, 60, 100, 150, 250, 400, 600, 800, 1200, 1600, 2400)


@dataclass(frozen=True)
class Motor:
    power_w: float
    shaft_height: float
    speed_rpm: float
    mass_kg: float


@cache
def motors() -> dict[float, Motor]:
    found = (Motor(*figures(row)) for row in table("motors").rows)
    return {each.power_w: each for each in found}
