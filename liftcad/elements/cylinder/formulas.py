"""Hydraulic cylinders: force, buckling and oil flow."""

import math

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.cylinders import CylinderSize
from liftcad.catalog.materials import C45, STEEL

BUCKLING_SAFETY = 3.5
SEAL_EFFICIENCY = 0.95
ROD_GRADE = C45
MOST_OIL_SPEED_M_S = 6.0
MOST_HOLDING_BAR = 350.0
RELIEF_MARGIN = 1.1

FULL_FORCE = Formula(
    "Force of the piston at a relief valve's setting",
    "F_p = p*pi*D**2/40",
    "N",
    p="pressure, bar",
    D="bore, mm",
)
VALVE_SETTING = Formula(
    "Least setting of a valve that stays shut under a force",
    "p = 40*c*F/(pi*D**2)",
    "bar",
    c="margin of the setting",
    F="force on the piston, N",
    D="bore, mm",
)
USEFUL_FORCE = Formula(
    "Force left after the seals' friction",
    "F_u = eta*F_p",
    "N",
    eta="efficiency of the seals",
    F_p="force of the piston, N",
)
BUCKLING_LOAD = Formula(
    "Buckling load of barrel and rod as one stepped column",
    "F_k = pi**2*E*I_r/(beta*L)**2",
    "N",
    E="Young's modulus, N/mm²",
    I_r="second moment of the rod, mm⁴",
    beta="length factor, from the root of the stepped column's equation",
    L="length between the pins, extended, mm",
)
BUCKLING_SAFETY_REACHED = Formula(
    "Safety against buckling",
    "S = F_k/F_p",
    "",
    F_k="buckling load, N",
    F_p="force of the piston, N",
)
ROD_STRESS = Formula(
    "Stress in the rod",
    "sigma = 4*F_p/(pi*d**2)",
    "N/mm²",
    F_p="force of the piston, N",
    d="rod diameter, mm",
)
OIL_FLOW = Formula(
    "Oil flow to extend",
    "Q = 60*pi*D**2*s/(4*t*10**6)",
    "l/min",
    D="bore, mm",
    s="stroke, mm",
    t="time for the stroke, s",
)
OIL_SPEED = Formula(
    "Speed of the oil in the port",
    "v = 4000*Q/(60*pi*d**2)",
    "m/s",
    Q="oil flow, l/min",
    d="passage, mm",
)
LEAST_CLOSED_LENGTH = Formula(
    "Least closed length",
    "L_0 = s + l_d",
    "mm",
    s="stroke, mm",
    l_d="dead length of eyes, cap, piston and gland, mm",
)


def buckling_load(size: CylinderSize, extended: float, free_rod: float) -> Value:
    """Return the buckling load of an extended cylinder, as a stepped strut with pinned ends.

    Rod and barrel each bend in a sine wave, and the two meet with one slope at the gland. Bisection
    finds the length factor for which they do.
    """
    rod, barrel = size.rod**4, size.outside**4 - size.bore**4
    wave_ratio = math.sqrt(rod / barrel)

    def is_stable(factor: float) -> bool:
        wave = math.pi / (factor * extended)
        in_rod, in_barrel = wave * free_rod, wave_ratio * wave * (extended - free_rod)
        if max(in_rod, in_barrel) >= math.pi:
            return False
        return 1 / math.tan(in_rod) + wave_ratio / math.tan(in_barrel) > 0

    low, high = sorted((wave_ratio, 1.0))
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (low, middle) if is_stable(middle) else (middle, high)
    return BUCKLING_LOAD(E=STEEL.modulus, I_r=math.pi / 64 * rod, beta=high, L=extended)
