"""A reeved rope: the one part whose shape depends on the pose."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Protocol

from liftcad.geometry.placement import Placement, Vec, add, along, norm, rotate, scale, sub
from liftcad.model.shapes import Lump, combine

Pose = Mapping[str, float]
"""Each motion's name, and how far it has gone from 0 to 1."""


@dataclass(frozen=True)
class Line:
    start: Vec
    end: Vec

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def point_at(self, fraction: float) -> Vec:
        return along(self.start, sub(self.end, self.start), fraction)


@dataclass(frozen=True)
class Arc:
    """An arc from `start`, right-handed about the unit vector `axis` through `centre`."""

    start: Vec
    centre: Vec
    axis: Vec
    angle_deg: float

    @property
    def radius(self) -> float:
        return norm(sub(self.start, self.centre))

    @property
    def length(self) -> float:
        return self.radius * math.radians(self.angle_deg)

    @property
    def end(self) -> Vec:
        return self.point_at(1)

    def point_at(self, fraction: float) -> Vec:
        spoke = rotate(sub(self.start, self.centre), self.axis, fraction * self.angle_deg)
        return add(self.centre, spoke)


@dataclass(frozen=True)
class Winding:
    """The rope's turns on a drum, modelled as a plain sleeve about the x axis of `at`.

    The sleeve shows only what stands above the groove crests, which are at `core_radius`. The
    strand leaves on the true pitch circle; any of it inside `core_radius` lies in its groove and is
    left out of the solid. `tail` holds the x of each clamped turn, a full ring at `tail_radius`.
    """

    at: Placement
    start: float
    end: float
    core_radius: float
    outer_radius: float
    pitch: float
    tail: tuple[float, ...]
    tail_radius: float


@dataclass(frozen=True)
class Lay:
    """The rope's path in one pose. The strand's segments join tangentially."""

    strand: tuple[Line | Arc, ...]
    windings: tuple[Winding, ...]

    def lumps(self) -> Iterator[Lump]:
        """Yield the length and the centre of each segment and winding."""
        for segment in self.strand:
            yield Lump(
                segment.length, scale(add(segment.point_at(0.2), segment.point_at(0.8)), 0.5)
            )
        for each in self.windings:
            turns = (each.end - each.start) / each.pitch + len(each.tail)
            middle = each.at.point(((each.start + each.end) / 2, 0, 0))
            yield Lump(turns * math.tau * each.tail_radius, middle)

    @property
    def centroid(self) -> Vec:
        return combine(self.lumps()).centre


class Route(Protocol):
    """Immutable data from which the rope's path in any pose is computed."""

    @property
    def motions(self) -> tuple[str, ...]: ...

    def lay(self, pose: Pose) -> Lay: ...


@dataclass(frozen=True)
class Rope:
    diameter: float
    length: float
    route: Route
