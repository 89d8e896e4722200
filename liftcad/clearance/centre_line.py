"""A rope's strand in one pose. Its distance to anything is its centre line's, less its radius."""

import math
from functools import cached_property

import numpy as np
from manifold3d import CrossSection, Manifold

from liftcad.clearance.kinematics import moved
from liftcad.clearance.measure import Surface
from liftcad.clearance.revolution import revolved
from liftcad.geometry.outline import Outline
from liftcad.geometry.placement import ORIGIN, Placement, X, Y, Z, cross, sub
from liftcad.parts.rope import Arc, Lay, Line, Winding
from liftcad.solids.mesh import FINE_MM, Floats
from liftcad.solids.rope_layout import RELIEF_MM, keep_out_profile
from liftcad.solids.tubes import facets, tube

PIECES_OF_A_LINE = 16
PIECE_DEG = 15.0
HAIR_MM = 1e-3  # FCL takes triangles only, so a line is given this width
Z_ALONG_X = Placement(ORIGIN, Y, Z, X)


def turned(profile: Outline, step_deg: float = 5.0) -> Manifold:
    """A half profile (x, radius), revolved about x."""
    points = np.array(profile.polygon(step_deg))[:, ::-1]
    return revolved(CrossSection.even_odd([points])).transform(Z_ALONG_X.rows())


class CentreLine:
    """In the rope's own axes. A `bed` is an end that still lies in its drum's groove."""

    def __init__(self, lay: Lay, diameter: float) -> None:
        self.lay, self.radius = lay, diameter / 2
        self.segments = [segment for segment in lay.strand if segment.length > HAIR_MM]

    @cached_property
    def knots(self) -> Floats:
        """A few points along it, which bound its pieces."""
        return self._points(
            [
                PIECES_OF_A_LINE
                if isinstance(each, Line)
                else math.ceil(each.angle_deg / PIECE_DEG)
                for each in self.segments
            ]
        )

    @cached_property
    def bulge(self) -> float:
        """How far the rope's surface can lie from the chord of a piece."""
        arcs = (each for each in self.segments if isinstance(each, Arc))
        halves = ((arc.radius, math.radians(min(arc.angle_deg, PIECE_DEG)) / 2) for arc in arcs)
        return self.radius + max((r * (1 - math.cos(half)) for r, half in halves), default=0.0)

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
        path, beds = self._points([math.ceil(count) for count in counts]), []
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

    def _points(self, counts: list[int]) -> Floats:
        runs = []
        for segment, count in zip(self.segments, counts, strict=True):
            steps = np.arange(count)[:, None] / count
            if isinstance(segment, Line):
                runs.append(segment.start + steps * sub(segment.end, segment.start))
            else:
                spoke, angles = sub(segment.start, segment.centre), steps * segment.angle_deg
                sideways = np.sin(np.radians(angles)) * cross(segment.axis, spoke)
                runs.append(segment.centre + np.cos(np.radians(angles)) * spoke + sideways)
        return np.concatenate([*runs, [self.segments[-1].end]])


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
