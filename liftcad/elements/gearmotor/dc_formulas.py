"""DC gearmotors and their battery. All are purchase specifications with assumed figures."""

from collections.abc import Callable, Iterable, Iterator

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.motors import nearest_ratio
from liftcad.catalog.own_units import OwnGearmotor
from liftcad.catalog.screws import Trapezoid, trapezoids
from liftcad.catalog.series import preferred
from liftcad.elements.gearmotor.hoisting import GEAR_RATING_NEEDED, SPEED_TOLERANCE_PERCENT
from liftcad.elements.gearmotor.peaks import RUN_UP_S as RUN_UP_S
from liftcad.elements.gearmotor.peaks import gear_peak_check, stall_torque
from liftcad.memo import record
from liftcad.standards.exceptional import stalled_check
from liftcad.standards.service import Service

MOTOR_RPM = 3000.0
MOTOR_EFFICIENCY, GEAR_EFFICIENCY = 0.8, 0.92
POWERS_W = (40, 60, 90, 120, 180, 250, 370, 550, 750, 1100, 1500, 2200, 3000, 4000, 5500, 7500)
BRAKE_TORQUES_NM = (1, 2, 4, 8, 16, 32, 60)
CAPACITIES_AH = (20, 30, 40, 50, 60, 80, 100, 120, 160, 200, 250, 320, 400, 500, 630, 800)
_RATIOS = preferred(40, 1, 1000)
# A lead-acid battery: 80 % discharged, and yielding 70 % of its five-hour capacity at such
# currents; at most its capacity in amperes.
USABLE_SHARE, _MOST_CURRENT_PER_AH = 0.56, 1.0

SHAFT_POWER = Formula(
    "Power at the motor's shaft",
    "P = z*T*pi*n/(30000*eta)",
    "W",
    z="shafts that it drives",
    T="torque of each, Nmm",
    n="their speed, rpm",
    eta="efficiency from the motor to them",
)
BRAKING_FACTOR = Formula(
    "Factor on the lifted weight when the brake closes at full speed",
    "psi_b = 1 + 2*v*(1 + T_b*pi*n/(30*P))/(60*g*t)",
    "",
    v="lifting speed, m/min",
    T_b="torque of the brake, Nm",
    n="speed of the motor, rpm",
    P="its rated power, W",
    g="gravity, m/s²",
    t="its time to run up, s",
)
CYCLE_ENERGY = Formula(
    "Energy of one working cycle",
    "W = (2*(P_u + P_d)*t_l + 2*P_t*t_t + P_f*t_f)/(3600*eta_m)",
    "Wh",
    P_u="power to lift, W",
    P_d="power to lower, W",
    t_l="time of one stroke, s",
    P_t="power to move the trolley, W",
    t_t="time of its travel, s",
    P_f="power to drive on the floor, W",
    t_f="time on the floor, s",
    eta_m="efficiency of the motors and their controllers",
)
CAPACITY_NEEDED = Formula(
    "Capacity needed",
    "C_5 = z*W/(U*c)",
    "Ah",
    z="cycles on one charge",
    W="energy of a cycle, Wh",
    U="voltage, V",
    c="usable share of the capacity",
)
CURRENT = Formula(
    "Greatest steady current",
    "I = P/(U*eta_m)",
    "A",
    P="power of the most demanding motion, W",
    U="voltage, V",
    eta_m="efficiency of the motor and its controller",
)


@record
class DcDrive:
    power_w: float
    ratio: float
    supply_v: float
    brake_nm: float = 0.0
    own: OwnGearmotor | None = None

    @property
    def output_rpm(self) -> float:
        return motor_rpm(self.own) / self.ratio

    @property
    def output_torque_nm(self) -> float:
        return 9.55 * self.power_w * GEAR_EFFICIENCY / self.output_rpm

    @property
    def stall_torque_nm(self) -> Value:
        return stall_torque(self.power_w, motor_rpm(self.own), self.ratio, GEAR_EFFICIENCY)


def motor_rpm(own: OwnGearmotor | None) -> float:
    return own.motor_speed_rpm if own else MOTOR_RPM


def gear_ratio(calculation: Calculation, key: str, rpm: float, own: OwnGearmotor | None) -> float:
    """Return the pinned ratio, the own unit's, or the one that comes nearest to `rpm`."""
    nearest = own.ratio if own else nearest_ratio(_RATIOS, MOTOR_RPM / rpm)
    return calculation.pinned(key, nearest)


def choose_thread(
    calculation: Calculation,
    key: str,
    least: float,
    own: OwnGearmotor | None,
    advance_mm: float,
    checks: Callable[[Trapezoid], Iterable[Check]],
) -> Trapezoid:
    """Choose a screw's thread, if possible one that gives an own unit `advance_mm` a minute."""
    threads = {name: each for name, each in trapezoids().items() if each.diameter >= least}
    if own is None or calculation.is_pinned(key):
        return calculation.choose(key, threads, checks)
    pitch = advance_mm * own.ratio / own.motor_speed_rpm
    suited = {
        name: each
        for name, each in threads.items()
        if 100 * abs(each.pitch / pitch - 1) <= SPEED_TOLERANCE_PERCENT
    }
    return calculation.choose(key, suited or threads, checks)


def choose_power(
    calculation: Calculation,
    key: str,
    id: str,
    part: str,
    needed: float,
    own: OwnGearmotor | None = None,
) -> float:
    """Choose the smallest motor that gives the `needed` power, or check that of `own`."""
    remedy = "; a lower speed helps" if needed > POWERS_W[-1] else ""
    title, source = f"{part}: power{remedy}", "Steady running at full load"
    return calculation.choose_size(
        key,
        [own.power_w] if own else POWERS_W,
        lambda power: [Check(id, title, needed, power, "W", source, (part,))],
    )


def torque_checks(
    id: str, part: str, drive: DcDrive, power_w: float, service: Service
) -> Iterator[Check]:
    """Check an own unit's gear. A specified one is bought to its motor's torque, so has none."""
    if drive.own:
        steady = drive.output_torque_nm * power_w / drive.power_w
        needed = GEAR_RATING_NEEDED(f_B=service.duty.gear_service, psi=service.dynamic, T_2=steady)
        title, source = f"{part}: gear torque", "Service factor method"
        yield Check(id, title, needed, drive.own.torque_nm, "Nm", source, (part,))
        yield stalled_check(gear_peak_check(id, part, drive.stall_torque_nm, drive.own.torque_nm))


def battery_checks(
    part: str, capacity_ah: float, supply_v: float, cycles: float, energy: Value, power: float
) -> Iterator[Check]:
    source = "Assumed for a lead-acid traction battery"
    needed = CAPACITY_NEEDED(z=cycles, W=energy, U=supply_v, c=USABLE_SHARE)
    title = f"Battery: capacity for {cycles:g} cycles"
    yield Check("battery.capacity", title, needed, capacity_ah, "Ah", source, (part,))
    current = CURRENT(P=power, U=supply_v, eta_m=MOTOR_EFFICIENCY)
    most = _MOST_CURRENT_PER_AH * capacity_ah
    yield Check("battery.current", "Battery: current", current, most, "A", source, (part,))
