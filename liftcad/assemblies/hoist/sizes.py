"""Everything that has been chosen for a hoist, and where its axles lie."""

from dataclasses import replace

from liftcad.assemblies.elements.drum import drum_ends
from liftcad.assemblies.elements.gear_drive import GearDrive
from liftcad.assemblies.elements.hook_block import HookBlock
from liftcad.assemblies.elements.members import CrossJoint
from liftcad.assemblies.elements.winch import Winch
from liftcad.assemblies.hoist.head import Head
from liftcad.assemblies.hoist.rope_drive import LIFT, route
from liftcad.assemblies.hoist.structure import Structure, axis_height
from liftcad.assemblies.motion import Slide
from liftcad.assemblies.reeving import Reeving
from liftcad.geometry.placement import Placement, at
from liftcad.memo import cached_property, record
from liftcad.sizing.factors import Service
from liftcad.sizing.rope import Falls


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
