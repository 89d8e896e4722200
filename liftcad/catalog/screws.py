"""Trapezoidal threads."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.table import figures, table


@dataclass(frozen=True)
class Trapezoid:
    diameter: float
    pitch: float
    crest_clearance: float

    @property
    def name(self) -> str:
        return f"Tr{self.diameter:g}x{self.pitch:g}"

    @property
    def flank_diameter(self) -> float:
        return self.diameter - self.pitch / 2

    @property
    def core(self) -> float:
        """The diameter at the root of the screw's thread."""
        return self.diameter - self.pitch - 2 * self.crest_clearance


@cache
def trapezoids() -> dict[str, Trapezoid]:
    found = (Trapezoid(*figures(row)) for row in table("trapezoidal-threads").rows)
    return {each.name: each for each in found}
