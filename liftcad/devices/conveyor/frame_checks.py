"""Checks of the frame and the plates on it."""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check, room_check, worst
from liftcad.calculation.formula import Formula
from liftcad.catalog.materials import AUSTENITIC
from liftcad.catalog.sections import Section
from liftcad.connections.welded import Fillet, governing
from liftcad.devices.conveyor import names
from liftcad.devices.conveyor.leg_checks import (
    leg_moment,
    lock_force,
)
from liftcad.devices.conveyor.machine import Case, Machine
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.plate import Edgewise, Flatwise, plate_check
from liftcad.standards.service import GRAVITY, Service
from liftcad.standards.stainless import pressure_check, sag_check, strut_check
from liftcad.standards.weld import SeamLoads, parallel_runs

IMPACT = 2.0
"""On a piece that is dropped onto the belt."""
_BED_SPAN_OVER_DEFLECTION = 300.0

ABUTMENT_STRESS = Formula(
    "Stress in a plate that bears on the web, and twists between the flanges",
    "sigma = k*sqrt(3)*3*s*F*e/(b*t**2)",
    "N/mm²",
    k="factor on the loads",
    s="share of the nearer flange",
    F="force of the screw, N",
    e="from the screw to the middle of the web, mm",
    b="width of the plate, mm",
    t="thickness, mm",
)


def stringer(machine: Machine) -> Iterator[Check]:
    sizes, frame, section = machine.sizes, machine.frame, machine.sizes.stringer_section
    title = "Stringer as deep as the pulleys"
    yield room_check("frame.depth", title, 2 * frame.radius, section.height, names.STRINGER)
    title, lugs = "Room for the lugs on the flange", frame.line + frame.half_lugs - frame.web
    yield room_check("frame.flange", title, lugs, section.width, names.STRINGER)
    beam, ratio = machine.working, sizes.service.span_over_deflection
    stiff = beam.greatest_stiff_deflection / 2
    yield sag_check("frame.deflection", names.STRINGER, section, stiff, beam.span, ratio)
    off_centre = abs(frame.bottom + frame.top) / 2
    for case in machine.cases:
        moment = case.beam.greatest_moment / 2 + case.thrust * off_centre
        if case.name == "folding":
            moment += machine.rope_force * frame.lug[1]
        named = (f"frame.{case.name}", names.STRINGER, AUSTENITIC, section)
        forces = SectionForces(axial=case.thrust, moment=moment)
        yield member_check(*named, forces, case.service, case.name)


def _piece(machine: Machine) -> float:
    return machine.sizes.asked.piece_mass_kg * GRAVITY


def _bed_checks(
    id: str, part: str, section: Section, span: float, loads: tuple[float, float], service: Service
) -> Iterator[Check]:
    """`loads` are the greatest and the resting one, in the middle of a simple span."""
    forces = SectionForces(moment=loads[0] * span / 4)
    yield member_check(f"{id}_stress", part, AUSTENITIC, section, forces, service)
    stiff = loads[1] * span**3 / 48
    yield sag_check(f"{id}_deflection", part, section, stiff, span, _BED_SPAN_OVER_DEFLECTION)


def _bay_load(machine: Machine) -> float:
    return max(_piece(machine), (machine.run.luggage + machine.run.belt) * machine.frame.bay / 1000)


def cross_member(machine: Machine) -> Iterator[Check]:
    sizes, frame = machine.sizes, machine.frame
    resting, span = _bay_load(machine), 2 * frame.web
    # The lugs stand beside the web and twist the stringers against it.
    twist = 4 * machine.rope_force * (frame.line - frame.web) / span
    loads = (max(IMPACT * _piece(machine), resting, twist), resting)
    section = sizes.cross_member_section
    yield from _bed_checks("frame.cross", names.CROSS_MEMBER, section, span, loads, sizes.service)
    # So do the latches, whose eyes also stand above it. The nearest one takes all.
    above = abs(machine.portal.latch[1] - (frame.cross_top + frame.cross_bottom) / 2)
    side = machine.latch_side_force
    moment = machine.latch_force * (frame.line - frame.web) + side * above
    named = ("frame.cross_stowed", names.CROSS_MEMBER, AUSTENITIC, section)
    yield member_check(*named, SectionForces(axial=side, moment=moment), machine.storm, "stowed")


def rail(machine: Machine) -> Iterator[Check]:
    """A piece rests on two rails."""
    sizes, resting = machine.sizes, _bay_load(machine)
    loads = (max(IMPACT * _piece(machine), resting) / 2, resting / 2)
    span = machine.frame.bay
    yield from _bed_checks("frame.rail", names.RAIL, sizes.rail_section, span, loads, sizes.service)


