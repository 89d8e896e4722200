"""A rope along the motion: its strand against bodies, and its falls against each other."""

import math
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import product

import numpy as np

from liftcad.assemblies.motion import Spin
from liftcad.clearance.bodies import Body
from liftcad.clearance.centre_line import CentreLine, turned
from liftcad.clearance.findings import Located
from liftcad.clearance.kinematics import Chain, box_gaps, displacement, links, moved
from liftcad.clearance.measure import (
    FACETS_MM,
    Reading,
    Solid,
    clash,
    distance,
    encloses,
    vec,
)
from liftcad.errors import BuildError
from liftcad.geometry.outline import outline
from liftcad.geometry.placement import ORIGIN, Placement, cross, norm, sub
from liftcad.parts.rope import Line, Pose, Rope, Winding
from liftcad.solids.mesh import FINE_MM, Floats, Mesh
from liftcad.solids.rope_layout import sleeve_profile
from liftcad.solids.tubes import facets

WIDEST_HALF_CELL = 1 / 8
"""A route gives no bound on its speed, so its movement is sampled at least this finely."""

Key = tuple[tuple[str, float], ...]


class Strand:
    """One rope of the product. It remembers its poses, since many pairs ask for the same."""

    def __init__(self, part: Located, rope: Rope, rest: Placement, chain: Chain) -> None:
        self.part, self.rope, self.rest, self.chain = part, rope, rest, chain
        self._line = lru_cache(maxsize=4096)(self._make_line)
        self.pieces = lru_cache(maxsize=16384)(self._pieces)
        self.shifts = lru_cache(maxsize=16384)(self._shifts)
        self.links = cache(lambda other: links(chain, other))

    def line(self, pose: Pose) -> CentreLine:
        return self._line(tuple((name, pose[name]) for name in self.rope.route.motions))

    def at(self, pose: Pose) -> Placement:
        return displacement(self.chain, pose) @ self.rest

    def wound(self, chains: Iterable[Chain], base: Pose) -> Iterator[Body]:
        """The clamped turns and the fullest sleeves, as bodies that turn with their drums."""
        motions = self.rope.route.motions
        grid = product(np.linspace(0, 1, 5).tolist(), repeat=len(motions))
        poses = [dict(zip(motions, fractions, strict=True)) for fractions in grid]
        for states in zip(
            *(self.line({**base, **pose}).lay.windings for pose in poses), strict=True
        ):
            if any(not np.allclose(state.at, states[0].at) for state in states):
                raise BuildError(f"{self.part} must be placed in the assembly that holds its drum.")
            spans = [abs(state.end - state.start) for state in states]
            fullest = spans.index(max(spans))
            winding, at = states[fullest], self.rest @ states[0].at
            chain = next((each for each in chains if self._turns(each, at)), self.chain)
            if profile := sleeve_profile(winding):
                yield Body(self.part, Solid(Mesh.of(turned(profile))), at, chain, poses[fullest])
            ring = self._ring(winding) if winding.tail else None
            for x in winding.tail:
                assert ring
                yield Body(self.part, ring, at._replace(origin=at.point((x, 0, 0))), chain)

    def _ring(self, winding: Winding) -> Solid:
        radius, middle = self.rope.diameter / 2, winding.tail_radius
        section = outline([(0, middle - radius, 1), (0, middle + radius, 1)])
        return Solid(Mesh.of(turned(section, 360 / facets(radius, FINE_MM))))

    def _turns(self, chain: Chain, axes: Placement) -> bool:
        """Whether the chain is this rope's, with one more spin about the x of `axes`."""
        if not chain or chain[:-1] != self.chain or not isinstance(spin := chain[-1], Spin):
            return False
        off_axis = norm(cross(sub(axes.origin, spin.point), spin.axis))
        return off_axis < FINE_MM and norm(cross(axes.x, spin.axis)) < 1e-6

    def _make_line(self, key: Key) -> CentreLine:
        return CentreLine(self.rope.route.lay(dict(key)), self.rope.diameter)

    def _seen(self, seen_from: Chain, key: Key) -> tuple[CentreLine, Placement]:
        return self.line(dict(key)), displacement(seen_from, dict(key)) @ self.rest

    def _pieces(self, seen_from: Chain, key: Key) -> Floats:
        """A box round each piece of the rope. `seen_from` links it to an observer at rest."""
        line, at = self._seen(seen_from, key)
        knots = moved(line.knots, at)
        low, high = np.minimum(knots[:-1], knots[1:]), np.maximum(knots[:-1], knots[1:])
        return np.stack([low - line.bulge, high + line.bulge], axis=1)

    def _shifts(self, seen_from: Chain, first: Key, second: Key) -> tuple[Floats, Floats]:
        """The pieces of two poses, and how far each lies from the rope of the other pose.

        Rope that only runs along its own length thus counts as standing still.
        """
        shifts = []
        for here, there in ((first, second), (second, first)):
            (line, at), (other, other_at) = (
                self._seen(seen_from, here),
                self._seen(seen_from, there),
            )
            away = other.distances(moved(line.knots, other_at.inverse() @ at))
            shifts.append(np.maximum(away[:-1], away[1:]))
        boxes = [self.pieces(seen_from, key) for key in (first, second)]
        return np.concatenate(boxes), np.concatenate(shifts)


