"""Roller chains."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.table import figures, table


@dataclass(frozen=True)
class RollerChain:
    designation: str
    pitch: float
    roller: float
    inner_width: float
    pin: float
    width: float
    plate_depth: float
    breaking_kn: float
    mass_kg_m: float

    @property
    def tooth_width(self) -> float:
        return round((0.93 if self.pitch <= 12.7 else 0.95) * self.inner_width, 1)


@cache
def roller_chains() -> dict[str, RollerChain]:
    return {
        row["designation"]: RollerChain(row["designation"], *figures(row, "designation"))
        for row in table("roller-chains").rows
    }
