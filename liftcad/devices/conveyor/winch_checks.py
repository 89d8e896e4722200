"""Checks of the ropes, the sheaves, the drum and the winch's drive."""

from collections.abc import Iterator
from functools import partial

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.materials import AUSTENITIC, strength_of
from liftcad.catalog.stainless import STAINLESS_BOLT_YIELD
from liftcad.connections.welded import Fillet
from liftcad.devices.conveyor import names
from liftcad.devices.conveyor.layout import SIDE_GAP, edge_for
from liftcad.devices.conveyor.machine import DRUM, Machine
from liftcad.devices.conveyor.motions import STOWED_DEG, seen_from_ship
from liftcad.elements.drum import formulas
from liftcad.elements.drum.clamps import RopeClamps
from liftcad.elements.gearmotor import worm_formulas as worm
from liftcad.elements.rope import formulas as ropes
from liftcad.elements.rope.socket import SOCKET, socket_width
from liftcad.elements.sheave.sizing import SheaveDuty, diameter_checks, web_check
from liftcad.standards import fatigue
from liftcad.standards.pin import eye_checks
from liftcad.standards.stainless import FORK_MOMENT, pin_check, pressure_check
from liftcad.standards.weld import SeamLoads, straight_runs

MOST_CRANK_FORCE = 160.0
_BENDS = ropes.bends(same_way=1, reverse=0)
_TURNING_BUSH_PRESSURE = 20.0
_HINGE_FRICTION = 0.2
_TUBE = f"{DRUM} tube"

HINGE_FRICTION = Formula(
    "Twice the friction in the hinges",
    "M_f = mu*G*d",
    "Nmm",
    mu="friction of the bushes",
    G="weight of the folding part, N",
    d="pin diameter, mm",
)
LOWERING_MOMENT = Formula(
    "Moment of the stowed conveyor's weight",
    "M_g = G*x",
    "Nmm",
    G="weight of the folding part, N",
    x="centre of gravity outboard of the hinge, mm",
)


def rope(machine: Machine) -> Iterator[Check]:
    sizes = machine.sizes
    yield from ropes.rope_checks(sizes.rope_diameter, machine.rope_force, sizes.service)
    yield ropes.termination_check(sizes.rope_diameter, machine.rope_force, SOCKET)


def lowering(machine: Machine) -> Check:
    """Ropes cannot push: the stowed conveyor must lean outboard."""
    sizes = machine.sizes
    friction = HINGE_FRICTION(mu=_HINGE_FRICTION, G=machine.weight, d=sizes.hinge_pin)
    outboard = seen_from_ship(sizes.weighed.leg_folded, STOWED_DEG)[0]
    moment, title = LOWERING_MOMENT(G=machine.weight, x=outboard), "It unfolds by its own weight"
    return Check("rope.lowering", title, friction, moment, "Nmm", "Statics", (names.HINGE_BUSH,))


def rope_pin(machine: Machine) -> Iterator[Check]:
    sizes, force = machine.sizes, machine.rope_force
    eye = socket_width(sizes.rope_diameter).along_pin
    moment = FORK_MOMENT(F=force, a=eye, b=sizes.lug_plate, s=SIDE_GAP)
    yield pin_check("rope.pin", names.ROPE_PIN, sizes.rope_pin, moment, force / 2, sizes.service)


def lug_weld(machine: Machine) -> Fillet:
    """Each plate is welded on its outer face only: the socket swings between them."""
    sizes, frame, force = machine.sizes, machine.frame, machine.rope_force / 2
    return Fillet(
        "rope.lug_weld",
        "rope lug to stringer",
        (names.ROPE_LUG, names.STRINGER),
        straight_runs([((0, 0), (0, 2 * frame.half_lug_base))]),
        SeamLoads(force, force, force * (frame.lug[1] - frame.top)),
        (sizes.lug_plate, sizes.stringer_section.flange),
        AUSTENITIC,
        sizes.service,
        both_sides=False,
    )


def lug_plate(machine: Machine) -> Iterator[Check]:
    sizes, force = machine.sizes, machine.rope_force
    for id, part, load, pin in (
        ("rope.lug", names.ROPE_LUG, force, sizes.rope_pin),
        ("sheave.plate", names.SHEAVE_PLATE, 4 * force, sizes.sheave_axle),  # all on one plate
    ):
        bore = (pin, sizes.lug_plate, edge_for(pin))
        yield from eye_checks(id, part, AUSTENITIC, load, *bore, sizes.service)


