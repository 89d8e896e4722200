"""Checks of stainless parts: allowed stresses, pins, eyes, struts and rotating shafts."""

from dataclasses import replace

from liftcad.catalog.stainless import DUPLEX, STAINLESS_MODULUS, stainless_steels
from liftcad.memo import record
from liftcad.sizing import pin, shaft
from liftcad.sizing.check import Check
from liftcad.sizing.factors import ALLOWED_STRESS, Service
from liftcad.sizing.formula import Formula, Value
from liftcad.sizing.member import EQUIVALENT_STRESS

WELD_NOTCH = (2.5, 1.8)
STORM_SAFETY = 1.1
BUCKLING_SAFETY = 2.5
# Below the half that holds for tempered steel in dry air.
_REVERSED_OVER_TENSILE = 0.45
_SURFACE_FACTOR, _ALPHA = 0.9, 0.73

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


@record
class MarineService(Service):
    """It knows stainless steels too."""

    def allowed(self, grade: str, thickness: float) -> Value:
        if grade not in stainless_steels():
            return super().allowed(grade, thickness)
        return ALLOWED_STRESS(
            R_e=stainless_steels()[grade].yield_strength, nu=self.structure_safety
        )

    def out_of_service(self) -> "MarineService":
        """For a storm: load case III of FEM 1.001, whose loads get no further factors."""
        still = replace(self.duty, amplifying=1.0)
        return replace(self, duty=still, dynamic_factor=1.0, structure_safety=STORM_SAFETY)


def pin_stress(diameter: float, moment: float, shear: float) -> Value:
    bending, mean = pin.AXLE_BENDING(M=moment, d=diameter), pin.AXLE_SHEAR(V=shear, d=diameter)
    return EQUIVALENT_STRESS(sigma=bending, tau=mean)


def pin_check(
    id: str, part: str, diameter: float, moment: float, shear: float, service: Service
) -> Check:
    stress = FACTORED(k=service.load_factor, sigma=pin_stress(diameter, moment, shear))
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
    reduced = shaft.REDUCED_MOMENT(
        beta_b=notch[0], M=loads[0], alpha_0=_ALPHA, beta_t=notch[1], T=loads[1]
    )
    safety = shaft.FATIGUE_SAFETY(
        b_1=shaft.size_factor(diameter),
        b_2=_SURFACE_FACTOR,
        sigma_W=_REVERSED_OVER_TENSILE * stainless_steels()[DUPLEX].tensile_strength,
        psi=service.dynamic,
        sigma_r=shaft.REDUCED_STRESS(M_r=reduced, d=diameter),
    )
    title = f"{part} Ø{diameter:g}: fatigue {where}"
    return Check(id, title, service.shaft_safety, safety, "", "Nominal stress method", (part,))
