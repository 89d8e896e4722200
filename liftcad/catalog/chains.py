"""Roller chains."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.designations import labelled, standing


@dataclass(frozen=True)
class RollerChain:
    """A roller chain. `roller` and `pin` are diameters; a user's changed row is not `standard`."""

    designation: str
    standard: bool
    verified: bool
    pitch: float
    roller: float
    inner_width: float
    pin: float
    width: float
    plate_depth: float
    breaking_kn: float
    mass_kg_m: float

    @property
    def widest_simplex(self) -> float:
        """The most that one strand measures over its pin. Two strands measure clearly more."""
        return 2 * self.inner_width + self.pitch / 2 + 2

    @property
    def tooth_width(self) -> float:
        return round((0.93 if self.pitch <= 12.7 else 0.95) * self.inner_width, 1)


@cache
def roller_chains() -> dict[str, RollerChain]:
    found = {}
    for label, size in labelled("roller-chains").items():
        known = standing("roller-chains", size)
        figures = (float(size[key]) for key in size if key not in ("designation", "verified"))
        found[label] = RollerChain(label, known.standard, known.verified, *figures)
    return found
