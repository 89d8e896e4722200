"""Rolled and hollow sections. Every property is computed from the nominal outline."""

from dataclasses import dataclass
from functools import cache, cached_property

from liftcad.catalog.materials import STEEL_KG_MM3
from liftcad.catalog.table import table
from liftcad.geometry.outline import Outline, area_above, polygon_sums, rectangle, rounded


@dataclass(frozen=True)
class Section:
    """Outlines are (across, up) about the centroid; `inertia` is about the horizontal axis."""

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

    @cached_property
    def area(self) -> float:
        return self.outer.area - (self.inner.area if self.inner else 0)

    @cached_property
    def _inertias(self) -> tuple[float, float]:
        _, weak, strong = polygon_sums(self.outer.polygon())
        _, weak_void, strong_void = polygon_sums(self.inner.polygon() if self.inner else [])
        return strong - strong_void, weak - weak_void

    @property
    def inertia(self) -> float:
        return self._inertias[0]

    @property
    def weak_inertia(self) -> float:
        return self._inertias[1]

    @property
    def modulus(self) -> float:
        return self.inertia / (self.height / 2)

    @property
    def weak_modulus(self) -> float:
        return self.weak_inertia / (self.width / 2)

    @property
    def webs(self) -> int:
        return 2 if self.inner else 1

    @property
    def shear_area(self) -> float:
        return self.webs * self.web * (self.height - 2 * self.flange)

    @property
    def torsion_modulus(self) -> float:
        """Bredt's for a hollow section; for an open one, that of its three thin strips."""
        if self.inner:
            return 2 * (self.height - self.web) * (self.width - self.web) * self.web
        strips = 2 * self.width * self.flange**3 + (self.height - 2 * self.flange) * self.web**3
        return strips / 3 / self.flange

    @property
    def mass_kg_m(self) -> float:
        return self.area * 1000 * STEEL_KG_MM3

    def area_within(self, depth: float) -> float:
        """The area between the top face and `depth` below it."""
        return _area_within(self, depth)


@cache
def _area_within(section: Section, depth: float) -> float:
    level = section.height / 2 - depth
    void = area_above(section.inner.polygon(), level) if section.inner else 0
    return area_above(section.outer.polygon(), level) - void


def _i_section(size: str, h: float, b: float, tw: float, tf: float, r: float) -> Section:
    inside = h / 2 - tf
    right = [(b / 2, -h / 2, 0), (b / 2, -inside, 0), (tw / 2, -inside, r)]
    right += [(y, -z, radius) for y, z, radius in reversed(right)]
    shape = rounded(right + [(-y, -z, radius) for y, z, radius in right])
    return Section("HEB", f"HEB {size}", "EN 10365", h, b, tw, tf, r, shape)


def _hollow_section(h: float, b: float, t: float) -> Section:
    # EN 10210-2 computes with corner radii of 1.5 t outside and t inside.
    outer = rectangle(-b / 2, -h / 2, b / 2, h / 2, 1.5 * t)
    inner = rectangle(t - b / 2, t - h / 2, b / 2 - t, h / 2 - t, t)
    return Section("RHS", f"RHS {h:g}x{b:g}x{t:g}", "EN 10210-2", h, b, t, t, 1.5 * t, outer, inner)


@cache
def sections(family: str) -> dict[str, Section]:
    """HEB or RHS by designation, lightest first."""
    if family == "HEB":
        keys = ("h_mm", "b_mm", "tw_mm", "tf_mm", "r_mm")
        rows = table("sections-heb").rows
        found = [_i_section(row["h_mm"], *(float(row[key]) for key in keys)) for row in rows]
    else:
        found = [
            _hollow_section(float(row["h_mm"]), float(row["b_mm"]), float(wall))
            for row in table("sections-rhs").rows
            for wall in row["walls_mm"].split()
        ]
    return {each.designation: each for each in sorted(found, key=lambda each: each.area)}
