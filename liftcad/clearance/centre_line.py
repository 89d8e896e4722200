"""A rope in one pose. Its distance to a part is that of its centre line, less its radius."""

import math
from collections.abc import Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, Manifold
from numpy.typing import NDArray

from liftcad.clearance.boxes import moved
from liftcad.clearance.measure import Surface
from liftcad.clearance.revolution import revolved
from liftcad.geometry.outline import Outline
from liftcad.geometry.placement import ORIGIN, Placement, Vec, X, Y, Z, cross, norm, sub, unit
from liftcad.model.rope import Arc, Lay, Line, Winding
from liftcad.solids.mesh import FINE_MM, Floats, Ints
from liftcad.solids.rope_layout import RELIEF_MM, heading, keep_out_profile
from liftcad.solids.tubes import facets, tube

PIECES_OF_A_LINE = 16
PIECES_OF_A_BEND = 24
LEAD_DEG = 15.0  # the most by which a rope bends on its way into and out of a wheel's groove
SLIVER_MM = 1e-3  # FCL takes triangles only, so a line is given this width
Z_ALONG_X = Placement(ORIGIN, Y, Z, X)


def turned(profile: Outline, step_deg: float = 5.0) -> Manifold:
    """Return the solid made by revolving a half profile (x, radius) about x."""
    points = np.array(profile.polygon(step_deg))[:, ::-1]
    return revolved(CrossSection.even_odd([points])).transform(Z_ALONG_X.rows())


class Wrap(NamedTuple):
    """The stretch of a rope that runs round one wheel, with the falls on either side.

    `bends` indexes the runs on the wheel, and `pieces` is a mask of their pieces and the falls'.
    `section` holds the (radius, height) of points along the falls, about the wheel's axis.
    """

    bends: list[int]
    pieces: NDArray[np.bool_]
    section: Floats


class CentreLine:
    """A rope's centre line, in its own axes. A `bed` is an end still in its drum's groove."""

    def __init__(self, lay: Lay, diameter: float) -> None:
        self.lay, self.radius = lay, diameter / 2
        self.segments = [segment for segment in lay.strand if segment.length > SLIVER_MM]

    @cached_property
    def _runs(self) -> list[list[Line | Arc]]:
        """Alternating bends and falls. The first and the last are bends, which may be empty."""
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
        """The distance along the rope of each knot, and the bulge of each piece."""
        counts = _piece_counts(len(self._runs))
        steps = np.array([sum(each.length for each in run) for run in self._runs]) / counts
        radii = [
            min((each.radius for each in run if isinstance(each, Arc)), default=math.inf)
            for run in self._runs
        ]
        return np.cumsum([0, *np.repeat(steps, counts)]), np.repeat(steps**2 / 8 / radii, counts)

    @cached_property
    def knots(self) -> Floats:
        """The points that divide it into pieces. Their number depends only on that of falls."""
        return self._points_at(self._pieces[0])

    @property
    def bulges(self) -> Floats:
        """The most by which each piece can deviate from its chord."""
        return self._pieces[1]

    def wrap(self, wheel: Placement, rim_radius: float, drums: Sequence[Winding]) -> Wrap | None:
        """Return where the rope wraps the z axis of `wheel` or leaves one of `drums`, or None.

        The falls are followed out to `rim_radius`.
        """
        starts, last = self._segment_table[0], len(self._runs) - 1
        steps = np.linspace(0, 2 * rim_radius, PIECES_OF_A_LINE)
        bends, sections = [], []
        for index in range(0, last + 1, 2):
            arcs = [each for each in self._runs[index] if isinstance(each, Arc)]
            wraps = [arc for arc in arcs if is_coaxial(arc.centre, arc.axis, wheel)]
            if sum(arc.angle_deg for arc in arcs if arc not in wraps) > LEAD_DEG:
                continue
            if len(wraps) == 1 and 0 < index < last:
                first = self.segments.index(wraps[0])
                lengths, weights = [starts[first] - steps, starts[first + 1] + steps], (1, 1)
            elif not wraps and index in (0, last) and self._ends_on_drum(index > 0, drums):
                lengths, weights = [starts[-1] - steps if index else steps], (1, 0)
            else:
                continue
            found = [_radii_and_heights(self._points_at(each), wheel) * weights for each in lengths]
            if all(each[-1, 0] > max(rim_radius, each[-2, 0]) for each in found):
                bends.append(index)
                sections += found
        if not bends:
            return None
        beside = (abs(np.arange(last + 1)[:, None] - bends) <= 1).any(axis=1)
        return Wrap(bends, np.repeat(beside, _piece_counts(last + 1)), np.concatenate(sections))

    def _ends_on_drum(self, far_end: bool, drums: Sequence[Winding]) -> bool:
        end = self.knots[-1:] if far_end else self.knots[:1]
        return any(self._on_winding(end, drum)[0] for drum in drums)

    @cached_property
    def _segment_table(self) -> tuple[Floats, Floats]:
        """Each segment's distance along the rope, and its (start, tangent, radial, curvature)."""
        rows = [
            (*each.start, *unit(sub(each.end, each.start)), *ORIGIN, 0.0)
            if isinstance(each, Line)
            else (*each.start, *heading(each, 0), *sub(each.start, each.centre), 1 / each.radius)
            for each in self.segments
        ]
        return np.cumsum([0, *(each.length for each in self.segments)]), np.array(rows)

    def _points_at(self, lengths: Floats) -> Floats:
        starts, rows = self._segment_table
        lengths = np.clip(lengths, 0, starts[-1])
        index = np.searchsorted(starts[1:-1], lengths, side="right")
        return _run_along(rows[index], (lengths - starts[index])[:, None])

    @property
    def off_drum(self) -> Surface:
        return self._off_drum_and_beds[0]

    @property
    def beds(self) -> list[tuple[Surface, Winding]]:
        return self._off_drum_and_beds[1]

    def bed_solid(self, bed: Surface, winding: Winding) -> Manifold:
        """Return the rope in a bed as a solid, trimmed to the outside of its drum's crests."""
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
        """Return the distance from each point to the centre line."""
        starts, rows = self._segment_table
        offsets, half = points[:, None] - rows[:, :3], np.diff(starts) / 2
        ahead, bent = np.einsum("psx,sx->ps", offsets, rows[:, 3:6]), rows[:, 9] > 0
        curvature = np.where(bent, rows[:, 9], 1)
        out = np.einsum("psx,sx->ps", offsets, rows[:, 6:9]) * curvature + 1 / curvature
        turned = (np.arctan2(ahead, out) - half * curvature + math.pi) % math.tau - math.pi
        beyond = half + np.clip(np.where(bent, turned / curvature, ahead - half), -half, half)
        away = points[:, None] - _run_along(rows, beyond[:, :, None])
        return np.asarray(np.sqrt(np.einsum("psx,psx->ps", away, away).min(axis=1)))

    @cached_property
    def _off_drum_and_beds(self) -> tuple[Surface, list[tuple[Surface, Winding]]]:
        counts = [
            1 if isinstance(each, Line) else facets(each.radius, FINE_MM) * each.angle_deg / 360
            for each in self.segments
        ]
        starts = self._segment_table[0]
        marks = np.cumsum([0, *map(math.ceil, counts)])
        path, beds = self._points_at(np.interp(np.arange(marks[-1] + 1), marks, starts)), []
        for _ in ("start", "end"):
            leaving = (each for each in self.lay.windings if self._on_winding(path[:1], each)[0])
            if winding := next(leaving, None):
                # Far enough for a tangent to clear the sleeve, whatever its fleet angle.
                reach = 3 * math.sqrt(2 * winding.outer_radius * self.radius) + 4 * self.radius
                steps = np.linspace(0, reach, 25)
                on_winding = self._on_winding(_points_along(path, steps), winding)
                climbed = steps[min(int(on_winding.sum()), len(steps) - 1)]
                beds.append((_as_surface(_points_along(path, steps[steps <= climbed])), winding))
                path = _path_beyond(path, climbed)
            else:
                path = _path_beyond(path, self.radius)  # since its end is flat, and not round
            path = path[::-1]
        return _as_surface(path), beds

    def _on_winding(self, points: Floats, winding: Winding) -> NDArray[np.bool_]:
        """Return a mask of the points at which the rope has not risen clear of the wound turns."""
        x, y, z = moved(points, winding.at.inverse()).T
        start, end = sorted((winding.start, winding.end))
        # A tangent rises by one rope diameter within √(2 × drum radius × rope diameter). At a
        # fleet angle of up to 45°, it moves no farther than that along the drum meanwhile.
        margin = self.radius + math.sqrt(4 * winding.outer_radius * self.radius)
        not_risen = np.hypot(y, z) < winding.outer_radius + self.radius + RELIEF_MM
        return np.asarray(not_risen & (x > start - margin) & (x < end + margin))


