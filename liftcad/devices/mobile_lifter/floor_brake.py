"""What the brake of the floor drive does in an emergency stop."""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.series import preferred
from liftcad.devices.mobile_lifter.stance import Stance
from liftcad.elements.gearmotor.peaks import brake_size_check
from liftcad.standards.service import GRAVITY

BRAKE_DELAY_S, STOP_WITHIN_S, LEAST_RESISTANCE = 0.2, 1.0, 0.01
_TORQUES_NM = preferred(10, 10, 2500)

HOLDING_TORQUE = Formula(
    "Torque at the wheel that holds the lifter on the slope",
    "T_h = nu*W*i*D/2000",
    "Nm",
    nu="safety factor",
    W="weight of the laden lifter, N",
    i="slope of the floor",
    D="wheel diameter, mm",
)
DECELERATION = Formula(
    "Deceleration downhill, by the brake or the tyre's grip",
    "a = g*max(0.001, min(2000*T/D, mu*F)/W + f - i)",
    "m/s²",
    g="gravity, m/s²",
    T="torque of the brake, Nm",
    D="wheel diameter, mm",
    mu="grip that is counted on",
    F="least load on the drive wheel, N",
    W="weight of the laden lifter, N",
    f="least rolling resistance",
    i="slope of the floor",
)
STOPPING_DISTANCE = Formula(
    "Stopping distance",
    "l = 1000*(v*t + v**2/(2*a))",
    "mm",
    v="speed, m/s",
    t="until the brake bites, s",
    a="deceleration, m/s²",
)


def stopping_distance(stance: Stance, diameter: float, torque_nm: float) -> Value:
    conditions = stance.conditions
    grip = {"mu": conditions.asked.factors.floor_friction, "F": stance.least_drive_load}
    floor = {"f": LEAST_RESISTANCE, "i": conditions.slope}
    slowing = DECELERATION(g=GRAVITY, T=torque_nm, D=diameter, W=stance.laden, **grip, **floor)
    return STOPPING_DISTANCE(v=conditions.asked.floor_speed_m_min / 60, t=BRAKE_DELAY_S, a=slowing)


def choose_floor_brake(
    calculation: Calculation, stance: Stance, wheel: str, diameter: float, power_w: float
) -> float:
    conditions = stance.conditions
    safety, speed = conditions.service.brake_safety, conditions.asked.floor_speed_m_min
    holding = HOLDING_TORQUE(nu=safety, W=stance.laden, i=conditions.slope, D=diameter)
    allowed = 1000 * speed / 60 * STOP_WITHIN_S

    def checks(torque: float) -> Iterator[Check]:
        title = f"{wheel}: its brake holds the laden lifter on the slope"
        yield Check("steering.brake", title, holding, torque, "Nm", "Statics", (wheel,))
        title = "Emergency stop downhill; less floor_speed_m_min helps"
        source = f"Assumed: within the way of {STOP_WITHIN_S:g} s at full speed"
        way = stopping_distance(stance, diameter, torque)
        yield Check("steering.stopping_distance", title, way, allowed, "mm", source, (wheel,))
        rpm = 1000 * speed / (math.pi * diameter)
        yield brake_size_check("steering.brake", wheel, torque, power_w, rpm)

    return calculation.choose_size("floor_brake_torque_nm", _TORQUES_NM, checks)
