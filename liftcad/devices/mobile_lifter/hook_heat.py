"""The temperatures of the hook under the trolley's shield, and of what holds it above.

The hook's body hangs in the load's radiation. Its shank leads heat up to the nut and the
crosshead, which give it off between the side plates. Nut and crosshead are each taken to get
no relief from the other, which is on the safe side for both.
"""

import math
from dataclasses import replace
from functools import lru_cache

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.hooks import Hook
from liftcad.devices.mobile_lifter.heat import (
    CONVECTION_W_M2K,
    STEEL_EMISSIVITY,
    Heat,
    radiative_coefficient,
)
from liftcad.elements.hook.parts import seat_depth
from liftcad.elements.hook.suspension import Crosshead, HookTemperatures, Swivel
from liftcad.memo import record

OPENING_OVER_SHANK = 36.0
"""By this much the opening in the shield is wider than the hook's forged shank."""
STEEL_W_MK = 45.0
_AIR_W_MK = 0.05
_SHIELD_BELOW_COLLAR = 16.0  # from the top of the hook's collar, with the lowest crosshead

SHANK_RESISTANCE = Formula(
    "Resistance to heat from the hook's body up its shank",
    "R = 2000/(pi*d_1*sqrt(alpha*k*d_1/1000)) + 4000*l/(pi*k*d**2)",
    "K/W",
    d_1="diameter of the forged shank, which takes up heat as a long fin, mm",
    alpha="heat transfer to it, W/(m²K)",
    k="conductivity of steel, W/(mK)",
    l="length of the turned shank that the heat passes, mm",
    d="its diameter, mm",
)
ACROSS_BORE = Formula(
    "Resistance to heat from the hook's body to the crosshead",
    "R_c = R + 1000000/(pi*d*h*(alpha_r + 1000*k_a/s))",
    "K/W",
    R="up the shank to the crosshead, K/W",
    d="diameter of the shank, mm",
    h="height of the crosshead, mm",
    alpha_r="radiation across the gap, W/(m²K)",
    k_a="conductivity of air, W/(mK)",
    s="gap round the shank, mm",
)
HEATED_BY_SHANK = Formula(
    "Steady temperature of a part on the hook's shank",
    "theta = (1000000*theta_h/R + epsilon*q*A_o + A*(alpha*theta_a + alpha_r*theta_p))"
    "/(1000000/R + A*(alpha + alpha_r))",
    "°C",
    theta_h="the hook's body, °C",
    R="resistance from the hook's body, K/W",
    epsilon="emissivity",
    q="the load's radiation at the shield, W/m²",
    A_o="area of the shield's opening that shines on the part, mm²",
    A="the part's free surface, mm²",
    alpha="convection, W/(m²K)",
    theta_a="the air, °C",
    alpha_r="radiation to the side plates at this temperature, W/(m²K)",
    theta_p="the side plates, °C",
)


def _heated_by_shank(
    heat: Heat, body_c: float, resistance: float, surface: float, opening: float
) -> Value:
    known = {"theta_h": body_c, "R": resistance, "A": surface, "A_o": opening, "q": heat.on_shield}
    known |= {"alpha": CONVECTION_W_M2K, "theta_a": heat.air_c, "theta_p": heat.upright_c}
    part_c: float = heat.upright_c
    for _ in range(25):
        radiating = radiative_coefficient(STEEL_EMISSIVITY, part_c, heat.upright_c)
        found = HEATED_BY_SHANK(epsilon=STEEL_EMISSIVITY, alpha_r=radiating, **known)
        # Damped, because the plain iteration swings where radiation rules.
        part_c = (part_c + found) / 2
    return found


@lru_cache(maxsize=256)
def _heat_over(heat: Heat, sling: float, hook: Hook) -> Heat:
    """Returns the heat at the shield's true height, which the hook's length sets."""
    return replace(heat, gap=sling + seat_depth(hook, 0) - _SHIELD_BELOW_COLLAR)


@record
class ShieldedHook:
    """A hook that hangs through the trolley's shield, with its seat `sling` above the load."""

    heat: Heat
    sling: float
    shield_radius: float
    between_plates: float
    crosshead_height: float

    def body_c(self, hook: Hook) -> Value:
        """Returns the temperature of the saddle, which is nearest to the load."""
        saddle = max(0.0, self.sling - hook.saddle_depth / 2)
        return _heat_over(self.heat, self.sling, hook).under_shield_c(saddle, self.shield_radius)

    def temperatures(self, swivel: Swivel) -> HookTemperatures:
        return _temperatures(self, replace(swivel, hot=None))


@lru_cache(maxsize=256)
def _temperatures(place: ShieldedHook, swivel: Swivel) -> HookTemperatures:
    hook, height = swivel.hook, place.crosshead_height
    head = Crosshead(swivel, place.between_plates, 0, 0, height)
    body_c, heat = place.body_c(hook), _heat_over(place.heat, place.sling, hook)
    to_body = CONVECTION_W_M2K + radiative_coefficient(STEEL_EMISSIVITY, body_c, body_c)
    shank = {"d_1": hook.forged_shank, "d": hook.shank, "k": STEEL_W_MK, "alpha": to_body}

    threaded, nut = swivel.engaged + swivel.lock[1], swivel.nut_diameter
    to_nut = SHANK_RESISTANCE(l=head.shank_length - threaded, **shank)
    nut_c = _heated_by_shank(heat, body_c, to_nut, math.pi * nut * (swivel.height + nut / 4), 0)

    below = head.shank_length - swivel.height - height
    to_crosshead = ACROSS_BORE(
        R=SHANK_RESISTANCE(l=below + height / 2, **shank),
        d=hook.shank,
        h=height,
        alpha_r=radiative_coefficient(STEEL_EMISSIVITY, body_c, heat.upright_c),
        k_a=_AIR_W_MK,
        s=(head.bore - hook.shank) / 2,
    )
    opening = math.pi / 4 * ((hook.forged_shank + OPENING_OVER_SHANK) ** 2 - hook.forged_shank**2)
    free = 2 * head.inside * (head.width + height) - math.pi / 4 * (nut**2 + head.bore**2)
    crosshead_c = _heated_by_shank(heat, body_c, to_crosshead, max(0.0, free), opening)
    return HookTemperatures(body_c, nut_c, crosshead_c)
