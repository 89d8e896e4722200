"""A wheel bears beside its guide's shear centre. It twists the channel, whose flanges then warp."""

import math

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.materials import STEEL
from liftcad.catalog.sections import Section
from liftcad.devices.mobile_lifter.guide_wheels import TAPER, track

WARPING_STRESS = Formula(
    "Warping stress under a wheel, in a long channel",
    "sigma_w = k*F*e*l/2*(1 - exp(-a/l))*w/I_w",
    "N/mm²",
    k="factor on the loads",
    F="force on the wheel, N",
    e="its lever about the shear centre, with the thrust of the taper, mm",
    l="length in which the warping dies away, mm",
    a="to the other wheel, which twists it the other way, mm",
    w="sectorial coordinate, mm²",
    I_w="warping constant, mm⁶",
)
WITH_WARPING = Formula(
    "Stress along the guide",
    "sigma = sigma_b + sigma_w",
    "N/mm²",
    sigma_b="from bending, N/mm²",
    sigma_w="from warping, N/mm²",
)


def _walls(guide: Section) -> tuple[float, float, float]:
    """As thin lines: width, height, and the shear centre's distance behind the web."""
    width, height = guide.width - guide.web / 2, guide.height - guide.flange
    flange, web = width * guide.flange, height * guide.web
    return width, height, 3 * width * flange / (6 * flange + web)


def twist_lever(guide: Section) -> float:
    """Of a wheel's force about the shear centre, with the thrust of the taper."""
    _, height, behind_web = _walls(guide)
    return sum(track(guide)) / 2 - guide.web / 2 + behind_web + TAPER * height / 2


def warping_stresses(
    guide: Section, force: float, spread: float, factor: float
) -> tuple[Value, Value]:
    """At the flange's toe and at its root. The ties are not counted on."""
    (width, height, behind_web), lever = _walls(guide), twist_lever(guide)
    flange, web = width * guide.flange, height * guide.web
    warping = flange * (width * height) ** 2 / 12 * (3 * flange + 2 * web) / (6 * flange + web)
    decay = math.sqrt(STEEL.modulus * warping / (STEEL.shear_modulus * guide.torsion_constant))
    known = {"k": factor, "F": force, "e": lever, "l": decay, "a": spread, "I_w": warping}
    toe, root = (
        WARPING_STRESS(w=arm * height / 2, **known) for arm in (width - behind_web, behind_web)
    )
    return toe, root
