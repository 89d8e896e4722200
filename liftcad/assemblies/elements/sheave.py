"""A sheave on two rolling bearings, for a stationary axle."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from liftcad.assemblies.builder import Group, Node
from liftcad.assemblies.elements.bearing_pair import add_bearing_pair
from liftcad.assemblies.joints.pinned import gaps, spacers
from liftcad.assemblies.motion import Spin
from liftcad.assemblies.tree import Assembly
from liftcad.catalog.bearings import Bearing, bearings
from liftcad.catalog.ropes import WireRope
from liftcad.catalog.series import preferred
from liftcad.geometry.placement import Placement, at
from liftcad.memo import record
from liftcad.parts.sheave import GRADE, SheaveSize, hub_diameter, least_pitch_diameter, sheave_body
from liftcad.sizing.bearing import equivalent_load, running_checks, static_check
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check, room_check
from liftcad.sizing.factors import Service
from liftcad.sizing.formula import Formula
from liftcad.sizing.rope import MOST_FLEET_DEG, diameter_check

DIAMETERS = preferred(20, 80, 2000)
SIDE_GAP = 6.0
"""Between a sheave's hub and its neighbours."""

WEB_STRESS = Formula(
    "Stress where the web meets the hub",
    "sigma = psi*F*(2/(s*D_h) + 6*sin(gamma*pi/180)*(D - D_h)/(2*D_h*s**2))",
    "N/mm²",
    psi="dynamic factor",
    F="rope force, N",
    s="web thickness, mm",
    D_h="hub diameter, which is also the width of web counted, mm",
    gamma="greatest fleet angle, °",
    D="diameter at the rope's centre, mm",
)


@record
class SheaveDuty:
    """`key` starts the ids of its checks and choices. An equaliser has no rope speed."""

    key: str
    name: str
    rope: WireRope
    rope_force: float
    bends: int
    rope_speed_m_min: float = 0.0


def choose_sheave(
    calculation: Calculation,
    duty: SheaveDuty,
    service: Service,
    axle_checks: Callable[[SheaveSize], Iterable[Check]],
) -> SheaveSize:
    """The bearing's bore is the axle's diameter, so the axle has a say in it."""
    key, name, rope = duty.key, duty.name, duty.rope
    ratio = service.duty.sheave_ratio if duty.rope_speed_m_min else service.duty.equaliser_ratio
    by_rope = diameter_check("", "", 0, ratio, duty.bends, rope).demand
    thrust = duty.rope_force * math.sin(math.radians(MOST_FLEET_DEG))

    def diameter_checks(diameter: float, bearing: Bearing) -> Iterator[Check]:
        yield diameter_check(f"{key}.diameter", name, diameter, ratio, duty.bends, rope)
        room, title = least_pitch_diameter(rope, bearing), f"{name}: room for hub and rim"
        yield room_check(f"{key}.hub_room", title, room, diameter, name)

    def size_with(bearing: Bearing) -> SheaveSize:
        least = max(by_rope, least_pitch_diameter(rope, bearing))
        smallest = DIAMETERS[bisect_left(DIAMETERS, least - 1e-9, hi=len(DIAMETERS) - 1)]
        return SheaveSize(rope, calculation.pinned(f"{key}_pitch_diameter_mm", smallest), bearing)

    def bearing_checks(bearing: Bearing) -> Iterator[Check]:
        load = equivalent_load(bearing, duty.rope_force, thrust)
        named = (f"{key}.bearing", f"{name} bearing", bearing, load)
        if duty.rope_speed_m_min:
            rpm = 1000 * duty.rope_speed_m_min / (math.pi * size_with(bearing).pitch_diameter)
            yield from running_checks(*named, rpm, service.life_h, service.dynamic)
        else:
            yield static_check(*named, service.dynamic)
        yield from axle_checks(size_with(bearing))

    bearing = calculation.choose(f"{key}_bearing", bearings("ball", "spherical"), bearing_checks)
    diameter = calculation.choose_size(
        f"{key}_pitch_diameter_mm", DIAMETERS, lambda size: diameter_checks(size, bearing)
    )
    size = SheaveSize(rope, diameter, bearing)
    stress = WEB_STRESS(
        psi=service.dynamic,
        F=duty.rope_force,
        s=size.web,
        D_h=hub_diameter(bearing),
        gamma=MOST_FLEET_DEG,
        D=diameter,
    )
    allowed, source = service.allowed(GRADE, size.width), "Strip of the web as a cantilever"
    calculation.record(
        [Check(f"{key}.web", f"{name}: web", stress, allowed, "N/mm²", source, (name,))]
    )
    return size


@cache
def sheave_assembly(name: str, size: SheaveSize) -> Assembly:
    """Centred on the origin, its axis along x."""
    group = Group(f"{name} with bearings")
    group.add(sheave_body(name, size))
    add_bearing_pair(group, name, size.bearing, size.width)
    return group.freeze()


def mount_sheaves(
    group: Group,
    name: str,
    size: SheaveSize,
    axis: Placement,
    centres: Iterable[float],
    faces: tuple[float, float],
    axle: Node,
    motion: str | None,
) -> list[Node]:
    """Puts sheaves on an axle along the x of `axis`, with spacers that fill up to both faces."""
    positions = list(centres)
    spin = Spin(motion, axis.origin, axis.x, 1) if motion else None
    sheaves = [group.include(sheave_assembly(name, size), axis @ at(x), spin) for x in positions]
    ring = (size.bearing.bore, size.bearing.inner_shoulder)
    rings = spacers(group, f"{name} spacer", axis, ring, gaps(*faces, positions, size.width))
    group.turns_on(sheaves, [axle, *rings])
    return [*sheaves]
