"""The keys of each component's design file."""

from typing import ClassVar, Literal, Self

from pydantic import Field, model_validator

from liftcad.devices import common_keys as common
from liftcad.devices.common_keys import WheelChoices
from liftcad.elements.rope.formulas import check_reeving
from liftcad.elements.wheel.formulas import Tread
from liftcad.model.requirements import Requirements, choice, key, named_choice


class DrumChoices(common.DrumChoices, common.RopeChoices):
    pass


class DrumFactors(common.DrumFactors, common.JointFactors, common.RopeFactors, common.LoadFactors):
    pass


class DrumRequirements(Requirements):
    """A grooved rope drum with clamps, shaft and two bearing housings."""

    kind: ClassVar[str] = "drum"

    rope_force_n: float = key("Steady force in each rope, pulling downward", 100, 300_000)
    rope_length_mm: float = key("Length of each rope that is wound on", 500, 200_000)
    rope_speed_m_min: float = common.ROPE_SPEED
    duty_group: common.DutyGroup = "2m"
    drum_ropes: Literal[1, 2] = Field(
        1, description="Ropes on the drum; 2 gives a left and a right groove"
    )
    bends: int = common.BENDS
    choices: DrumChoices = DrumChoices()
    factors: DrumFactors = DrumFactors()


class SheaveChoices(common.SheaveChoices, common.RopeChoices):
    pass


class SheaveFactors(common.RopeFactors, common.LoadFactors):
    pass


class SheaveRequirements(Requirements):
    """A rope sheave with two bearings, for a stationary axle."""

    kind: ClassVar[str] = "sheave"

    rope_force_n: float = key("Steady force in the rope, which wraps half a turn", 100, 500_000)
    rope_speed_m_min: float = common.ROPE_SPEED
    duty_group: common.DutyGroup = "2m"
    bends: int = common.BENDS
    choices: SheaveChoices = SheaveChoices()
    factors: SheaveFactors = SheaveFactors()


class HookBlockChoices(common.BlockChoices, common.SheaveChoices, common.RopeChoices):
    pass


class HookBlockFactors(common.ReevingFactors, common.RopeFactors, common.LoadFactors):
    pass


class HookBlockRequirements(Requirements):
    """A hook block with one, two or four sheaves."""

    kind: ClassVar[str] = "hook-block"

    capacity_kg: float = key("Load on the hook", 100, 80_000)
    lift_speed_m_min: float = key("Lifting speed", 0.5, 40, 6)
    duty_group: common.DutyGroup = "2m"
    falls: Literal[2, 4, 8] = Field(4, description="Falls of rope that carry the block")
    drum_ropes: Literal[1, 2] | None = Field(
        None, description="Ropes that run onto the drum; 2 puts the sheaves outboard"
    )
    choices: HookBlockChoices = HookBlockChoices()
    factors: HookBlockFactors = HookBlockFactors()

    @model_validator(mode="after")
    def _known_reeving(self) -> Self:
        check_reeving(self.falls, self.drum_ropes)
        return self


class FrameChoices(common.FrameChoices):
    cross_member_section: str | None = named_choice('Cross members, such as "HEB 160"')


class FrameFactors(common.FrameFactors, common.JointFactors, common.LoadFactors):
    pass


class FrameRequirements(Requirements):
    """A welded rectangle with cross members, on four bolted feet."""

    kind: ClassVar[str] = "frame"

    length_mm: float = key("Distance between the end members' axes", 300, 12_000)
    width_mm: float = key("Distance between the side beams' axes", 300, 6000)
    load_kg: float = key("Total load on the middles of the inner cross members", 10, 100_000)
    cross_members: int = key("Inner cross members, evenly spaced", 1, 20, 2)
    frame_section: common.SectionFamily = Field("HEB", description="Sections of the frame")
    duty_group: common.DutyGroup = "2m"
    lift_speed_m_min: float = key("Lifting speed of the load, for the dynamic factor", 0, 60, 6)
    support_thickness_mm: float = common.ANCHORS_SUPPORT
    choices: FrameChoices = FrameChoices()
    factors: FrameFactors = FrameFactors()


class WheelFactors(common.JointFactors, common.LoadFactors):
    bearing_life_h: float | None = common.BEARING_LIFE


class WheelMountRequirements(Requirements):
    """A wheel with its bearings, axle, welded fork and bolts."""

    kind: ClassVar[str] = "wheel-mount"

    wheel_load_n: float = key("Steady load on the wheel", 100, 150_000)
    travel_speed_m_min: float = key("Speed along the rail or floor", 0.5, 120, 20)
    duty_group: common.DutyGroup = "2m"
    tread: Tread = Field("steel", description="Steel for a rail, polyurethane for a floor")
    rail_width_mm: float | None = choice("Flat of the rail; the whole tread unless given", 10, 300)
    support_thickness_mm: float = key("Steel that the bolts pass through", 3, 100, 12)
    choices: WheelChoices = WheelChoices()
    factors: WheelFactors = WheelFactors()