def sheave_axle(machine: Machine) -> Iterator[Check]:
    """The two falls are taken to pull the same way, in the middle of the span."""
    sizes, portal, load = machine.sizes, machine.portal, 2 * machine.rope_force
    first, last = portal.sheave_faces
    moment = load * (last - first + sizes.lug_plate) / 4
    yield pin_check(
        "sheave.axle", names.SHEAVE_AXLE, sizes.sheave_axle, moment, load, sizes.service
    )
    bore = (sizes.sheave_axle, 2 * portal.sheave.bearing.width)
    yield pressure_check("sheave.bush", names.SHEAVE_BUSH, load, *bore, _TURNING_BUSH_PRESSURE)


def sheave(machine: Machine) -> Iterator[Check]:
    size, service = machine.portal.sheave, machine.sizes.service
    duty = SheaveDuty(
        "sheave", names.SHEAVE, size.rope, machine.rope_force, _BENDS, service.speed_m_min
    )
    yield from diameter_checks(duty, size, service)
    yield web_check(duty, size, service, AUSTENITIC)


def clamps(machine: Machine) -> RopeClamps:
    """They are flat, so they grip no better than the drum."""
    rope, screw = machine.portal.rope, machine.portal.clamp_screw
    return RopeClamps(
        rope, machine.rope_force, screw, STAINLESS_BOLT_YIELD, 1, machine.sizes.service
    )


def drum(machine: Machine) -> Iterator[Check]:
    sizes, portal, force = machine.sizes, machine.portal, machine.rope_force
    service = sizes.service
    tube, diameter, winch = sizes.drum_tube, portal.drum_diameter, machine.winch

    check = partial(formulas.drum_check, part=_TUBE)

    ratio = service.duty.drum_ratio
    yield ropes.diameter_check("drum.diameter", _TUBE, diameter, ratio, _BENDS, sizes.rope_diameter)
    least = 0.9 * portal.clamp_screw.diameter
    yield check("clamp_thread", "Wall for the clamp screws' thread", least, tube.wall, "mm")
    wall = tube.least_wall(tube.outside)
    hoop, local = formulas.wall_checks(_TUBE, force, portal.rope, diameter, wall)
    yield from (hoop, local)
    moment = force * (winch.half_tube - portal.first_turn)
    modulus = formulas.TUBE_MODULUS(D_o=tube.outside, D_i=tube.outside - 2 * wall)
    combined = formulas.COMBINED_STRESS(
        psi=service.dynamic,
        sigma_x=local.demand,
        M=moment,
        W=modulus,
        sigma_phi=hoop.demand,
        T=1000 * winch.torque_nm,
    )
    allowed = service.allowed(AUSTENITIC, tube.wall)
    yield check("bending", "Drum wall with bending and torsion", combined, allowed, "N/mm²")
    needed = portal.frame.line - portal.drum_flanges[0] + 20
    yield check("room", "Room for each rope's turns and clamps", needed, portal.frame.line, "mm")
    yield check("hub_room", "Room for the shaft", winch.over_disc_weld + 20, tube.bore, "mm")
    held = clamps(machine)
    yield from (held.count_check, held.hold_check)
    yield held.bending_check(AUSTENITIC, *portal.clamp_plate, portal.clamp_span)
    disc = formulas.END_PLATE_THICKNESS(
        D_h=sizes.drum_shaft.bore,
        D=diameter,
        F_h=formulas.THRUST_SHARE * 2 * force,
        S=formulas.END_PLATE_SAFETY,
        R_e=strength_of(AUSTENITIC, winch.disc).yield_strength,
    )
    yield check(
        "end_disc", "Thickness of the end discs", disc, winch.disc, "mm", part=f"{DRUM} disc"
    )
    yield winch.rim_check
    # The flanges carry nothing, but their welds notch the tube.
    title, stress = "Fatigue of the tube at its flanges", fatigue.BENDING_RANGE(M=moment, W=modulus)
    yield winch.life.check("drum.flange_fatigue", title, stress, fatigue.toe_category(), _TUBE)


def ratio(machine: Machine) -> Iterator[Check]:
    asked = machine.sizes.asked.fold_speed_m_min / 60
    yield from machine.winch.speed_checks(machine.portal.drum_diameter, asked)


def brake(machine: Machine) -> Iterator[Check]:
    yield from machine.winch.brake_checks(machine.winch.torque_nm, "Brake torque")


def crank_force(machine: Machine) -> Value:
    ratio, radius = machine.sizes.winch_gear_ratio, machine.sizes.crank_radius
    eta = worm.efficiency(ratio, worm.STARTING_FRICTION)
    return worm.CRANK_FORCE(T_2=machine.winch.torque_nm, i=ratio, eta=eta, r=radius)


def crank(machine: Machine) -> Iterator[Check]:
    title, source = "Force on the hand crank", "Usual limit for one person"
    yield Check(
        "winch.crank", title, crank_force(machine), MOST_CRANK_FORCE, "N", source, (names.CRANK,)
    )
