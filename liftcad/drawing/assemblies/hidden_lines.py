"""Hidden-line removal: edges are sampled against a depth buffer, and cut where they cross.

The kernel's own method takes minutes for a whole machine, and on some single shafts too.
"""

from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from liftcad.drawing.assemblies.curves import Curves
from liftcad.drawing.assemblies.visibility import DepthBuffer
from liftcad.solids.mesh import COARSE_MM, Floats, Ints

_LEAST_CROSSING_SINE = 0.2
_PIXELS_A_SAMPLE = 1.5


def visible_runs(curves: Curves, depths: DepthBuffer) -> Curves:
    """Return the pieces of the curves that nothing hides, with their depth set to 0."""
    if not len(curves.counts):
        return curves
    # All curves lie end to end on one axis of arc length, so that all are sampled at once.
    corners, stops = curves.points.T.copy(), curves.counts.cumsum()
    chords = np.diff(corners)
    steps = np.sqrt(chords[0] ** 2 + chords[1] ** 2) + 1e-9
    steps[stops[:-1] - 1] = 1
    scale = np.concatenate([[0], np.cumsum(steps)])
    begins, finishes = scale[curves.starts], scale[stops - 1]
    spacing = _PIXELS_A_SAMPLE * depths.pixel
    counts = np.ceil((finishes - begins - 0.01) / spacing).clip(0).astype(np.int64)
    owner, before = np.arange(len(counts)).repeat(counts), counts.cumsum() - counts
    pitch = (finishes - begins) / counts.clip(1)
    step = np.arange(len(owner)) - before.repeat(counts)
    along = begins.repeat(counts) + (step + 0.5) * pitch.repeat(counts)
    on_chord = np.diff(np.searchsorted(along, scale))
    rates = (chords / steps).repeat(on_chord, axis=1)
    points = corners[:, :-1].repeat(on_chord, axis=1) + rates * (
        along - scale[:-1].repeat(on_chord)
    )

    aside = 0.7 * depths.pixel + COARSE_MM / 2
    seen = depths.are_visible(points, rates[1] * aside, rates[0] * -aside)
    first = step == 0
    last = np.roll(first, -1)
    seen |= np.roll(seen, 1) & np.roll(seen, -1) & ~first & ~last
    starts = np.flatnonzero(seen & (first | ~np.roll(seen, 1)))
    ends = np.flatnonzero(seen & (last | ~np.roll(seen, -1)))
    # Shorter runs are only noise from the pixel grid.
    genuine = ((ends - starts) * spacing > 1.5 * aside) | (first[starts] & last[ends])
    starts, ends = starts[genuine], ends[genuine]
    if not len(starts):
        return Curves.joined([])
    flat, ways = points[:2].T, rates[:2].T
    reach = 2 * spacing + aside
    broken = np.concatenate([starts[~first[starts]], ends[~last[ends]]])
    visible = np.flatnonzero(seen)
    near = visible[_are_near(flat[visible], flat[broken], reach)]
    shifts = np.zeros(len(along))
    if len(broken):
        shifts[broken] = _to_a_crossing(flat[near], ways[near], flat[broken], ways[broken], reach)

    def limits(samples: Ints, whole: np.ndarray, own_ends: Floats) -> Floats:
        own = owner[samples]
        found = np.where(whole[samples], own_ends[own], along[samples] + shifts[samples])
        return np.asarray(found.clip(begins[own], finishes[own]))

    lows, highs = limits(starts, first, begins), limits(ends, last, finishes)
    long = highs - lows > 0.01
    lows, highs, circles = lows[long], highs[long], curves.circles[owner[starts[long]]]
    # A run has its two ends, and the corners of its curve between them.
    inner = np.searchsorted(scale, lows + 1e-6)
    sizes = np.searchsorted(scale, highs - 1e-6) - inner + 2
    heads = sizes.cumsum() - sizes
    at = scale.take(np.arange(sizes.sum()) + (inner - 1 - heads).repeat(sizes), mode="clip")
    at[heads], at[heads + sizes - 1] = lows, highs
    xs, ys = (np.interp(at, scale, corners[axis]) for axis in (0, 1))
    return Curves(np.column_stack([xs, ys, np.zeros_like(xs)]), sizes, circles)


def _are_near(points: Floats, others: Floats, reach: float) -> NDArray[np.bool_]:
    """Mark the points within `reach` of one of `others`, which are among them, and a few more."""
    low = [points[:, axis].min() for axis in (0, 1)]
    cells, centres = (((each - low) / reach).astype(np.int64).T + 1 for each in (points, others))
    grid = np.zeros((cells[0].max() + 2, cells[1].max() + 2), dtype=bool)
    for dx, dy in product((-1, 0, 1), repeat=2):
        grid[centres[0] + dx, centres[1] + dy] = True
    return np.asarray(grid[cells[0], cells[1]])


def _to_a_crossing(
    others: Floats, their_rates: Floats, points: Floats, rates: Floats, reach: float
) -> Floats:
    """Return how far along its line each point is from the nearest line that crosses it.

    `rates` are the lines' directions at the `points`, and `their_rates` those at the `others`.
    """
    tree = KDTree(others, balanced_tree=False, compact_nodes=False)
    distances, found = tree.query(points, 16, distance_upper_bound=reach)
    found = np.minimum(found, tree.n - 1)
    gap, own, theirs = others[found] - points[:, None], rates[:, None], their_rates[found]
    sine = own[..., 0] * theirs[..., 1] - own[..., 1] * theirs[..., 0]
    crossing = np.isfinite(distances) & (np.abs(sine) > _LEAST_CROSSING_SINE)
    shifts = (gap[..., 0] * theirs[..., 1] - gap[..., 1] * theirs[..., 0]) / np.where(
        crossing, sine, 1
    )
    crossing &= np.abs(shifts) < reach
    best = np.argmin(np.where(crossing, np.abs(shifts), np.inf), axis=1)[:, None]
    return np.take_along_axis(np.where(crossing, shifts, 0), best, axis=1)[:, 0]
