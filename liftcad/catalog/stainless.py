"""Stainless steels, and the cold-formed sections and tubes that are made of them."""

from functools import cache

from liftcad.catalog.ropes import Tube
from liftcad.catalog.sections import Section
from liftcad.catalog.table import table
from liftcad.geometry.outline import outline, rectangle, rounded

AUSTENITIC, DUPLEX = "1.4404", "1.4462"
STAINLESS_MODULUS = 200_000.0
STAINLESS_BOLT_YIELD = 450.0  # property class A4-70
_STANDARD = "cold-formed"


@cache
def channel(h: float, b: float, t: float) -> Section:
    """Bent with an inner radius of its thickness."""
    upper = [(t, h / 2 - t, t), (b, h / 2 - t, 0), (b, h / 2, 0), (0, h / 2, 2 * t)]
    from_back = rounded(upper + [(y, -z, radius) for y, z, radius in reversed(upper)])
    back = round(from_back.centroid[0], 2)
    shape = outline((y - back, z, bulge) for y, z, bulge in from_back.vertices)
    return Section("U", f"U {h:g}x{b:g}x{t:g}", _STANDARD, h, b, t, t, 2 * t, shape)


def _square_tube(h: float, b: float, t: float) -> Section:
    outer = rectangle(-b / 2, -h / 2, b / 2, h / 2, 2 * t)
    inner = rectangle(t - b / 2, t - h / 2, b / 2 - t, h / 2 - t, t)
    return Section("SHS", f"SHS {h:g}x{b:g}x{t:g}", _STANDARD, h, b, t, t, 2 * t, outer, inner)


@cache
def stainless_sections(family: str) -> dict[str, Section]:
    """U or SHS by designation, lightest first."""
    make = channel if family == "U" else _square_tube
    found = [
        make(float(row["h_mm"]), float(row["b_mm"]), float(wall))
        for row in table("stainless-sections").rows
        if row["family"] == family
        for wall in row["walls_mm"].split()
    ]
    return {each.designation: each for each in sorted(found, key=lambda each: each.area)}


@cache
def telescopes() -> dict[str, tuple[Section, Section]]:
    """Pairs of square tubes with 1 mm of play, by the outer one's designation."""
    tubes = stainless_sections("SHS").values()
    return {
        outer.designation: (outer, inner)
        for outer in tubes
        for inner in tubes
        if outer.height - 2 * outer.web - inner.height == 1 and 0 <= outer.web - inner.web <= 0.5
    }


@cache
def stainless_tubes() -> dict[str, Tube]:
    """By designation: the smallest diameter first, and of each the thinnest wall."""
    rows = table("stainless-tubes").rows
    sizes = ((float(row["outside_mm"]), row["walls_mm"].split()) for row in rows)
    tubes = [Tube(outside, float(wall), False) for outside, walls in sizes for wall in walls]
    return {tube.designation: tube for tube in tubes}
