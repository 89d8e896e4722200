"""Checks of the leg, its pins and its wheels."""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.formula import Formula
from liftcad.catalog.materials import AUSTENITIC
from liftcad.devices.conveyor import names
from liftcad.devices.conveyor.belt_formulas import MOST_INCLINE_DEG
from liftcad.devices.conveyor.layout import PIN_PLAY, SIDE_GAP
from liftcad.devices.conveyor.machine import Machine
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.service import GRAVITY
from liftcad.standards.stainless import pin_check, pressure_check, strut_check

_WHEEL_N_MM2, _ABOVE_QUAY = 0.6, 10.0
REACH = Formula(
    "Greatest rise, with the leg fully out",
    "H = x*sin(alpha) + z*cos(alpha) + r",
    "mm",
    x="wheel from the hinge, along the frame, mm",
    z="wheel below the hinge, square to the frame, mm",
    alpha="the belt's steepest slope, rad",
    r="wheel radius, mm",
)
LEG_MOMENT = Formula(
    "Moment of the leaning leg",
    "M_y = R*l*s",
    "Nmm",
    R="wheel load, N",
    l="length from the section to the wheel's centre, mm",
    s="sine of the greatest lean, with 0.1 for rolling resistance",
)
DRILLED_STRESS = Formula(
    "Stress in a square tube, through a hole across both side walls",
    "sigma = k*(N/(A - 2*d*t) + M_y*b/(2*I - t*d**3/3) + M_z*b/(2*I - d*t*(b - t)**2))",
    "N/mm²",
    k="factor on the loads",
    N="normal force, N",
    A="area, mm²",
    d="hole diameter, mm",
    t="wall, mm",
    M_y="moment about the hole's axis, Nmm",
    M_z="moment square to it, Nmm",
    b="width of the tube, mm",
    I="second moment of area, mm⁴",
)
WHEEL_RATING = Formula(
    "Rating of a polyamide wheel",
    "F_a = k*D*b",
    "N",
    k="allowed load over diameter and width, N/mm²",
    D="diameter, mm",
    b="width, mm",
)


def leg_moment(machine: Machine, length: float) -> float:
    return LEG_MOMENT(R=machine.wheel_load, l=length, s=machine.leg_lean + 0.1)


def lock_force(machine: Machine) -> float:
    """On the locking pin; the pivot takes this and the wheel's load."""
    return leg_moment(machine, machine.leg.longest) / machine.leg.lock


def leg_extension(machine: Machine) -> Iterator[Check]:
    leg, asked = machine.leg, machine.sizes.asked
    along, above = leg.point(leg.longest)
    reach = REACH(x=along, z=-above, alpha=math.radians(MOST_INCLINE_DEG), r=leg.wheel_radius)
    title, parts = f"Rise asked, against that reached at {MOST_INCLINE_DEG:g}°", (names.INNER_TUBE,)
    yield Check(
        "leg.reach", title, asked.max_rise_mm, reach, "mm", "Requirement", parts, at_least=True
    )


def least_slope(machine: Machine) -> Check:
    slope, title = abs(machine.leg.slopes.least), "Slope at the least rise"
    return Check(
        "leg.slope", title, slope, MOST_INCLINE_DEG, "°", "Grip of the belt", (names.BELT,)
    )


def leg_section(machine: Machine) -> Iterator[Check]:
    """Fully out, at the greatest lean. The tubes are square, so both moments add."""
    sizes, leg, service, load = (
        machine.sizes,
        machine.leg,
        machine.sizes.service,
        machine.wheel_load,
    )
    outer, inner = sizes.leg_section
    free = leg.longest - leg.outer_end
    sway = load * (leg.wheel_offset + service.side_load * (free + leg.wheel_radius))
    moment = leg_moment(machine, leg.longest - leg.lock) + service.side_load * load * leg.lock
    forces = SectionForces(axial=load, moment=moment)
    yield member_check("leg.outer", names.OUTER_TUBE, AUSTENITIC, outer, forces, service)
    stress = DRILLED_STRESS(
        k=service.load_factor,
        N=load,
        A=inner.area,
        # A larger hole would leave a negative section. Such a pin fails `leg.pin_room`.
        d=min(sizes.leg_pin + PIN_PLAY, inner.width - 2 * inner.radius),
        t=inner.web,
        M_y=leg_moment(machine, free),
        M_z=sway,
        b=inner.width,
        I=inner.inertia,
    )
    title = f"{names.INNER_TUBE} {inner.designation}: stress at a hole"
    allowed = service.allowed(AUSTENITIC, inner.web)
    yield Check("leg.inner", title, stress, allowed, "N/mm²", "FEM 1.001", (names.INNER_TUBE,))
    forces = SectionForces(moment=sway + service.side_load * load * leg.outer_end)
    yield member_check("leg.tie", names.LEG_TIE, AUSTENITIC, outer, forces, service)
    yield strut_check("leg.buckling", names.INNER_TUBE, load, inner.inertia, 2 * leg.longest)
    title = "Room for the pins in the tube"
    yield room_check(
        "leg.pin_room", title, max(sizes.leg_pin, leg.wheel_pin), inner.width / 2, names.INNER_TUBE
    )


def leg_pin(machine: Machine) -> Iterator[Check]:
    sizes, service, load = machine.sizes, machine.sizes.service, machine.wheel_load
    pin, inner = sizes.leg_pin, sizes.leg_section[1]
    force, lever = lock_force(machine) + load, (sizes.side_plate + pin) / 2
    check = pin_check("leg.pivot", names.LEG_PIVOT, pin, force * lever, force, service)
    yield check._replace(roles=(names.LEG_PIVOT, names.LEG_LOCK))
    yield pin_check("leg.telescope", names.LEG_PIN, pin, load * (inner.web + 1), load / 2, service)
    if sizes.own_wheel:
        yield pressure_check("leg.telescope_hole", names.INNER_TUBE, load / 2, pin, inner.web)
    else:
        yield from _wheel_pin(machine)


def _wheel_pin(machine: Machine) -> Iterator[Check]:
    leg, service, load = machine.leg, machine.sizes.service, machine.wheel_load
    pin, inner = leg.wheel_pin, machine.sizes.leg_section[1]
    overhang = leg.wheel_width / 2 + SIDE_GAP + inner.web
    yield pin_check("leg.wheel_pin", names.WHEEL_PIN, pin, load * overhang, load, service)
    near_wall = load * (1 + overhang / inner.width)
    yield pressure_check("leg.wall", names.INNER_TUBE, near_wall, pin, inner.web)


def wheel(machine: Machine) -> Iterator[Check]:
    """A user's own wheel brings its rating, and its bore sets the size of its pin."""
    sizes, leg, own = machine.sizes, machine.leg, machine.sizes.own_wheel
    load, parts = sizes.service.load_factor * machine.wheel_load, (names.WHEEL,)
    if own is None:
        rating = WHEEL_RATING(k=_WHEEL_N_MM2, D=sizes.wheel_diameter, b=leg.wheel_width)
        source = "Assumed; a purchase specification"
        yield Check("leg.wheel", "Wheel load", load, rating, "N", source, parts)
        return
    yield Check("leg.wheel", "Wheel load", load, own.load_kg * GRAVITY, "N", "Own catalogue", parts)
    yield from _wheel_pin(machine)
    corner = math.hypot(leg.toe, sizes.leg_section[1].width / 2) + _ABOVE_QUAY
    yield room_check(
        "leg.toe", "The tube's end clears the quay", corner, leg.wheel_radius, names.WHEEL
    )
