"""Two rolling bearings pressed into a hub that turns on a stationary axle."""

from liftcad.assemblies.builder import Group
from liftcad.assemblies.joints.pinned import spacer
from liftcad.assemblies.tree import Callout, Cut
from liftcad.catalog.bearings import Bearing
from liftcad.geometry.placement import ORIGIN, Y, at
from liftcad.parts.bearings import bearing_part


def add_bearing_pair(group: Group, name: str, bearing: Bearing, hub_width: float) -> None:
    """Flush with the faces of a hub that is centred on the origin, along x."""
    half, inner = hub_width / 2, hub_width - 2 * bearing.width
    for start in (-half, inner / 2):
        group.add(bearing_part(f"{name} bearing", bearing), at(start))
    between = spacer(f"{name} inner spacer", bearing.bore, bearing.inner_shoulder, inner)
    group.add(between, at(-inner / 2))
    group.cuts.append(Cut(ORIGIN, Y))
    group.fits.append(Callout(f"Ø{bearing.outside:g} N7", (half - 1, 0, bearing.outside / 2)))
    group.notes += [
        "Face the inner spacer to the width of the hub's shoulder, or up to 0.05 more.",
        "Press the bearings in by their outer rings, with the spacer between them.",
    ]
    if bearing.type != "ball":
        group.notes.append("Use sealed bearings, or pack them with grease and fit sealing washers.")
