"""Everything that has been chosen for a hoist."""

from dataclasses import dataclass

from liftcad.assemblies.elements.gear_drive import GearDrive
from liftcad.assemblies.elements.hook_block import HookBlock
from liftcad.assemblies.elements.winch import Winch
from liftcad.assemblies.hoist.head import Head
from liftcad.assemblies.hoist.rope_drive import Falls
from liftcad.assemblies.hoist.structure import Structure
from liftcad.sizing.factors import Service


@dataclass(frozen=True)
class HoistSizes:
    falls: Falls
    service: Service
    lifted_mass_kg: float
    rope_force: float
    block: HookBlock
    head: Head
    headroom: float
    winch: Winch
    gear: GearDrive
    structure: Structure
