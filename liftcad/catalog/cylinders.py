"""Bores and rods of hydraulic cylinders, and their ports."""

import math
from dataclasses import dataclass
from functools import cache

from liftcad.catalog.table import table

PORTS = {"G1/4": 8.0, "G3/8": 10.0, "G1/2": 14.0, "G3/4": 19.0, "G1": 25.0, "G1 1/4": 32.0}
"""The passage assumed for each pipe thread."""


@dataclass(frozen=True)
class CylinderSize:
    bore: float
    rod: float  # diameter
    outside: float  # the barrel's diameter

    @property
    def designation(self) -> str:
        return f"{self.bore:g}/{self.rod:g}"

    @property
    def area(self) -> float:
        return math.pi / 4 * self.bore**2

    @property
    def rod_area(self) -> float:
        return math.pi / 4 * self.rod**2


@cache
def cylinders() -> dict[str, CylinderSize]:
    """Return the cylinder sizes by their name "bore/rod", smallest first."""
    found = (
        CylinderSize(float(row["bore_mm"]), float(rod), float(row["outside_mm"]))
        for row in table("cylinders").rows
        for rod in row["rods_mm"].split()
    )
    return {each.designation: each for each in found}
