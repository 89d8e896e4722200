"""Kinematics and statics of a cranked boom that a cylinder luffs.

The boom's own axes are u along its first leg from the pivot, and v square to it, upward. The
crane's are x outward and z up, from the pivot, which lies on the slewing axis. Angles are
radians, and the luffing angle is that of the first leg above the horizontal.
"""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.sections import Section
from liftcad.geometry.outline import Point, rotated
from liftcad.geometry.placement import Vec
from liftcad.memo import cached_property, record
from liftcad.standards.member import SectionForces
from liftcad.standards.service import GRAVITY

_GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))

CYLINDER_FORCE = Formula(
    "Static force in the luffing cylinder, at its worst angle",
    "F = M/e",
    "N",
    M="moment of load, grab, boom and cylinder about the pivot, Nmm",
    e="lever of the cylinder, mm",
)


def in_plane(point: Point) -> Vec:
    return (point[0], 0.0, point[1])


@record
class Linkage:
    """The tip pin lies `tip_drop` under the second leg. `eye` is the cylinder's, on the boom."""

    first: float
    second: float
    knee: float
    tip_drop: float
    eye: Point
    foot: Point

    def on_axis(self, station: float) -> Point:
        """The point of the centre line that lies `station` along it from the pivot."""
        past = max(0.0, station - self.first)
        return station - past + past * math.cos(self.knee), -past * math.sin(self.knee)

    @property
    def length(self) -> float:
        return self.first + self.second

    @cached_property
    def tip(self) -> Point:
        u, v = rotated((self.second, -self.tip_drop), -self.knee)
        return self.first + u, v

    def cylinder(self, angle: float) -> Point:
        """From its foot to its eye."""
        x, z = rotated(self.eye, angle)
        return x - self.foot[0], z - self.foot[1]

    def cylinder_length(self, angle: float) -> float:
        return math.hypot(*self.cylinder(angle))

    def lever(self, angle: float) -> float:
        x, z = self.cylinder(angle)
        return (self.foot[0] * z - self.foot[1] * x) / math.hypot(x, z)

    def angle_at(self, cylinder_length: float) -> float:
        arm, base = math.hypot(*self.eye), math.hypot(*self.foot)
        between = math.acos((arm**2 + base**2 - cylinder_length**2) / (2 * arm * base))
        return between + math.atan2(*self.foot[::-1]) - math.atan2(*self.eye[::-1])


class Sway(NamedTuple):
    """What pushes each mass sideways and outward, both at once, which is on the safe side."""

    tilt: float = 0.0
    speed: float = 0.0  # of slewing, rad/s
    acceleration: float = 0.0  # rad/s²

    def sideways(self, reach: float) -> float:
        """In m/s²."""
        return GRAVITY * math.sin(self.tilt) + self.acceleration * reach / 1000

    def outward(self, reach: float) -> float:
        return GRAVITY * math.sin(self.tilt) + self.speed**2 * reach / 1000


STILL = Sway()


class Mass(NamedTuple):
    """It loads the boom at `station`, and its centre is at `at` in the boom's axes."""

    station: float
    at: Point
    kg: float


class Resultant(NamedTuple):
    """Of loads about a point. `moment` lowers the boom, `yaw` slews it and `roll` tips it over."""

    down: float
    outward: float
    sideways: float
    moment: float
    yaw: float
    roll: float

    def about(self, point: Point) -> "Resultant":
        """About another point, which is given from the present one."""
        (x, z), (down, outward, sideways, moment, yaw, roll) = point, self
        moments = (moment - down * x - outward * z, yaw - sideways * x, roll - sideways * z)
        return Resultant(down, outward, sideways, *moments)


@lru_cache(maxsize=256)
def _own_masses(
    linkage: Linkage, line_kg_mm: float, fittings: tuple[Mass, ...], station: float
) -> list[tuple[Point, float, float]]:
    """The boom's, beyond `station`. Two points stand exactly for a leg."""
    masses = [(each.at, each.kg, 0.0) for each in fittings if each.station >= station]
    for start, end in pairwise((station, max(station, linkage.first), linkage.length)):
        for share in _GAUSS if end > start else ():
            centre = linkage.on_axis(start + share * (end - start))
            masses.append((centre, line_kg_mm * (end - start) / 2, 0.0))
    return masses


