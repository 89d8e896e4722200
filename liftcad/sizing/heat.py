"""The steady temperature of a beam above a hot load, with a sheet between them."""

import math
from functools import lru_cache

from liftcad.catalog.bearings import Bearing
from liftcad.catalog.materials import STEEL_MODULUS, HotSteel, hot_steel, steel
from liftcad.memo import cached_property, record
from liftcad.sizing.bearing import static_check
from liftcad.sizing.check import Check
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
_BEARINGS, _DEPTHS = 12, 24  # steps across the load, and down from a sheet's edge
ORDINARY_BEARING_C = 120.0
# The class of stabilised rings, its greatest temperature, and the share of the rating that is left.
_STABILISED = (
    ("S0", 150, 1.0),
    ("S1", 200, 0.9),
    ("S2", 250, 0.75),
    ("S3", 300, 0.6),
    ("S4", 350, 0.45),
)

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
    z="the surface that gives off heat, over that face",
    alpha="convection, W/(m²K)",
    T_a="the air, K",
    alpha_r="radiation to the room at this temperature, W/(m²K)",
    T_0="the room, K",
)
BESIDE_CYLINDER = Formula(
    "View factor to a long cylinder",
    "phi = R/l",
    "",
    R="radius of the load, mm",
    l="from its axis to the sheet, mm",
)
BEHIND_STRIP = Formula(
    "View factor to a long strip",
    "phi = b/sqrt(b**2 + l**2)",
    "",
    b="half the sheet's width, mm",
    l="from the sheet back to the screw, mm",
)
BELOW_SHEET = Formula(
    "Radiation on the screw, where it sees most of the load past the sheet's lower edge",
    "q_b = q_l + q_s/2",
    "W/m²",
    q_l="from the load, W/m²",
    q_s="from the sheet, right behind it, W/m²",
)
ALLOWED_WHEN_HOT = Formula(
    "Allowed stress when hot",
    "sigma_a = k_p*R_e/nu",
    "N/mm²",
    k_p="proportional limit over yield strength, by EN 1993-1-2",
    R_e="yield strength at 20 °C, N/mm²",
    nu="safety factor",
)
HOT_RATING = Formula(
    "Static rating when hot",
    "C_h = f_t*C_0",
    "N",
    f_t="share that is left in stabilised rings",
    C_0="static rating at 20 °C, N",
)


def steady_temperature(flux: float, emissivity: float, faces: float, air_c: float) -> Value:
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


@record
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


def view_past_edge(
    radius: float, distance: float, heights: tuple[float, float], edge: tuple[float, float]
) -> float:
    """From an upright face to an upright cylinder whose axis is `distance` ahead of it.

    `heights` are the cylinder's ends above the face. A wide sheet hides all above its lower
    `edge`, which is (distance, height).
    """
    step, total = math.asin(radius / distance) / _BEARINGS, 0.0
    for index in range(_BEARINGS):
        bearing = (index + 0.5) * step
        middle = distance * math.cos(bearing)
        half_chord = math.sqrt(radius**2 - (distance * math.sin(bearing)) ** 2)
        low, high = (
            pick(math.atan2(z, middle + way * half_chord) for way in (-1, 1))
            for pick, z in zip((min, max), heights, strict=True)
        )
        high = min(high, math.atan2(edge[1] * math.cos(bearing), edge[0]))
        if high > low:
            band = (high - low) / 2 + (math.sin(2 * high) - math.sin(2 * low)) / 4
            total += band * math.cos(bearing)
    return 2 * step * total / math.pi


@record
class SideHeat:
    """An upright screw and its nut, `behind` an upright sheet that is `ahead` of the load's axis.

    The load reaches `exposed` below the sheet, and the screw runs on far below both.
    """

    load_c: float
    load_size: tuple[float, float]
    """Diameter and height."""
    ahead: float
    behind: float
    half_width: float
    exposed: float

    @cached_property
    def sheet_c(self) -> Value:
        view = BESIDE_CYLINDER(R=self.load_size[0] / 2, l=self.ahead)
        flux = _radiation(view, STEEL_EMISSIVITY, self.load_c)
        return steady_temperature(flux, SHIELD_EMISSIVITY, 2, ROOM_C)

    @property
    def _from_sheet(self) -> Value:
        view = BEHIND_STRIP(b=self.half_width, l=self.behind)
        return _radiation(view, SHIELD_EMISSIVITY, self.sheet_c)

    @cached_property
    def nut_c(self) -> Value:
        return steady_temperature(self._from_sheet, STEEL_EMISSIVITY, math.pi, ROOM_C)

    @cached_property
    def screw_c(self) -> Value:
        from_load = _radiation(_greatest_view(self), STEEL_EMISSIVITY, self.load_c)
        flux = BELOW_SHEET(q_l=from_load, q_s=self._from_sheet)
        return steady_temperature(flux, STEEL_EMISSIVITY, math.pi, ROOM_C)


@lru_cache(maxsize=256)
def _greatest_view(heat: SideHeat) -> float:
    (diameter, height), distance = heat.load_size, heat.ahead + heat.behind
    deepest = max(0.0, heat.exposed) + 1.5 * distance
    depths = (deepest * (index + 1) / _DEPTHS for index in range(_DEPTHS))
    return max(
        view_past_edge(
            diameter / 2, distance, (z - heat.exposed, z - heat.exposed + height), (heat.behind, z)
        )
        for z in depths
    )


@record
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


@record
class HotBearing:
    """The duty of a bearing that hardly turns, and is too hot for ordinary rings and grease."""

    temperature_c: float
    load: float

    @property
    def rings(self) -> tuple[str, float, float]:
        fitting = (each for each in _STABILISED if self.temperature_c <= each[1])
        return next(fitting, _STABILISED[-1])

    def check(self, id: str, part: str, bearing: Bearing, dynamic: float) -> Check:
        name, _, share = self.rings
        cold = static_check(id, part, bearing, self.load, dynamic)
        return cold._replace(
            title=f"{cold.title} at {self.temperature_c:.0f} °C",
            limit=HOT_RATING(f_t=share, C_0=cold.limit),
            source=f"ISO 76; the share for class {name} is assumed",
        )
