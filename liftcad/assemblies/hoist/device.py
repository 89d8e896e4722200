"""The hoist, from the hook up: block, head, drum, drive, frame.

x runs along the drum with the drive at +x, and z = 0 is the top of the frame, plumb above the
hook at x = y = 0.
"""

from functools import partial

from liftcad.assemblies.builder import Group
from liftcad.assemblies.common_keys import service_of
from liftcad.assemblies.elements.barrel import DrumDuty, choose_barrel
from liftcad.assemblies.elements.gear_drive import (
    build_gear_drive,
    choose_gear_drive,
    hollow_shaft_for,
)
from liftcad.assemblies.elements.hook_block import (
    block_mass_kg,
    build_hook_block,
    choose_hook_block,
)
from liftcad.assemblies.elements.rope import choose_rope, rope_part
from liftcad.assemblies.elements.sheave import SheaveDuty
from liftcad.assemblies.elements.winch import build_winch, choose_winch
from liftcad.assemblies.hoist import rope_drive
from liftcad.assemblies.hoist.description import describe
from liftcad.assemblies.hoist.head import build_head, choose_head
from liftcad.assemblies.hoist.requirements import REEVINGS, HoistRequirements
from liftcad.assemblies.hoist.rope_drive import LIFT, Falls
from liftcad.assemblies.hoist.sizes import HoistSizes
from liftcad.assemblies.hoist.structure import (
    assumed_sections,
    axis_height,
    build_structure,
    choose_structure,
    plan_of,
)
from liftcad.assemblies.product import Product
from liftcad.assemblies.tree import Cut
from liftcad.catalog.ropes import WireRope
from liftcad.errors import DesignError
from liftcad.geometry.placement import X, Y, at
from liftcad.parts.gearmotor import GearmotorSize
from liftcad.sizing.calculation import Calculation, settle
from liftcad.sizing.drive import Hoisting, choose_drive
from liftcad.sizing.factors import GRAVITY
from liftcad.sizing.formula import Value
from liftcad.sizing.rope import LIFTED_MASS, REEVING_EFFICIENCY, ROPE_FORCE

# The greatest capacity for which each reeving is the first that is tried.
_USUAL_UP_TO_KG = dict(zip(REEVINGS, (2000, 6300, 16_000, float("inf")), strict=True))
_I_SECTIONS_KG, _I_SECTIONS_UP_TO_LIFT = (3200, 20_000), 12_000
_HEAD_TO_FLANGE = 20.0


def size(requirements: HoistRequirements) -> Product:
    """With the usual reeving for the capacity, or else the first other one that is sound."""
    given = (requirements.falls, requirements.drum_ropes)
    reevings = [
        each for each in REEVINGS if all(a in (None, b) for a, b in zip(given, each, strict=True))
    ]
    usual = [each for each in reevings if requirements.capacity_kg <= _USUAL_UP_TO_KG[each]]
    lighter = [each for each in reversed(reevings) if each not in usual]
    pins = requirements.choices.model_dump() | requirements.model_dump(
        include={"falls", "drum_ropes", "frame_section"}
    )
    outcomes: list[Product | DesignError] = []
    for reeving in usual + lighter:
        try:
            calculation, (sizes, root) = settle(
                pins, partial(_lay_out, requirements, Falls(*reeving))
            )
        except DesignError as error:
            outcomes.append(error)
            continue
        product = describe(requirements, calculation, sizes, root.freeze())
        if product.ok:
            return product
        outcomes.append(product)
        if any(requirements.choices.model_dump().values()):
            break  # Pins are meant for the usual reeving: report what fails with it.
    if isinstance(outcomes[0], DesignError):
        raise outcomes[0]
    return outcomes[0]


def _families(requirements: HoistRequirements, falls: Falls) -> list[str]:
    """The usual one first. An I section serves while the side load twists the girder little."""
    light, heavy = _I_SECTIONS_KG
    short = falls.drum_ropes == 2 and requirements.lift_height_mm <= _I_SECTIONS_UP_TO_LIFT
    return ["HEB", "RHS"] if short and light < requirements.capacity_kg <= heavy else ["RHS", "HEB"]


def _lay_out(
    requirements: HoistRequirements, falls: Falls, calculation: Calculation
) -> tuple[HoistSizes, Group]:
    sizes = _choose(calculation, requirements, falls)
    level, hanging = sizes.head_level, sizes.route.falls({LIFT: 0})
    calculation.find("frame_below_axles", level - sizes.structure.feet.underside)
    calculation.find("drum_above_axles", sizes.drum_axis.origin[2] - level)
    calculation.find("hanging_length", sum(fall.length for fall in hanging))
    calculation.find("block_mass", block_mass_kg(sizes.block))
    root = Group("Rope hoist")
    if calculation.settled:  # Building takes longer than sizing, so it waits until then.
        _assemble(calculation, root, sizes, requirements.support_thickness_mm)
    return sizes, root


