"""Rolling bearings."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.table import figures, table


@dataclass(frozen=True)
class Bearing:
    type: str
    designation: str
    verified: bool
    bore: float
    outside: float
    width: float
    dynamic_kn: float
    static_kn: float
    mass_kg: float

    @property
    def section(self) -> float:
        return (self.outside - self.bore) / 2

    @property
    def inner_shoulder(self) -> float:
        """The diameter of a spacer or shoulder that bears on the inner ring alone."""
        return round(self.bore + 0.4 * self.section)

    @property
    def outer_shoulder(self) -> float:
        return round(self.outside - 0.4 * self.section)


@cache
def bearings(*types: str) -> dict[str, Bearing]:
    """By designation: the types in the order given, and within each the lightest first."""
    found = [
        Bearing(
            row["type"],
            row["designation"],
            row["verified"] == "yes",
            *figures(row, "type", "designation"),
        )
        for row in table("bearings").rows
        if row["type"] in types
    ]
    found.sort(key=lambda each: (types.index(each.type), each.mass_kg))
    return {each.designation: each for each in found}