def brace(machine: Machine) -> Iterator[Check]:
    frame, section = machine.frame, machine.sizes.brace_section
    length = math.hypot(frame.bay, 2 * frame.web)
    force = machine.sideways.greatest_shear * length / (2 * frame.web)
    named = ("frame.brace", names.BRACE, AUSTENITIC, section)
    yield member_check(*named, SectionForces(axial=force), machine.storm, "stowed")
    yield strut_check("frame.brace_buckling", names.BRACE, force, section.inertia, length)


def _lap_weld(
    machine: Machine,
    id: str,
    part: str,
    runs: tuple[float, float],
    loads: SeamLoads,
    service: Service,
) -> Fillet:
    sizes = machine.sizes
    thicknesses = (sizes.side_plate, sizes.stringer_section.web)
    title, parts = f"{part.lower()} to stringer", (part, names.STRINGER)
    return Fillet(id, title, parts, parallel_runs(*runs), loads, thicknesses, AUSTENITIC, service)


def head_weld(machine: Machine) -> Fillet:
    frame, (low, high) = machine.frame, machine.frame.lap_edges

    def weld(case: Case) -> Fillet:
        along = case.along + machine.pulley_load
        torque = case.square * (frame.start + frame.lap / 2) + along * abs(low + high) / 2
        if case.name == "working":
            torque += 1000 * machine.belt_drive.torque_nm
        loads, runs = (
            SeamLoads(shear=math.hypot(along, case.square), torque=torque),
            (frame.lap, high - low),
        )
        return _lap_weld(machine, "frame.head_weld", names.HEAD_PLATE, runs, loads, case.service)

    return governing(map(weld, machine.cases))


def leg_weld(machine: Machine) -> Fillet:
    frame, leg = machine.frame, machine.leg
    first, last = leg.plate_ends
    torque = leg_moment(machine, leg.longest - leg.pivot[1]) + machine.wheel_load * leg.lock / 2
    loads = SeamLoads(shear=machine.wheel_load, torque=torque)
    runs = (last - first, leg.plate_top - frame.bottom)
    return _lap_weld(machine, "frame.leg_weld", names.LEG_PLATE, runs, loads, machine.sizes.service)


def side_plate(machine: Machine) -> Iterator[Check]:
    sizes, frame, leg, service = machine.sizes, machine.frame, machine.leg, machine.sizes.service
    thickness, part = sizes.side_plate, names.HEAD_PLATE
    depth = -frame.keel - sizes.drive_shaft.bore / 2 - 3
    below = -frame.keel - depth / 2
    # Bending across the plate counts as that in its plane which gives the same stress.
    across = (
        (frame.head - sizes.drive_shaft.bolt_centres / 2)
        * depth**2
        / (thickness * 2 * frame.radius)
    )
    yield worst(
        plate_check(
            "frame.head_plate",
            part,
            AUSTENITIC,
            Edgewise(thickness, depth),
            case.along,
            case.square * frame.head + case.along * below + case.side * across,
            case.service,
        )
        for case in machine.cases
    )
    # The shaft only makes both plates sway together, so each is unbraced up to its stringer.
    low, high = frame.lap_edges
    yield worst(
        plate_check(
            "frame.head_plate_root",
            part,
            AUSTENITIC,
            Edgewise(thickness, high - low),
            case.along,
            (case.square + case.side * (high - low) / thickness) * frame.start
            + case.along * abs(high + low) / 2,
            case.service,
        )
        for case in machine.cases
    )
    first, last = leg.plate_ends
    load = machine.wheel_load
    moment = load * (leg.wheel_offset + service.side_load * (frame.bottom - leg.pivot[1]))
    section = Flatwise(thickness, last - first)
    yield plate_check(
        "frame.leg_plate", names.LEG_PLATE, AUSTENITIC, section, load, moment, service
    )
    bore, force = (sizes.leg_pin, thickness), lock_force(machine) + load
    yield pressure_check("frame.leg_plate_bore", names.LEG_PLATE, force, *bore)
    channel = sizes.stringer_section
    stress = ABUTMENT_STRESS(
        k=service.load_factor,
        s=max(frame.top, -frame.bottom) / channel.height,
        F=machine.pulley_load,
        e=frame.take_up_line - frame.web - channel.web / 2,
        b=channel.width,
        t=thickness,
    )
    title, allowed = f"{names.ABUTMENT}: stress", service.allowed(AUSTENITIC, thickness)
    yield Check("frame.abutment", title, stress, allowed, "N/mm²", "FEM 1.001", (names.ABUTMENT,))
