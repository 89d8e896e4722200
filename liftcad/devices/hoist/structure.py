"""The hoist's frame: side beams under the drum's bearings, a girder over the hook, two ties."""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.fasteners import thread_near
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import round_down, round_up
from liftcad.connections.axle import PLATE_GRADE, keeper_for
from liftcad.connections.welded import Fillet
from liftcad.devices.hoist.head import GIRDER, Head
from liftcad.elements.drum.barrel import FlangeJoint
from liftcad.elements.steelwork.bracket import Bracket, corners_around, eye_radius, half_root
from liftcad.elements.steelwork.frame import Feet, Frame, choose_anchors, support_loads
from liftcad.elements.steelwork.members import SIDE_BEAM, CrossJoint, Girder, grade_of, line_load
from liftcad.elements.winch.through_shaft import NO_LOAD, Winch
from liftcad.elements.winch.torque_arm import GearDrive
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.model.product import SupportLoad
from liftcad.model.tree import Callout
from liftcad.standards.beam import Beam, beam_checks, diagrams
from liftcad.standards.pin import eye_checks
from liftcad.standards.service import GRAVITY, Service
from liftcad.standards.weld import SeamLoads

TIE, OUTRIGGER, LUG = "Tie", "Outrigger", "Torque lug"
_ROOM = 15.0
_FITTER_N = 1500.0
"""A tie is sized for a person who steps on it."""

# First guesses, which only save passes. They are light, so that no size starts too large.
_LIGHT_MODULUS = {"HEB": 26.0, "RHS": 10.0}  # of the girder, in mm³ for each kg of capacity
_LIGHT_HEAD, _LIGHT_FITTINGS = 0.0025, 0.5  # of the load on the head, and of the drum


@record
class Sections:
    girder: Section
    tie: Section
    side: Section


def assumed_sections(calculation: Calculation, family: str, capacity_kg: float) -> Sections:
    """Those of the pass before."""
    sizes = list(sections(family).values())

    def assumed(name: str, share: float) -> Section:
        modulus = share * _LIGHT_MODULUS[family] * capacity_kg
        guess = next((index for index, each in enumerate(sizes) if each.modulus >= modulus), 0)
        return sizes[int(calculation.assume(name, guess))]

    return Sections(assumed("girder", 1), assumed("tie", 0.4), assumed("side", 1))


@record
class Plan:
    """Where the drum's axis and the cross members lie along y."""

    rear: float
    drum: float
    front: float


def plan_of(
    head: Head, joint: FlangeJoint, beams: Sections, bearings: tuple[float, float], share: float
) -> Plan:
    """The drum stands as near as its rope and flanges can to the head and the girder.

    `bearings` are the height of its axis and the length of its pads. The drum's rope leans
    toward the block; at the head it has only `share` of its offset left.
    """
    drum_height, pad_length = bearings
    barrel, flange = joint.barrel, joint.diameter / 2
    radius, girder_half = barrel.pitch_diameter / 2, half_root(beams.girder)
    head_rear, head_front = head.y_range
    plumb = -head.sheave.pitch_diameter / 2
    past_head = plumb + min(0, head_rear - _ROOM - barrel.rope / 2 - plumb) / share
    at_head = math.sqrt(max(0, flange**2 - (drum_height + beams.girder.height) ** 2))
    drum = round_down(
        min(
            past_head - radius,
            head_rear - _ROOM - at_head,
            head.girder_y - girder_half - _ROOM - flange,
        )
    )
    tie_half = beams.tie.width / 2
    rear = drum - max(flange + _ROOM + tie_half, pad_length / 2)
    front = (
        max(head_front, head.block.guard_radius, head.girder_y + girder_half) + 3 * _ROOM + tie_half
    )
    return Plan(drum - round_up(drum - rear, 5), drum, drum + round_up(front - drum, 5))


@record
class Structure:
    beams: Sections
    feet: Feet
    plan: Plan
    ys: tuple[float, float]
    lug: Bracket
    girder_weld: Fillet
    tie_weld: Fillet
    foot_weld: Fillet
    supports: tuple[SupportLoad, ...]
    weighed_kg: float


