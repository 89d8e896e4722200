"""Axis-aligned bounding boxes."""

from itertools import product

import numpy as np

from liftcad.geometry.placement import Placement
from liftcad.solids.mesh import Floats

Box = Floats
"""The least and the greatest corner, as two rows."""

PAIRS_AT_ONCE = 8192
_CORNERS = np.array(list(product((0, 1), repeat=3)))


def moved(points: Floats, at: Placement) -> Floats:
    return np.asarray(points @ np.array(at[1:]) + at.origin)


def corners_of(box: Floats) -> Floats:
    return box[..., _CORNERS, (0, 1, 2)]


def bounds(points: Floats) -> Box:
    return np.array([points.min(axis=0), points.max(axis=0)])


def box_gaps(first: Floats, second: Floats) -> Floats:
    """Return the distances between boxes, or between arrays of boxes that broadcast."""
    gaps = np.maximum(first[..., 0, :] - second[..., 1, :], second[..., 0, :] - first[..., 1, :])
    gaps = np.maximum(gaps, 0)
    return np.asarray(np.sqrt(np.einsum("...i,...i", gaps, gaps)))


def near_boxes(first: Floats, second: Floats, limit: float) -> list[tuple[int, int, float]]:
    """Return (index in `first`, index in `second`, distance) for all pairs within `limit`."""
    found: list[tuple[int, int, float]] = []
    waiting = [(np.arange(len(first)), np.arange(len(second)))]
    while waiting:
        ones, others = waiting.pop()
        if len(ones) * len(others) > PAIRS_AT_ONCE and len(ones) > 1:
            middles = first[ones].sum(axis=1)
            order = np.argsort(middles[:, np.ptp(middles, axis=0).argmax()], kind="stable")
            for half in np.array_split(ones[order], 2):
                near = box_gaps(bounds(first[half].reshape(-1, 3)), second[others]) <= limit
                waiting.append((half, others[near]))
            continue
        gaps = box_gaps(first[ones, None], second[others])
        rows, columns = np.nonzero(gaps <= limit)
        sizes = gaps[rows, columns].tolist()
        found += zip(ones[rows].tolist(), others[columns].tolist(), sizes, strict=True)
    return sorted(found)
