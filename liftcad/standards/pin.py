"""Stationary axles and pins, and the plates that carry them."""

from collections.abc import Iterator
from typing import NamedTuple

from liftcad.calculation.check import Check, room_check, stress_check
from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.materials import steel
from liftcad.catalog.series import bar_size
from liftcad.standards.member import EQUIVALENT_STRESS
from liftcad.standards.service import Service

ALLOWED_PRESSURE = 100.0
HANDBOOK = "Usual allowed stress in crane design, for the static load"

AXLE_BENDING = Formula(
    "Bending in the axle",
    "sigma = 32*M/(pi*d**3)",
    "N/mm²",
    M="greatest moment, Nmm",
    d="diameter, mm",
)
AXLE_SHEAR = Formula(
    "Mean shear in the axle",
    "tau = 4*V/(pi*d**2)",
    "N/mm²",
    V="greatest shear force, N",
    d="diameter, mm",
)
ALLOWED_IN_AXLE = Formula(
    "Allowed stress in a stationary axle",
    "sigma_a = R_m/5",
    "N/mm²",
    R_m="tensile strength, N/mm²",
)
PRESSURE = Formula(
    "Pressure in each of two plates",
    "p = F/(2*d*t)",
    "N/mm²",
    F="load on the axle, N",
    d="diameter, mm",
    t="plate thickness, mm",
)
EYE_STRESS = Formula(
    "Hoop stress at the bore of an eye, after Lamé",
    "sigma = k*p*(D**2 + d**2)/(D**2 - d**2)",
    "N/mm²",
    k="factor on the loads",
    p="pressure in the bore, N/mm²",
    D="twice the distance to the nearest edge, mm",
    d="bore, mm",
)
PLATE_STRESS = Formula(
    "Tension and bending in the plate",
    "sigma = k*(F/(t*b) + 6*M/(t*b**2))",
    "N/mm²",
    k="factor on the loads",
    F="normal force, N",
    M="moment in the plate's plane, Nmm",
    t="thickness, mm",
    b="net width of the section, mm",
)
FLATWISE_STRESS = Formula(
    "Tension in the plate, and bending out of its plane",
    "sigma = k*(F/(t*b) + 6*M/(b*t**2))",
    "N/mm²",
    k="factor on the loads",
    F="normal force, N",
    M="moment out of the plate's plane, Nmm",
    t="thickness, mm",
    b="net width of the section, mm",
)


def axle_stress(diameter: float, moment: float, shear: float) -> Value:
    return EQUIVALENT_STRESS(
        sigma=AXLE_BENDING(M=moment, d=diameter), tau=AXLE_SHEAR(V=shear, d=diameter)
    )


def axle_check(
    id: str, part: str, grade: str, diameter: float, moment: float, shear: float
) -> Check:
    stress = axle_stress(diameter, moment, shear)
    allowed = ALLOWED_IN_AXLE(R_m=steel(grade, bar_size(diameter)).tensile_strength)
    title = f"{part} Ø{diameter:g}: bending and shear"
    return Check(id, title, stress, allowed, "N/mm²", HANDBOOK, (part,))


def eye_checks(
    id: str,
    part: str,
    grade: str,
    load: float,
    bore: float,
    thickness: float,
    edge: float,
    service: Service,
    stock: float = 0.0,
) -> Iterator[Check]:
    """Check two plates that share `load`, with `edge` from the bore's centre to their edge.

    `stock` is the size of the blank, if the eye is part of a thicker piece.
    """
    pressure = PRESSURE(F=load, d=bore, t=thickness)
    title = f"{part}: pressure in the Ø{bore:g} bore"
    yield Check(f"{id}_pressure", title, pressure, ALLOWED_PRESSURE, "N/mm²", HANDBOOK, (part,))
    if 2 * edge <= bore:  # The formula would give a stress below zero, which passes.
        title = f"{part}: steel round the Ø{bore:g} bore"
        yield room_check(f"{id}_eye", title, bore + 1, 2 * edge, part)
        return
    stress = EYE_STRESS(k=service.load_factor, p=pressure, D=2 * edge, d=bore)
    title, allowed = (
        f"{part}: eye round the Ø{bore:g} bore",
        service.allowed(grade, max(thickness, stock)),
    )
    yield Check(f"{id}_eye", title, stress, allowed, "N/mm²", "Lamé; FEM 1.001", (part,))


class Edgewise(NamedTuple):
    """The section of a plate that is bent in its own plane. The width is net of holes."""

    thickness: float
    width: float


class Flatwise(NamedTuple):
    """The section of a plate that is bent out of its plane. The width is net of holes.

    `stock` is the thickness of the blank, if the plate is machined from a thicker one.
    """

    thickness: float
    width: float
    stock: float = 0.0


def plate_check(
    id: str,
    part: str,
    grade: str,
    section: Edgewise | Flatwise,
    force: float,
    moment: float,
    service: Service,
) -> Check:
    """Check a plate for a normal force and a moment, against the strength for its thickness."""
    formula, stock = PLATE_STRESS, section.thickness
    if isinstance(section, Flatwise):
        formula, stock = FLATWISE_STRESS, max(stock, section.stock)
    stress = formula(k=service.load_factor, F=force, M=moment, t=section.thickness, b=section.width)
    title, allowed = f"{part}: stress in its section", service.allowed(grade, stock)
    return stress_check(id, title, part, stress, allowed)


STRIP_STRESS = Formula(
    "Bending in a strip of the plate",
    "sigma = 6*k*q*e/t**2",
    "N/mm²",
    k="factor on the loads",
    q="load along the bolt circle, N/mm",
    e="lever to the strip's support, mm",
    t="thickness, mm",
)
