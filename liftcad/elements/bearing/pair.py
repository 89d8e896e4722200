"""Two rolling bearings pressed into a hub that turns on a stationary axle."""

from dataclasses import replace

from liftcad.catalog.bearings import Bearing
from liftcad.connections.axle import spacer
from liftcad.elements.bearing.parts import bearing_part
from liftcad.geometry.placement import ORIGIN, Y, at
from liftcad.model.builder import Group
from liftcad.model.part import Part
from liftcad.model.tree import Callout, Cut
from liftcad.standards.hot_steel import HOTTEST_GREASE_C, HOTTEST_SEAL_C


def hot_bearing_part(name: str, bearing: Bearing, temperature_c: float) -> Part:
    """Return the bearing, with heat-resisting grease and no rubber seals if it runs hot."""
    part = bearing_part(name, bearing)
    if temperature_c <= HOTTEST_SEAL_C:
        return part
    kind = "-2Z ball bearing" if bearing.type == "ball" else " W33 spherical roller bearing"
    heat = f"C4, stabilised and greased for {HOTTEST_GREASE_C:g} °C"
    return replace(part, designation=f"{bearing.designation}{kind}, {heat}", verified=False)


def add_bearing_pair(
    group: Group, name: str, bearing: Bearing, hub_width: float, temperature_c: float = 20.0
) -> None:
    """Add two bearings and a spacer, flush with the faces of a hub along x, centred on x = 0."""
    half, inner = hub_width / 2, hub_width - 2 * bearing.width
    for start in (-half, inner / 2):
        group.add(hot_bearing_part(f"{name} bearing", bearing, temperature_c), at(start))
    between = spacer(f"{name} inner spacer", bearing.bore, bearing.inner_shoulder, inner)
    group.add(between, at(-inner / 2))
    group.cuts.append(Cut(ORIGIN, Y))
    group.fits.append(Callout(f"Ø{bearing.outside:g} N7", (half - 1, 0, bearing.outside / 2)))
    group.notes += [
        "Face the inner spacer to the width of the hub's shoulder, or up to 0.05 more.",
        "Press the bearings in by their outer rings, with the spacer between them.",
    ]
    if bearing.type != "ball" and temperature_c > HOTTEST_SEAL_C:
        group.notes.append("Pack the bearings with their grease, and fit steel sealing washers.")
    elif bearing.type != "ball":
        group.notes.append("Use sealed bearings, or pack them with grease and fit sealing washers.")
