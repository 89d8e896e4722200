"""Hydraulic cylinders: force, buckling and oil flow."""

import math

from liftcad.catalog.cylinders import CylinderSize
from liftcad.catalog.materials import STEEL_MODULUS
from liftcad.sizing.formula import Formula, Value

BUCKLING_SAFETY = 3.5
SEAL_EFFICIENCY = 0.95
ROD_GRADE = "C45E+N"
MOST_OIL_SPEED_M_S = 6.0

FULL_FORCE = Formula(
    "Force of the piston at the supply's relief pressure",
    "F_p = p/10*pi*D**2/4",
    "N",
    p="pressure, bar",
    D="bore, mm",
)
USEFUL_FORCE = Formula(
    "Force left after the seals' friction",
    "F_u = eta*F_p",
    "N",
    eta="efficiency of the seals",
    F_p="force of the piston, N",
)
ROD_SHARE = Formula(
    "Share of the bending that falls to the rod",
    "c = l_r/L - sin(2*pi*l_r/L)/(2*pi)",
    "",
    l_r="free length of the rod, mm",
    L="length between the pins, extended, mm",
)
BUCKLING_LOAD = Formula(
    "Buckling load of barrel and rod as one stepped column",
    "F_k = pi**2*E/(L**2*(c/I_r + (1 - c)/I_b))",
    "N",
    E="Young's modulus, N/mm²",
    L="length between the pins, extended, mm",
    c="share of the rod",
    I_r="second moment of the rod, mm⁴",
    I_b="second moment of the barrel, mm⁴",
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
    """By the energy of a half sine wave, with both ends pinned."""
    return BUCKLING_LOAD(
        E=STEEL_MODULUS,
        L=extended,
        c=ROD_SHARE(l_r=free_rod, L=extended),
        I_r=math.pi / 64 * size.rod**4,
        I_b=math.pi / 64 * (size.outside**4 - size.bore**4),
    )
