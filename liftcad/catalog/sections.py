"""Rolled and hollow sections. Every property is computed from the nominal outline."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from liftcad.catalog.designations import (
    Size,
    built_in_sizes,
    name_of,
    plain_designation,
    sizes_in,
    standing,
)
from liftcad.catalog.materials import STEEL
from liftcad.catalog.table import look_up, table
from liftcad.geometry.outline import (
    Outline,
    area_above,
    centred,
    outline,
    polygon_sums,
    rounded,
)
from liftcad.memo import cached_property

_FLANGE_SLOPE = 0.08
_TABLES = {each: f"sections-{each.lower()}" for each in ("HEB", "IPE", "UPN", "RHS", "SHS")}
HOT_FINISHED = "hot-finished"
"""The requirement for a hollow section or a tube whose size is not among the standard's."""


@dataclass(frozen=True)
class Section:
    """A section with its `height` (depth), `width`, `web` and `flange` thicknesses, in mm.

    Outlines are (across, up) about the centroid, and `inertia` is about the horizontal axis. A
    channel has its web toward -y: its outline runs from -`back` to `toe`.
    """

    family: str
    designation: str
    standard: str
    height: float
    width: float
    web: float
    flange: float
    radius: float
    outer: Outline
    inner: Outline | None = None
    verified: bool = True

    def __hash__(self) -> int:
        return hash(self.designation)

    @cached_property
    def area(self) -> float:
        return self.outer.area - (self.inner.area if self.inner else 0)

    @cached_property
    def _strong_and_weak_inertia(self) -> tuple[float, float]:
        _, weak, strong = polygon_sums(self.outer.polygon())
        _, weak_void, strong_void = polygon_sums(self.inner.polygon() if self.inner else [])
        return strong - strong_void, weak - weak_void

    @cached_property
    def inertia(self) -> float:
        return self._strong_and_weak_inertia[0]

    @cached_property
    def weak_inertia(self) -> float:
        return self._strong_and_weak_inertia[1]

    @cached_property
    def modulus(self) -> float:
        return self.inertia / (self.height / 2)

    @cached_property
    def weak_modulus(self) -> float:
        return self.weak_inertia / max(self.back, self.toe)

    @cached_property
    def back(self) -> float:
        """The distance from the centroid to the -y edge. Only a channel's is not half its width."""
        return -self.outer.bounds[0][0]

    @cached_property
    def toe(self) -> float:
        return self.outer.bounds[1][0]

    @cached_property
    def webs(self) -> int:
        return 2 if self.inner else 1

    @cached_property
    def shear_area(self) -> float:
        return self.webs * self.web * (self.height - 2 * self.flange)

    @cached_property
    def side_shear_area(self) -> float:
        return 2 * self.flange * (self.width - self.webs * self.web)

    @cached_property
    def torsion_modulus(self) -> float:
        """Bredt's for a hollow section; for an open one, that of its three thin strips."""
        if self.inner:
            return 2 * (self.height - self.web) * (self.width - self.web) * self.web
        strips = 2 * self.width * self.flange**3 + (self.height - 2 * self.flange) * self.web**3
        return strips / 3 / self.flange

    @cached_property
    def torsion_constant(self) -> float:
        """The torsion constant: after Bredt if hollow, and else as a sum of thin strips."""
        if self.inner:
            across, up = self.width - self.web, self.height - self.web
            return 2 * self.web * (across * up) ** 2 / (across + up)
        return self.torsion_modulus * self.flange

    @cached_property
    def mass_kg_m(self) -> float:
        return self.area * 1000 * STEEL.density

    def area_within(self, depth: float) -> float:
        """Return the area between the top face and `depth` below it."""
        return _area_within(self, depth)


@cache
def _area_within(section: Section, depth: float) -> float:
    level = section.height / 2 - depth
    void = area_above(section.inner.polygon(), level) if section.inner else 0
    return area_above(section.outer.polygon(), level) - void


