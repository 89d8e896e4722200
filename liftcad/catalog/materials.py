"""Materials and their strengths."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.table import look_up, table

STEEL_KG_MM3 = 7.85e-6
STEEL_MODULUS = 210_000.0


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
        figures = (float(row[key]) for key in ("up_to_mm", "Re_n_mm2", "Rm_n_mm2"))
        grades.setdefault(row["grade"], []).append(Steel(row["grade"], *figures))
    return grades


def steel(grade: str, thickness: float) -> Steel:
    ranges = look_up(_grades(), grade, "steel")
    return next((each for each in ranges if thickness <= each.up_to_mm), ranges[-1])
