"""A plate that carries a ring's load in strips, straight across to two walls."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from liftcad.calculation.formula import Formula
from liftcad.elements.slewing_ring.formulas import RingLoads

STRIP_MOMENT = Formula(
    "Tilting moment that loads a strip",
    "M_s = M*cos(theta - phi)",
    "Nmm",
    M="tilting moment, Nmm",
    theta="angle of the strip's end from the boom, rad",
    phi="angle of the greatest load from the boom, by the moment of roll, rad",
)


class Strip(NamedTuple):
    angle: float
    length: float


def strips(radius: float, wall: float) -> list[Strip]:
    """From a bolt circle to walls at ±`wall`. They grow longer toward the sides."""
    angles = (math.radians(degrees) for degrees in range(2, 91, 2))
    return [Strip(angle, max(0.0, radius - wall / math.sin(angle))) for angle in angles]


def worst_strip(
    across: Sequence[Strip],
    weights: Sequence[float],
    loads: RingLoads,
    arm: float,
) -> tuple[Strip, RingLoads]:
    """The strip whose weight times its load is the most, and the loads that it feels.

    The vertical load adds to each strip's as a moment on this `arm` would.
    """

    def severest(case: RingLoads) -> tuple[float, Strip, RingLoads]:
        moment, askew, even = case.moment, case.askew, arm * case.vertical
        severities = [
            weight * (moment * math.cos(angle - askew) + even)
            for weight, (angle, _) in zip(weights, across, strict=True)
        ]
        return (most := max(severities)), across[severities.index(most)], case

    _, strip, case = max(map(severest, loads.rated or [loads]), key=lambda each: each[0])
    moment = STRIP_MOMENT(M=case.moment, theta=strip.angle, phi=case.askew)
    return strip, replace(case, moment=moment)