def axis_height(winch: Winch) -> float:
    return winch.housing.pad.thickness + winch.housing.centre_height


def choose_structure(
    calculation: Calculation,
    assumed: Sections,
    plan: Plan,
    head: Head,
    winch: Winch,
    drive: GearDrive,
    idle_share: float,
    service: Service,
) -> Structure:
    """`idle_share` is what the empty hook leaves of the full load."""
    options, xs = sections(assumed.side.family), winch.bearing_centres
    head_weight = GRAVITY * calculation.assume("head_mass", _LIGHT_HEAD * head.load / GRAVITY)
    arm_x = winch.drive_face - drive.arm_offset

    def girder_beam(section: Section, share: float = 1.0) -> Beam:
        half, load = (head.inside + head.plate) / 2, share * head.load + head_weight
        return Beam(*xs, xs, ((-half, load / 2), (half, load / 2)), line_load(section))

    def twist(section: Section) -> float:
        """From the side load at the head's axles, at the nearer side beam."""
        lever = head.depth + section.height / 2
        return service.side_load * head.load * lever * max(-xs[0], xs[1]) / (xs[1] - xs[0])

    def girder_weld(section: Section) -> Fillet:
        # An I section as deep as its carrier passes the torque on through both flanges' butt welds.
        through_flanges = not section.inner and section.height >= assumed.side.height
        torque = 0 if through_flanges else twist(section)
        loads = SeamLoads(shear=max(girder_beam(section).reactions), torque=torque)
        return CrossJoint.into(section, assumed.side).weld(
            "frame.girder_weld", GIRDER, loads, service
        )

    def girder_checks(section: Section) -> Iterator[Check]:
        cases, grade = {"Full load": girder_beam(section)}, grade_of(section)
        yield from beam_checks(
            "frame.girder",
            GIRDER,
            section,
            grade,
            cases,
            service,
            service.side_load,
            twist(section),
        )
        yield girder_weld(section).check
        yield from head.bracket(section, service).weld_checks()

    girder = calculation.choose("girder_section", options, girder_checks)

    def tie_beam(section: Section, force: float, fitter: float = 0.0) -> Beam:
        return Beam(xs[0], arm_x, xs, ((arm_x, force), (sum(xs) / 2, fitter)), line_load(section))

    def tie_weld(section: Section) -> Fillet:
        loads = SeamLoads(shear=drive.force + _FITTER_N, moment=drive.force * (arm_x - xs[1]))
        return CrossJoint.into(section, assumed.side).weld("frame.tie_weld", TIE, loads, service)

    def lug_on(section: Section) -> Bracket:
        height, radius = (
            axis_height(winch) - CrossJoint.into(section, assumed.side).top,
            eye_radius(drive.pin),
        )
        points = tuple(corners_around((0, height), radius, radius, keeper_for(drive.pin).reach + 2))
        return Bracket(
            "drive.lug",
            LUG,
            OUTRIGGER,
            section,
            points,
            drive.lug,
            drive.force,
            0,
            service,
            apart=drive.lugs_inside,
        )

    def tie_checks(section: Section) -> Iterator[Check]:
        title = "Ties at least half as deep as the girder"
        yield Check(
            "frame.tie_depth",
            title,
            girder.height / 2,
            section.height,
            "mm",
            "Proportion",
            (TIE,),
            at_least=True,
        )
        cases = {
            "Torque arm": tie_beam(section, drive.force),
            "Fitter": tie_beam(section, 0, _FITTER_N),
        }
        yield from beam_checks("frame.tie", TIE, section, grade_of(section), cases, service)
        yield tie_weld(section).check
        yield from lug_on(section).checks()

    tie = calculation.choose("tie_section", options, tie_checks)
    eye = (drive.force, drive.pin, drive.lug, eye_radius(drive.pin), service)
    calculation.record(eye_checks("drive.lug", LUG, PLATE_GRADE, *eye))

    anchor = thread_near(calculation.assume("anchor", 12))
    fittings = GRAVITY * calculation.assume(
        "fittings_mass", _LIGHT_FITTINGS * winch.drum_weight / GRAVITY
    )

    def feet_at(section: Section) -> tuple[float, float]:
        reach = round_up(half_root(tie) + _ROOM + Feet(anchor, section).length / 2, 5)
        return plan.rear - reach, plan.front + reach

    def side_cases(section: Section, index: int) -> dict[str, Beam]:
        ys, overhang, cases = feet_at(section), Feet(anchor, section).overhang, {}
        for name, shaft in winch.cases.items():
            idle = name == NO_LOAD
            loads = (
                (plan.rear, line_load(tie) * (xs[1] - xs[0]) / 2),
                (plan.drum, shaft.reactions[index] + fittings / 2),
                (head.girder_y, girder_beam(girder, idle_share if idle else 1).reactions[index]),
                (
                    plan.front,
                    tie_beam(tie, drive.reaction(0) if idle else drive.force).reactions[index],
                ),
            )
            cases[name] = Beam(ys[0] - overhang, ys[1] + overhang, ys, loads, line_load(section))
        return cases

    def side_checks(section: Section) -> Iterator[Check]:
        yield from CrossJoint(
            max(girder, tie, key=lambda each: each.height), section
        ).carrier_checks()
        cases = {
            f"{index} {name}": beam
            for index in (0, 1)
            for name, beam in side_cases(section, index).items()
        }
        yield from beam_checks(
            "frame.side", SIDE_BEAM, section, grade_of(section), cases, service, service.side_load
        )

    side = calculation.choose("side_beam_section", options, side_checks)
    for name, section in (("girder", girder), ("tie", tie), ("side", side)):
        calculation.find(name, list(options).index(section.designation))
    sides = {x: side_cases(side, index) for index, x in enumerate(xs)}
    calculation.plots += diagrams("frame", GIRDER, {"Full load": girder_beam(girder)})
    calculation.plots += diagrams("frame", f"{SIDE_BEAM} at the drive", sides[xs[1]])

    hoisted = head.load + winch.barrel.duty.ropes * head.rope_force
    level = Feet(anchor, side).underside
    lever = max(axis_height(winch) - level, girder.height + head.depth + level)
    supports = support_loads(sides, level, service.side_load * hoisted, service, lever)
    feet, foot_weld = choose_anchors(calculation, side, supports, service)
    calculation.find("anchor", feet.bolt.diameter)
    weighed = (
        sum(sum(cases[NO_LOAD].reactions) for cases in sides.values())
        - fittings
        - idle_share * head.load
    )
    return Structure(
        Sections(girder, tie, side),
        feet,
        plan,
        feet_at(side),
        lug_on(tie),
        girder_weld(girder),
        tie_weld(tie),
        foot_weld,
        supports,
        weighed / GRAVITY,
    )


