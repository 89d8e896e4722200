"""The stress in a member's section, and its sag."""

from liftcad.calculation.check import Check, stress_check
from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.sections import Section
from liftcad.standards.service import Service

_FACTOR = {"k": "factor on the loads"}

BENDING_STRESS = Formula(
    "Bending stress",
    "sigma = k*(M_y/W_y + M_z/W_z)",
    "N/mm²",
    **_FACTOR,
    M_y="greatest moment from vertical loads, Nmm",
    W_y="section modulus, mm³",
    M_z="moment from the side load, Nmm",
    W_z="section modulus across, mm³",
)
SHEAR_STRESS = Formula(
    "Shear stress",
    "tau = k*(V/A_v + T/W_t)",
    "N/mm²",
    **_FACTOR,
    V="greatest shear force, N",
    A_v="area of the webs, mm²",
    T="torque, Nmm",
    W_t="torsion modulus, mm³",
)
EQUIVALENT_STRESS = Formula(
    "Equivalent stress",
    "sigma_v = sqrt(sigma**2 + 3*tau**2)",
    "N/mm²",
    sigma="normal stress, N/mm²",
    tau="shear stress, N/mm²",
)
DEFLECTION = Formula(
    "Deflection",
    "f = Phi/(E*I)",
    "mm",
    Phi="the moment diagram integrated twice, at its greatest, Nmm³",
    E="Young's modulus, N/mm²",
    I="second moment of area, mm⁴",
)
ALLOWED_DEFLECTION = Formula(
    "Allowed deflection", "f_a = L/n", "mm", L="span, mm", n="span over deflection"
)


def bending_stress(section: Section, moments: tuple[float, float], service: Service) -> Value:
    """`moments` are about the strong and the weak axis."""
    moduli = {"W_y": section.modulus, "W_z": section.weak_modulus}
    return BENDING_STRESS(k=service.load_factor, M_y=moments[0], M_z=moments[1], **moduli)


def shear_stress(section: Section, shear: float, torque: float, factor: float) -> Value:
    return SHEAR_STRESS(
        k=factor, V=shear, A_v=section.shear_area, T=torque, W_t=section.torsion_modulus
    )


def member_check(
    id: str,
    part: str,
    grade: str,
    section: Section,
    moments: tuple[float, float],
    shear: float,
    service: Service,
    torque: float = 0.0,
) -> Check:
    """The greatest moments, shear and torque are taken to meet, which is on the safe side."""
    stress = EQUIVALENT_STRESS(
        sigma=bending_stress(section, moments, service),
        tau=shear_stress(section, shear, torque, service.load_factor),
    )
    title = f"{part} {section.designation}: stress"
    return stress_check(id, title, part, stress, service.allowed(grade, section.flange))


def deflection_check(id: str, name: str, part: str, sag: float, span: float, ratio: float) -> Check:
    allowed, source = ALLOWED_DEFLECTION(L=span, n=ratio), "Elastic beam under static loads"
    return Check(id, f"{name}: deflection", sag, allowed, "mm", source, (part,))
