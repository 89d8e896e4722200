"""Bounds each face of a solid, to prove a pair clear for the whole of its motion.

The faces of parts that slide stay within boxes. Those of parts that turn about parallel axes stay
within rings, which are ranges of (radius, height). Both are arrays for `box_gaps`.
"""

from collections.abc import Sequence

import numpy as np

from liftcad.clearance.bodies import Body
from liftcad.clearance.boxes import box_gaps, moved
from liftcad.clearance.measure import Solid, per_solid
from liftcad.clearance.revolution import axis_frame
from liftcad.geometry.placement import Placement, Vec, along, cross, dot, norm, sub, tidy
from liftcad.model.motion import Mover, Slide, Spin, Swing, progress_bounds
from liftcad.solids.mesh import FINE_MM, Floats

FILM_MM = 2 * FINE_MM
"""The most by which two meshes of one surface can differ."""
MOST_COMPARISONS = 200_000


def least_gap(first: Body, second: Body, movers: Sequence[Mover], cutoff: float) -> float:
    """Return a lower bound of the gap as `movers` move the first body relative to the second."""
    turning = [mover for mover in movers if not isinstance(mover, Slide)]
    if not turning:
        to_second = second.rest.inverse()
        boxes = _face_boxes(first.solid, _without_noise(to_second @ first.rest))
        for slide in movers:
            assert isinstance(slide, Slide)
            shifts = np.outer(progress_bounds(slide.law), to_second.vector(slide.travel))
            boxes = boxes + np.sort(shifts, axis=0)
        return _least_gap(boxes, _face_boxes(second.solid, Placement()), cutoff)
    if not parallel(turning):
        return 0.0
    axis = turning[0].axis
    swept = _swept_rings(rings(first, turning[-1].point, axis), movers, turning[-1].point, axis)
    return _least_gap(swept, rings(second, turning[0].point, axis), cutoff)


def turn_freely(first: Body, second: Body, movers: Sequence[Mover]) -> bool:
    """Tell whether two parts only turn about parallel axes, and overlap by `FILM_MM` at most."""
    turning = [mover for mover in movers if not isinstance(mover, Slide)]
    if len(turning) < len(movers) or not parallel(turning):
        return False
    axis, inner, outer = turning[0].axis, turning[-1].point, turning[0].point
    one = _swept_rings(_filled_rings(first, inner, axis), movers, inner, axis)
    other = _filled_rings(second, outer, axis)
    levels = np.unique(np.concatenate([one[:, :, 1], other[:, :, 1]]))
    (low, high), (other_low, other_high) = (_radius_ranges(each, levels) for each in (one, other))
    shared = np.minimum(high, other_high) - np.maximum(low, other_low) > FILM_MM
    heights = np.bincount(np.cumsum(~shared), np.diff(levels) * shared)
    return bool(heights.max() <= FILM_MM)


def parallel(turning: Sequence[Swing | Spin]) -> bool:
    return all(norm(cross(turning[0].axis, each.axis)) < 1e-9 for each in turning[1:])


def rings(body: Body, point: Vec, axis: Vec) -> Floats:
    """Return each face's range of (radius, height) about an axis. Heights start at the origin."""
    found, _, level = _rings_in_part(body, point, axis)
    return np.asarray(found + np.array([0, level]))


def _filled_rings(body: Body, point: Vec, axis: Vec) -> Floats:
    """Return the faces' rings, and one of no radius wherever the axis is inside the solid."""
    found, line, level = _rings_in_part(body, point, axis)
    levels = np.unique(found[:, :, 1])
    ends = np.stack([levels[:-1], levels[1:]], axis=1)
    middles = line[0] + np.outer(ends.mean(axis=1), line[1])
    ends = ends[np.array(body.solid.manifold.winding_number(middles), dtype=bool)]
    found = np.concatenate([found, np.stack([0 * ends, ends], axis=2)])
    return np.asarray(found + np.array([0, level]))


