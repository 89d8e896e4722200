"""Named motions, and how sub-assemblies follow them. Vectors are in the parent's axes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, lru_cache

from liftcad.geometry.placement import (
    HERE,
    Placement,
    Vec,
    cross,
    dot,
    scale,
    sub,
    turned_about,
    unit,
)
from liftcad.model.rope import Pose

Pace = tuple[float, ...]
"""How much of its travel a mover of a linkage has made, as a Chebyshev series in the fraction.

It is plain data, so the page can follow any linkage. Without one, a mover keeps an even pace.
"""

_PACE_DEGREE = 24
_PACE_STEPS = 512
_COSINES = [math.cos(math.pi * step / _PACE_DEGREE) for step in range(2 * _PACE_DEGREE)]


@dataclass(frozen=True)
class Motion:
    """It runs from `start` to `end`, in `unit`, as its fraction goes from 0 to 1."""

    name: str
    title: str
    start: float
    end: float
    unit: str
    default: float = 0.0


@dataclass(frozen=True)
class Slide:
    motion: str
    travel: Vec
    pace: Pace = ()

    def displacement(self, pose: Pose) -> Placement:
        return Placement(scale(self.travel, share(self.pace, pose[self.motion])))


@dataclass(frozen=True)
class Swing:
    motion: str
    point: Vec
    axis: Vec
    angle_deg: float
    pace: Pace = ()

    def angle_at(self, fraction: float) -> float:
        return self.angle_deg * share(self.pace, fraction)

    def angle_in(self, pose: Pose) -> float:
        return self.angle_at(pose[self.motion])

    def displacement(self, pose: Pose) -> Placement:
        return turned_about(self.point, self.axis, self.angle_in(pose))


@dataclass(frozen=True)
class Stepped(Slide):
    """A pin that is worked by hand while all else stands still.

    It has made its travel or not: at the start of its motion, on the way, and at the end.
    """

    made: tuple[bool, bool, bool] = (False, True, False)

    def displacement(self, pose: Pose) -> Placement:
        fraction = pose[self.motion]
        return Placement(self.travel) if self.made[(fraction > 0) + (fraction >= 1)] else HERE


@dataclass(frozen=True)
class FadingSwing(Swing):
    """A swing that the motion `fades` takes back as it proceeds.

    It must lie inside a swing by `fades` that goes the same way and farther: that one then
    bounds the speed of both, as the clearance check needs.
    """

    fades: str = field(kw_only=True)

    def angle_in(self, pose: Pose) -> float:
        return (1 - pose[self.fades]) * self.angle_at(pose[self.motion])


@dataclass(frozen=True)
class Spin:
    """Whole revolutions, as of a drum or a sheave.

    Models show such a part at rest, because the rings and hollow shafts that turn with it lie
    inside one-piece bought envelopes. The clearance check sweeps its full revolution.
    """

    motion: str
    point: Vec
    axis: Vec
    turns: float

    def displacement(self, pose: Pose) -> Placement:
        return HERE


Mover = Slide | Swing | Spin


def share(pace: Pace, fraction: float) -> float:
    if not pace:
        return fraction
    x, last, before = 2 * fraction - 1, 0.0, 0.0
    for term in reversed(pace):  # Clenshaw's recurrence
        last, before = term + 2 * x * last - before, last
    return last - x * before


@lru_cache(maxsize=256)
def share_bounds(pace: Pace) -> tuple[float, float]:
    """No share lies outside them."""
    if not pace:
        return 0.0, 1.0
    shares = [share(pace, step / _PACE_STEPS) for step in range(_PACE_STEPS + 1)]
    bend = 4 / 3 * sum(order**2 * (order**2 - 1) * abs(term) for order, term in enumerate(pace))
    between = bend / (8 * _PACE_STEPS**2) + 1e-12  # the most that it leaves a chord
    return min(shares) - between, max(shares) + between


def steepest(pace: Pace) -> float:
    """The share changes no faster than this with the fraction."""
    return 2 * sum(order**2 * abs(term) for order, term in enumerate(pace)) if pace else 1.0


def _paced(amount: Callable[[float], float]) -> tuple[float, Pace]:
    """The farthest that a smooth `amount` of the fraction goes, and its pace. Ends are exact."""
    degree = _PACE_DEGREE
    samples = [amount((1 + _COSINES[node]) / 2) for node in range(degree + 1)]
    farthest = max(samples, key=abs)
    if abs(farthest) < 1e-9:
        return 0.0, ()
    weights = [0.5, *[1.0] * (degree - 1), 0.5]
    weighted = [
        2 * w * each / (degree * farthest) for w, each in zip(weights, samples, strict=True)
    ]
    terms = [
        weight * sum(each * _COSINES[order * n % (2 * degree)] for n, each in enumerate(weighted))
        for order, weight in enumerate(weights)
    ]
    while abs(terms[-1]) < 1e-12:
        terms.pop()
    return farthest, tuple(terms)


def driven_swing(motion: str, point: Vec, axis: Vec, angle_deg: Callable[[float], float]) -> Swing:
    """A link whose angle is any smooth function of the fraction, and 0 at 0."""
    return Swing(motion, point, axis, *_paced(angle_deg))


def strut(motion: str, base: Vec, axis: Vec, end: Callable[[float], Vec]) -> tuple[Swing, Slide]:
    """A cylinder, a telescopic leg or a link, hinged at `base`, whose other end follows `end`.

    The swing moves the whole strut. The slide moves its rod, in the axes of a strut that was
    placed with its x toward `end(0)`. It may swing by less than 180° either way.
    """
    end = cache(end)  # swing and slide sample it at the same fractions
    first = unit(sub(end(0), base))

    def angle_deg(fraction: float) -> float:
        now = sub(end(fraction), base)
        return math.degrees(math.atan2(dot(axis, cross(first, now)), dot(first, now)))

    closed = math.dist(base, end(0))
    stroke, pace = _paced(lambda fraction: math.dist(base, end(fraction)) - closed)
    return driven_swing(motion, base, axis, angle_deg), Slide(motion, (stroke, 0, 0), pace)
