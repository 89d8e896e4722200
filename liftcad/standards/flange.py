"""Local stresses in a flange and web under a wheel that runs on the flange.

`beam` is the whole beam's stress, `wheel` the wheel's load, and `edge` its distance from the toe.
"""

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.materials import STEEL
from liftcad.catalog.sections import Section

_MU = {"mu": "the wheel's distance from the flange's edge, over the outstand"}


def _coefficient(name: str, place: str, expression: str) -> Formula:
    way = {"x": "along", "y": "across"}[name]
    return Formula(f"Coefficient {way} the flange, {place}", f"c_{name} = {expression}", "", **_MU)


# EN 1993-6, for parallel flanges. Positive is tension in the face away from the wheel.
_PLACES = (
    (
        _coefficient("x", "at the web", "0.05 - 0.58*mu + 0.148*exp(3.015*mu)"),
        _coefficient("y", "at the web", "-2.11 + 1.977*mu + 0.0076*exp(6.53*mu)"),
    ),
    (
        _coefficient("x", "under the wheel", "2.23 - 1.49*mu + 1.39*exp(-18.33*mu)"),
        _coefficient("y", "under the wheel", "10.108 - 7.408*mu - 10.108*exp(-1.364*mu)"),
    ),
    (_coefficient("x", "at its edge", "0.73 - 1.58*mu + 2.91*exp(-6*mu)"), None),
)
LOCAL_STRESS = Formula(
    "Local bending of the flange",
    "sigma = k*c*F/t**2",
    "N/mm²",
    k="factor on the loads",
    c="coefficient of EN 1993-6",
    F="wheel load, N",
    t="flange thickness, mm",
)
DECAY = Formula(
    "Rate at which the web takes up the flange's twist",
    "beta = sqrt(E*t_w**3/(2.73*h)/(G*b*t**3/3))",
    "1/mm",
    E="Young's modulus, N/mm²",
    t_w="web thickness, mm",
    h="depth of the web, mm",
    G="shear modulus, N/mm²",
    b="flange width, mm",
    t="flange thickness, mm",
)
WEB_STRESS = Formula(
    "Bending of a channel's web, which holds the flange as an elastic bed",
    "sigma = 3*k*F*e*beta/t_w**2",
    "N/mm²",
    k="factor on the loads",
    F="wheel load, N",
    e="from the wheel to the middle of the web, mm",
    beta="rate of decay, 1/mm",
    t_w="web thickness, mm",
)
COMBINED = Formula(
    "Beam and local stresses together",
    "sigma_v = sqrt((sigma + c*sigma_x)**2 + (c*sigma_y)**2 - (sigma + c*sigma_x)*c*sigma_y)",
    "N/mm²",
    sigma="stress of the whole beam, N/mm²",
    c="share of the local stresses that counts",
    sigma_x="local stress along the beam, N/mm²",
    sigma_y="local stress across it, N/mm²",
)
_LOCAL_SHARE = 0.75


def flange_stress(section: Section, beam: float, wheel: float, edge: float, factor: float) -> Value:
    """Return the worst sum of beam and local stresses, with the wheel `edge` from the toe."""
    sides = 1 if section.family == "UPN" else 2
    share = sides * edge / (section.width - section.web)

    def local(coefficient: Formula | None) -> float:
        known = {"k": factor, "F": wheel, "t": section.flange}
        return LOCAL_STRESS(c=coefficient(mu=share), **known) if coefficient else 0.0

    places = [(local(along), local(across)) for along, across in _PLACES]
    return max(
        COMBINED(sigma=either, c=_LOCAL_SHARE, sigma_x=along, sigma_y=across)
        for along, across in places
        for either in (beam, -beam)
    )


def channel_web_stress(
    section: Section, beam: float, wheel: float, edge: float, factor: float
) -> Value:
    decay = DECAY(
        E=STEEL.modulus,
        t_w=section.web,
        h=section.height - section.flange,
        G=STEEL.shear_modulus,
        b=section.width,
        t=section.flange,
    )
    lever = section.width - edge - section.web / 2
    across = WEB_STRESS(k=factor, F=wheel, e=lever, beta=decay, t_w=section.web)
    return COMBINED(sigma=-beam, c=_LOCAL_SHARE, sigma_x=0, sigma_y=across)
