"""The platform's reeving, 4/2 with one rope.

From each drum it runs up over a deflection sheave, down round a sheave on the column, and up to
the equaliser, whose two small sheaves lead it across behind the column.
"""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.ropes import WireRope
from liftcad.catalog.series import round_up
from liftcad.connections.axle import AXLE_GRADE
from liftcad.devices.platform.deflectors import DEFLECTOR
from liftcad.devices.platform.equaliser import (
    EQUALISER,
    EQUALISER_AXLE,
    EqualiserBeam,
    choose_equaliser_beam,
)
from liftcad.devices.platform.formulas import (
    DEFLECTED_EFFICIENCY,
    LIFTED_MASS,
    RESISTED_MASS,
    STOPPING_DISTANCE,
)
from liftcad.devices.platform.loading import Loading
from liftcad.elements.drum.barrel import DrumDuty, choose_barrel, fleet_checks
from liftcad.elements.gearmotor.bevel_parts import GearmotorSize
from liftcad.elements.gearmotor.hoisting import Hoisting, choose_drive
from liftcad.elements.rope.formulas import (
    REEVING_EFFICIENCY,
    ROPE_FORCE,
    bends,
)
from liftcad.elements.rope.reeving import DrumEnd, Reeving, Wheel
from liftcad.elements.rope.sizing import choose_rope
from liftcad.elements.sheave.parts import SheaveSize
from liftcad.elements.sheave.sizing import SIDE_GAP, SheaveDuty, choose_sheave
from liftcad.elements.winch.twin_drums import TwinWinch, choose_twin_winch
from liftcad.geometry.placement import Vec, X, Y, neg
from liftcad.memo import record
from liftcad.model.motion import Slide
from liftcad.standards.pin import axle_check
from liftcad.standards.service import GRAVITY, Service

_STOPPING_TIME_S = 0.2
FALLS, RATIO = 4, 2
BENDS = bends(same_way=1, reverse=1)
"""The deflection sheave bends the rope as the drum does, and the column's sheave back."""


@record
class DrumFall:
    """From a drum's outer side to its deflection sheave's; `rise` and `run` are between axes."""

    rise: float
    run: float
    drum_radius: float
    sheave_radius: float

    @property
    def length(self) -> float:
        return math.sqrt(self.rise**2 + self.run**2 - (self.drum_radius - self.sheave_radius) ** 2)

    @property
    def lean_rad(self) -> float:
        wider = self.drum_radius - self.sheave_radius
        return math.atan2(self.run, self.rise) + math.atan2(wider, self.length)


def route(
    rope: WireRope,
    drums: list[DrumEnd],
    deflector: tuple[Vec, SheaveSize],
    column: tuple[Vec, SheaveSize],
    equaliser: tuple[Vec, SheaveSize],
    slide: Slide,
) -> Reeving:
    """Each sheave is given by the centre of the left one, and its size."""
    left = [
        Wheel(centre, axis, size.pitch_diameter / 2, mover)
        for (centre, size), axis, mover in (
            (deflector, neg(X), None),
            (column, X, slide),
            (equaliser, Y, None),
        )
    ]
    right = [
        Wheel((-w.centre[0], *w.centre[1:]), (-w.axis[0], *w.axis[1:]), w.radius, w.mover)
        for w in reversed(left)
    ]
    return Reeving(rope.diameter, drums[0], (*left, *right), drums[1])


@record
class RopeDrive:
    """From the drums to the equaliser. `stop_force` is on one buffer."""

    lifted_mass_kg: Value
    force: Value
    rope: WireRope
    overtravel: float
    winch: TwinWinch
    equaliser: EqualiserBeam
    stop_force: float

    def duty(self, key: str, name: str, speed_m_min: float) -> SheaveDuty:
        return SheaveDuty(key, name, self.rope, self.force, BENDS, speed_m_min)


def _choose_overtravel(calculation: Calculation, service: Service) -> float:
    needed = STOPPING_DISTANCE(v=service.speed_m_min, t=_STOPPING_TIME_S)
    title, source = "Free travel below the upper buffers", "Assumed stopping time"
    return calculation.choose_size(
        "overtravel_mm",
        [round_up(needed, 5)],
        lambda free: [
            Check("stops.overtravel", title, needed, free, "mm", source, ("Buffer",), at_least=True)
        ],
    )


def choose_rope_drive(
    calculation: Calculation, loading: Loading, moving_kg: float, resistance: float, hanging: float
) -> RopeDrive:
    """`resistance` is that of the guide wheels, and `hanging` the weight of all that stands."""
    service = loading.service
    mass = LIFTED_MASS(m_Q=loading.load / GRAVITY, m_p=moving_kg)
    resisted, one = RESISTED_MASS(m=mass, F_w=resistance, g=GRAVITY), service.sheave_efficiency
    efficiency = DEFLECTED_EFFICIENCY(eta_r=REEVING_EFFICIENCY(eta_0=one, i=RATIO), eta_0=one)
    force = ROPE_FORCE(m=resisted, g=GRAVITY, eta_r=efficiency, u=FALLS)
    rope = choose_rope(calculation, lambda _: force, service)

    overtravel = _choose_overtravel(calculation, service)
    duty = DrumDuty(
        rope,
        force,
        1,
        RATIO * loading.lift,
        BENDS,
        overshoot=math.inf,
        overtravel_length=RATIO * overtravel,
    )
    fall = calculation.assume("drum_fall", loading.lift + 400)
    # The deflection sheave stands over the middle of the rope's travel.
    rising = ((fall, fall), "Fleet angle", "deck", DEFLECTOR)
    joint = choose_barrel(calculation, duty, service, lambda each: fleet_checks(each, *rising))
    hoisting = Hoisting(resisted, RATIO, efficiency, joint.barrel.pitch_diameter)
    gearmotor = GearmotorSize(choose_drive(calculation, hoisting, service))
    winch = choose_twin_winch(calculation, joint, gearmotor)

    plate = calculation.assume("equaliser_plate", 8)

    def axle_checks(sheave: SheaveSize) -> Iterator[Check]:
        load, span = math.sqrt(2) * force, sheave.width + 2 * SIDE_GAP + plate
        named = ("equaliser.axle", EQUALISER_AXLE, AXLE_GRADE)
        yield axle_check(*named, sheave.bearing.bore, load * span / 4, load / 2)

    still = SheaveDuty("equaliser", EQUALISER, rope, force, BENDS)
    sheave = choose_sheave(calculation, still, service, axle_checks)
    beam = choose_equaliser_beam(calculation, sheave, force, hanging, service)
    return RopeDrive(mass, force, rope, overtravel, winch, beam, max(2 * force, hanging / 2))
