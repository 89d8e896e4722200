"""Builds the castors, the steering head and the steered drive."""

from dataclasses import replace

from liftcad.catalog.fasteners import threads
from liftcad.catalog.series import round_up
from liftcad.connections.axle import PLATE_GRADE, end_plate, spacer
from liftcad.connections.bolted import Tapped, bolt_circle, screw_into
from liftcad.connections.keyed import KeyedJoint
from liftcad.devices.mobile_lifter.base import BuiltBase
from liftcad.devices.mobile_lifter.base_sizing import Base
from liftcad.devices.mobile_lifter.castors import CASTOR, PAD
from liftcad.devices.mobile_lifter.main_welds import RING
from liftcad.devices.mobile_lifter.steelwork import cut_out_for, plate
from liftcad.devices.mobile_lifter.steering_sizing import (
    BEARING,
    BUSH_LENGTH,
    CHEEK,
    CHEEK_PLATE,
    HEAD,
    HEAD_LENGTH,
    KINGPIN,
    LEG,
    ROOF,
    SPRING_SEAT,
    WHEEL,
    Steering,
    ring_weld,
)
from liftcad.elements.bearing.parts import bearing_part
from liftcad.elements.screw.parts import bronze_part
from liftcad.elements.wheel.running_gear import (
    SPRING_TOLERANCE,
    SPRING_TRAVEL,
    spring_part,
    tiller_part,
)
from liftcad.geometry.outline import outline, rectangle, rounded
from liftcad.geometry.placement import ORIGIN, X, Y, Z, at, neg, place
from liftcad.model.builder import Group, Piece
from liftcad.model.features import Hole
from liftcad.model.part import Part
from liftcad.model.tree import Callout, Cut
from liftcad.model.turning import FITTED_UM, Step, turned

_HUB, _GRIP_HEIGHT = 50.0, 1150.0


def _castors(root: Group, built: BuiltBase, base: Base, size: Steering) -> None:
    castor, stance, section = size.castors.size, size.stance, base.rear.arm.section
    under, (length, width) = base.level - section.height / 2, castor.plan
    thickness, length = size.castors.pad(base), max(length, section.width + 20)
    part = castor.part(CASTOR, *size.castors.ratings)
    for s in (-1, 1):
        x, y = stance.rear, s * stance.castor_y
        shape = rectangle(x - length / 2, y - width / 2, x + length / 2, y + width / 2, 10)
        pad = plate(built.group, PAD, shape, "z", (under - thickness, under))
        point = (x + section.width / 2, y, under)
        size.castors.pad_weld(base).join(built.group, pad, built.rear_beam, point)
        wheel = root.add(part, at(x, y, under - thickness))
        points = [(x + a, y + b, under - thickness - castor.plate) for a, b in castor.holes]
        layers = [(wheel, castor.plate)]
        screw_into(root, CASTOR, castor.screw, points, Z, layers, Tapped(pad, thickness))


def _head(root: Group, built: BuiltBase, base: Base, size: Steering) -> None:
    """A bushed tube between two cheeks that are threaded on the rear beam."""
    group, section, pin = built.group, base.rear.arm.section, size.bearing.bore
    x, beam_x, low = size.stance.kingpin, size.stance.rear, size.head(base.rear_top)
    radius, bush = round_up(max(pin / 2 + 18, size.bearing.outside / 2 + 2), 5), pin + 10
    seat = Step(BUSH_LENGTH, bush, "H7", FITTED_UM, purpose="bush")
    shape = turned(
        [Step(HEAD_LENGTH, 2 * radius)],
        [seat, Step(HEAD_LENGTH - 2 * BUSH_LENGTH, pin + 4), seat],
        1,
    )
    tube = group.add(Part(HEAD, PLATE_GRADE, shape), place((x, 0, low), Z, Y))
    group.machining.append(Callout(f"Ream Ø{bush:g} H7", (x + bush / 2, 0, low + HEAD_LENGTH)))
    shape = turned(
        [Step(BUSH_LENGTH, bush, "p6", FITTED_UM)], [Step(BUSH_LENGTH, pin, "E9", FITTED_UM)], 0.5
    )
    for z in (low, low + HEAD_LENGTH - BUSH_LENGTH):
        root.add(bronze_part("Kingpin bush", shape), place((x, 0, z), Z, Y))
    back, front = beam_x - section.width / 2 - RING, beam_x + section.width / 2 + RING
    bottom = base.level - section.height / 2 - RING
    corners = [(back, bottom), (front, bottom), (front, base.rear_top + RING)]
    corners += [
        (back + RING, low + HEAD_LENGTH),
        (x - 10, low + HEAD_LENGTH),
        (x - 10, low),
        (back, low),
    ]
    hole = cut_out_for(section, (beam_x, base.level))
    for s in (-1, 1):
        faces = (s * radius, s * (radius + CHEEK_PLATE))
        cheek = plate(group, CHEEK, outline(corners), "y", faces, [hole])
        point = (x, faces[0], low + HEAD_LENGTH / 2)
        size.head_weld(base.rear_top).join(group, cheek, tube, point)
        point = (beam_x, faces[1], base.rear_top)
        ring_weld(size, base).join(group, cheek, built.rear_beam, point)


