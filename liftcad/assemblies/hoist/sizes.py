"""Everything that has been chosen for a hoist, and where its axles lie."""

from dataclasses import dataclass
from functools import cached_property

from liftcad.assemblies.elements.drum import drum_ends
from liftcad.assemblies.elements.gear_drive import GearDrive
from liftcad.assemblies.elements.hook_block import HookBlock
from liftcad.assemblies.elements.members import CrossJoint
from liftcad.assemblies.elements.winch import Winch
from liftcad.assemblies.hoist.head import Head
from liftcad.assemblies.hoist.rope_drive import LIFT, Falls, route
from liftcad.assemblies.hoist.structure import Structure, axis_height
from liftcad.assemblies.motion import Slide
from liftcad.assemblies.reeving import Reeving
from liftcad.geometry.placement import Placement, at
from liftcad.sizing.factors import Service


@dataclass(frozen=True)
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
