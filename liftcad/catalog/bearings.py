"""Rolling bearings."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.designations import labelled, standing

_COLUMNS = {
    **{name: f"{name}_mm" for name in ("bore", "outside", "width")},
    **{name: name for name in ("dynamic_kn", "static_kn", "mass_kg")},
}


@dataclass(frozen=True)
class Bearing:
    """A rolling bearing. `standard` is false if a user's row differs from the built-in one."""

    type: str
    designation: str
    verified: bool
    bore: float
    outside: float
    width: float
    dynamic_kn: float
    static_kn: float
    mass_kg: float
    standard: bool = True

    @property
    def section(self) -> float:
        """The radial depth from the bore to the outside."""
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
    """Return the bearings of these types by designation, each type's lightest first."""
    found = []
    for label, size in labelled("bearings").items():
        if size["type"] in types:
            figures = {name: float(size[column]) for name, column in _COLUMNS.items()}
            known = standing("bearings", size)
            kind = str(size["type"])
            found.append(Bearing(kind, label, known.verified, standard=known.standard, **figures))
    found.sort(key=lambda each: (types.index(each.type), each.mass_kg))
    return {each.designation: each for each in found}


def by_bore(kind: str) -> dict[str, Bearing]:
    """Return the bearings of one type by designation, the smallest bore first."""
    return dict(sorted(bearings(kind).items(), key=lambda each: each[1].bore))
