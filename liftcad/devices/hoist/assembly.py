"""Puts a sized hoist together, and weighs it."""

from typing import NamedTuple

from liftcad.devices.hoist.head_assembly import build_head
from liftcad.devices.hoist.rope_drive import LIFT
from liftcad.devices.hoist.sizes import HoistSizes
from liftcad.devices.hoist.structure import build_structure
from liftcad.elements.hook.block import hook_block
from liftcad.elements.rope.sizing import rope_part
from liftcad.elements.winch.through_shaft import build_winch
from liftcad.elements.winch.torque_arm import build_gear_drive
from liftcad.geometry.placement import X, Y, at
from liftcad.model.builder import Group
from liftcad.model.tree import Assembly, Cut


class BuiltHoist(NamedTuple):
    root: Assembly
    head_kg: float
    drum_kg: float


def assemble(sizes: HoistSizes, support_thickness: float) -> BuiltHoist:
    root = Group("Rope hoist")
    head, winch, structure = sizes.head, sizes.winch, sizes.structure
    frame, girder, pads, lugs = build_structure(
        root, structure, head, winch, sizes.gear, support_thickness
    )

    before = root.mass_kg
    touching = build_head(root, frame.group, girder, head, LIFT, sizes.service)
    head_kg = root.mass_kg - before

    built = build_winch(root, winch, sizes.drum_axis, LIFT)
    for unit, pad in zip(built.units, pads, strict=True):
        unit.screw_down(root, pad)
    build_gear_drive(root, sizes.gear, winch, built, lugs)

    block, sheaves = hook_block(sizes.block, LIFT)
    hanging = root.include(block, at(z=sizes.block_level), sizes.slide)
    rope = root.add(rope_part(head.sheave.rope, sizes.route, {LIFT: 0}))
    root.runs_on(rope, *built.holding, *touching, *map(hanging.child, sheaves))

    feet, highest = frame.underside, sizes.block_level + sizes.lift - sizes.block.seat
    root.measure("Feet to the hook, fully raised", (0, 0, feet), (0, 0, highest))
    root.measure("Hook from the left feet", (frame.xs[0], 0, feet), (0, 0, feet))
    root.measure("Hook from the rear feet", (0, frame.ys[0], feet), (0, 0, feet))
    root.cuts += [Cut(sizes.drum_axis.origin, Y), Cut((0, 0, sizes.head_level), X)]
    root.notes += [
        "Fit limit switches for both ends of the lift, and an overload limiter.",
        "Two dead turns must stay on the drum with the hook at its lowest.",
    ]
    return BuiltHoist(root.finish(), head_kg, built.wound_kg)
