"""What lifts the load, from the hook to the motor. No weight of drum or frame bears on it."""

from typing import NamedTuple

from liftcad.calculation.formula import Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.ropes import WireRope
from liftcad.catalog.sections import Section
from liftcad.devices.hoist import rope_drive
from liftcad.devices.hoist.head import Head, choose_head
from liftcad.elements.drum.barrel import DrumDuty, FlangeJoint, choose_barrel, fleet_checks
from liftcad.elements.gearmotor.bevel_parts import GearmotorSize
from liftcad.elements.gearmotor.hoisting import Hoisting, choose_drive
from liftcad.elements.hook.block import HookBlock, choose_hook_block
from liftcad.elements.rope.formulas import LIFTED_MASS, REEVING_EFFICIENCY, ROPE_FORCE, Falls
from liftcad.elements.rope.sizing import choose_rope
from liftcad.elements.sheave.sizing import SheaveDuty
from liftcad.standards.service import GRAVITY, Service

_HEAD_TO_FLANGE = 20.0
_LIGHT_BLOCK = 0.008
"""Of the capacity."""


class HoistingGear(NamedTuple):
    """`top_length` is from the drum's axis down to the block's, fully raised."""

    lifted_mass_kg: float
    rope_force: float
    block: HookBlock
    head: Head
    headroom: float
    top_length: float
    joint: FlangeJoint
    gearmotor: GearmotorSize


def choose_hoisting_gear(
    calculation: Calculation,
    capacity: float,
    lift: float,
    falls: Falls,
    girder: Section,
    service: Service,
) -> HoistingGear:
    efficiency = REEVING_EFFICIENCY(eta_0=service.sheave_efficiency, i=falls.ratio)
    # Light first guesses, so that no size starts too large.
    block_kg = calculation.assume("block_mass", _LIGHT_BLOCK * capacity)
    hanging = calculation.assume("hanging_length", falls.falls * lift)

    def mass_with(rope: WireRope) -> Value:
        return LIFTED_MASS(m_Q=capacity, m_b=block_kg, m_r=rope.mass_kg_m * hanging / 1000)

    def force_with(rope: WireRope) -> Value:
        return ROPE_FORCE(m=mass_with(rope), g=GRAVITY, eta_r=efficiency, u=falls.falls)

    rope = choose_rope(calculation, force_with, service)
    mass, force = mass_with(rope), force_with(rope)

    # The fastest sheave turns with the rope's speed against the block.
    duty = SheaveDuty(
        "sheave", "Sheave", rope, force, falls.bends, (falls.ratio - 1) * service.speed_m_min
    )
    block = choose_hook_block(
        calculation, capacity, duty, falls.falls // 2, falls.drum_ropes == 2, service
    )
    head = choose_head(calculation, block.layout, duty, girder, service)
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
    falling = ((top_length + lift, top_length), "Fleet angle from the drum", "hook", "Sheave")
    joint = choose_barrel(
        calculation, drum_duty, service, lambda each: fleet_checks(each, *falling)
    )
    drive = choose_drive(
        calculation,
        Hoisting(mass, falls.ratio, efficiency, joint.barrel.pitch_diameter),
        service,
        hollow=True,
    )
    return HoistingGear(mass, force, block, head, headroom, top_length, joint, GearmotorSize(drive))