@record
class Statics:
    """`hanging_kg` hangs plumb on the tip pin, and pushes sideways `hanging_depth` under it."""

    linkage: Linkage
    hanging_kg: float
    hanging_depth: float = 0.0
    line_kg_mm: float = 0.0
    fittings: tuple[Mass, ...] = ()
    sway: Sway = STILL

    @cached_property
    def still(self) -> "Statics":
        """On level ground, and not slewing."""
        return replace(self, sway=STILL)

    def _masses(self, station: float) -> list[tuple[Point, float, float]]:
        """All beyond `station`, as (centre, kg, depth)."""
        own = _own_masses(self.linkage, self.line_kg_mm, self.fittings, station)
        return [(self.linkage.tip, self.hanging_kg, self.hanging_depth), *own]

    def resultant(self, angle: float, station: float = 0.0) -> Resultant:
        """Of the weights beyond `station`, about the pivot and in the crane's axes."""
        case = (angle, station)
        if case not in self._resultants:
            self._resultants[case] = self._sum(angle, station)
        return self._resultants[case]

    @cached_property
    def _resultants(self) -> dict[tuple[float, float], Resultant]:
        """Many checks ask for the same few."""
        return {}

    def _sum(self, angle: float, station: float) -> Resultant:
        down = outward = sideways = moment = yaw = roll = 0.0
        cos, sin, sway = math.cos(angle), math.sin(angle), self.sway
        for (u, v), kg, depth in self._masses(station):
            x, z = u * cos - v * sin, u * sin + v * cos
            weight, out, side = kg * GRAVITY, kg * sway.outward(x), kg * sway.sideways(x)
            down, outward, sideways = down + weight, outward + out, sideways + side
            moment += weight * x + out * z
            yaw, roll = yaw + side * x, roll + side * (z - depth)
        return Resultant(down, outward, sideways, moment, yaw, roll)

    def inertia_kg_m2(self, angle: float) -> float:
        return sum(kg * (rotated(at, angle)[0] / 1000) ** 2 for at, kg, _ in self._masses(0))

    def cylinder_force(self, angle: float) -> Value:
        return CYLINDER_FORCE(M=self.resultant(angle).moment, e=self.linkage.lever(angle))

    def thrust(self, angle: float) -> Point:
        """What the cylinder puts on the boom, in the crane's axes."""
        x, z = self.linkage.cylinder(angle)
        per_mm = self.cylinder_force(angle) / math.hypot(x, z)
        return per_mm * x, per_mm * z

    def pivot_force(self, angle: float) -> Point:
        """What the boom puts on its pivot."""
        loads, (x, z) = self.resultant(angle), self.thrust(angle)
        return x + loads.outward, z - loads.down

    def forces(self, angle: float, station: float, before: bool = False) -> SectionForces:
        """Just after `station`, or just `before` it, which differs at the knee and the eye."""
        linkage, probe = self.linkage, station + (-1e-6 if before else 1e-6)
        x, z = rotated(linkage.on_axis(station), angle)
        down, outward, _, moment, yaw, roll = self.resultant(angle, probe).about((x, z))
        if probe < linkage.eye[0]:
            (push, lift), (eye_x, eye_z) = self.thrust(angle), rotated(linkage.eye, angle)
            down, outward = down - lift, outward + push
            moment += push * (eye_z - z) - lift * (eye_x - x)
        slope = angle - (linkage.knee if probe > linkage.first else 0)
        axial, shear = rotated((outward, -down), -slope)
        torque, side_moment = rotated((-roll, yaw), -slope)
        return SectionForces(axial, shear, torque=torque, moment=moment, side_moment=side_moment)

    def stiff_deflection(self, angle: float, section: Section) -> float:
        """The tip's sag under the weights, from bending and stretching, times E·I."""
        linkage = self.linkage
        unit, total = Statics(linkage, 1 / GRAVITY), 0.0
        for start, end in pairwise((0.0, linkage.eye[0], linkage.first, linkage.length)):
            for share in _GAUSS:
                real, virtual = (
                    each.forces(angle, start + share * (end - start)) for each in (self.still, unit)
                )
                stretching = real.axial * virtual.axial * section.inertia / section.area
                total += (real.moment * virtual.moment + stretching) * (end - start) / 2
        return total

    def stalled(self, angle: float, cylinder_force: float) -> "Statics":
        """With the load that holds the cylinder still at this force, on level ground."""
        spare = cylinder_force * self.linkage.lever(angle) - self.still.resultant(angle).moment
        more_kg = spare / (GRAVITY * rotated(self.linkage.tip, angle)[0])
        return replace(self.still, hanging_kg=self.hanging_kg + more_kg)

    def stopped(self, angle: float, torque_nm: float) -> "Statics":
        """Braked by this torque at the ring. The nearer the load, the harder it is stopped."""
        spare_nm = torque_nm - self.resultant(angle).yaw / 1000
        acceleration = self.sway.acceleration + max(0.0, spare_nm) / self.inertia_kg_m2(angle)
        return replace(self, sway=self.sway._replace(acceleration=acceleration))
