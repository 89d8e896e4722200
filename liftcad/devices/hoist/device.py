"""The hoist, from the hook up: block, head, drum, drive, frame.

x runs along the drum with the drive at +x, and z = 0 is the top of the frame, plumb above the
hook at x = y = 0.
"""

from collections.abc import Mapping

from liftcad.calculation.settling import Calculation, settle
from liftcad.catalog.series import round_up
from liftcad.devices.common_keys import require_family, service_of
from liftcad.devices.hoist.assembly import BuiltHoist, assemble
from liftcad.devices.hoist.description import describe
from liftcad.devices.hoist.hoisting_gear import choose_hoisting_gear
from liftcad.devices.hoist.requirements import HoistRequirements
from liftcad.devices.hoist.rope_drive import LIFT
from liftcad.devices.hoist.sizes import HoistSizes
from liftcad.devices.hoist.structure import (
    assumed_sections,
    axis_height,
    choose_structure,
    plan_of,
)
from liftcad.elements.hook.block import (
    hook_block,
)
from liftcad.elements.rope.formulas import REEVINGS, Falls
from liftcad.elements.winch.through_shaft import choose_winch
from liftcad.elements.winch.torque_arm import (
    choose_gear_drive,
    hollow_shaft_for,
)
from liftcad.errors import DesignError
from liftcad.model.product import Product
from liftcad.standards.service import Service

# The greatest capacity for which each reeving is the first that is tried.
_USUAL_UP_TO_KG = dict(zip(REEVINGS, (2000, 6300, 16_000, float("inf")), strict=True))
_I_SECTIONS_KG, _I_SECTIONS_UP_TO_LIFT = (3200, 20_000), 12_000
_HANGING_STEP = 100.0
"""The hanging rope is weighed in such lengths, so that a millimetre costs no further pass."""


def size(requirements: HoistRequirements) -> Product:
    """With the usual reeving for the capacity, or else the first other one that is sound."""
    given = (requirements.falls, requirements.drum_ropes)
    reevings = [
        each for each in REEVINGS if all(a in (None, b) for a, b in zip(given, each, strict=True))
    ]
    usual = [each for each in reevings if requirements.capacity_kg <= _USUAL_UP_TO_KG[each]]
    lighter = [each for each in reversed(reevings) if each not in usual]
    pinned_values = requirements.choices.model_dump() | requirements.model_dump(
        include={"falls", "drum_ropes", "frame_section"}
    )
    outcomes: list[Product | DesignError] = []
    for reeving in usual + lighter:
        try:
            product = _settle(requirements, Falls(*reeving), pinned_values)
        except DesignError as error:
            outcomes.append(error)
            continue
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


def _settle(
    requirements: HoistRequirements, falls: Falls, pinned_values: Mapping[str, float | str | None]
) -> Product:
    service = service_of(requirements, requirements.duty_group, requirements.lift_speed_m_min)
    shape: object = None
    built: BuiltHoist | None = None

    def lay_out(calculation: Calculation) -> HoistSizes:
        nonlocal shape, built
        sizes = _choose(calculation, requirements, falls, service)
        if built and shape == sizes.as_built:
            _weigh(calculation, sizes, built)
            return sizes
        _measure(calculation, sizes)
        shape = None
        if calculation.settled:  # Building takes longer than sizing, so it waits until then.
            shape, built = sizes.as_built, assemble(sizes, requirements.support_thickness_mm)
            _weigh(calculation, sizes, built)
        return sizes

    calculation, sizes = settle(pinned_values, lay_out)
    assert built
    return describe(requirements, calculation, sizes, built.root)


def _measure(calculation: Calculation, sizes: HoistSizes) -> None:
    level, hanging = sizes.head_level, sizes.route.falls({LIFT: 0})
    calculation.find("frame_below_axles", level - sizes.structure.feet.underside)
    calculation.find("drum_above_axles", sizes.drum_axis.origin[2] - level)
    length = sum(fall.length for fall in hanging)
    calculation.find("hanging_length", round_up(length, _HANGING_STEP))
    calculation.find("block_mass", hook_block(sizes.block, LIFT)[0].mass_kg)


def _weigh(calculation: Calculation, sizes: HoistSizes, built: BuiltHoist) -> None:
    calculation.find("head_mass", built.head_kg)
    calculation.find("drum_mass", built.drum_kg)
    # Whatever no beam is given by name: housings, pads, feet, ribs and bolts.
    named = sizes.structure.weighed_kg + sum(
        calculation.found[name] - calculation.assume(name, 0) for name in ("head_mass", "drum_mass")
    )
    fixed = built.root.mass_kg - calculation.found["block_mass"]
    calculation.find("fittings_mass", round(max(0, fixed - named)))


def _choose(
    calculation: Calculation, requirements: HoistRequirements, falls: Falls, service: Service
) -> HoistSizes:
    calculation.choose_unchecked("falls", [falls.falls])
    calculation.choose_unchecked("drum_ropes", [falls.drum_ropes])
    family = calculation.choose_unchecked("frame_section", _families(requirements, falls))
    require_family(requirements.choices, family)
    beams = assumed_sections(calculation, family, requirements.capacity_kg)

    mass, force, block, head, headroom, top_length, joint, gearmotor = calculation.step(
        choose_hoisting_gear,
        requirements.capacity_kg,
        requirements.lift_height_mm,
        falls,
        beams.girder,
        service,
    )

    drum_height, pad_length = (
        calculation.assume(name, 0) for name in ("drum_height", "pad_length")
    )
    plan = plan_of(head, joint, beams, (drum_height, pad_length), headroom / top_length)
    gear = calculation.step(choose_gear_drive, gearmotor, plan.front - plan.drum, service)
    support = beams.side.width / 2
    rpm = gearmotor.drive.output_rpm
    winch = choose_winch(calculation, joint, gear.drive_end(support), rpm, support)
    calculation.find("hollow_shaft", hollow_shaft_for(winch))
    calculation.find("drum_height", axis_height(winch))
    calculation.find("pad_length", winch.housing.pad.length)
    idle_share, lift = 1 - requirements.capacity_kg / mass, requirements.lift_height_mm
    structure = choose_structure(calculation, beams, plan, head, winch, gear, idle_share, service)
    return HoistSizes(
        falls, lift, service, mass, force, block, head, headroom, winch, gear, structure
    )