def _rings_in_part(body: Body, point: Vec, axis: Vec) -> tuple[Floats, tuple[Vec, Vec], float]:
    """Return the rings and their axis in the part's coordinates, and the part's height on it."""
    direction, through = body.rest.local_vector(axis), body.rest.local_point(point)
    line = tidy(along(through, direction, -dot(through, direction)), 5), tidy(direction, 10)
    return _face_rings(body.solid, *line), line, dot(body.rest.origin, axis)


@per_solid
def _face_rings(solid: Solid, point: Vec, axis: Vec) -> Floats:
    corners, starts = solid.by_face
    x, y, z = (each[corners] for each in moved(solid.vertices, axis_frame(point, axis).inverse()).T)
    dx, dy = x[[1, 2, 0]] - x, y[[1, 2, 0]] - y
    foot = np.clip(-(x * dx + y * dy) / (dx * dx + dy * dy + 1e-30), 0, 1)
    nearest = ((x + foot * dx) ** 2 + (y + foot * dy) ** 2).min(axis=0)
    sides = x * dy - y * dx
    nearest[(sides > 1e-9).all(axis=0) | (sides < -1e-9).all(axis=0)] = 0  # pierced by the axis
    low = np.minimum.reduceat([nearest, z.min(axis=0)], starts, axis=1)
    high = np.maximum.reduceat([(x * x + y * y).max(axis=0), z.max(axis=0)], starts, axis=1)
    found = np.stack([low.T, high.T], axis=1)
    found[:, :, 0] **= 0.5
    found = found.round(4)
    return found if len(found) < 64 else np.unique(found, axis=0)


@per_solid
def _face_boxes(solid: Solid, at: Placement) -> Floats:
    corners, starts = solid.by_face
    points = moved(solid.vertices, at)[corners.T.ravel()]
    return np.stack([each.reduceat(points, 3 * starts) for each in (np.minimum, np.maximum)], 1)


def _without_noise(at: Placement) -> Placement:
    return Placement(tidy(at.origin, 5), *(tidy(each, 10) for each in at[1:]))


def _swept_rings(found: Floats, movers: Sequence[Mover], point: Vec, axis: Vec) -> Floats:
    """Return rings about the axis through `point`, widened to cover all poses of `movers`."""
    slid = np.zeros((2, 2))
    for mover in reversed(movers):
        if isinstance(mover, Slide):
            shares, across = progress_bounds(mover.law), norm(cross(mover.travel, axis))
            slid[:, 0] += np.multiply((-across, across), max(map(abs, shares)))
            slid[:, 1] += np.sort(np.multiply(shares, dot(mover.travel, axis)))
            continue
        found, slid = found + slid, np.zeros((2, 2))
        if offset := norm(cross(sub(mover.point, point), axis)):
            inner, outer = found[:, 0, 0], found[:, 1, 0]
            found[:, 0, 0] = np.maximum(np.maximum(offset - outer, inner - offset), 0)
            found[:, 1, 0] += offset
        point = mover.point
    return found + slid


def _radius_ranges(found: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """Return the least and the greatest radius of the rings between each level and the next."""
    there = (found[:, :1, 1] < levels[1:]) & (found[:, 1:, 1] > levels[:-1])
    low = np.where(there, found[:, :1, 0], np.inf).min(axis=0)
    return low, np.where(there, found[:, 1:, 0], -np.inf).max(axis=0)


def _least_gap(first: Floats, second: Floats, cutoff: float) -> float:
    for _ in range(2):
        whole = np.array([second[:, 0].min(axis=0), second[:, 1].max(axis=0)])
        gaps = box_gaps(first, whole)
        first, second = second, first[gaps < cutoff]
        if not len(second):
            return cutoff
    if len(first) * len(second) > MOST_COMPARISONS:
        return float(gaps.min())
    return min(cutoff, float(box_gaps(first[:, None], second).min()))
