"""Checks of the belt, its pulleys and its take-up."""

import math
from collections.abc import Iterator
from itertools import pairwise

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.materials import STAINLESS_STEEL
from liftcad.catalog.stainless import STAINLESS_BOLT_YIELD
from liftcad.connections.fasteners import screw
from liftcad.devices.conveyor import belt_formulas as conveying
from liftcad.devices.conveyor import names
from liftcad.devices.conveyor.layout import NIP_GAP
from liftcad.devices.conveyor.machine import BELT_MOTOR, DRIVE_PULLEY, Machine
from liftcad.devices.conveyor.requirements import SPEED_RANGE
from liftcad.elements.bearing.formulas import running_checks
from liftcad.elements.gearmotor import worm_formulas as worm
from liftcad.standards import fatigue
from liftcad.standards.stainless import pin_check, strut_check

_MOST_SAG_PERCENT = 2.0
_SHELL_FATIGUE = 50.0
_MOST_SCREW_OVER_AXLE = 0.55
_HAND_N, _FINGERTIP = 150.0, 6.0
_PRACTICE = "Belt conveyor design practice"

WIDTH = Formula(
    "Width of the folding part",
    "b = B + b_f + b_d",
    "mm",
    B="belt width, mm",
    b_f="beside the belt on the free side, mm",
    b_d="beside the belt on the drive's side, mm",
)
NIP_OPENING = Formula(
    "Gap at a bar that a hand presses away from the belt",
    "e = e_0 + F*l**3/(48*E*I)",
    "mm",
    e_0="gap as built, mm",
    F="assumed force of a hand, N",
    l="span, mm",
    E="Young's modulus, N/mm²",
    I="second moment of area, mm⁴",
)
SCREW_LOAD = Formula(
    "Allowed load on a take-up screw, which is turned under it",
    "F_a = R_e*A_3/4",
    "N",
    R_e="yield strength, N/mm²",
    A_3="core area, mm²",
)


def _check(name: str, title: str, demand: float, limit: float, unit: str, part: str) -> Check:
    source = "Geometry" if name.endswith("room") else _PRACTICE
    return Check(name, title, demand, limit, unit, source, (part,))


def _stretching(machine: Machine) -> dict[str, float]:
    sizes, belt = machine.sizes, machine.sizes.belt_rating
    return {
        "T_0": sizes.belt_tension_n,
        "k_a": belt.tension_n_mm,
        "B": sizes.belt_width,
        "epsilon": belt.strain_percent,
    }


def setting(machine: Machine) -> float:
    """How far the return pulley moves from just taut. Both runs stretch by as much."""
    return conveying.SET_STRAIN(**_stretching(machine)) / 100 * machine.sizes.asked.length_mm


def belt_speed(machine: Machine) -> Value:
    return worm.SPEED(
        D=machine.frame.pitch_diameter, n=machine.belt_motor.rpm, i=machine.sizes.gear_ratio
    )


def width(machine: Machine) -> Iterator[Check]:
    sizes, frame = machine.sizes, machine.frame
    half = sizes.belt_width / 2
    whole = WIDTH(
        B=sizes.belt_width,
        b_f=frame.web + frame.beside - half,
        b_d=machine.belt_drive.extent - half,
    )
    title, limit = "Width with the drive", sizes.asked.max_width_mm
    yield Check("belt.width", title, whole, limit, "mm", "Requirement", (names.BELT, BELT_MOTOR))


def tension(machine: Machine) -> Iterator[Check]:
    sizes, frame = machine.sizes, machine.frame
    friction, slopes = sizes.asked.factors.pulley_friction, machine.leg.slopes
    for id, way, slope, share in (
        ("belt.slip", "ship", slopes.steepest, conveying.EVEN),
        ("belt.slip_outward", "quay", -slopes.least, conveying.PUSHING),
    ):
        # A level run stands in for one downhill, which takes less.
        pull = conveying.STARTING_PULL(psi=sizes.service.dynamic, F=machine.run.pull(max(slope, 0)))
        grip = conveying.GRIP(T_0=sizes.belt_tension_n, mu=friction, n=share)
        title = f"Slip on the drive pulley, toward the {way}"
        yield Check(id, title, pull, grip, "N", "Euler and Eytelwein", (names.BELT,))
    slack = conveying.SLACK_SIDE(T_0=sizes.belt_tension_n, F=machine.pull)
    if slack > 0:
        supports = (frame.head, *machine.leg.rollers, frame.tail)
        span = max(last - first for first, last in pairwise(supports))
        sag = conveying.SAG(q_t=machine.run.belt, a=span, T_2=slack)
        title = "Sag of the return run"
        yield _check("belt.sag", title, sag, _MOST_SAG_PERCENT, "%", names.RETURN_ROLLER)


def strength(machine: Machine) -> Iterator[Check]:
    sizes = machine.sizes
    tight = machine.tight_side(machine.starting_pull)
    demand = conveying.BELT_TENSION(T_1=tight, B=sizes.belt_width)
    limit = sizes.belt_rating.tension_n_mm
    yield _check("belt.strength", "Belt tension when starting", demand, limit, "N/mm", names.BELT)


