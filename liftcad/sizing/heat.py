"""The steady temperature of a beam above a hot load, with a sheet between them."""

from dataclasses import dataclass
from functools import cached_property

from liftcad.catalog.materials import STEEL_MODULUS, HotSteel, hot_steel, steel
from liftcad.sizing.factors import Service
from liftcad.sizing.formula import Formula, Value

KELVIN = 273.15
ROOM_C = 40.0
STEFAN_BOLTZMANN = 5.67e-8
STEEL_EMISSIVITY, SHIELD_EMISSIVITY = 0.8, 0.4
CONVECTION_W_M2K = 10.0
PLUME_SHARE = 0.1
"""Of the load's excess temperature, in the air round the beam."""
LEAK_SHARE = 0.05
"""Of the load's radiation, that passes the shield's edge."""
_BEAM_FACES = 4

_RADIATION = {"sigma": "Stefan-Boltzmann constant, W/(m²K⁴)", "T_0": "the room, K"}

VIEW_FACTOR = Formula(
    "View factor to a disc, on its axis",
    "phi = R**2/(R**2 + h**2)",
    "",
    R="radius of the load, mm",
    h="from the load's top to the shield, mm",
)
RADIATION = Formula(
    "Radiation that arrives",
    "q = phi*epsilon*sigma*(T**4 - T_0**4)",
    "W/m²",
    phi="view factor",
    epsilon="emissivity of the source",
    T="the source, K",
    **_RADIATION,
)
BEHIND_SHIELD = Formula(
    "Radiation on the beam's underside",
    "q_b = q_s + c*q_l",
    "W/m²",
    q_s="from the shield, W/m²",
    c="share that passes the shield",
    q_l="from the load, W/m²",
)
TEMPERATURE = Formula(
    "Steady temperature",
    "theta = (epsilon*q/z + alpha*T_a + alpha_r*T_0)/(alpha + alpha_r) - 273.15",
    "°C",
    epsilon="emissivity",
    q="radiation on one face, W/m²",
    z="equal faces that give off heat",
    alpha="convection, W/(m²K)",
    T_a="the air, K",
    alpha_r="radiation to the room at this temperature, W/(m²K)",
    T_0="the room, K",
)
ALLOWED_WHEN_HOT = Formula(
    "Allowed stress when hot",
    "sigma_a = k_p*R_e/nu",
    "N/mm²",
    k_p="proportional limit over yield strength, by EN 1993-1-2",
    R_e="yield strength at 20 °C, N/mm²",
    nu="safety factor",
)


def steady_temperature(flux: float, emissivity: float, faces: int, air_c: float) -> Value:
    room, air = ROOM_C + KELVIN, air_c + KELVIN
    known = {"epsilon": emissivity, "q": flux, "z": faces, "T_a": air, "T_0": room}
    surface = air
    for _ in range(40):
        radiating = emissivity * STEFAN_BOLTZMANN * (surface**2 + room**2) * (surface + room)
        found = TEMPERATURE(alpha=CONVECTION_W_M2K, alpha_r=radiating, **known)
        # Damped, because the plain iteration swings where radiation rules.
        surface += (found + KELVIN - surface) / 3
    return found


def _radiation(view: float, emissivity: float, source_c: float) -> Value:
    source, room = max(source_c, ROOM_C) + KELVIN, ROOM_C + KELVIN
    return RADIATION(phi=view, epsilon=emissivity, sigma=STEFAN_BOLTZMANN, T=source, T_0=room)


@dataclass(frozen=True)
class Heat:
    """A load that stays at `load_c` for ever, `gap` below the shield."""

    load_c: float
    load_diameter: float
    gap: float

    @property
    def _air_c(self) -> float:
        return ROOM_C + PLUME_SHARE * max(0.0, self.load_c - ROOM_C)

    @cached_property
    def _from_load(self) -> Value:
        view = VIEW_FACTOR(R=self.load_diameter / 2, h=self.gap)
        return _radiation(view, STEEL_EMISSIVITY, self.load_c)

    @cached_property
    def shield_c(self) -> Value:
        return steady_temperature(self._from_load, SHIELD_EMISSIVITY, 2, self._air_c)

    @cached_property
    def beam_c(self) -> Value:
        """Its underside sees nothing but the shield, which is on the safe side."""
        from_shield = _radiation(1.0, SHIELD_EMISSIVITY, self.shield_c)
        flux = BEHIND_SHIELD(q_s=from_shield, c=LEAK_SHARE, q_l=self._from_load)
        return steady_temperature(flux, STEEL_EMISSIVITY, _BEAM_FACES, self._air_c)

    @property
    def hook_c(self) -> float:
        """It passes through the shield, and the trolley draws heat from it."""
        return (self.shield_c + self.beam_c) / 2


@dataclass(frozen=True)
class HotService(Service):
    """Stresses stay elastic, so it is the proportional limit that counts."""

    temperature_c: float = 20.0

    @cached_property
    def steel(self) -> HotSteel:
        return hot_steel(self.temperature_c)

    @property
    def modulus(self) -> float:
        return self.steel.modulus_share * STEEL_MODULUS

    def allowed(self, grade: str, thickness: float) -> Value:
        strength = steel(grade, thickness).yield_strength
        share = self.steel.proportional_share
        return ALLOWED_WHEN_HOT(k_p=share, R_e=strength, nu=self.structure_safety)