def build_structure(
    root: Group,
    structure: Structure,
    head: Head,
    winch: Winch,
    drive: GearDrive,
    support_thickness: float,
) -> tuple[Frame, Girder, list[Piece], tuple[Piece, Piece]]:
    """Returns the frame, its girder, the two bearing pads, and the torque arm's lugs."""
    beams, plan = structure.beams, structure.plan
    frame = Frame(root, structure.feet, winch.bearing_centres, structure.ys)
    girder = frame.cross_member(GIRDER, beams.girder, head.girder_y, structure.girder_weld)
    for y in (plan.rear, plan.front):
        frame.cross_member(TIE, beams.tie, y, structure.tie_weld)
    arm_x = winch.drive_face - drive.arm_offset
    outrigger = frame.outrigger(
        OUTRIGGER, beams.tie, plan.front, arm_x + drive.lug_reach, structure.tie_weld
    )
    centres = [arm_x + side * (drive.lugs_inside + drive.lug) / 2 for side in (-1, 1)]
    inner, outer = structure.lug.weld_on(frame.group, outrigger, centres, 1)
    pin = (centres[1], plan.front, axis_height(winch))
    frame.group.machining.append(Callout(f"Ø{drive.pin:g} H9 in line", pin))
    pads = [frame.pad(index, plan.drum, winch.housing.pad) for index in (0, 1)]
    frame.stand_on_feet(structure.foot_weld, support_thickness)
    return frame, girder, pads, (inner, outer)