def take_up_travel(machine: Machine) -> Iterator[Check]:
    sizes = machine.sizes
    stretch = conveying.STRETCH(**_stretching(machine), L=sizes.asked.length_mm)
    needed = conveying.TAKE_UP_NEEDED(s_0=stretch, L=sizes.asked.length_mm)
    yield _check("belt.take_up", "Take-up travel", needed, sizes.take_up_travel, "mm", names.BELT)


def pulley(machine: Machine) -> Iterator[Check]:
    sizes, frame, tube = machine.sizes, machine.frame, machine.sizes.pulley_tube
    part, least = f"{DRIVE_PULLEY} tube", sizes.belt_rating.least_pulley
    yield _check(
        "pulley.diameter", "Least diameter for the belt", least, 2 * frame.radius, "mm", part
    )
    stress = conveying.SHELL_STRESS(
        F=2 * machine.pulley_load,
        l=2 * frame.half_face,
        D=tube.outside - tube.wall,
        s=tube.wall,
        T_1=machine.tight_side(machine.pull),
        B=sizes.belt_width,
    )
    title = f"Shell {tube.designation}: reversed stress"
    yield _check("pulley.shell", title, stress, _SHELL_FATIGUE, "N/mm²", part)
    # 10 mm all round stay free for the weld at the rim.
    hub = max(sizes.return_bearing.outside, machine.belt_drive.over_disc_weld) + 20
    yield _check("pulley.hub_room", "Room for shaft and bearings", hub, tube.bore, "mm", part)
    bed = frame.radius - frame.cross_bottom + 28
    title = "Room for the bed between the belt's runs"
    yield _check("pulley.bed_room", title, bed, 2 * frame.radius, "mm", part)
    yield from (machine.belt_drive.rim_check, return_rim(machine))


def return_rim(machine: Machine) -> Check:
    """Check the weld at the return pulley's end, half a bearing's width from its load."""
    drive, bearing, load = machine.belt_drive, machine.sizes.return_bearing, machine.pulley_load
    moment = load * bearing.width / 2
    stress = drive.shell.rim_weld_range(moment, load, bearing.outside, bearing.width)
    named = ("pulley.rim_fatigue", f"Weld s{drive.shell.rim_weld_depth:g}: fatigue of tube to end")
    return drive.life.check(*named, stress, fatigue.RIM_CATEGORY, names.RETURN_TUBE)


def return_pulley(machine: Machine) -> Iterator[Check]:
    """When the belt runs toward the quay, both runs are tight at the return pulley."""
    sizes, frame, service = machine.sizes, machine.frame, machine.sizes.service
    bearing, load = sizes.return_bearing, machine.pulley_load
    lever = frame.take_up_line - frame.half_face + bearing.width / 2
    yield pin_check("pulley.axle", names.RETURN_AXLE, bearing.bore, load * lever, load, service)
    rating = (load, machine.belt_motor.rpm / sizes.gear_ratio, service.life_h, service.dynamic)
    yield from running_checks("pulley.bearing", names.RETURN_BEARING, bearing, *rating)
    title, most = "Room for the screw in the axle", _MOST_SCREW_OVER_AXLE * bearing.bore
    hole = sizes.take_up_screw.diameter
    yield _check("pulley.screw_room", title, hole, most, "mm", names.RETURN_AXLE)


def nip_bar(machine: Machine) -> Iterator[Check]:
    section, span = machine.sizes.nip_bar_section, 2 * machine.frame.inside
    gap = NIP_OPENING(e_0=NIP_GAP, F=_HAND_N, l=span, E=STAINLESS_STEEL.modulus, I=section.inertia)
    title, source = f"{names.NIP_BAR} {section.designation}: gap", "A fingertip, after ISO 13857"
    yield Check("belt.nip_gap", title, gap, _FINGERTIP, "mm", source, (names.NIP_BAR,))


def take_up_screw(machine: Machine) -> Iterator[Check]:
    sizes, frame, thread = machine.sizes, machine.frame, machine.sizes.take_up_screw
    load, part = sizes.service.dynamic * machine.pulley_load, screw(thread, frame.screw_length).name
    allowed = SCREW_LOAD(R_e=STAINLESS_BOLT_YIELD, A_3=thread.core_area)
    yield _check("pulley.screw", f"Take-up screw {thread.name}", load, allowed, "N", part)
    free = frame.tail + sizes.take_up_travel - frame.end
    inertia = thread.core_area**2 / (4 * math.pi)
    check = strut_check("pulley.screw_buckling", "Take-up screw", load, inertia, 2 * free)
    yield check._replace(roles=(part,))


def ratio(machine: Machine) -> Iterator[Check]:
    asked = machine.sizes.asked
    yield from machine.belt_drive.speed_checks(
        machine.frame.pitch_diameter, asked.max_belt_speed_m_s
    )


def speed_range(machine: Machine) -> Check:
    spread = belt_speed(machine) / machine.sizes.asked.min_belt_speed_m_s
    title, source = "Rated over least belt speed", "Usual range of a DC controller"
    return Check("drive.range", title, spread, SPEED_RANGE, "", source, (BELT_MOTOR,))


def brake(machine: Machine) -> Iterator[Check]:
    run_back = conveying.RUN_BACK(
        q_k=machine.run.luggage,
        L=machine.run.length_m,
        alpha=math.radians(machine.climb_deg),
        D=machine.frame.pitch_diameter,
    )
    yield from machine.belt_drive.brake_checks(run_back, "Brake against run-back")
