"""Sizes the hoist from the hook up: block, head, drum, drive and frame.

x runs along the drum with the drive at +x, and z = 0 is the top of the frame, plumb above the hook
at x = y = 0.
"""

from liftcad.calculation.settling import Calculation, PinnedValues, settle
from liftcad.catalog.series import round_up
from liftcad.devices.common_keys import require_family, service_of
from liftcad.devices.hoist.assembly import BuiltHoist, HoistSizes, assemble
from liftcad.devices.hoist.description import describe
from liftcad.devices.hoist.requirements import HoistRequirements
from liftcad.devices.hoist.rope_drive import LIFT, choose_hoisting_gear
from liftcad.devices.hoist.structure import assumed_sections, axis_height, choose_structure, plan_of
from liftcad.elements.hook.block import hook_block
from liftcad.elements.rope.formulas import REEVINGS, Falls
from liftcad.elements.winch.through_shaft import choose_winch
from liftcad.elements.winch.torque_arm import choose_gear_drive, hollow_shaft_for
from liftcad.errors import DesignError
from liftcad.model.product import Product
from liftcad.standards.service import Service

# Each reeving is tried first up to this capacity.
_USUAL_UP_TO_KG = dict(zip(REEVINGS, (2000, 6300, 16_000, float("inf")), strict=True))
_I_SECTIONS_KG, _I_SECTIONS_UP_TO_LIFT = (3200, 20_000), 12_000
_HANGING_STEP = 100.0
"""The hanging rope's length is rounded up to this step, so that tiny changes cost no extra pass."""


def size(requirements: HoistRequirements) -> Product:
    """Size a hoist with the usual reeving for its capacity, or else the first other that passes.

    If none passes, return the usual reeving's failing design, or raise its error.
    """
    given = (requirements.falls, requirements.drum_ropes)
    reevings = [
        each for each in REEVINGS if all(a in (None, b) for a, b in zip(given, each, strict=True))
    ]
    usual = [each for each in reevings if requirements.capacity_kg <= _USUAL_UP_TO_KG[each]]
    lighter = [each for each in reversed(reevings) if each not in usual]
    top_level = requirements.model_dump(include={"falls", "drum_ropes", "frame_section"})
    pinned_values = requirements.choices.model_dump() | top_level
    outcomes: list[Product | DesignError] = []
    for reeving in usual + lighter:
        try:
            product = _size_with_reeving(requirements, Falls(*reeving), pinned_values)
        except DesignError as error:
            outcomes.append(error)
            continue
        if product.ok:
            return product
        outcomes.append(product)
        if any(requirements.choices.model_dump().values()):
            break  # Pinned choices are meant for the usual reeving, so report its failures.
    if isinstance(outcomes[0], DesignError):
        raise outcomes[0]
    return outcomes[0]


def _section_families(requirements: HoistRequirements, falls: Falls) -> list[str]:
    """Return the frame's section families, the preferred one first.

    An I section is preferred only where the side load twists the girder little.
    """
    light, heavy = _I_SECTIONS_KG
    short = falls.drum_ropes == 2 and requirements.lift_height_mm <= _I_SECTIONS_UP_TO_LIFT
    return ["HEB", "RHS"] if short and light < requirements.capacity_kg <= heavy else ["RHS", "HEB"]


def _size_with_reeving(
    requirements: HoistRequirements, falls: Falls, pinned_values: PinnedValues
) -> Product:
    """Size and build the hoist with one reeving, until the assumed masses are those built.

    A pass reuses the last assembly if no part has changed.
    """
    service = service_of(requirements, requirements.duty_group, requirements.lift_speed_m_min)
    built_key: object = None
    built: BuiltHoist | None = None

    def lay_out(calculation: Calculation) -> HoistSizes:
        nonlocal built_key, built
        sizes = _choose_sizes(calculation, requirements, falls, service)
        if built and built_key == sizes.geometry_key:
            _report_masses(calculation, sizes, built)
            return sizes
        _report_geometry(calculation, sizes)
        built_key = None
        if calculation.settled:  # Building takes longer than sizing, so it waits until then.
            built = assemble(sizes, requirements.support_thickness_mm)
            built_key = sizes.geometry_key
            _report_masses(calculation, sizes, built)
        return sizes

    calculation, sizes = settle(pinned_values, lay_out)
    assert built
    return describe(requirements, calculation, sizes, built.root)


def _report_geometry(calculation: Calculation, sizes: HoistSizes) -> None:
    """Report the heights, hanging rope and block mass to the next pass. They need no assembly."""
    level, hanging = sizes.head_level, sizes.route.falls({LIFT: 0})
    calculation.find("frame_below_axles", level - sizes.structure.feet.underside)
    calculation.find("drum_above_axles", sizes.drum_axis.origin[2] - level)
    length = sum(fall.length for fall in hanging)
    calculation.find("hanging_length", round_up(length, _HANGING_STEP))
    calculation.find("block_mass", hook_block(sizes.block, LIFT)[0].mass_kg)


def _report_masses(calculation: Calculation, sizes: HoistSizes, built: BuiltHoist) -> None:
    """Report the built masses of the head, the drum and the fittings to the next pass."""
    calculation.find("head_mass", built.head_kg)
    calculation.find("drum_mass", built.drum_kg)
    # Fittings are the rest, not counted as loads of their own: housings, pads, feet, ribs, bolts.
    counted = sizes.structure.weighed_kg + sum(
        calculation.found[name] - calculation.assume(name, 0) for name in ("head_mass", "drum_mass")
    )
    fixed = built.root.mass_kg - calculation.found["block_mass"]
    calculation.find("fittings_mass", round(max(0, fixed - counted)))


def _choose_sizes(
    calculation: Calculation, requirements: HoistRequirements, falls: Falls, service: Service
) -> HoistSizes:
    """Run one pass of sizing: the hoisting gear, the torque arm, the drum shaft and the frame."""
    calculation.choose_unchecked("falls", [falls.falls])
    calculation.choose_unchecked("drum_ropes", [falls.drum_ropes])
    family = calculation.choose_unchecked("frame_section", _section_families(requirements, falls))
    require_family(requirements.choices, family)
    beams = assumed_sections(calculation, family, requirements.capacity_kg)

    capacity, lift = requirements.capacity_kg, requirements.lift_height_mm
    hoisting = calculation.step(choose_hoisting_gear, capacity, lift, falls, beams.girder, service)
    head, joint, gearmotor = hoisting.head, hoisting.joint, hoisting.gearmotor
    mass, force, headroom = hoisting.lifted_mass_kg, hoisting.rope_force, hoisting.headroom

    drum_height = calculation.assume("drum_height", 0)
    pad_length = calculation.assume("pad_length", 0)
    plan = plan_of(head, joint, beams, drum_height, pad_length, headroom / hoisting.top_length)
    gear = calculation.step(choose_gear_drive, gearmotor, plan.front_y - plan.drum_y, service)
    support = beams.side.width / 2
    rpm = gearmotor.drive.output_rpm
    winch = choose_winch(calculation, joint, gear.drive_end(support), rpm, support)
    calculation.find("hollow_shaft", hollow_shaft_for(winch))
    calculation.find("drum_height", axis_height(winch))
    calculation.find("pad_length", winch.housing.pad.length)
    idle_share = 1 - capacity / mass
    structure = choose_structure(calculation, beams, plan, head, winch, gear, idle_share, service)
    return HoistSizes(
        falls, lift, service, mass, force, hoisting.block, head, headroom, winch, gear, structure
    )
