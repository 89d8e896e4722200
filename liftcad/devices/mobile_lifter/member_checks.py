"""Stress and sag of the lifter's members, and what a check says when it rules a size out."""

from collections.abc import Iterable, Iterator

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.materials import STEEL
from liftcad.catalog.sections import Section
from liftcad.devices.mobile_lifter.steelwork import grade_of
from liftcad.standards.member import ALLOWED_DEFLECTION
from liftcad.standards.service import Service

SAG = Formula(
    "Sag at the hook from this member, by virtual work",
    "f = z*M**2*l/(c*Q*E*I)",
    "mm",
    z="equal members",
    M="their greatest moment or torque from the load, Nmm",
    l="length, mm",
    c="1 for an even moment, 3 for one that falls to nothing",
    Q="load, N",
    E="Young's or the shear modulus, N/mm²",
    I="second moment of area or torsion constant, mm⁴",
)


def section_check(
    id: str, what: str, part: str, section: Section, service: Service, stress: float, source: str
) -> Check:
    allowed = service.allowed(grade_of(section), section.flange)
    title = f"{part} {section.designation}: {what}"
    return Check(id, title, stress, allowed, "N/mm²", source, (part,))


def sag_check(id: str, title: str, part: str, sag: float, length: float, ratio: float) -> Check:
    allowed = ALLOWED_DEFLECTION(L=length, n=ratio)
    return Check(id, title, sag, allowed, "mm", "Elastic, under the static load", (part,))


def bent(section: Section, load: float, moment: float, length: float, falling: bool) -> Value:
    """The hook's sag from a pair of members."""
    stiffness = {"E": STEEL.modulus, "I": section.inertia}
    return SAG(z=2, M=moment, l=length, c=3 if falling else 1, Q=load, **stiffness)


def twisted(section: Section, load: float, torque: float, length: float) -> Value:
    """The hook's sag from both ends of a beam."""
    stiffness = {"E": STEEL.shear_modulus, "I": section.torsion_constant}
    return SAG(z=2, M=torque, l=length, c=1, Q=load, **stiffness)


def helped_by(remedy: str, checks: Iterable[Check]) -> Iterator[Check]:
    """Those that fail say what would help."""
    return (c if c.ok else c._replace(title=f"{c.title}; {remedy} helps") for c in checks)
