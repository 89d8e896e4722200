"""Everything that has been chosen for a hoist, and where its axles lie."""

from dataclasses import replace

from liftcad.devices.hoist.head import Head
from liftcad.devices.hoist.rope_drive import LIFT, route
from liftcad.devices.hoist.structure import Structure, axis_height
from liftcad.elements.drum.assembly import drum_ends
from liftcad.elements.hook.block import HookBlock
from liftcad.elements.rope.formulas import Falls
from liftcad.elements.rope.reeving import Reeving
from liftcad.elements.steelwork.members import CrossJoint
from liftcad.elements.winch.through_shaft import Winch
from liftcad.elements.winch.torque_arm import GearDrive
from liftcad.geometry.placement import Placement, at
from liftcad.memo import cached_property, record
from liftcad.model.motion import Slide
from liftcad.standards.service import Service


@record
class HoistSizes:
    falls: Falls
    lift: float
    service: Service
    lifted_mass_kg: float
    rope_force: float
    block: HookBlock
    head: Head
    headroom: float
    winch: Winch
    gear: GearDrive
    structure: Structure

    @property
    def as_built(self) -> tuple[object, ...]:
        """All that the assembly goes by: the sizes, less the own weights that led to them."""
        ends, frame = self.winch.ends, self.structure
        welds = (
            ends.hub_weld,
            ends.flange_weld,
            frame.girder_weld,
            frame.tie_weld,
            frame.foot_weld,
        )
        return (
            (self.block, self.head, self.headroom, self.gear),
            replace(self.winch, ends=replace(ends, bending=None), drum_weight=0),
            (frame.beams, frame.feet, frame.plan, frame.ys, frame.lug),
            [each.as_made for each in welds],
        )

    @property
    def head_level(self) -> float:
        beams = self.structure.beams
        return CrossJoint(beams.girder, beams.side).top - beams.girder.height - self.head.depth

    @property
    def block_level(self) -> float:
        """With the hook at its lowest."""
        return self.head_level - self.headroom - self.lift

    @property
    def slide(self) -> Slide:
        return Slide(LIFT, (0, 0, self.lift))

    @property
    def drum_axis(self) -> Placement:
        return at(0, self.structure.plan.drum, axis_height(self.winch))

    @cached_property
    def route(self) -> Reeving:
        drums = drum_ends(self.winch.barrel, self.drum_axis, LIFT)
        return route(self.head, self.head_level, self.block_level, self.slide, drums)