class StrandPair:
    def __init__(self, strand: Strand, body: Body) -> None:
        self.strand, self.body = strand, body
        self._links = strand.links(body.chain)
        moving = (mover.motion for mover in self._links)
        self.motions = list(dict.fromkeys((*strand.rope.route.motions, *moving)))
        self._known_outside = False

    def _key(self, pose: Pose) -> Key:
        return tuple((name, pose[name]) for name in self.motions)

    def read(self, pose: Pose, horizon: float) -> Reading:
        body, line = self.body, self.strand.line(pose)
        rough = float(box_gaps(self.strand.pieces(self._links, self._key(pose)), body.box).min())
        if rough > horizon:
            return Reading(rough, ORIGIN)
        at, body_at = self.strand.at(pose), body.at(pose)
        size, place, _ = distance(line.free, at, body.solid, body_at)
        if size < line.radius - FACETS_MM:
            return Reading(line.radius - size, place, "overlap")
        if not rough and not self._known_outside:
            self._known_outside = True
            point = at.point(vec(line.free.vertices[0]))
            if encloses(body.solid.manifold, body_at.local_point(point)):
                return Reading(2 * line.radius, point, "containment")
        for bed, winding in line.beds if body.part != self.strand.part else ():
            near = distance(bed, at, body.solid, body_at)
            if near.size_mm < line.radius - FACETS_MM and not self._is_core(winding, at, body_at):
                found = clash(line.bed_solid(bed, winding), at, body.solid.manifold, body_at)
                if found:
                    return found._replace(clash="overlap")
            size, place = min((size, place), near[:2])
        return Reading(max(0.0, size - line.radius), place)

    def _is_core(self, winding: Winding, at: Placement, body_at: Placement) -> bool:
        """Whether the body lies within the drum's crests, to which the strand is trimmed."""
        points = moved(self.body.solid.vertices, (at @ winding.at).inverse() @ body_at)
        return bool(np.hypot(points[:, 1], points[:, 2]).max() < winding.core_radius + FINE_MM)

    def stray(self, pose: Pose, motion: str, by: float, gap: float) -> float:
        if by > WIDEST_HALF_CELL:
            return math.inf
        most = 0.0
        for side in (-by, by):
            there = self._key({**pose, motion: pose[motion] + side})
            boxes, shifts = self.strand.shifts(self._links, self._key(pose), there)
            within_reach = shifts * len(self.motions) > box_gaps(boxes, self.body.box) - gap
            most = max(most, float(shifts.max(initial=0, where=within_reach)))
        return most

    def finest(self, gap: float) -> float:
        return gap / 2 if gap else self.strand.rope.diameter / 2

    def clear_throughout(self, gap: float) -> bool:
        return False


