"""Bought bearings, as one-piece envelopes along x from x = 0."""

from functools import cache

from liftcad.catalog.bearings import Bearing
from liftcad.connections.fasteners import soft_ring
from liftcad.geometry.outline import outline
from liftcad.model.part import Part
from liftcad.model.shapes import Turned

_KINDS = {
    "ball": ("sealed deep-groove ball bearing", "-2RS", "DIN 625-1"),
    "spherical": ("spherical roller bearing", " W33", "DIN 635-2"),
    "thrust": ("thrust ball bearing", "", "DIN 711"),
}


def ordered_as(bearing: Bearing, suffix: str, kind: str) -> str:
    """Return the text by which a bearing is ordered.

    A user's own row is ordered with its ratings, as a standard bearing need not reach them.
    """
    if bearing.standard:
        return f"{bearing.designation}{suffix} {kind}"
    number = bearing.designation + (suffix if bearing.designation.isdigit() else "")
    return f"{number} {kind}, C {bearing.dynamic_kn:g} kN, C0 {bearing.static_kn:g} kN"


@cache
def bearing_part(name: str, bearing: Bearing) -> Part:
    kind, suffix, standard = _KINDS[bearing.type]
    inner, outer, width = bearing.bore / 2, bearing.outside / 2, bearing.width
    if bearing.type == "thrust":
        waist, near, far = 0.12 * bearing.section, 0.3 * width, 0.7 * width
        edge = [(near, 0), (near, waist), (far, waist), (far, 0)]
        points = [(0, inner), *((x, inner + step) for x, step in edge), (width, inner)]
        points += [(width, outer), *((x, outer - step) for x, step in edge[::-1]), (0, outer)]
    else:
        low, high = inner + 0.3 * bearing.section, outer - 0.3 * bearing.section
        recess = 0.08 * width
        face = [(0, inner), (0, low), (recess, low), (recess, high), (0, high), (0, outer)]
        points = [*face, *((width - x, radius) for x, radius in face[::-1])]
    return Part(
        name,
        "Bearing steel",
        Turned(outline(points)),
        "bearing",
        ordered_as(bearing, suffix, kind),
        standard if bearing.standard else "",
        bearing.mass_kg,
        bearing.verified,
        table=(
            ("Size", f"{bearing.bore:g} x {bearing.outside:g} x {width:g} mm"),
            ("Ratings, at least", f"C {bearing.dynamic_kn:g} kN, C0 {bearing.static_kn:g} kN"),
        ),
    )


def felt_ring(size: tuple[float, float, float]) -> Part:
    return soft_ring("Felt ring", "Wool felt", *size, kg_dm3=0.4)
