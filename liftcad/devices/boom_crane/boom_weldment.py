"""The boom as it is welded and fitted out. x runs along its first leg from the pivot."""

import math

from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section
from liftcad.catalog.series import round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.hinge import BUSH_FIT, bush_outside
from liftcad.connections.welded import butt
from liftcad.devices.boom_crane.boom import (
    BOSS_WELD,
    PIVOT_BOSS,
    STATIONS,
    Boom,
    station_points,
)
from liftcad.devices.boom_crane.loading import (
    WELD_ROOM,
)
from liftcad.devices.boom_crane.outreach import FIRST_LEG, SECOND_LEG
from liftcad.elements.steelwork.members import END_CAP, member_part, weld_cap
from liftcad.geometry.outline import Point, rectangle
from liftcad.geometry.placement import ORIGIN, Placement, Vec, X, Y, Z, at, neg, place
from liftcad.memo import record
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.features import End, Hole
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.model.tree import Callout, Cut

CAP = 5.0


@record
class BuiltBoom:
    """What turns on the pivot pin, and what the cylinder's rod and the hanger turn on."""

    on_pivot: list[Node]
    rod_pin: list[Node]
    tip_pin: list[Node]


def in_plane(point: Point) -> Vec:
    return (point[0], 0.0, point[1])


def _close(group: Group, leg: Piece, section: Section, face: Placement) -> None:
    """A cap keeps water out. The x of `face` points away from the leg."""
    across, up = (round((size - section.web) / 2) for size in (section.width, section.height))
    shape = Plate(rectangle(-across, -up, across, up, round(1.25 * section.web)), CAP)
    cap = Part(END_CAP, PLATE_GRADE, shape)
    weld_cap(group, leg, cap, face @ place(ORIGIN, Y, Z), face.point((0, -across, 0)))


def _legs(group: Group, boom: Boom) -> tuple[Piece, Piece, Placement]:
    """Also returns the second leg's axes, at the knee."""
    linkage, section, gap = boom.outreach.linkage, boom.section, boom.knee.gap
    mitre, nose = End(round(math.degrees(linkage.knee) / 2, 6)), boom.tip.pad_length / 2 + WELD_ROOM
    knee = place((linkage.first, 0, 0), (math.cos(linkage.knee), 0, -math.sin(linkage.knee)), Y)
    part = member_part(FIRST_LEG, section, boom.tail + linkage.first - gap, End(), mitre)
    first = group.add(part, at(-boom.tail))
    part = member_part(SECOND_LEG, section, linkage.second + nose - gap, mitre, End())
    second = group.add(part, knee @ at(gap))
    _close(group, first, section, place((-boom.tail, 0, 0), neg(X)))
    _close(group, second, section, knee @ at(linkage.second + nose))
    return first, second, knee


def _pivot_boss(group: Group, boom: Boom, leg: Piece) -> Piece:
    pivot, section = boom.pivot, boom.section
    boss = group.add(pivot.boss_part(PIVOT_BOSS), place(ORIGIN, Y))
    for side in (-1, 1):
        face = side * section.width / 2
        leg.drill(group, Hole((0, face, 0), (0, -side, 0), pivot.boss, section.web))
        seam, length = (0.0, face, pivot.boss / 2), round(math.pi * pivot.boss)
        butt(group, (leg, boss), section.web, length, seam, all_round=True, check=BOSS_WELD)
    text = f"Bore Ø{bush_outside(pivot.pin):g} {BUSH_FIT}, parallel to the lugs' bores"
    group.machining.append(Callout(text, (0, -pivot.width / 2, 0)))
    return boss


def build_boom(calculation: Calculation, parent: Group, boom: Boom) -> BuiltBoom:
    linkage, group = boom.outreach.linkage, parent.group("Boom")
    first, second, knee = _legs(group, boom)
    boom.knee.weld_in(group, (first, second), linkage.first)
    boss = _pivot_boss(group, boom, first)
    over_tip = knee @ at(linkage.second)
    rod_lugs = boom.luffing.eye.weld_on(group, first, at(linkage.eye[0]))
    tip_lugs = boom.tip.weld_on(group, second, over_tip)

    # Each keeper stands on the side of its pin that the load does not press.
    rod_axis = place((linkage.eye[0], 0, -boom.luffing.eye.drop), Y, X)
    tip_axis = over_tip @ place((0, 0, -boom.tip.drop), Y)
    built = BuiltBoom(
        [boss, *boom.pivot.add_bushes(parent, place(ORIGIN, Y))],
        boom.luffing.eye.hinge.add_pin(parent, rod_axis, rod_lugs),
        boom.tip.hinge.add_pin(parent, tip_axis, tip_lugs),
    )
    for label, (u, v) in (("Cylinder pin", linkage.eye), ("Tip pin", linkage.tip)):
        group.measure(f"{label} along the first leg", (0, 0, v), (u, 0, v))
        group.measure(f"{label} under its axis", (u, 0, 0), (u, 0, v))
    group.measure("Pivot to knee", ORIGIN, (linkage.first, 0, 0))
    group.notes.append(f"The knee is {math.degrees(linkage.knee):g}°. Seal every seam.")
    parent.cuts += [Cut(ORIGIN, X), Cut(rod_axis.origin, X)]
    _weigh(calculation, parent, boom)
    return built


def _weigh(calculation: Calculation, group: Group, boom: Boom) -> None:
    """Whatever the legs' weight by the metre leaves out counts at the nearest of four points."""
    points = [in_plane(each.at) for each in station_points(boom.outreach)]
    per_mm = boom.section.mass_kg_m / 1000
    masses = [
        per_mm * boom.tail,
        sum(boom.luffing.cylinder.masses_kg) / 2,
        0.0,
        per_mm * (boom.tip.pad_length / 2 + WELD_ROOM),
    ]
    for _, part, where in group.freeze().leaves({}):
        if part.name not in (FIRST_LEG, SECOND_LEG):
            nearest = min(points, key=lambda point: math.dist(point, where.origin))
            masses[points.index(nearest)] += part.mass_kg
    for name, mass in zip(STATIONS, masses, strict=True):
        calculation.find(f"{name}_mass", round_up(mass))
