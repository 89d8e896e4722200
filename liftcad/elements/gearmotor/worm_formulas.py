"""DC worm gearmotors: efficiency, power, rating, brake and hand crank."""

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.series import preferred

RATIOS = preferred(20, 5, 100)
POWERS_W = (180, 250, 370, 550, 750, 1100, 1500, 2200, 3000, 4000, 5500, 7500, 11_000, 15_000)
BRAKES_NM = (2, 4, 8, 16, 32, 60, 100, 150)
RUNNING_FRICTION, STARTING_FRICTION = 0.045, 0.12

_RATIO = {"i": "gear ratio"}
_TORQUE = {"T_2": "output torque, Nm"}

LEAD_ANGLE = Formula("Lead angle of a usual worm", "gamma = atan(min(0.45, 5/i))", "rad", **_RATIO)
EFFICIENCY = Formula(
    "Efficiency of the worm gear, with 4 % lost in bearings and seals",
    "eta = 0.96*tan(gamma)/tan(gamma + atan(mu))",
    "",
    gamma="lead angle, rad",
    mu="friction in the mesh",
)
TORQUE = Formula(
    "Output torque",
    "T_2 = F*D/(2000*eta_d)",
    "Nm",
    F="pull, N",
    D="diameter that it acts on, mm",
    eta_d="efficiency of the drum or pulley",
)
SPEED = Formula(
    "Speed at the motor's rated speed",
    "v = pi*D*n/(60000*i)",
    "m/s",
    D="diameter, mm",
    n="motor speed, rpm",
    **_RATIO,
)
POWER = Formula(
    "Rated power that gives this torque",
    "P = T_2*pi*n/(30*i*eta)",
    "W",
    **_TORQUE,
    n="motor speed, rpm",
    **_RATIO,
    eta="efficiency of the worm gear",
)
BRAKE_NEEDED = Formula(
    "Brake torque needed, with no credit for self-locking",
    "T_b = nu*T_2/i",
    "Nm",
    nu="brake safety",
    T_2="torque to hold at the output, Nm",
    **_RATIO,
)
CRANK_FORCE = Formula(
    "Force on the hand crank, from rest",
    "F_h = 1000*T_2/(i*eta*r)",
    "N",
    **_TORQUE,
    **_RATIO,
    eta="efficiency of the worm gear from rest",
    r="crank radius, mm",
)


def efficiency(ratio: float, friction: float = RUNNING_FRICTION) -> Value:
    return EFFICIENCY(gamma=LEAD_ANGLE(i=ratio), mu=friction)
