"""Chooses the grab. Whatever its cylinder drives is sized for the cylinder's full force.

Two valves limit that force. The relief valve limits the force of closing: a load that is pinched on
one jaw gets the other's moment too, through the link, until it opens. The holding valve locks the
oil in the barrel, and is set so high that no load which the boom lifts can force the jaws open.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from liftcad.calculation.check import Check, room_check, stress_check
from liftcad.calculation.formula import Formula
from liftcad.calculation.settling import Calculation
from liftcad.catalog.cylinders import CylinderSize, cylinders
from liftcad.catalog.materials import STEEL
from liftcad.catalog.series import PINS, bar_size, plates_from, plates_to_try, round_down, round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.hinge import WASHER, Hinge
from liftcad.devices.boom_crane.grab import (
    DELTA,
    GRAB_CYLINDER,
    JAW_PLATE,
    JAW_TIP,
    LINK,
    Grab,
    hub_radius,
    least_seat,
    link_radius,
)
from liftcad.devices.boom_crane.grip import (
    HOLDING_FORCE,
    LEAST_WRAP_DEG,
    greatest_diameter,
    hardest_grip,
)
from liftcad.devices.boom_crane.jaws import Jaws, usual_toe
from liftcad.devices.boom_crane.loading import WELD_ROOM
from liftcad.devices.boom_crane.requirements import BoomCraneRequirements
from liftcad.devices.boom_crane.swivel import PLAY, Hanging, choose_swivel
from liftcad.elements.cylinder.formulas import FULL_FORCE
from liftcad.elements.cylinder.parts import Cylinder
from liftcad.elements.cylinder.sizing import (
    CylinderDuty,
    choose_cylinder,
    choose_port,
    closed_length_check,
)
from liftcad.standards.exceptional import (
    FEM,
    STALLED_BUCKLING_SAFETY,
    at_full_force,
    exceptional,
    stalled_check,
    stalled_checks,
)
from liftcad.standards.plate import Edgewise, plate_check
from liftcad.standards.service import GRAVITY, Service

_BUCKLING_SAFETY = 2.5
_CLEAR = 4.0
_MOST_SPACING = 3000
# Of the opening. The largest load then wedges no harder than the smallest. Smaller jaws need so
# much more force that they are seldom lighter.
_USUAL_SPACING = 0.93
# Of half the pivots' spacing. With a higher seat a load would wedge on the edges above the wrists.
_LEAST_SEAT = 0.15
_MOST_TIP = 0.25  # also of half the spacing

JAW_MOMENT = Formula(
    "Moment in a jaw: from the piston and the twist of a load off the middle, or a load on its tip",
    "M = max(F_p*d + psi*Q_b*c*y/s, psi*Q*c)*e/c",
    "Nmm",
    F_p="force of the piston, N",
    d="lever of the cylinder, mm",
    psi="dynamic factor",
    Q_b="load on both jaws, N",
    y="its offset across the jaws, mm",
    s="between the side plates, which take the twist by bending opposite ways, mm",
    Q="load on one tip, N",
    c="from the pivot to the middle, mm",
    e="from the section to the middle, mm",
)
SNAGGED_LOAD = Formula(
    "Load on one jaw, in the middle of the grab, that opens its relief valve",
    "Q_s = 2*F_p*d/c",
    "N",
    F_p="force of the piston at that valve's setting, N",
    d="lever of the cylinder, mm",
    c="from the pivot to the middle, mm",
)
TIP_LOAD = Formula(
    "Force on one jaw's tip that opens the grab's relief valve, by virtual work",
    "Q_t = F_p*s/c",
    "N",
    F_p="force of the piston at that valve's setting, N",
    s="its stroke for each radian that the closed jaw turns, mm",
    c="from the pivot inward to the tip, mm",
)
PIERCED_STRESS = Formula(
    "Bending in two plates, beside a hole",
    "sigma = k*3*M*b/(t*(b**3 - D**3))",
    "N/mm²",
    k="factor on the loads",
    M="moment, Nmm",
    b="width, mm",
    t="thickness, mm",
    D="hole, mm",
)
TIP_STRESS = Formula(
    "Bending in the bar at a jaw's tip",
    "sigma = 8*k*Q*l/(pi*d**3)",
    "N/mm²",
    k="factor on the loads",
    Q="load on one tip, N",
    l="between the side plates, mm",
    d="diameter, mm",
)
STRIP_BUCKLING = Formula(
    "Safety of a flat bar against buckling",
    "S = pi**2*E*b*t**3/(12*l**2*F)",
    "",
    E="Young's modulus, N/mm²",
    b="width, mm",
    t="thickness, mm",
    l="buckling length, mm",
    F="force, N",
)


def _fitted(jaws: Jaws, size: CylinderSize, pin: float) -> Cylinder:
    closed = round_down(jaws.cylinder_length(jaws.swing))
    width = round_up(max(size.outside + 4, pin + 2 * WELD_ROOM + 10), 2)
    stroke = round_up(jaws.cylinder_length(0) - closed)
    return Cylinder(GRAB_CYLINDER, size, pin, (width, width), closed, stroke)


def _choose_jaws(calculation: Calculation, opening: float) -> Jaws:
    """Choose jaws that reach under the largest load, and have room for cylinder and pins."""
    sizes = list(cylinders().values())
    size = sizes[int(calculation.assume("cylinder", 0))]
    pin, eye, boss = (calculation.assume(name, 16) for name in ("pin", "eye", "boss"))

    def jaws_of(spacing: float) -> Jaws:
        toe = max(usual_toe(spacing), calculation.assume("toe", 0))
        seat = max(round_up(_LEAST_SEAT * spacing / 2, 5), calculation.assume("seat", 0))
        toe = calculation.pinned("jaw_tip_mm", toe)
        return Jaws(spacing, opening, toe, seat, calculation.assume("jaw_moment", 0))

    def checks(spacing: float) -> Iterator[Check]:
        jaws = jaws_of(spacing)
        title = "Opening against the jaws' swing"
        yield room_check("grab.swing", title, opening, 2 * spacing, JAW_PLATE)
        title, room = "Room for the bar at a jaw's tip", _MOST_TIP * jaws.half
        yield room_check("grab.tip_room", title, jaws.tip_radius, room, JAW_PLATE, JAW_TIP)
        if opening > 2 * spacing or jaws.tip_radius > room:
            return
        title = f"Round load that the jaws touch {LEAST_WRAP_DEG:g}° or more below its centre"
        yield room_check("grab.wrap", title, opening, greatest_diameter(jaws), JAW_PLATE)
        cylinder = _fitted(jaws, size, pin)
        yield closed_length_check("grab.cylinder", cylinder)
        needed = eye + max(eye, boss / 2 + WELD_ROOM, cylinder.radius + _CLEAR)
        title = "Room between the pins on a jaw"
        yield room_check("grab.room", title, needed, jaws.crank, JAW_PLATE)

    spacings = range(int(round_up(_USUAL_SPACING * opening, 20)), _MOST_SPACING + 1, 20)
    return jaws_of(calculation.choose_size("jaw_spacing_mm", spacings, checks))


def _in_plates(calculation: Calculation, key: str, *hinges: Hinge) -> list[Hinge]:
    """In the plates of the pass before, or thicker ones if a pin needs them."""
    least = max(calculation.assume_choice(key, 0.0), *(each.least_plate for each in hinges))
    return [replace(each, stock=calculation.pinned(key, least)) for each in hinges]


def _choose_plate(
    calculation: Calculation,
    key: str,
    hinges: Sequence[Hinge],
    checks: Callable[[float], Iterable[Check]],
) -> None:
    least = max(each.least_plate for each in hinges)
    calculation.choose_size(key, plates_to_try(least), checks, assumed=True)


def _buckling(id: str, part: str, bar: tuple[float, float, float], force: float) -> Check:
    """`bar` is (buckling length, width, thickness)."""
    safety = STRIP_BUCKLING(E=STEEL.modulus, l=bar[0], b=bar[1], t=bar[2], F=force)
    return Check(
        id, f"{part}: buckling", _BUCKLING_SAFETY, safety, "", "Euler", (part,), at_least=True
    )


def _jaw_checks(grab: Grab, thickness: float) -> Iterator[Check]:
    jaws, boss = grab.jaws, grab.pivot.boss

    def bending(piston: float, on_both: float, on_one: float, service: Service) -> Iterator[Check]:
        factor, allowed = service.duty.amplifying, service.allowed(PLATE_GRADE, thickness)
        for name, width, hole, outward in (
            ("pivot", 2 * hub_radius(jaws, boss), boss, 0),
            ("elbow", jaws.width, 0, jaws.elbow[0]),
            ("wrist", jaws.wrist_width, 0, jaws.wrist[0]),
        ):
            moment = JAW_MOMENT(
                F_p=piston,
                d=jaws.lever,
                psi=service.dynamic,
                Q_b=on_both,
                y=jaws.off_centre[1],
                s=grab.eye.inside + thickness,
                Q=on_one,
                c=jaws.half,
                e=jaws.half + outward,
            )
            stress = PIERCED_STRESS(k=factor, M=moment, b=width, t=thickness, D=hole)
            title = f"Jaw at its {name}"
            yield Check(f"grab.jaw_{name}", title, stress, allowed, "N/mm²", FEM, (JAW_PLATE,))

    yield from bending(grab.eye.force, grab.load, grab.load, grab.service)
    held, stalled = grab.swivel.hanging.held, exceptional(grab.service)
    yield from stalled_checks(bending(grab.eye.stalled, held, grab.snagged, stalled))
    plated = replace(grab, eye=replace(grab.eye, stock=thickness))
    yield from plated.jaw_weld.checks
    yield from plated.tip_weld.checks


def _tip_checks(grab: Grab, toe: float) -> Iterator[Check]:
    """The load may hang on its middle. Its ends count as pinned here, and as fixed for its weld."""

    def bending(load: float, service: Service) -> Check:
        stress = TIP_STRESS(k=service.load_factor, Q=load, l=grab.eye.inside, d=toe)
        title, allowed = f"{JAW_TIP} Ø{toe:g}: bending", service.allowed(PLATE_GRADE, bar_size(toe))
        return stress_check("grab.tip", title, JAW_TIP, stress, allowed, FEM)

    yield bending(grab.load, grab.service)
    yield stalled_check(bending(grab.on_tip, exceptional(grab.service)))


def _frame_checks(grab: Grab, thickness: float) -> Iterator[Check]:
    """Closing on a load pulls the pivots apart; opening against one pushes them together."""
    jaws, pivot, swivel = grab.jaws, grab.pivot, grab.swivel
    depth = grab.top + pivot.eye

    def bending(pull: float, on_a_pivot: float, service: Service) -> Check:
        moment = (pull * (depth / 2 - pivot.eye) + on_a_pivot * jaws.half) / 2
        section = Edgewise(thickness, depth - grab.window)
        return plate_check("grab.delta", DELTA, PLATE_GRADE, section, pull / 2, moment, service)

    # A load that is pressed up against the plates bends them as one that hangs in the jaws does.
    pressing = grab.eye.force * jaws.lever / jaws.half
    on_a_pivot = max(pressing, grab.service.dynamic * swivel.hanging.rated / 2)
    yield bending(pivot.force, on_a_pivot, at_full_force(grab.service))
    on_a_pivot = max(grab.snagged, swivel.hanging.stalled)
    yield stalled_check(bending(pivot.stalled, on_a_pivot, exceptional(grab.service)))
    neck = 2 * (grab.frame_top + (jaws.half - grab.frame_top) * swivel.head_height / grab.top)
    yield from grab.head.plate_checks("grab.delta_neck", (thickness, neck))
    size = grab.cylinder.size
    pushing = grab.eye.force * (1 + jaws.lever / -jaws.tip[1]) * (1 - size.rod_area / size.area)
    yield _buckling("grab.delta_buckling", DELTA, (jaws.spacing, depth / 2, thickness), pushing / 2)
    yield from replace(grab, pivot=replace(pivot, stock=thickness)).head_weld.checks


def _link_checks(grab: Grab, thickness: float) -> Iterator[Check]:
    """Its bosses hold its ends square, which shortens the buckling length."""
    crank, service = grab.crank, grab.service
    width, force = 2 * link_radius(crank), crank.force
    net = Edgewise(thickness, width - crank.boss)
    yield plate_check("grab.link", LINK, PLATE_GRADE, net, force, 0, service)
    bar = (0.7 * grab.jaws.link_length, width, thickness)
    yield _buckling("grab.link_buckling", LINK, bar, service.dynamic * force)
    yield stalled_check(
        plate_check("grab.link", LINK, PLATE_GRADE, net, crank.stalled, 0, exceptional(service))
    )
    buckling = _buckling("grab.link_buckling", LINK, bar, crank.stalled)
    yield stalled_check(buckling._replace(demand=STALLED_BUCKLING_SAFETY))
    yield from replace(grab, link=thickness).link_weld.checks


def choose_grab(
    calculation: Calculation, asked: BoomCraneRequirements, hanging: Hanging, service: Service
) -> Grab:
    jaws, capped = _choose_jaws(calculation, asked.grab_opening_mm), at_full_force(service)
    load, pin = asked.capacity_kg * GRAVITY, calculation.assume("pin", 16)
    duty = CylinderDuty(
        "grab",
        "grab.cylinder",
        hardest_grip(jaws, load).holding_force(load, service.dynamic),
        asked.pressure_bar,
        asked.grab_time_s,
        service,
        held=hardest_grip(jaws, hanging.held).holding_force(hanging.held),
    )
    size = choose_cylinder(calculation, duty, GRAB_CYLINDER, lambda each: _fitted(jaws, each, pin))
    full, holding = duty.full_force(size), duty.holding_force(size)
    relieved = FULL_FORCE(p=duty.relief_bar(size), D=size.bore)
    # One jaw alone gets what the cylinder can pinch on it, or what the boom can pull.
    snagged = max(SNAGGED_LOAD(F_p=relieved, d=jaws.lever, c=jaws.half), hanging.held)
    on_tip = max(TIP_LOAD(F_p=relieved, s=jaws.stroke_per_radian, c=-jaws.tip[0]), hanging.held)
    # With the whole load on one jaw, the link hands half its moment to the other.
    link_share = jaws.half / (2 * jaws.crank * math.cos(jaws.swing / 2))
    linked = link_share * load

    def hinges(pin: float) -> list[Hinge]:
        width = _fitted(jaws, size, pin).widths[0]
        eye = Hinge("grab.eye", "Grab pin", full, pin, width, stalled=holding)
        crank = replace(eye, id="grab.crank", force=linked, stalled=link_share * snagged)
        return _in_plates(calculation, "jaw_plate_mm", eye, crank)

    def pin_checks(pin: float) -> Iterator[Check]:
        for hinge, factors in zip(hinges(pin), (capped, service), strict=True):
            yield from hinge.checks(JAW_PLATE, factors)

    pin = calculation.choose_size("grab_pin_mm", PINS[2:], pin_checks)
    cylinder, (eye, crank) = _fitted(jaws, size, pin), hinges(pin)
    port = choose_port(calculation, duty, cylinder)

    # The grab leans most on the cross pin, which lies about halfway down to the swivel.
    depth = hanging.length / 2 + PLAY + calculation.assume("depth", jaws.spacing)
    leaning = replace(hanging, lean=math.atan2(math.hypot(*jaws.off_centre), depth))
    swivel = choose_swivel(calculation, leaning, service)

    # The worse of clamping something at the elbows, and of the whole load on one tip.
    on_one_tip = HOLDING_FORCE(
        psi=service.dynamic,
        Q=load,
        c=jaws.half,
        h=0,
        gamma=0,
        M_j=jaws.weight_moment,
        d=jaws.eye[1],
    )
    clamping = 1 + jaws.lever / -jaws.elbow[1]
    force = max(clamping * full, math.hypot(on_one_tip + service.dynamic * linked, load))
    stalled = max(
        math.hypot(clamping * max(full, holding), hanging.stalled),
        snagged * math.hypot(jaws.half / (2 * jaws.lever) + link_share, 1),
    )
    width = max(eye.inside + 2 * (eye.plate + eye.stand_out), swivel.head_width - 2 * WASHER)

    def pivot(pin: float) -> Hinge:
        idle = Hinge("grab.pivot", "Jaw pin", 0, pin, round_up(width, 2))
        lever = jaws.off_centre[1] / 2  # the two jaws share the moment
        loaded = idle.with_couple(force, load * lever).at_stall(stalled, hanging.stalled * lever)
        return _in_plates(calculation, "grab_frame_plate_mm", loaded)[0]

    jaw_pin = calculation.choose_size(
        "jaw_pin_mm", PINS[2:], lambda each: pivot(each).checks(DELTA, capped)
    )
    hinged = (eye, crank, pivot(jaw_pin))
    grab = Grab(jaws, duty, cylinder, port, *hinged, 0, swivel, load, snagged, on_tip, service)
    toes = [usual_toe(jaws.spacing) + 10 * step for step in range(8)]
    toe = calculation.choose_size("jaw_tip_mm", toes, partial(_tip_checks, grab))
    _choose_plate(calculation, "jaw_plate_mm", (eye, crank), partial(_jaw_checks, grab))
    _choose_plate(calculation, "grab_frame_plate_mm", [grab.pivot], partial(_frame_checks, grab))
    links = plates_from(8, crank.width - WELD_ROOM)
    link = calculation.choose_size("jaw_link_mm", links, partial(_link_checks, grab))
    for name, value in (
        ("cylinder", list(cylinders().values()).index(size)),
        ("pin", pin),
        ("toe", toe if toe > toes[0] else 0),
        ("eye", max(eye.eye, link_radius(crank))),
        ("boss", grab.pivot.boss),
        ("seat", least_seat(jaws, crank, grab.pivot)),
        ("depth", round_up(grab.load_depth, 5)),
    ):
        calculation.find(name, value)
    calculation.find_load("jaw_moment", round_up(grab.weigh_jaw(), 1000))
    return replace(grab, link=link)
