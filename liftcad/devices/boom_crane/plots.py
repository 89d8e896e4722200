"""The working envelope, the load chart, and the forces over the luffing range."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from liftcad.calculation.check import Curve, Plot
from liftcad.catalog.series import evenly
from liftcad.devices.boom_crane.boom_statics import Statics
from liftcad.devices.boom_crane.grip import diameters, hardest_grip
from liftcad.devices.boom_crane.requirements import BoomCraneRequirements
from liftcad.devices.boom_crane.sizes import CraneSizes
from liftcad.elements.slewing_ring.formulas import raceway_check
from liftcad.elements.steelwork.members import grade_of
from liftcad.geometry.outline import Point, rotated
from liftcad.standards.service import GRAVITY

_ANGLE = "Angle of the first leg, °"
_CHART_TOP = 3.0  # times the capacity


def _envelope(sizes: CraneSizes) -> Plot:
    outreach, linkage = sizes.boom.outreach, sizes.boom.outreach.linkage
    arc = tuple(map(outreach.tip, evenly(outreach.low, outreach.high, 40)))
    jaws = tuple((x, z - sizes.grab_depth) for x, z in arc)
    curves = [Curve("Tip pin", arc), Curve("Jaws' tips", jaws)]
    for angle in (outreach.low, outreach.high):
        x, z = outreach.tip(angle)
        legs = ((0.0, 0.0), rotated((linkage.first, 0), angle), (x, z), (x, z - sizes.grab_depth))
        curves += [Curve("", legs), Curve("", (linkage.foot, rotated(linkage.eye, angle)))]
    deck, half = -sizes.pivot_height, sizes.base.anchors.rim / 2
    curves.append(Curve("", ((0, 0), (-half, deck), (half, deck), linkage.foot, (0, 0))))
    aside = 0.13 * outreach.radius
    labels = tuple(
        (x + aside, z, f"{x:.0f}, {z:.0f}") for x, z in (arc[0], arc[len(arc) // 2], arc[-1])
    )
    title = "Working envelope: reach and height of the tip pin from the pivot, in mm"
    return Plot("layout", title, "", "", tuple(curves), True, labels)


def _load_chart(sizes: CraneSizes, capacity_kg: float) -> Plot:
    boom, drive = sizes.boom, sizes.drive
    outreach, service, section = boom.outreach, boom.service, boom.section
    allowed, mount = service.allowed(grade_of(section), section.flange), outreach.linkage.eye[0]
    under_pivot = (0, sizes.base.thickness + drive.ring.height - sizes.pivot_height)

    def cylinder(statics: Statics, angle: float) -> float:
        return statics.cylinder_force(angle) / boom.static_force

    def legs(statics: Statics, angle: float) -> float:
        sides = (statics.forces(angle, mount, before) for before in (False, True))
        return max(each.stress(section, service.load_factor) for each in sides) / allowed

    def raceway(statics: Statics, angle: float) -> float:
        moment = statics.resultant(angle).about(under_pivot).moment
        loads = replace(drive.duty.loads, moment=moment)
        return raceway_check("", "", drive.ring, drive.tooth_force, loads, service).utilisation

    heavier = replace(boom.statics, hanging_kg=boom.statics.hanging_kg + capacity_kg)

    def limit(use: Callable[[Statics, float], float]) -> Iterator[Point]:
        """Each utilisation is close to linear in the load."""
        for angle in evenly(outreach.level, outreach.high, 20):
            rated, doubled = use(boom.statics, angle), use(heavier, angle)
            share = 1 + (1 - rated) / (doubled - rated)
            if share <= _CHART_TOP:
                yield outreach.tip(angle)[0], share * capacity_kg

    rated = tuple((outreach.tip(each)[0], capacity_kg) for each in (outreach.high, outreach.level))
    uses = (("Relief valve", cylinder), ("Boom", legs), ("Slewing ring", raceway))
    limits = (Curve(name, tuple(limit(use))[::-1]) for name, use in uses)
    curves = (Curve("Rated load", rated), *(each for each in limits if len(each.points) > 1))
    title = "Load chart. The grab and its pins are rated for the same load at every reach"
    return Plot("layout", title, "Reach, mm", "Load, kg", curves)


def _grab_chart(sizes: CraneSizes, capacity_kg: float) -> Plot:
    grab, taken = sizes.grab, diameters(sizes.grab.jaws)

    def curve(label: str, load: Callable[[float], float]) -> Curve:
        return Curve(label, tuple((each, load(each) / GRAVITY) for each in taken))

    lifted = sizes.boom.greatest_lift(capacity_kg)
    curves = (
        curve("Rated load", lambda _: grab.load),
        curve("The grab closes on it and carries it", grab.rating),
        curve("The most that the boom lifts", lambda _: lifted),
        curve("It forces the jaws open", grab.forcing_load),
    )
    worst = hardest_grip(grab.jaws, grab.load).diameter
    caption = (
        "The jaws are closed as far as they go, and friction is not counted on. What the grab "
        f"carries is reckoned at its relief valve's {grab.relief_bar:g} bar, with the dynamic "
        f"factor. The jaws are forced open at its holding valve's {grab.holding_bar:g} bar. "
        f"The checks take the worst diameter, which is {worst:g} mm."
    )
    title = "Round loads that the grab holds"
    return Plot("grab", title, "Diameter of the load, mm", "Load, kg", curves, caption=caption)


def plots(asked: BoomCraneRequirements, sizes: CraneSizes) -> Iterator[Plot]:
    statics, outreach = sizes.boom.statics, sizes.boom.outreach
    linkage = outreach.linkage

    def curve(label: str, of: Callable[[float], float], unit: float) -> Curve:
        angles = evenly(outreach.low, outreach.high, 24)
        return Curve(label, tuple((math.degrees(each), of(each) / unit) for each in angles))

    forces = (
        curve("Cylinder", statics.cylinder_force, 1e3),
        curve("Pivot", lambda angle: math.hypot(*statics.pivot_force(angle)), 1e3),
    )
    moments = (
        curve("About the pivot", lambda angle: statics.resultant(angle).moment, 1e6),
        curve("At the cylinder", lambda angle: statics.forces(angle, linkage.eye[0]).moment, 1e6),
        curve("At the knee", lambda angle: statics.forces(angle, linkage.first).moment, 1e6),
        curve("From the side load", lambda angle: statics.resultant(angle).yaw, 1e6),
    )
    yield _envelope(sizes)
    yield _load_chart(sizes, asked.capacity_kg)
    yield _grab_chart(sizes, asked.capacity_kg)
    yield Plot("boom", "Static moments over the luffing range", _ANGLE, "Moment, kNm", moments)
    yield Plot("luffing", "Static forces over the luffing range", _ANGLE, "Force, kN", forces)
