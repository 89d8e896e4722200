"""Chooses the ballast and the legs' length that keep the lifter on its wheels."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.series import round_up
from liftcad.devices.mobile_lifter.conditions import Conditions
from liftcad.devices.mobile_lifter.stance import LEG, Stance
from liftcad.standards.service import GRAVITY

_LOAD_TO_LEG = 50.0
_FRAME_KG = 40.0
_BALLASTS_KG = (0, 50, 100, 150, 200, 300, 400, 500, 600, 800, 1000, 1200, 1500, 1650, 1800)
_BALLAST_HEIGHT = 450.0

Bay = Callable[[float], tuple[float, float]]
"""For a mass of ballast: the x of its centre and of its rear end."""


def choose_stance(
    calculation: Calculation,
    conditions: Conditions,
    hooks: tuple[float, float],
    hook_height: float,
    bay: Bay,
) -> Stance:
    asked, assume = conditions.asked, calculation.assume
    stance = Stance(
        conditions,
        GRAVITY * assume("mass", 600 + 0.7 * asked.capacity_kg),
        (assume("centre_in", -150), assume("centre_out", -130)),
        assume("centre_height", 0.35 * asked.lift_height_mm),
        hooks,
        hook_height,
        assume("leg_length", 0.8 * asked.reach_mm),
        -assume("axle_behind_ballast", 320),
        -assume("kingpin_behind_ballast", 570),
        assume("castor_y", asked.outer_width_mm / 2 - 130),
        assume("castor_trail", 45),
        GRAVITY * assume("drive_mass", 30),
    )

    stance = _choose_ballast(calculation, stance, bay)

    def checks(front: float) -> Iterator[Check]:
        tried = replace(stance, front=front)
        yield from tried.tipping_checks("forward", "a greater leg_length_mm or ballast_kg helps")
        title = "The drive wheel's spring leaves a tenth of the weight on the castors"
        least = max(1.0, tried.least_axle_load(front=False))
        yield Check("tipping.castors", title, 0.1 * tried.weight, least, "N", "Statics", (LEG,))
        yield tried.rocking_check()

    shortest = round_up(max(0.6 * asked.reach_mm, hooks[0] + 100), 50)
    lengths = range(int(shortest), int(asked.reach_mm) + 800, 50)
    stance = replace(stance, front=calculation.choose_size("leg_length_mm", lengths, checks))
    calculation.find("leg_length", stance.front)
    calculation.find("stop_lean", round_up(stance.stop_lean, 0.02))
    title = "The load passes between the legs; a greater inner_width_mm helps"
    width = asked.load_diameter_mm + 2 * _LOAD_TO_LEG
    calculation.record([room_check("base.straddle", title, width, asked.inner_width_mm, LEG)])
    return stance


def _choose_ballast(calculation: Calculation, weighed: Stance, bay: Bay) -> Stance:
    """Longer legs cannot stop it tipping sideways, but weight low down can.

    The rear wheels of `weighed` are placed from the ballast's end, which moves with its mass.
    """
    aboard = calculation.assume("ballast_weighed", 0)

    def stance_with(ballast_kg: float) -> Stance:
        (x, end), more = bay(ballast_kg), GRAVITY * (ballast_kg - aboard)
        if more < 0:  # less ballast also means a shorter, lighter frame
            more -= GRAVITY * _FRAME_KG
        share = more / (weighed.weight + more)
        near, far = (centre + share * (x - centre) for centre in weighed.centres)
        height = weighed.centre_height + share * (_BALLAST_HEIGHT - weighed.centre_height)
        heavier = replace(weighed, weight=weighed.weight + more, ballast_kg=ballast_kg)
        return replace(
            heavier,
            centres=(near, far),
            centre_height=height,
            rear=end + weighed.rear,
            kingpin=end + weighed.kingpin,
        )

    def checks(ballast_kg: float) -> Iterator[Check]:
        stance = stance_with(ballast_kg)
        yield from stance.tipping_checks(
            "sideways", "a greater outer_width_mm or less lift_height_mm helps"
        )
        yield stance.sideways_rocking_check()
        yield from stance.tipping_checks("backward", "less lift_height_mm helps")

    return stance_with(calculation.choose_size("ballast_kg", _BALLASTS_KG, checks))