def _i_section(family: str, h: float, b: float, tw: float, tf: float, r: float) -> Section:
    inside = h / 2 - tf
    right = [(b / 2, -h / 2, 0), (b / 2, -inside, 0), (tw / 2, -inside, r)]
    right += [(y, -z, radius) for y, z, radius in reversed(right)]
    shape = rounded(right + [(-y, -z, radius) for y, z, radius in right])
    return Section(family, f"{family} {h:g}", "EN 10365", h, b, tw, tf, r, shape)


def channel_outline(upper: Sequence[tuple[float, float, float]]) -> Outline:
    """Return a channel's outline about its centroid.

    `upper` has the corners of its upper half, each as (distance from the back, height, radius).
    """
    from_back = rounded([*upper, *((y, -z, radius) for y, z, radius in reversed(upper))])
    back = round(from_back.centroid[0], 2)
    return outline((y - back, z, bulge) for y, z, bulge in from_back.vertices)


def _channel(h: float, b: float, tw: float, tf: float, r: float, r_toe: float) -> Section:
    def inside(y: float) -> float:
        # The flange's nominal thickness is measured at half the width.
        return h / 2 - tf + _FLANGE_SLOPE * (y - b / 2)

    upper = [(tw, inside(tw), r), (b, inside(b), r_toe), (b, h / 2, 0), (0, h / 2, 0)]
    return Section("UPN", f"UPN {h:g}", "EN 10365", h, b, tw, tf, r, channel_outline(upper))


def hollow_section(
    family: str, standard: str, h: float, b: float, t: float, corner_ratio: float
) -> Section:
    """Return a tube `h` high and `b` wide, with wall `t` and corner radius `corner_ratio` * t."""
    outer, inner = centred(b, h, corner_ratio * t), centred(b - 2 * t, h - 2 * t, t)
    return Section(
        family, f"{family} {h:g}x{b:g}x{t:g}", standard, h, b, t, t, corner_ratio * t, outer, inner
    )


def sizes_of(rows: Iterable[Mapping[str, str]]) -> list[tuple[float, float, float]]:
    """Return (height, width, wall) for each wall of each row."""
    return [
        (float(row["h_mm"]), float(row["b_mm"]), float(wall))
        for row in rows
        for wall in row["walls_mm"].split()
    ]


def lightest_first(found: Iterable[Section]) -> dict[str, Section]:
    return {each.designation: each for each in sorted(found, key=lambda each: each.area)}


def _section(family: str, size: Size) -> Section:
    """Build a row's section. Only the standard's own sizes get its name and its number."""
    figures = [float(size[key]) for key in size if key not in ("designation", "verified")]
    found = standing(_TABLES[family], size)
    if family in ("RHS", "SHS"):
        standard = "EN 10210-2" if found.standard else HOT_FINISHED
        h, b, t = figures[:3]
        section = hollow_section(family, standard, h, b, t, corner_ratio=1.5)
    else:
        section = _channel(*figures) if family == "UPN" else _i_section(family, *figures)
        if not found.standard:
            section = replace(section, designation=_non_standard_name(family, size), standard="")
    return replace(section, verified=found.verified)


def _non_standard_name(family: str, size: Size) -> str:
    """Return the user's name for a rolled section unless it is a standard's, or else its sizes."""
    given = str(size.get("designation", ""))
    if given and not any(plain_designation(given) in built_in_sizes(t) for t in _TABLES.values()):
        return given
    shape = "Channel" if family == "UPN" else "I"
    return f"{shape} " + "x".join(f"{size[key]:g}" for key in ("h_mm", "b_mm", "tw_mm", "tf_mm"))


def _sizes(family: str) -> list[Size]:
    rows = table(look_up(_TABLES, family, "family of sections")).rows
    return [size for row in rows for size in sizes_in(row)]


@cache
def sections(family: str) -> dict[str, Section]:
    """Return the HEB, IPE, UPN, RHS or SHS sections by designation, lightest first."""
    return lightest_first(_section(family, size) for size in _sizes(family))


def renamed_sections(family: str) -> dict[str, str]:
    """Return the designation of each own row that replaces a standard name, by that name."""
    names = [(name_of(_TABLES[family], size), _section(family, size)) for size in _sizes(family)]
    return {usual: section.designation for usual, section in names if usual not in sections(family)}
