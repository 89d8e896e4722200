"""Checks of stainless parts: allowed stresses, pins, eyes, struts and rotating shafts."""

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula
from liftcad.catalog.materials import steel
from liftcad.catalog.sections import Section
from liftcad.catalog.stainless import AUSTENITIC, DUPLEX, STAINLESS_MODULUS
from liftcad.standards import pin, shaft
from liftcad.standards.member import DEFLECTION, deflection_check
from liftcad.standards.service import Service

WELD_NOTCH = (2.5, 1.8)
BUCKLING_SAFETY = 2.5
# Below the half that holds for tempered steel in dry air.
_REVERSED_OVER_TENSILE = 0.45
_SURFACE_FACTOR = 0.9

FACTORED = Formula(
    "Stress with the factor on the loads",
    "sigma_k = k*sigma",
    "N/mm²",
    k="factor on the loads",
    sigma="static stress, N/mm²",
)
MEMBER_STRESS = Formula(
    "Stress from normal force and bending",
    "sigma = k*(N/A + M/W)",
    "N/mm²",
    k="factor on the loads",
    N="normal force, N",
    A="area, mm²",
    M="moment, Nmm",
    W="section modulus, mm³",
)
FORK_MOMENT = Formula(
    "Moment in a pin that fits its fork loosely",
    "M = F*(a + 2*b + 4*s)/8",
    "Nmm",
    F="load on the pin, N",
    a="width of the eye, mm",
    b="thickness of each fork plate, mm",
    s="gap at each side of the eye, mm",
)
BORE_PRESSURE = Formula(
    "Pressure in a bore",
    "p = F/(d*t)",
    "N/mm²",
    F="load, N",
    d="diameter, mm",
    t="length that bears, mm",
)
STRUT_LOAD = Formula(
    "Allowed load of a strut, by Euler",
    "N_a = pi**2*E*I/(S*l**2)",
    "N",
    E="Young's modulus, N/mm²",
    I="second moment of area, mm⁴",
    S="safety against buckling",
    l="buckling length, mm",
)


def pin_check(
    id: str, part: str, diameter: float, moment: float, shear: float, service: Service
) -> Check:
    stress = FACTORED(k=service.load_factor, sigma=pin.axle_stress(diameter, moment, shear))
    title, allowed = f"{part} Ø{diameter:g}: bending and shear", service.allowed(DUPLEX, diameter)
    return Check(id, title, stress, allowed, "N/mm²", "FEM 1.001", (part,))


def pressure_check(
    id: str, part: str, load: float, bore: tuple[float, float], limit: float = pin.ALLOWED_PRESSURE
) -> Check:
    """`bore` is its diameter and the length that bears."""
    pressure = BORE_PRESSURE(F=load, d=bore[0], t=bore[1])
    title = f"{part}: pressure in the Ø{bore[0]:g} bore"
    return Check(id, title, pressure, limit, "N/mm²", pin.HANDBOOK, (part,))


def strut_check(id: str, part: str, load: float, inertia: float, length: float) -> Check:
    allowed = STRUT_LOAD(E=STAINLESS_MODULUS, I=inertia, S=BUCKLING_SAFETY, l=length)
    return Check(id, f"{part}: buckling", load, allowed, "N", "Euler", (part,))


def shaft_check(
    id: str,
    where: str,
    part: str,
    diameter: float,
    loads: tuple[float, float],
    notch: tuple[float, float],
    service: Service,
) -> Check:
    """Of a duplex shaft. `loads` are the moment and the torque."""
    strength = _REVERSED_OVER_TENSILE * steel(DUPLEX, diameter).tensile_strength
    safety = shaft.fatigue_safety(diameter, loads, notch, (_SURFACE_FACTOR, strength), service)
    title = f"{part} Ø{diameter:g}: fatigue {where}"
    return Check(
        id, title, service.shaft_safety, safety, "", "Nominal stress method", (part,), at_least=True
    )


def axial_bending_check(
    id: str,
    part: str,
    section: Section,
    loads: tuple[float, float],
    service: Service,
    grade: str = AUSTENITIC,
    case: str = "",
) -> Check:
    """`loads` are the normal force and the moment."""
    stress = MEMBER_STRESS(
        k=service.load_factor, N=loads[0], A=section.area, M=loads[1], W=section.modulus
    )
    title = f"{part} {section.designation}: stress{f', {case}' if case else ''}"
    return Check(
        id, title, stress, service.allowed(grade, section.web), "N/mm²", "FEM 1.001", (part,)
    )


def sag_check(
    id: str,
    part: str,
    section: Section,
    stiff: float,
    span: float,
    ratio: float,
    modulus: float = STAINLESS_MODULUS,
) -> Check:
    """`stiff` is the deflection times E·I."""
    sag = DEFLECTION(Phi=stiff, E=modulus, I=section.inertia)
    return deflection_check(id, f"{part} {section.designation}", part, sag, span, ratio)
