"""Hidden-line removal: true edges are sampled against a depth picture, and cut where they cross.

The kernel's own method takes minutes for a whole machine, and on some single shafts too.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.spatial import KDTree

from liftcad.drawing.assemblies.sight import Sight
from liftcad.drawing.assemblies.wires import Curve
from liftcad.drawing.sheet.marks import Vertex
from liftcad.solids.mesh import COARSE_MM, Floats, Ints

_LEAST_CROSSING_SINE = 0.2
_PIXELS_A_SAMPLE = 1.5


def visible_chains(curves: Sequence[Curve], sight: Sight) -> Iterator[list[Vertex]]:
    # All curves lie end to end on one scale of length, so that they are sampled in one go.
    corners = np.concatenate([curve.points for curve in curves])
    stops = np.cumsum([len(curve.points) for curve in curves])
    steps = np.hypot(*np.diff(corners[:, :2], axis=0).T) + 1e-9
    steps[stops[:-1] - 1] = 1
    scale = np.concatenate([[0], np.cumsum(steps)])
    begins, finishes = scale[np.concatenate([[0], stops[:-1]])], scale[stops - 1]
    spacing = _PIXELS_A_SAMPLE * sight.pixel
    counts = np.ceil((finishes - begins - 0.01) / spacing).clip(0).astype(np.int64)
    owner = np.repeat(np.arange(len(curves)), counts)
    step = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
    along = begins[owner] + (step + 0.5) * ((finishes - begins) / counts.clip(1))[owner]
    chord = np.searchsorted(scale, along, side="right") - 1
    rates = (np.diff(corners, axis=0) / steps[:, None])[chord]
    points = corners[chord] + rates * (along - scale[chord])[:, None]

    aside = 0.7 * sight.pixel + COARSE_MM / 2
    seen = sight.sees(points, rates[:, 1::-1] * (aside, -aside))
    first, last = step == 0, step == counts[owner] - 1
    seen |= np.roll(seen, 1) & np.roll(seen, -1) & ~first & ~last
    starts = np.flatnonzero(seen & (first | ~np.roll(seen, 1)))
    ends = np.flatnonzero(seen & (last | ~np.roll(seen, -1)))
    # Shorter runs are the grain of the picture.
    kept = ((ends - starts) * spacing > 1.5 * aside) | (first[starts] & last[ends])
    starts, ends = starts[kept], ends[kept]
    if not len(starts):
        return
    visible = np.flatnonzero(seen)
    tree = KDTree(points[visible, :2], balanced_tree=False)

    def limits(samples: Ints, whole: np.ndarray, own_ends: Floats) -> Floats:
        broken, own = samples[~whole[samples]], owner[samples]
        found = own_ends[own]
        shifts = _to_a_crossing(
            tree, rates[visible], points[broken], rates[broken], 2 * spacing + aside
        )
        found[~whole[samples]] = along[broken] + shifts
        return np.asarray(found.clip(begins[own], finishes[own]))

    lows, highs = limits(starts, first, begins), limits(ends, last, finishes)
    heads, tails = (
        np.column_stack([np.interp(at, scale, corners[:, axis]) for axis in (0, 1)]).tolist()
        for at in (lows, highs)
    )
    inner = zip(
        np.searchsorted(scale, lows + 1e-6).tolist(),
        np.searchsorted(scale, highs - 1e-6).tolist(),
        strict=True,
    )
    for index, head, tail, (low, high), length in zip(
        owner[starts].tolist(), heads, tails, inner, (highs - lows).tolist(), strict=True
    ):
        if length > 0.01:
            yield _chain(curves[index], [head, *corners[low:high, :2].tolist(), tail])


def _chain(curve: Curve, points: list[list[float]]) -> list[Vertex]:
    if curve.centre is None:
        return [(x, y, 0.0) for x, y in points]
    cx, cy, _ = curve.centre.tolist()
    radius = math.dist(curve.points[0, :2], (cx, cy))
    angles = np.unwrap([math.atan2(y - cy, x - cx) for x, y in points])
    start, sweep = float(angles[0]), float(angles[-1] - angles[0])
    bulge = math.tan(sweep / 8)
    thirds = (start, start + sweep / 2, start + sweep)
    return [(cx + radius * math.cos(at), cy + radius * math.sin(at), bulge) for at in thirds]


def _to_a_crossing(
    tree: KDTree, their_rates: Floats, points: Floats, rates: Floats, reach: float
) -> Floats:
    """How far along its line each point is from the outline behind which that line vanishes."""
    distances, found = tree.query(points[:, :2], 16, distance_upper_bound=reach)
    found = np.minimum(found, tree.n - 1)
    gap, own, theirs = tree.data[found] - points[:, None, :2], rates[:, None], their_rates[found]
    sine = own[..., 0] * theirs[..., 1] - own[..., 1] * theirs[..., 0]
    crossing = np.isfinite(distances) & (np.abs(sine) > _LEAST_CROSSING_SINE)
    shifts = (gap[..., 0] * theirs[..., 1] - gap[..., 1] * theirs[..., 0]) / np.where(
        crossing, sine, 1
    )
    crossing &= np.abs(shifts) < reach
    best = np.argmin(np.where(crossing, np.abs(shifts), np.inf), axis=1)[:, None]
    return np.take_along_axis(np.where(crossing, shifts, 0), best, axis=1)[:, 0]
