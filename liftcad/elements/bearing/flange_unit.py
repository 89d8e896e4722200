"""A two-bolt flange unit. Its base is at x = 0, the shaft along x and the bolts along y."""

import math
from functools import cache

from liftcad.catalog.conveying import FlangeBearing
from liftcad.geometry.outline import bulge_of, circle, outline
from liftcad.geometry.placement import HERE, ORIGIN, Y, Z, place
from liftcad.model.part import Part, specified
from liftcad.model.shapes import Composite, Plate
from liftcad.model.turning import Step, turned

FLANGE_BEARING = "Flange bearing"


def flange_thickness(size: FlangeBearing) -> float:
    return round(0.35 * size.width)


@cache
def flange_bearing_part(size: FlangeBearing) -> Part:
    middle, ear, bolt = (
        size.height / 2,
        (size.length - size.bolt_centres) / 2,
        size.bolt_centres / 2,
    )
    sin = (middle - ear) / bolt
    cos, lean = math.sqrt(1 - sin * sin), math.degrees(math.asin(sin))
    right = [
        (middle * sin, -middle * cos, 0.0),
        (bolt + ear * sin, -ear * cos, bulge_of(180 - 2 * lean)),
        (bolt + ear * sin, ear * cos, 0.0),
        (middle * sin, middle * cos, bulge_of(2 * lean)),
    ]
    oval = outline([*right, *((-y, -z, bulge) for y, z, bulge in right)])
    base = Plate(oval, flange_thickness(size), (circle(size.bore),))
    boss = round(0.72 * size.width)
    steps = [Step(boss, size.height - 4), Step(size.width - boss, round(1.35 * size.bore))]
    body = turned(steps, [Step(size.width, size.bore)])
    return specified(
        FLANGE_BEARING,
        "Stainless housing and insert",
        Composite(((base, place(ORIGIN, Y, Z)), (body, HERE))),
        "bearing",
        f"Two-bolt flange unit, stainless, for a shaft Ø{size.bore:g}",
        size.mass_kg,
        table=(
            ("Mounting", f"bolts {size.bolt.name} at {size.bolt_centres:g}, {size.width:g} wide"),
            ("Insert", "self-aligning, sealed, greaseable, locked by set screws"),
            ("Ratings, at least", f"C {size.dynamic_kn:g} kN, C0 {size.static_kn:g} kN"),
        ),
    )
