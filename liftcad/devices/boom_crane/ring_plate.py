"""A plate that the slewing ring is screwed to: the turntable, or the mounting plate."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula
from liftcad.catalog.slewing_rings import SlewingRing
from liftcad.connections.axle import PLATE_GRADE
from liftcad.elements.slewing_ring.formulas import RingLoads
from liftcad.standards.plate import STRIP_STRESS
from liftcad.standards.service import Service

_RING_SUPPORT = 0.035
"""Thickness over raceway, below which a plate is too limp for a ring."""

STRIP_MOMENT = Formula(
    "Tilting moment that loads a strip",
    "M_s = M*cos(theta - phi)",
    "Nmm",
    M="tilting moment, Nmm",
    theta="angle of the strip's end from the boom, rad",
    phi="angle of the greatest load from the boom, by the moment of roll, rad",
)


def ring_plate_checks(
    id: str,
    part: str,
    ring: SlewingRing,
    loads: RingLoads,
    plate: tuple[float, float],
    lever_in: Callable[[RingLoads], tuple[float, RingLoads]],
    service: Service,
) -> Iterator[Check]:
    """`plate` is the circle of the ring's screws, and the thickness.

    For each load case, `lever_in` gives the lever of the worst strip, and the loads on that.
    """
    circle, thickness = plate

    def bending(whole: RingLoads, factors: Service) -> Check:
        lever, case = lever_in(whole)
        stress = STRIP_STRESS(k=factors.load_factor, q=case.line_load(circle), e=lever, t=thickness)
        allowed = factors.allowed(PLATE_GRADE, thickness)
        return Check(id, f"{part}: bending", stress, allowed, "N/mm²", "Strip method", (part,))

    yield from loads.checks(bending, service)
    least, title = _RING_SUPPORT * ring.raceway, f"{part}: stiff enough for the ring"
    source = "Assumed; ask the ring's maker"
    yield Check(f"{id}_stiffness", title, least, thickness, "mm", source, (part,), at_least=True)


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
