"""A wheel in its fork, with its bolts, on its own."""

import math
from typing import ClassVar

from pydantic import Field

from liftcad.assemblies import common_keys as common
from liftcad.assemblies import statements
from liftcad.assemblies.builder import Group
from liftcad.assemblies.common_keys import WheelChoices
from liftcad.assemblies.elements.wheel import WheelDuty
from liftcad.assemblies.elements.wheel_mount import build_wheel_mount, choose_wheel_mount
from liftcad.assemblies.inputs import Requirements, key, pin
from liftcad.assemblies.product import Product, product_of
from liftcad.geometry.placement import HERE
from liftcad.sizing.calculation import settle
from liftcad.sizing.wheel import Tread

_TRACKS = {
    "steel": "The rail is flat and of S355 or harder steel.",
    "polyurethane": "The floor is hard and smooth. The tyre's rating and rolling resistance are "
    "assumed: have its maker confirm them.",
}


class WheelFactors(common.JointFactors, common.LoadFactors):
    bearing_life_h: float | None = common.BEARING_LIFE


class WheelMountRequirements(Requirements):
    """A wheel with its bearings, axle, welded fork and bolts."""

    kind: ClassVar[str] = "wheel-mount"

    wheel_load_n: float = key("Steady load on the wheel", 100, 150_000)
    travel_speed_m_min: float = key("Speed along the rail or floor", 0.5, 120, 20)
    duty_group: common.DutyGroup = "2m"
    tread: Tread = Field("steel", description="Steel for a rail, polyurethane for a floor")
    rail_width_mm: float | None = pin("Flat of the rail; the whole tread unless given", 10, 300)
    support_thickness_mm: float = key("Steel that the bolts pass through", 3, 100, 12)
    choices: WheelChoices = WheelChoices()
    factors: WheelFactors = WheelFactors()


def size(requirements: WheelMountRequirements) -> Product:
    load, speed = requirements.wheel_load_n, requirements.travel_speed_m_min
    service = common.service_of(requirements, requirements.duty_group, speed)
    rail = requirements.rail_width_mm or math.inf
    duty = WheelDuty("wheel", "Wheel", load, speed, requirements.tread, rail)
    calculation, mount = settle(
        requirements.choices.model_dump(), lambda each: choose_wheel_mount(each, duty, service)
    )
    root, wheel = Group("Wheel mount with bolts"), mount.wheel
    build_wheel_mount(root, mount, HERE).bolt_to(root, (None, requirements.support_thickness_mm))
    root.measure("Height", (0, 0, 0), (0, 0, mount.height))
    along, across = mount.bolt_pitch
    return product_of(
        requirements,
        root.freeze(),
        calculation,
        values={
            "wheel_diameter_mm": wheel.diameter,
            "wheel_width_mm": wheel.width,
            "axle_diameter_mm": wheel.axle,
            "height_mm": mount.height,
            "rolling_resistance_n": wheel.resistance(load),
        },
        groups={"wheel": "Wheel, bearings and fork"},
        technical_data=(
            ("Wheel load", f"{load / 1000:g} kN"),
            ("Speed", f"{speed:g} m/min"),
            ("Duty group", str(service.duty)),
            ("Wheel", f"Ø{wheel.diameter:g} x {wheel.width:g}, {wheel.tread}"),
            ("Bolts", f"4 x {mount.bolt.name} at {along:g} x {across:g}"),
        ),
        assumptions=(
            *statements.assumptions(service),
            _TRACKS[wheel.tread],
            "The base bears on a stiff, flat support under both cheeks.",
        ),
        not_checked=statements.NOT_CHECKED,
    )
