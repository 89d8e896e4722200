"""Checks of what holds the conveyor to the ship: hinges, latches, sea rest and posts."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from liftcad.calculation.check import Check, room_check, worst
from liftcad.calculation.formula import Formula
from liftcad.catalog.materials import AUSTENITIC, S355H, STEEL
from liftcad.catalog.stainless import STAINLESS_BOLT_YIELD
from liftcad.connections.welded import Fillet
from liftcad.devices.conveyor import names
from liftcad.devices.conveyor.layout import LATCH_GAP, SIDE_GAP, edge_for
from liftcad.devices.conveyor.machine import DRAG, Case, Machine
from liftcad.standards.bolt import CLAMPING_FORCE, FORCE_AGAINST_SLIP
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.pin import eye_checks
from liftcad.standards.plate import Edgewise, Flatwise, plate_check
from liftcad.standards.service import GRAVITY
from liftcad.standards.stainless import FORK_MOMENT, pin_check, pressure_check, sag_check
from liftcad.standards.weld import SeamLoads, parallel_runs

_BUSH_PRESSURE, _RUBBER_PRESSURE = 40.0, 6.0
_POST_OVER_SWAY = 250.0
_FITTINGS = 1.15
"""On the masses of the portal and the winch, for their plates, guard, sheaves and latches."""

BUFFER_PRESSURE = Formula(
    "Pressure on the buffer", "p = 4*F/(pi*D**2)", "N/mm²", F="force, N", D="diameter, mm"
)


def _of(case: Case, check: Check) -> Check:
    return check._replace(title=f"{check.title}, {case.name}")


def hinge_pin(machine: Machine) -> Iterator[Check]:
    sizes, pin = machine.sizes, machine.sizes.hinge_pin

    def bending(case: Case) -> Check:
        moment = FORK_MOMENT(F=case.hinge, a=sizes.side_plate, b=sizes.bracket_plate, s=SIDE_GAP)
        check = pin_check("hinge.pin", names.HINGE_PIN, pin, moment, case.hinge / 2, case.service)
        return _of(case, check)

    yield worst(map(bending, machine.cases))
    load, bore = max(case.hinge for case in machine.cases), (pin, sizes.side_plate)
    yield pressure_check("hinge.bush", names.HINGE_BUSH, load, *bore, _BUSH_PRESSURE)


def bush_seat(machine: Machine, stoutest_pin: float) -> Check:
    """Where no pin would spare the bush, the head plate must be thicker."""
    load, bore = max(case.hinge for case in machine.cases), (stoutest_pin, machine.sizes.side_plate)
    check = pressure_check("hinge.bush_seat", names.HEAD_PLATE, load, *bore, _BUSH_PRESSURE)
    return check._replace(title=f"{names.HEAD_PLATE}: wide enough for the largest hinge bush")


def bracket_plate(machine: Machine) -> Iterator[Check]:
    """The bush pushes on one plate of the fork, which takes the side load alone."""
    sizes, portal, thickness = machine.sizes, machine.portal, machine.sizes.bracket_plate

    def stress(case: Case) -> Check:
        force = case.outboard + 2 * case.side * portal.fork_base / thickness
        loads = (case.hinge / 2, force / 2 * portal.fork_height)
        section = Edgewise(thickness, portal.fork_base)
        return _of(
            case, plate_check("hinge.fork", names.FORK, AUSTENITIC, section, *loads, case.service)
        )

    yield worst(map(stress, machine.cases))
    case = max(machine.cases, key=lambda case: case.hinge)
    bore = (sizes.hinge_pin, thickness, edge_for(sizes.hinge_pin))
    yield from eye_checks("hinge.fork", names.FORK, AUSTENITIC, case.hinge, *bore, sizes.service)


def anchor_bolt(machine: Machine) -> Iterator[Check]:
    sizes, portal, bolt = machine.sizes, machine.portal, machine.sizes.anchor_bolt
    along, across = portal.bolt_spacing
    limit = CLAMPING_FORCE(R_e=STAINLESS_BOLT_YIELD, A_3=bolt.core_area)

    def check(case: Case) -> Check:
        horizontal, factor = case.outboard, case.service.load_factor
        force = FORCE_AGAINST_SLIP(
            F_z=factor * 2 * -portal.deck * (horizontal / along + case.side / across),
            F_h=factor * math.hypot(horizontal, case.side),
            mu=sizes.service.joint_friction,
            n=4,
        )
        title, source = f"Anchor bolts {bolt.name}", "Friction joint, class A4-70"
        return _of(case, Check("hinge.bolts", title, force, limit, "N", source, (names.BASE,)))

    yield worst(map(check, machine.cases))


def latch_pin(machine: Machine) -> Iterator[Check]:
    sizes, force = machine.sizes, machine.latch_force
    moment = FORK_MOMENT(F=force, a=sizes.latch_plate, b=sizes.latch_plate, s=LATCH_GAP)
    yield pin_check(
        "latch.bolt", names.LATCH_BOLT, sizes.latch_pin, moment, force / 2, machine.storm
    )


def eye_weld(machine: Machine) -> Fillet:
    sizes, portal, side = machine.sizes, machine.portal, machine.latch_side_force
    # The fork's lower edge bears on the eye, just above the flange.
    prying = 2 * side * portal.latch_edge / (sizes.latch_plate + 3)
    return Fillet(
        "latch.weld",
        "latch eye to stringer",
        (names.LATCH_EYE, names.STRINGER),
        parallel_runs(2 * portal.half_eye, sizes.latch_plate),
        SeamLoads(machine.latch_force + prying, side),
        (sizes.latch_plate, sizes.stringer_section.flange),
        AUSTENITIC,
        machine.storm,
    )


def latch_plate(machine: Machine) -> Iterator[Check]:
    sizes, portal, storm, force = machine.sizes, machine.portal, machine.storm, machine.latch_force
    thickness, side = sizes.latch_plate, machine.latch_side_force
    bore = (sizes.latch_pin, thickness, portal.latch_edge)
    # One plate takes all: that is two which share twice the load.
    yield from eye_checks("latch.eye", names.LATCH_EYE, AUSTENITIC, 2 * force, *bore, storm)
    for id, part, width, lever in (
        (
            "latch.eye_side",
            names.LATCH_EYE,
            2 * portal.half_eye,
            portal.latch[1] - machine.frame.top,
        ),
        (
            "latch.fork_side",
            names.LATCH_FORK,
            2 * portal.latch_edge,
            portal.rest[1] - portal.latch[1],
        ),
    ):
        yield plate_check(
            id, part, AUSTENITIC, Flatwise(thickness, width), force, side * lever, storm
        )
    yield eye_weld(machine).check
    # The forks stand over the arm's hollow. A strip of half its width is fixed in the walls.
    moment = force * portal.post / 8 + side * (portal.rest[1] - portal.latch[1]) / 2
    strip = Flatwise(portal.rest_plate, portal.post / 2)
    yield plate_check("latch.rest_plate", names.REST_PLATE, AUSTENITIC, strip, 0, moment, storm)


def buffer(machine: Machine) -> Iterator[Check]:
    pressure = BUFFER_PRESSURE(F=machine.latch_force, D=machine.portal.buffer_diameter)
    title, source = "Sea rest: pressure on the buffer", "Assumed for hard rubber"
    yield Check("latch.buffer", title, pressure, _RUBBER_PRESSURE, "N/mm²", source, (names.BUFFER,))


def _cheek_loads(machine: Machine, x: float) -> tuple[float, float]:
    """The force on the driven cheek, and its moment `x` outboard of the drum.

    The gearmotor's weight is added to the rope's force, though it acts against it.
    """
    drive = machine.winch.drive
    weight = drive.mass_kg * GRAVITY
    force = machine.rope_force + weight
    return force, 1000 * machine.winch.torque_nm + force * x + weight * drive.centre_of_mass[1]


def cheek(machine: Machine) -> Iterator[Check]:
    sizes, (_, depth) = machine.sizes, machine.portal.cheek_edges
    section = Edgewise(sizes.side_plate, depth - sizes.drum_shaft.bore / 2 - 3)
    loads = _cheek_loads(machine, sizes.drum_shaft.bolt_centres / 2)
    yield plate_check("ship.cheek", names.CHEEK, AUSTENITIC, section, *loads, sizes.service)


def cheek_weld(machine: Machine) -> Fillet:
    sizes, portal = machine.sizes, machine.portal
    force, moment = _cheek_loads(machine, portal.post_x - portal.drum[0])
    return Fillet(
        "ship.cheek_weld",
        "cheek to post",
        (names.CHEEK, names.POST),
        parallel_runs(portal.cheek_lap, sum(portal.cheek_edges)),
        SeamLoads(shear=force, torque=moment),
        (sizes.side_plate, sizes.post_section.web),
        AUSTENITIC,
        sizes.service,
    )


class PostFoot(NamedTuple):
    """What it gets at sea: forces `outboard` and `along` the ship, and their moments."""

    outboard: float
    along: float
    outboard_moment: float
    along_moment: float
    uplift: float


def _own_sea_load(machine: Machine) -> tuple[float, float]:
    """Of ship motion and storm on the winch's post and all that it carries: force and moment."""
    sizes, portal, winch = machine.sizes, machine.portal, machine.winch
    asked, tube, width = sizes.asked, sizes.drum_tube, portal.post
    height, half_beam, arm = portal.beam_z - portal.deck, portal.post_inside + width, -portal.post_x
    steel = sizes.post_section.area * STEEL.density
    drum_area = math.pi / 4 * (tube.outside**2 - tube.bore**2 + sizes.drum_shaft.bore**2)
    # The whole drum stands for its half with cheek and bearing.
    winch_kg = winch.drive.mass_kg + drum_area * 2 * winch.outside * STEEL.density
    guard = (portal.guard_floor + portal.guard_lid) * winch.extent
    force = moment = 0.0
    for mass, area, lever in (
        (steel * height, width * height, height / 2),
        (steel * (half_beam + arm), width * max(portal.post_inside, arm), height),
        (winch_kg, guard, portal.drum[1] - portal.deck),
    ):
        inertia = _FITTINGS * mass * asked.ship_acceleration_g * GRAVITY
        load = inertia + DRAG * asked.storm_wind_pa * area / 1e6
        force, moment = force + load, moment + load * lever
    return force, moment


