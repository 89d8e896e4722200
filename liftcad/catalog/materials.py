"""Materials and their strengths."""

import math
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise

from liftcad.catalog.table import figures, look_up, table

STEEL_KG_MM3 = 7.85e-6
STEEL_MODULUS = 210_000.0
STEEL_SHEAR_MODULUS = 81_000.0
BRONZE, BRONZE_KG_MM3 = "CuSn12-C", 8.7e-6
POLYAMIDE_KG_MM3 = 1.15e-6
STAINLESS = "1.4301"


@dataclass(frozen=True)
class Steel:
    """The strengths of one grade in one range of thickness."""

    name: str
    up_to_mm: float
    yield_strength: float
    tensile_strength: float


@cache
def _grades() -> dict[str, list[Steel]]:
    grades: dict[str, list[Steel]] = {}
    for row in table("steels").rows:
        strengths = (float(row[key]) for key in ("up_to_mm", "Re_n_mm2", "Rm_n_mm2"))
        grades.setdefault(row["grade"], []).append(Steel(row["grade"], *strengths))
    for row in table("stainless-steels").rows:
        grades[row["grade"]] = [Steel(row["grade"], math.inf, *figures(row, "grade"))]
    return grades


@lru_cache(maxsize=1024)
def steel(grade: str, thickness: float) -> Steel:
    ranges = look_up(_grades(), grade, "steel")
    return next((each for each in ranges if thickness <= each.up_to_mm), ranges[-1])


@dataclass(frozen=True)
class HotSteel:
    """What is left of the strengths and the stiffness at 20 °C."""

    temperature_c: float
    yield_share: float
    proportional_share: float
    modulus_share: float


def hot_steel(temperature_c: float) -> HotSteel:
    """Interpolated in the table. Beyond its ends it stays at their figures."""
    rows = [figures(row) for row in table("hot-steel").rows]
    within = min(max(temperature_c, rows[0][0]), rows[-1][0])
    low, high = next(pair for pair in pairwise(rows) if within <= pair[1][0])
    share = (within - low[0]) / (high[0] - low[0])
    return HotSteel(*(a + share * (b - a) for a, b in zip(low, high, strict=True)))