class FallsPair:
    """The straight lengths of two ropes, or those of one rope among themselves."""

    def __init__(self, first: Strand, second: Strand) -> None:
        self.first, self.second = first, second
        moving = (mover.motion for mover in first.links(second.chain))
        routes = (*first.rope.route.motions, *second.rope.route.motions)
        self.motions = list(dict.fromkeys((*routes, *moving)))
        self._apart = (first.rope.diameter + second.rope.diameter) / 2

    def _falls(self, pose: Pose) -> Iterator[Floats]:
        """Each rope's lines, seen from the second rope's assembly at rest."""
        for strand in (self.first, self.second):
            at = displacement(strand.links(self.second.chain), pose) @ strand.rest
            lines = (each for each in strand.line(pose).segments if isinstance(each, Line))
            yield moved(np.reshape([(line.start, line.end) for line in lines], (-1, 2, 3)), at)

    def read(self, pose: Pose, horizon: float) -> Reading:
        first, second = _nearest_points(*self._falls(pose))
        sizes = np.linalg.norm(first - second, axis=2)
        if self.first is self.second:
            sizes[self._neighbours(pose)] = math.inf
        if not np.isfinite(sizes).any():
            return Reading(math.inf, ORIGIN)
        index = np.unravel_index(sizes.argmin(), sizes.shape)
        place = displacement(self.second.chain, pose).point(vec((first[index] + second[index]) / 2))
        size = float(sizes[index]) - self._apart
        return (
            Reading(-size, place, "overlap") if size < -FACETS_MM else Reading(max(0, size), place)
        )

    def _neighbours(self, pose: Pose) -> Floats:
        """Which lines are the same, or joined by too little rope to be apart."""
        segments = self.first.line(pose).segments
        lengths = np.array([segment.length for segment in segments])
        straight = np.array([isinstance(segment, Line) for segment in segments])
        ends, starts = np.cumsum(lengths)[straight], (np.cumsum(lengths) - lengths)[straight]
        between = starts[:, None] - ends
        return np.asarray(np.maximum(between, between.T) < 4 * self._apart)

    def stray(self, pose: Pose, motion: str, by: float, gap: float) -> float:
        if by > WIDEST_HALF_CELL:
            return math.inf
        here = list(self._falls(pose))
        sides = (self._falls({**pose, motion: pose[motion] + side}) for side in (-by, by))
        return max(sum(map(_sideways, here, there)) for there in sides)

    def finest(self, gap: float) -> float:
        return gap / 2 if gap else self._apart / 2

    def clear_throughout(self, gap: float) -> bool:
        return False


def _sideways(lines: Floats, later: Floats) -> float:
    """How far the ends of either set of lines lie beside their counterparts in the other."""
    if lines.shape != later.shape:
        return math.inf
    most = 0.0
    for ends, other in ((lines, later), (later, lines)):
        way = other[:, 1:] - other[:, :1]
        aside = np.cross(ends - other[:, :1], way / np.linalg.norm(way, axis=2, keepdims=True))
        most = max(most, float(np.linalg.norm(aside, axis=2).max(initial=0)))
    return most


def _nearest_points(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """On each line of the first set to each of the second, and the other way round."""
    start, other = first[:, None, 0], second[None, :, 0]
    way, other_way = first[:, None, 1] - start, second[None, :, 1] - other

    def dot(a: Floats, b: Floats) -> Floats:
        return np.asarray((a * b).sum(axis=2, keepdims=True))

    normal = np.cross(way, other_way)
    free = dot(np.cross(other - start, other_way), normal) / (dot(normal, normal) + 1e-30)
    near = start + np.clip(free, 0, 1) * way
    far = (
        other + np.clip(dot(near - other, other_way) / dot(other_way, other_way), 0, 1) * other_way
    )
    return start + np.clip(dot(far - start, way) / dot(way, way), 0, 1) * way, far