def _fork(unit: Group, size: Steering, head: float, hub: KeyedJoint) -> tuple[Piece, Piece]:
    """Its leg and its kingpin."""
    fork, wheel, half, pin = (
        unit.group("Steering fork"),
        size.wheel,
        size.half_fork,
        size.bearing.bore,
    )
    outer, axle = wheel.face + size.leg_plate, wheel.diameter / 2
    shape = rectangle(-half, -pin / 2 - 30, half, max(outer + 10, pin / 2 + 30), 10)
    roof = plate(fork, ROOF, shape, "z", (size.roof, size.roof + size.roof_plate))
    corners = [(-half, axle - half, 0.6 * half), (half, axle - half, 0.6 * half)]
    shape = rounded([*corners, (half, size.roof, 0), (-half, size.roof, 0)])
    leg = plate(fork, LEG, shape, "y", (wheel.face, outer))
    leg.drill(
        fork, Hole((0, wheel.face, axle), Y, wheel.motor[0], size.leg_plate, True, "", "H8", 3.2)
    )
    size.leg_weld.join(fork, leg, roof, (0, outer, size.roof))
    start, shank = size.roof - 6, head + HEAD_LENGTH + SPRING_TRAVEL - size.roof + 6
    steps = [Step(shank, pin, "h9", FITTED_UM), Step(_HUB - 1, hub.diameter, "k6", FITTED_UM)]
    shape_ = replace(turned(steps, chamfer=1), keyways=hub.shaft_keyways(shank))
    kingpin = fork.add(
        Part(KINGPIN, PLATE_GRADE, shape_, "machined", uncut=True), place((0, 0, start), Z, Y)
    )
    roof.drill(fork, Hole((0, 0, size.roof), Z, pin, size.roof_plate))
    size.weld.join(fork, kingpin, roof, (pin / 2, 0, size.roof + size.roof_plate))
    fork.measure("Kingpin to the wheel's face", (0, 0, axle), (0, wheel.face, axle))
    return leg, kingpin


def _drive_unit(root: Group, size: Steering, head: float) -> float:
    """About the kingpin, with z = 0 on the floor. Returns its mass without the spring."""
    stance, wheel, pin = size.stance, size.wheel, size.bearing.bore
    unit, asked = root.group("Steered drive", at(stance.kingpin)), stance.conditions.asked
    hub = KeyedJoint(pin - 5, _HUB)
    leg, kingpin = _fork(unit, size, head, hub)
    torque = round_up(stance.traction * wheel.diameter / 2000, 10)
    designation = (
        f"Hub drive Ø{wheel.diameter:g}, {asked.supply_v:g} V DC, {wheel.power_w:g} W, "
        f"{asked.floor_speed_m_min:g} m/min"
    )
    part = wheel.part(
        WHEEL,
        designation,
        ("Wheel load", f"at least {round_up(1.25 * stance.drive_load, 100):g} N"),
        ("Torque at the wheel", f"{torque:g} Nm for starting"),
        ("Brake", f"spring-applied, at least {size.brake_nm:g} Nm at the wheel"),
    )
    axis = place((0, 0, wheel.diameter / 2), Y)
    tapped = Tapped(unit.add(part, axis), 18, blind=True)
    points = bolt_circle(axis @ at(wheel.face + size.leg_plate), wheel.circle, 6)
    screw_into(unit, WHEEL, threads()["M8"], points, neg(Y), [(leg, size.leg_plate)], tapped)

    upward, low, high = (
        place(ORIGIN, Z, Y),
        size.roof + size.roof_plate,
        head - size.bearing.width - SPRING_SEAT,
    )
    spring = spring_part("Drive wheel spring", pin + 16, high - low, stance.spring)
    unit.add(spring, upward @ at(low))
    unit.add(spacer("Spring seat", pin, pin + 50, SPRING_SEAT), upward @ at(high))
    unit.add(bearing_part(BEARING, size.bearing), upward @ at(high + SPRING_SEAT))
    seat = head + HEAD_LENGTH + SPRING_TRAVEL
    tiller = tiller_part("Tiller", (hub.diameter, _HUB), hub.hub_keyways(), _GRIP_HEIGHT - seat)
    unit.add(tiller, at(z=seat))
    hub.add_keys(unit, axis=upward @ at(seat))
    end_plate(
        unit, "Kingpin end plate", upward @ at(seat + _HUB), pin + 10, kingpin, hub.diameter, 1
    )
    unit.cuts.append(Cut(ORIGIN, X))
    unit.measure("Fitted length of the spring", (0, 0, low), (0, 0, high))
    unit.notes += [
        "Pass the kingpin up through the steering head before fitting the tiller.",
        f"Shim the spring so that, on an even floor, the wheel bears {stance.set_drive_load:.0f} N "
        f"± {SPRING_TOLERANCE * stance.spring:.0f} N. Shim it again as the tyres wear.",
    ]
    return unit.mass_kg - spring.mass_kg


def build_steering(root: Group, built: BuiltBase, base: Base, size: Steering) -> float:
    """Returns the mass that rests on the drive wheel by itself."""
    _castors(root, built, base, size)
    _head(root, built, base, size)
    return _drive_unit(root, size, size.head(base.rear_top))
