"""The jib and its end stops.

x = 0 is the mast's axis and z = 0 the jib's, as in the carriage.
"""

from collections.abc import Iterator

from liftcad.calculation.check import Check, Curve, Plot
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.fasteners import threads
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import evenly
from liftcad.connections.bolted import bolt_through
from liftcad.devices.mobile_lifter.conditions import OVERTRAVEL, Conditions
from liftcad.devices.mobile_lifter.steelwork import SAG, grade_of, plate, sag_check, section_check
from liftcad.devices.mobile_lifter.trolley import TREAD, Trolley, carried, wheel_load
from liftcad.elements.steelwork.members import member_part
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import Z, at
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.standards.flange import flange_stress
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.service import GRAVITY

JIB = "Jib"
STOP_LENGTH, _STOP = 40.0, 12.0
_REACH_OVER_SAG = 300.0
_OVERHANG = 300.0  # beyond the hook: half a trolley, its stop and the screw's bearing

ROOT_MOMENT = Formula(
    "Static moment at the jib's root",
    "M = F*L + q*l**2/2",
    "Nmm",
    F="load and trolley, N",
    L="reach, mm",
    q="weight of the jib and its screw, N/mm",
    l="length of the jib, mm",
)


@record
class Jib:
    section: Section
    moment: Value
    shear: float
    sag: Value


def choose_jib(calculation: Calculation, conditions: Conditions) -> Jib:
    reach, hot, force = conditions.asked.reach_mm, conditions.hot, carried(calculation, conditions)
    length = calculation.assume("jib_length", reach + _OVERHANG)
    fittings_kg = calculation.assume("jib_fittings_mass", 15)
    wheel = wheel_load(calculation, conditions)

    def weight(section: Section) -> float:
        return GRAVITY * (section.mass_kg_m / 1000 + fittings_kg / length)

    def jib_of(section: Section) -> Jib:
        moment = ROOT_MOMENT(F=force, L=reach, q=weight(section), l=length)
        live = {"M": conditions.load * reach, "Q": conditions.load}
        sag = SAG(z=1, l=reach, c=3, E=hot.modulus, I=section.inertia, **live)
        return Jib(section, moment, force + weight(section) * length, sag)

    def checks(section: Section) -> Iterator[Check]:
        jib, name = jib_of(section), f"{JIB} {section.designation}"
        yield sag_check("jib.deflection", f"{name}: sag", JIB, jib.sag, reach, _REACH_OVER_SAG)
        side = conditions.lean * jib.moment
        forces = SectionForces(shear=jib.shear, moment=jib.moment, side_moment=side)
        yield member_check("jib.stress", JIB, grade_of(section), section, forces, hot)
        beam = forces.normal_stress(section, hot.load_factor)
        local = flange_stress(section, beam, wheel, TREAD / 2, hot.load_factor)
        what, source = "flange under a trolley wheel", "Local stresses of EN 1993-6"
        yield section_check("jib.flange", what, JIB, section, hot, local, source)

    section = calculation.choose("jib_section", sections("HEB"), checks)
    xs = [*evenly(0, length, 20), reach]
    points = (
        (x, (force * max(0, reach - x) + weight(section) * (length - x) ** 2 / 2) / 1e6)
        for x in sorted(xs)
    )
    curves, label = (Curve("Trolley fully out", tuple(points)),), "Bending moment, kNm"
    title = "Jib: static bending moment"
    calculation.plots += [Plot("jib", title, "From the mast, mm", label, curves)]
    return jib_of(section)


def stop_distance(trolley: Trolley) -> float:
    """From the hook at the end of its travel to the far side of the end stop."""
    return trolley.half_length + OVERTRAVEL + STOP_LENGTH


def add_jib(frame: Group, section: Section, start: float, end: float) -> Piece:
    length, grade = round(end - start, 3), grade_of(section)
    return frame.add(member_part(JIB, section, length, material=grade, finish="safety"), at(start))


def add_stops(group: Group, jib: Piece, trolley: Trolley, travel: tuple[float, float]) -> None:
    """Bars under the lower flange, which the trolley's side plates would meet."""
    section, bolt = trolley.jib, threads()["M10"]
    under, y = -section.height / 2, section.width / 2 - 16
    for hook, outward in zip(travel, (-1, 1), strict=True):
        x = hook + outward * (stop_distance(trolley) - STOP_LENGTH / 2)
        shape = rectangle(
            x - STOP_LENGTH / 2, -trolley.outside, x + STOP_LENGTH / 2, trolley.outside
        )
        stop = plate(group, "Trolley end stop", shape, "z", (under - _STOP, under), finish="drive")
        points = [(x, s * y, under - _STOP) for s in (-1, 1)]
        layers = [(stop, _STOP), (jib, section.flange)]
        bolt_through(group, "Trolley end stop", bolt, points, Z, layers)