@cache
def _piece_counts(runs: int) -> Ints:
    return np.resize([PIECES_OF_A_BEND, PIECES_OF_A_LINE], runs)


def is_coaxial(point: Vec, axis: Vec, wheel: Placement) -> bool:
    x, y, _ = wheel.local_point(point)
    return math.hypot(x, y) < FINE_MM and norm(cross(axis, wheel.z)) < 1e-6


def _radii_and_heights(points: Floats, wheel: Placement) -> Floats:
    x, y, z = moved(points, wheel.inverse()).T
    return np.stack([np.hypot(x, y), z], axis=1)


def _running_lengths(path: Floats) -> Floats:
    return np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])


def _points_along(path: Floats, distances: Floats) -> Floats:
    lengths = _running_lengths(path)
    return np.stack([np.interp(distances, lengths, column) for column in path.T], axis=1)


def _path_beyond(path: Floats, distance: float) -> Floats:
    """Return the rest of a polyline, beyond `distance` along it."""
    beyond = _running_lengths(path) > distance + SLIVER_MM
    beyond[-1] = True
    return np.concatenate([_points_along(path, np.array([distance])), path[beyond]])


def _as_surface(path: Floats) -> Surface:
    """Return a polyline as a strip of very thin triangles, which FCL can measure."""
    index = np.arange(len(path) - 1)
    beside = path + SLIVER_MM * np.array([0.53, 0.61, 0.59])
    return Surface(
        np.concatenate([path, beside]), np.stack([index, index + 1, index + len(path)], 1)
    )


def _run_along(rows: Floats, lengths: Floats) -> Floats:
    """Return the points at `lengths` along segments that are given as rows of `_segment_table`."""
    angles = lengths * rows[:, 9:]
    ahead = lengths * np.sinc(angles / math.pi) * rows[:, 3:6]
    return np.asarray(rows[:, :3] + ahead + (np.cos(angles) - 1) * rows[:, 6:9])
