"""The formulas of a belt that slides on a bed: capacity, pull, tensions and take-up."""

import math
from itertools import pairwise

from liftcad.calculation.formula import Formula, Value
from liftcad.memo import record

MOST_INCLINE_DEG = 30.0
ROLLING_RESISTANCE = 0.03
# DIN 22101's factor for the losses at the pulleys, by length in m.
_LENGTH_FACTORS = ((3, 9.0), (4, 7.6), (6, 5.9), (8, 5.1), (10, 4.5), (16, 3.6))

_PIECE = {"m": "mass of a piece, kg", "l": "length of a piece, m"}
_RUN = {
    "K": "factor for the losses at the pulleys",
    "q_k": "line load of the luggage, N/m",
    "q_t": "weight of the belt, N/m",
    "q_0": "friction on the bed, N/m",
    "q_p": "weight of the return rollers, N/m",
    "L": "length, m",
    "w": "rolling resistance",
    "alpha": "slope that the luggage climbs, rad",
}
_WRAP = {"mu": "friction of the belt on the lagging"}
_SET = {"T_0": "tension set in each run, N"}
_SHARE = {"n": "share of the pull that adds to the tight side"}

# A fixed take-up keeps the mean tension of the loop. The bed's friction grows along the upper run,
# which the drive pulls or pushes. Resistance at the return pulley would be shared evenly.
PULLING, EVEN, PUSHING = 0.75, 0.5, 0.25

LINE_LOAD = Formula(
    "Line load of pieces with no gaps", "q_k = m*g/l", "N/m", **_PIECE, g="gravity, m/s²"
)
CAPACITY = Formula("Capacity", "I_m = 3.6*m*v/l", "t/h", **_PIECE, v="belt speed, m/s")
BED_FRICTION = Formula(
    "Friction on the bed",
    "q_0 = mu*(q_k + q_t)",
    "N/m",
    mu="friction of the belt on the strips",
    q_k=_RUN["q_k"],
    q_t=_RUN["q_t"],
)
OVERALL_PULL = Formula(
    "Belt pull by the overall method",
    "F_a = K*(q_k + 2*q_t + q_0 + q_p)*L*w*cos(alpha) + q_k*L*sin(alpha)",
    "N",
    **_RUN,
)
SUMMED_PULL = Formula(
    "Belt pull as the sum of bed, return run and lift",
    "F_b = (q_0 + K*(q_t + q_p)*w)*L*cos(alpha) + q_k*L*sin(alpha)",
    "N",
    **_RUN,
)
PULL = Formula(
    "Belt pull", "F = max(F_a, F_b)", "N", F_a="by the overall method, N", F_b="as a sum, N"
)
STARTING_PULL = Formula(
    "Pull when starting", "F_s = psi*F", "N", psi="dynamic factor", F="belt pull, N"
)
GRIP = Formula(
    "Pull at which the belt slips, by Euler, with a wrap of 180°",
    "F_g = T_0*(exp(mu*pi) - 1)/(n + (1 - n)*exp(mu*pi))",
    "N",
    **_SET,
    **_SHARE,
    **_WRAP,
)
TIGHT_SIDE = Formula("Tight-side tension", "T_1 = T_0 + n*F", "N", **_SET, **_SHARE, F="pull, N")
PULLEY_LOAD = Formula(
    "Greatest load on each end of either pulley", "F_p = T_0 + F/4", "N", **_SET, F="pull, N"
)
SLACK_SIDE = Formula("Slack-side tension", "T_2 = T_0 - F/2", "N", **_SET, F="pull, N")
BELT_TENSION = Formula(
    "Tension over the belt's width", "k = T_1/B", "N/mm", T_1="tight side, N", B="belt width, mm"
)
STRETCH = Formula(
    "Take-up for elastic stretch: twice the travel that sets the tension",
    "s_0 = 2*T_0/(k_a*B)*epsilon*L/100",
    "mm",
    **_SET,
    k_a="working tension of the belt, N/mm",
    B="belt width, mm",
    epsilon="strain at the working tension, %",
    L="pulley centres, mm",
)
SET_STRAIN = Formula(
    "Strain of the belt at rest",
    "epsilon_0 = T_0/(k_a*B)*epsilon",
    "%",
    **_SET,
    k_a="working tension of the belt, N/mm",
    B="belt width, mm",
    epsilon="strain at the working tension, %",
)
TAKE_UP_NEEDED = Formula(
    "Take-up with 0.5 % for splice and permanent stretch",
    "s = s_0 + 0.005*L",
    "mm",
    s_0="take-up for elastic stretch, mm",
    L="pulley centres, mm",
)
SAG = Formula(
    "Sag of the return run over its span",
    "h = 100*q_t*a/(8000*T_2)",
    "%",
    q_t=_RUN["q_t"],
    a="longest span, mm",
    T_2="slack side, N",
)
SHELL_STRESS = Formula(
    "Stress in the pulley's shell: as a beam, and as a ring under the belt",
    "sigma = F*l/(2*pi*D**2*s) + T_1/(B*s)",
    "N/mm²",
    F="force of both runs, N",
    l="length of the shell, mm",
    D="mean diameter, mm",
    s="wall, mm",
    T_1="tight side, N",
    B="belt width, mm",
)
RUN_BACK = Formula(
    "Torque of the load on the slope, with no friction to help",
    "T_r = q_k*L*sin(alpha)*D/2000",
    "Nm",
    q_k=_RUN["q_k"],
    L=_RUN["L"],
    alpha=_RUN["alpha"],
    D="diameter at the belt's carcass, mm",
)


def length_factor(length_m: float) -> float:
    """Return the factor for the losses at the pulleys, interpolated over the length's logarithm.

    Outside the table it errs on the safe side. A shorter belt keeps the losses of the shortest
    listed, and a longer one keeps the last factor, as the factor only falls with length.
    """
    (shortest, most), (longest, least) = _LENGTH_FACTORS[0], _LENGTH_FACTORS[-1]
    if length_m <= shortest:
        return 1 + (most - 1) * shortest / length_m
    if length_m >= longest:
        return least
    spans = pairwise(_LENGTH_FACTORS)
    (short, first), (long, second) = next(span for span in spans if length_m <= span[1][0])
    return first + (second - first) * math.log(length_m / short) / math.log(long / short)


@record
class Run:
    """A length of loaded belt. `luggage`, `belt` and `rollers` are weights in N/m."""

    length_m: float
    luggage: float
    belt: float
    rollers: float
    bed_friction: float  # coefficient

    def pulls(self, slope_deg: float) -> tuple[Value, Value]:
        """Return the pull by the overall method and by the direct sum. Downhill is negative."""
        figures = {
            "K": length_factor(self.length_m),
            "q_k": self.luggage,
            "q_t": self.belt,
            "q_0": BED_FRICTION(mu=self.bed_friction, q_k=self.luggage, q_t=self.belt),
            "q_p": self.rollers,
            "L": self.length_m,
            "w": ROLLING_RESISTANCE,
            "alpha": math.radians(slope_deg),
        }
        return OVERALL_PULL(**figures), SUMMED_PULL(**figures)

    def pull(self, slope_deg: float) -> Value:
        """Return the greater of the two pulls, as the overall method understates a long bed."""
        overall, summed = self.pulls(slope_deg)
        return PULL(F_a=overall, F_b=summed)