def _choose(calculation: Calculation, requirements: HoistRequirements, falls: Falls) -> HoistSizes:
    capacity, lift = requirements.capacity_kg, requirements.lift_height_mm
    service = service_of(requirements, requirements.duty_group, requirements.lift_speed_m_min)
    calculation.take("falls", [falls.falls])
    calculation.take("drum_ropes", [falls.drum_ropes])
    family = calculation.take("frame_section", _families(requirements, falls))
    beams = assumed_sections(calculation, family)

    efficiency = REEVING_EFFICIENCY(eta_0=service.sheave_efficiency, i=falls.ratio)
    block_kg, hanging = calculation.assume("block_mass", 0), calculation.assume("hanging_length", 0)

    def mass_with(rope: WireRope) -> Value:
        return LIFTED_MASS(m_Q=capacity, m_b=block_kg, m_r=rope.mass_kg_m * hanging / 1000)

    def force_with(rope: WireRope) -> Value:
        return ROPE_FORCE(m=mass_with(rope), g=GRAVITY, eta_r=efficiency, u=falls.falls)

    rope = choose_rope(calculation, force_with, service)
    mass, force = mass_with(rope), force_with(rope)
    calculation.find("idle_share", 1 - capacity / mass)

    # The fastest sheave turns with the rope's speed against the block.
    duty = SheaveDuty(
        "sheave", "Sheave", rope, force, falls.bends, (falls.ratio - 1) * service.speed_m_min
    )
    block = choose_hook_block(
        calculation, capacity, duty, falls.falls // 2, falls.drum_ropes == 2, service
    )
    head = choose_head(calculation, block.layout, duty, beams.girder, service)
    headroom = rope_drive.choose_headroom(calculation, head, service)

    top_length = headroom + calculation.assume("drum_above_axles", 0)
    drum_duty = DrumDuty(
        rope,
        force,
        falls.drum_ropes,
        falls.ratio * lift,
        falls.bends,
        block.layout.centres[0],
        rope_drive.overshoot(head, headroom),
        head.inside / 2 + head.plate + _HEAD_TO_FLANGE,
        falls.ratio * rope_drive.overtravel(service),
    )
    fleet = partial(rope_drive.drum_fleet_checks, top_length=top_length, lift=lift)
    joint = choose_barrel(calculation, drum_duty, service, fleet)
    drive = choose_drive(
        calculation, Hoisting(mass, falls.ratio, efficiency, joint.barrel.pitch_diameter), service
    )

    drum_height, pad_length = (
        calculation.assume(name, 0) for name in ("drum_height", "pad_length")
    )
    plan = plan_of(head, joint, beams, (drum_height, pad_length), headroom / top_length)
    gear = choose_gear_drive(calculation, GearmotorSize(drive), plan.front - plan.drum, service)
    support = beams.side.width / 2
    winch = choose_winch(calculation, joint, gear.drive_end(support), drive.output_rpm, support)
    calculation.find("hollow_shaft", hollow_shaft_for(winch))
    calculation.find("drum_height", axis_height(winch))
    calculation.find("pad_length", winch.housing.pad[1])
    structure = choose_structure(calculation, beams, plan, head, winch, gear, service)
    return HoistSizes(
        falls, lift, service, mass, force, block, head, headroom, winch, gear, structure
    )


def _assemble(
    calculation: Calculation, root: Group, sizes: HoistSizes, support_thickness: float
) -> None:
    head, winch, structure = sizes.head, sizes.winch, sizes.structure
    frame, girder, pads, lugs = build_structure(
        root, structure, head, winch, sizes.gear, support_thickness
    )

    before = root.mass_kg
    touching = build_head(root, frame.group, girder, head, LIFT, sizes.service)
    calculation.find("head_mass", root.mass_kg - before)

    built = build_winch(calculation, root, winch, sizes.drum_axis, LIFT)
    for unit, pad in zip(built.units, pads, strict=True):
        unit.screw_down(root, pad)
    build_gear_drive(root, sizes.gear, winch, built, lugs)

    block, sheaves = build_hook_block(sizes.block, LIFT)
    root.adopt(block, at(z=sizes.block_level), sizes.slide)
    rope = root.add(rope_part(head.sheave.rope, sizes.route, {LIFT: 0}))
    root.runs_on(rope, *built.holding, *touching, *sheaves)

    # Whatever no beam is given by name: housings, pads, feet, ribs and bolts.
    named = structure.weighed_kg + sum(
        calculation.found[name] - calculation.assume(name, 0) for name in ("head_mass", "drum_mass")
    )
    calculation.find("fittings_mass", round(max(0, root.mass_kg - block.mass_kg - named)))

    feet, highest = frame.underside, sizes.block_level + sizes.lift - sizes.block.seat
    root.measure("Feet to the hook, fully raised", (0, 0, feet), (0, 0, highest))
    root.measure("Hook from the left feet", (frame.xs[0], 0, feet), (0, 0, feet))
    root.measure("Hook from the rear feet", (0, frame.ys[0], feet), (0, 0, feet))
    root.cuts += [Cut(sizes.drum_axis.origin, Y), Cut((0, 0, sizes.head_level), X)]
    root.notes += [
        "Fit limit switches for both ends of the lift, and an overload limiter.",
        "Two dead turns must stay on the drum with the hook at its lowest.",
    ]