def post_at_sea(machine: Machine) -> PostFoot:
    """Along the ship, a fixed foot takes half the moment of a load at the head, and two thirds
    of that of a spread one. The rest is a couple on the two posts.
    """
    portal, latch, side = machine.portal, machine.latch_force, machine.latch_side_force
    height, (force, moment) = portal.beam_z - portal.deck, _own_sea_load(machine)
    return PostFoot(
        latch + force,
        side + force,
        latch * height + moment,
        side * height / 2 + 2 * moment / 3,
        (side * height + moment) / (2 * portal.post_inside + portal.post),
    )


def post(machine: Machine) -> Iterator[Check]:
    """Cantilevers toward the quay, and a portal with fixed feet along the ship."""
    sizes, portal, section = machine.sizes, machine.portal, machine.sizes.post_section
    height, force, side = portal.beam_z - portal.deck, machine.rope_force, machine.latch_side_force
    stiff, foot = force * height**3 / 3, post_at_sea(machine)
    yield sag_check("ship.post_sway", names.POST, section, stiff, height, _POST_OVER_SWAY, STEEL)
    for name, service, forces in (
        ("folding", sizes.service, SectionForces(axial=2 * force, moment=force * height)),
        ("stowed", machine.storm, SectionForces(moment=foot.outboard_moment + foot.along_moment)),
    ):
        yield member_check(f"ship.post_{name}", names.POST, S355H, section, forces, service, name)
    forces = SectionForces(axial=machine.latch_force, moment=side * -portal.post_x)
    yield member_check(
        "ship.rest_arm", names.REST_ARM, S355H, section, forces, machine.storm, "stowed"
    )
    yield cheek_weld(machine).check
    title, needed = "Room for the sheave plates", 2 * edge_for(sizes.sheave_axle)
    flat = section.width - 2 * section.radius
    yield room_check("ship.beam_room", title, needed, flat, names.SHEAVE_PLATE)
