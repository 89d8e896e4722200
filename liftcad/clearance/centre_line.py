"""A rope's strand in one pose. Its distance to anything is its centre line's, less its radius."""

import math
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, Manifold

from liftcad.clearance.kinematics import moved
from liftcad.clearance.measure import Surface
from liftcad.clearance.revolution import revolved
from liftcad.geometry.outline import Outline
from liftcad.geometry.placement import ORIGIN, Placement, X, Y, Z, cross, norm, sub, unit
from liftcad.parts.rope import Arc, Lay, Line, Winding
from liftcad.solids.mesh import FINE_MM, Floats, Ints
from liftcad.solids.rope_layout import RELIEF_MM, heading, keep_out_profile
from liftcad.solids.tubes import facets, tube

PIECES_OF_A_LINE = 16
PIECES_OF_A_BEND = 24
LEAD_DEG = 15.0  # the most by which a rope bends on its way into and out of a wheel's groove
HAIR_MM = 1e-3  # FCL takes triangles only, so a line is given this width
Z_ALONG_X = Placement(ORIGIN, Y, Z, X)


def turned(profile: Outline, step_deg: float = 5.0) -> Manifold:
    """A half profile (x, radius), revolved about x."""
    points = np.array(profile.polygon(step_deg))[:, ::-1]
    return revolved(CrossSection.even_odd([points])).transform(Z_ALONG_X.rows())


class Wrap(NamedTuple):
    """Which bend it is, which pieces it and its two falls have, and their (radius, height)."""

    bend: int
    pieces: Floats
    section: Floats


class CentreLine:
    """In the rope's own axes. A `bed` is an end that still lies in its drum's groove."""

    def __init__(self, lay: Lay, diameter: float) -> None:
        self.lay, self.radius = lay, diameter / 2
        self.segments = [segment for segment in lay.strand if segment.length > HAIR_MM]

    @cached_property
    def _runs(self) -> list[list[Line | Arc]]:
        """Bends and falls by turns. The first and the last are bends, which may be empty."""
        runs: list[list[Line | Arc]] = [[]]
        for segment in self.segments:
            if isinstance(segment, Line):
                runs += [[segment], []]
            else:
                runs[-1].append(segment)
        return runs

    @cached_property
    def falls(self) -> Floats:
        return np.reshape([(line.start, line.end) for (line,) in self._runs[1::2]], (-1, 2, 3))

    @cached_property
    def _pieces(self) -> tuple[Floats, Floats]:
        """The distance along the rope at which each starts, and the bulge of each."""
        counts = _counts(len(self._runs))
        steps = np.array([sum(each.length for each in run) for run in self._runs]) / counts
        radii = [
            min((each.radius for each in run if isinstance(each, Arc)), default=math.inf)
            for run in self._runs
        ]
        return np.cumsum([0, *np.repeat(steps, counts)]), np.repeat(steps**2 / 8 / radii, counts)

    @cached_property
    def knots(self) -> Floats:
        """Points that bound its pieces. In any pose with as many falls, there are as many."""
        return self._at(self._pieces[0])

    @property
    def bulges(self) -> Floats:
        """How far each piece can lie from its chord."""
        return self._pieces[1]

    def wrap(self, wheel: Placement, rim: float) -> Wrap | None:
        """Where the rope wraps the z axis of `wheel`, and its falls until they pass `rim`."""
        for index in range(2, len(self._runs) - 1, 2):
            arcs = [each for each in self._runs[index] if isinstance(each, Arc)]
            wraps = [arc for arc in arcs if _is_about(arc, wheel)]
            if len(wraps) != 1 or sum(arc.angle_deg for arc in arcs if arc not in wraps) > LEAD_DEG:
                continue
            counts, starts = _counts(len(self._runs)), self._table[0]
            pieces = np.repeat(abs(np.arange(len(counts)) - index) <= 1, counts)
            first = self.segments.index(wraps[0])
            steps = np.linspace(0, 2 * rim, PIECES_OF_A_LINE)
            lengths = np.concatenate([starts[first] - steps, starts[first + 1] + steps])
            x, y, z = moved(self._at(lengths), wheel.inverse()).T
            return Wrap(index, pieces, np.stack([np.hypot(x, y), z], axis=1))
        return None

    @cached_property
    def _table(self) -> tuple[Floats, Floats]:
        """Where each segment starts along the rope; and its origin, way, spoke and curvature."""
        rows = [
            (*each.start, *unit(sub(each.end, each.start)), *ORIGIN, 0.0)
            if isinstance(each, Line)
            else (*each.start, *heading(each, 0), *sub(each.start, each.centre), 1 / each.radius)
            for each in self.segments
        ]
        return np.cumsum([0, *(each.length for each in self.segments)]), np.array(rows)

    def _at(self, lengths: Floats) -> Floats:
        starts, rows = self._table
        lengths = np.clip(lengths, 0, starts[-1])
        index = np.searchsorted(starts[1:-1], lengths, side="right")
        rows, beyond = rows[index], (lengths - starts[index])[:, None]
        angles = beyond * rows[:, 9:]
        ahead = beyond * np.sinc(angles / math.pi) * rows[:, 3:6]
        return np.asarray(rows[:, :3] + ahead + (np.cos(angles) - 1) * rows[:, 6:9])

    @property
    def free(self) -> Surface:
        return self._divided[0]

    @property
    def beds(self) -> list[tuple[Surface, Winding]]:
        return self._divided[1]

    def bed_solid(self, bed: Surface, winding: Winding) -> Manifold:
        path = bed.vertices[: len(bed.vertices) // 2]
        forward = np.gradient(path, axis=0)
        forward /= np.linalg.norm(forward, axis=1, keepdims=True)
        up = np.cross(forward, winding.at.x)
        up /= np.linalg.norm(up, axis=1, keepdims=True)
        angles = np.linspace(0, math.tau, facets(self.radius, FINE_MM), endpoint=False)[:, None]
        around = np.cos(angles) * up[:, None] + np.sin(angles) * np.cross(forward, up)[:, None]
        keep_out = turned(keep_out_profile(winding, 2 * self.radius))
        return tube(path[:, None] + self.radius * around) - keep_out.transform(winding.at.rows())

    def distances(self, points: Floats) -> Floats:
        """From each point to the centre line."""
        lines = [(each.start, each.end) for each in self.segments if isinstance(each, Line)]
        found = [_to_lines(points, np.array(lines))] if lines else []
        if arcs := [each for each in self.segments if isinstance(each, Arc)]:
            found.append(_to_arcs(points, arcs))
        return np.asarray(np.concatenate(found, axis=1).min(axis=1))

    @cached_property
    def _divided(self) -> tuple[Surface, list[tuple[Surface, Winding]]]:
        counts = [
            1 if isinstance(each, Line) else facets(each.radius, FINE_MM) * each.angle_deg / 360
            for each in self.segments
        ]
        starts = self._table[0]
        marks = np.cumsum([0, *map(math.ceil, counts)])
        path, beds = self._at(np.interp(np.arange(marks[-1] + 1), marks, starts)), []
        for _ in ("start", "end"):
            held = (each for each in self.lay.windings if self._in_bed(path[:1], each)[0])
            if winding := next(held, None):
                # Far enough for a tangent to clear the sleeve, whatever its fleet angle.
                reach = 3 * math.sqrt(2 * winding.outer_radius * self.radius) + 4 * self.radius
                steps = np.linspace(0, reach, 25)
                climbed = steps[min(int(self._in_bed(_along(path, steps), winding).sum()), 24)]
                beds.append((_hair(_along(path, steps[steps <= climbed])), winding))
                path = _from(path, climbed)
            else:
                path = _from(path, self.radius)  # its end is flat, not a ball
            path = path[::-1]
        return _hair(path), beds

    def _in_bed(self, points: Floats, winding: Winding) -> Floats:
        x, y, z = moved(points, winding.at.inverse()).T
        start, end = sorted((winding.start, winding.end))
        margin = self.radius + math.sqrt(4 * winding.outer_radius * self.radius)
        low = np.hypot(y, z) < winding.outer_radius + self.radius + RELIEF_MM
        return np.asarray(low & (x > start - margin) & (x < end + margin))


@cache
def _counts(runs: int) -> Ints:
    return np.resize([PIECES_OF_A_BEND, PIECES_OF_A_LINE], runs)


def _is_about(arc: Arc, axes: Placement) -> bool:
    x, y, _ = axes.local_point(arc.centre)
    return math.hypot(x, y) < FINE_MM and norm(cross(arc.axis, axes.z)) < 1e-6


def _lengths(path: Floats) -> Floats:
    return np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])


