"""What a stalled motor and a closing brake do to the conveyor's two worm gears and their keys."""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Value
from liftcad.catalog.materials import DUPLEX
from liftcad.devices.conveyor import belt_formulas as conveying
from liftcad.devices.conveyor import names
from liftcad.devices.conveyor.machine import BELT_MOTOR, Machine
from liftcad.devices.conveyor.requirements import SPEED_RANGE
from liftcad.elements.gearmotor import peaks
from liftcad.elements.gearmotor import worm_formulas as worm
from liftcad.elements.winch.worm_driven_tube import ShaftDrive
from liftcad.standards.exceptional import stalled_checks, stopped_check
from liftcad.standards.service import GRAVITY


def gear_checks(size: ShaftDrive) -> Iterator[Check]:
    """Yield the checks that choose a gear: those with the rated load, and those at a stall."""
    yield from size.gear_checks()
    yield from stalled_checks(_peak_checks(size, _stall_nm(size)))


def stalled_gear_checks(size: ShaftDrive) -> Iterator[Check]:
    """Yield the check at a stall that depends on the gearmotor's ratings alone."""
    yield from stalled_checks([next(_peak_checks(size, _stall_nm(size)))])


def belt_brake_checks(machine: Machine) -> Iterator[Check]:
    """Yield the checks of the belt's brake. The luggage is taken not to slide."""
    run = machine.run
    moving_kg = (run.luggage + 2 * run.belt + run.rollers) * run.length_m / GRAVITY
    yield from _run_back_checks(machine)
    yield from _stop_checks(machine.belt_drive, moving_kg, machine.frame.pitch_diameter)


def winch_brake_checks(machine: Machine) -> Iterator[Check]:
    """Yield the checks of the winch's brake. The ropes' pull is taken for a hanging mass."""
    yield from _holding_checks(machine)
    moving_kg = 2 * machine.rope_force / GRAVITY
    yield from _stop_checks(machine.winch, moving_kg, machine.portal.drum_diameter)


def _stall_nm(size: ShaftDrive) -> float:
    drive = size.drive
    efficiency = worm.efficiency(drive.ratio, worm.STARTING_FRICTION)
    return peaks.stall_torque(drive.power_w, drive.rpm, drive.ratio, efficiency)


def _stop_checks(size: ShaftDrive, moving_kg: float, diameter: float) -> Iterator[Check]:
    """Check a stop with the brake's whole torque to spare, as the worm may hold the load."""
    drive = size.drive
    named = (f"{size.key}.brake", size.motor_name)
    yield peaks.brake_size_check(*named, drive.brake_nm, drive.power_w, drive.rpm)
    speed = worm.SPEED(D=diameter, n=drive.rpm, i=drive.ratio)
    rotor = {"P": drive.power_w, "n": drive.rpm, "t": peaks.RUN_UP_S}
    slowing = peaks.DECELERATION(v=speed, T_b=drive.brake_nm, T_s=0, m=moving_kg, **rotor)
    torque = peaks.STOP_TORQUE(T_2=size.torque_nm, m=moving_kg, a=slowing, r=diameter / 2)
    yield from map(stopped_check, _peak_checks(size, torque))


def _peak_checks(size: ShaftDrive, torque_nm: float) -> Iterator[Check]:
    rated, service = size.drive.rated_torque_nm, size.service
    yield peaks.gear_peak_check(f"{size.key}.torque", size.motor_name, torque_nm, rated)
    key, shaft, torque = size.keyed, f"{size.name} shaft", 1000 * torque_nm
    yield key.peak_check(f"{size.key}.key", "Key in the gear", torque, service, shaft)
    yield key.twist_check(f"{size.key}.seat", shaft, DUPLEX, torque, service)


def belt_speed(machine: Machine) -> Value:
    return worm.SPEED(
        D=machine.frame.pitch_diameter, n=machine.belt_motor.rpm, i=machine.sizes.gear_ratio
    )


def belt_ratio_checks(machine: Machine) -> Iterator[Check]:
    asked = machine.sizes.asked
    yield from machine.belt_drive.speed_checks(
        machine.frame.pitch_diameter, asked.max_belt_speed_m_s
    )


def speed_range_check(machine: Machine) -> Check:
    spread = belt_speed(machine) / machine.sizes.asked.min_belt_speed_m_s
    title, source = "Rated over least belt speed", "Usual range of a DC controller"
    return Check("drive.range", title, spread, SPEED_RANGE, "", source, (BELT_MOTOR,))


def _run_back_checks(machine: Machine) -> Iterator[Check]:
    run_back = conveying.RUN_BACK(
        q_k=machine.run.luggage,
        L=machine.run.length_m,
        alpha=math.radians(machine.climb_deg),
        D=machine.frame.pitch_diameter,
    )
    yield from machine.belt_drive.brake_checks(run_back, "Brake against run-back")


MOST_CRANK_FORCE = 160.0


def winch_ratio_checks(machine: Machine) -> Iterator[Check]:
    asked = machine.sizes.asked.fold_speed_m_min / 60
    yield from machine.winch.speed_checks(machine.portal.drum_diameter, asked)


def _holding_checks(machine: Machine) -> Iterator[Check]:
    yield from machine.winch.brake_checks(machine.winch.torque_nm, "Brake torque")


def crank_force(machine: Machine) -> Value:
    ratio, radius = machine.sizes.winch_gear_ratio, machine.sizes.crank_radius
    eta = worm.efficiency(ratio, worm.STARTING_FRICTION)
    return worm.CRANK_FORCE(T_2=machine.winch.torque_nm, i=ratio, eta=eta, r=radius)


def crank_checks(machine: Machine) -> Iterator[Check]:
    title, source = "Force on the hand crank", "Usual limit for one person"
    yield Check(
        "winch.crank", title, crank_force(machine), MOST_CRANK_FORCE, "N", source, (names.CRANK,)
    )
