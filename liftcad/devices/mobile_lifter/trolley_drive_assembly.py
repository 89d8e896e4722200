"""Builds the trolley's screw on the jib, with its uprights, bearings, coupling and gearmotor."""

from liftcad.connections.bolted import Tapped
from liftcad.devices.mobile_lifter.conditions import REACH
from liftcad.devices.mobile_lifter.motor_mount import mount_gearmotor
from liftcad.devices.mobile_lifter.steelwork import plate
from liftcad.devices.mobile_lifter.trolley import (
    Trolley,
)
from liftcad.devices.mobile_lifter.trolley_drive import (
    BEARING,
    COUPLING,
    END_PLAY,
    HUB,
    MOTOR,
    SCREW,
    SHAFT_GAP,
    UPRIGHT,
    TrolleyDrive,
    upright_foot,
    upright_weld,
)
from liftcad.elements.bearing.pair import hot_bearing_part
from liftcad.elements.gearmotor.dc_parts import coupling_part
from liftcad.elements.screw.parts import screw_part
from liftcad.elements.screw.supports import journal
from liftcad.geometry.outline import rounded
from liftcad.geometry.placement import X, at, neg, place
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.motion import Spin
from liftcad.model.turning import FITTED_UM, Step
from liftcad.standards.service import Service


def add_uprights(
    frame: Group, drive: TrolleyDrive, jib: Piece, trolley: Trolley, hot: Service
) -> list[Piece]:
    """For the motor and the two bearings."""
    top, half = trolley.jib.height / 2, drive.radius
    axis, foot = top + drive.height, upright_foot(drive, trolley.jib)
    waist = [(half, axis - 0.7 * half, 0.0)] if foot < half else []
    right = [(foot, top, 0.0), *waist, (half, axis + half, round(0.4 * half))]
    shape = rounded([*right, *((-y, z, radius) for y, z, radius in reversed(right))])
    uprights = []
    for name, x in (
        ("Trolley motor upright", drive.motor_face),
        (UPRIGHT, drive.root - drive.upright),
        (UPRIGHT, drive.tip),
    ):
        uprights.append(plate(frame, name, shape, "x", (x, x + drive.upright), finish="safety"))
        upright_weld(drive, trolley.jib, hot).join(frame, uprights[-1], jib, (x, 0, top))
    frame.measure("Between the screw's uprights", (drive.root, 0, axis), (drive.tip, 0, axis))
    frame.notes.append("Set the jib's three uprights on a mandrel: in line within 0.3.")
    return uprights


def build_trolley_drive(
    group: Group,
    drive: TrolleyDrive,
    uprights: list[Piece],
    jib_top: float,
    temperature_c: float,
    ambient_c: float,
) -> Node:
    """Returns the screw. `temperature_c` is the jib's, and `ambient_c` is the motor's."""
    axis, housing, thread = at(z=jib_top + drive.height), drive.housing, drive.screw.thread
    (at_motor, at_screw), bearing = drive.joints, housing.bearing
    face = axis @ at(drive.motor_face)
    part = drive.motor.part(
        MOTOR, drive.collar, HUB, at_motor.shaft_keyways(drive.collar), ambient_c
    )
    mount_gearmotor(group, group.add(part, face), drive.motor, face, uprights[0], drive.upright)
    keyways = (*at_motor.hub_keyways(), *at_screw.hub_keyways(HUB + SHAFT_GAP))
    bores = (at_motor.diameter, at_screw.diameter)
    part = coupling_part(COUPLING, bores, (HUB, SHAFT_GAP), keyways, drive.coupling_nm)
    coupling = group.add(part, face @ at(drive.collar))
    at_motor.add_keys(group, axis=face @ at(drive.collar))

    neck = drive.upright + housing.lip
    free = drive.root - neck - bearing.width - drive.screw_start - HUB
    shoulder = Step(neck + 5, housing.shoulder)
    steps = [
        Step(HUB, at_screw.diameter, "k6", FITTED_UM, purpose="coupling"),
        Step(free, at_screw.diameter),
        journal(bearing.width, bearing.bore),
        shoulder,
        Step(drive.tip - drive.root - 10, thread.diameter, thread=thread.name),
        shoulder,
        journal(bearing.width, bearing.bore),
    ]
    start = axis @ at(drive.screw_start)
    spin = Spin(REACH, axis.origin, X, round((drive.tip - drive.root) / thread.pitch))
    screw = group.add(screw_part(SCREW, thread, steps, at_screw.shaft_keyways(0)), start, spin)
    ball = hot_bearing_part(BEARING, bearing, temperature_c)
    ends = (
        ("root", place((drive.root - drive.upright, 0, 0), neg(X)), uprights[1], at_screw.diameter),
        ("tip", at(drive.tip + drive.upright), uprights[2], 0),
    )
    held = [
        housing.fit(
            group, f"Jib {name} bearing", axis @ end, Tapped(upright, drive.upright), ball, shaft
        )
        for name, end, upright, shaft in ends
    ]
    group.runs_on(screw, coupling, *held, *at_screw.add_keys(group, axis=start))
    group.notes.append(f"Leave the trolley screw {2 * END_PLAY:g} mm of end play.")
    return screw