def _along(path: Floats, distances: Floats) -> Floats:
    lengths = _lengths(path)
    return np.stack([np.interp(distances, lengths, column) for column in path.T], axis=1)


def _from(path: Floats, distance: float) -> Floats:
    beyond = _lengths(path) > distance + HAIR_MM
    beyond[-1] = True
    return np.concatenate([_along(path, np.array([distance])), path[beyond]])


def _hair(path: Floats) -> Surface:
    index = np.arange(len(path) - 1)
    beside = path + HAIR_MM * np.array([0.53, 0.61, 0.59])
    return Surface(
        np.concatenate([path, beside]), np.stack([index, index + 1, index + len(path)], 1)
    )


def _to_lines(points: Floats, lines: Floats) -> Floats:
    offset, way = points[:, None] - lines[:, 0], lines[:, 1] - lines[:, 0]
    foot = np.clip((offset * way).sum(axis=2) / (way * way).sum(axis=1), 0, 1)
    return np.asarray(np.linalg.norm(offset - foot[:, :, None] * way, axis=2))


def _to_arcs(points: Floats, arcs: list[Arc]) -> Floats:
    centres, axes = np.array([arc.centre for arc in arcs]), np.array([arc.axis for arc in arcs])
    spokes = np.array([arc.start for arc in arcs]) - centres
    sideways, half = np.cross(axes, spokes), np.radians([arc.angle_deg for arc in arcs]) / 2
    offset = points[:, None] - centres
    angle = np.arctan2((offset * sideways).sum(axis=2), (offset * spokes).sum(axis=2))
    angle = half + np.clip((angle - half + math.pi) % math.tau - math.pi, -half, half)
    nearest = np.cos(angle)[:, :, None] * spokes + np.sin(angle)[:, :, None] * sideways
    return np.asarray(np.linalg.norm(offset - nearest, axis=2))
