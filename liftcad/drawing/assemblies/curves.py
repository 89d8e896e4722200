"""Many polylines in one array, since a view has tens of thousands."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from liftcad.drawing.sheet.marks import Layer, Stroke
from liftcad.geometry.outline import Edge
from liftcad.solids.mesh import Floats, Ints

NO_CIRCLE = (math.nan, math.nan, math.nan)


class Curves(NamedTuple):
    """Polylines whose `points` are (right, up, toward); `counts` says how many each has.

    `circles` has the x, y and radius of an arc that is seen face on, and otherwise `NO_CIRCLE`.
    """

    points: Floats
    counts: Ints
    circles: Floats

    @staticmethod
    def plain(points: Floats) -> Curves:
        """Make curves from an array of polylines that have equally many points."""
        count, each, _ = points.shape
        return Curves(points.reshape(-1, 3), np.full(count, each), np.full((count, 3), math.nan))

    @staticmethod
    def joined(several: Sequence[Curves]) -> Curves:
        return Curves(*map(np.concatenate, zip(_NONE, *several, strict=True)))

    @property
    def starts(self) -> Ints:
        return np.asarray(self.counts.cumsum() - self.counts)

    def chosen(self, wanted: NDArray[np.bool_]) -> Curves:
        points = self.points.compress(wanted.repeat(self.counts), axis=0)
        return Curves(points, self.counts[wanted], self.circles[wanted])

    def moved(self, shift: Floats) -> Curves:
        return Curves(self.points + shift, self.counts, self.circles + shift * (1, 1, 0))

    def behind(self, depth: float, slack: float) -> Curves:
        """Return the parts of the curves behind `depth`. Those within `slack` of it are dropped."""
        heights, first = self.points[:, 2] - depth, np.zeros(len(self.points), dtype=bool)
        first[self.starts] = True
        kept = np.flatnonzero(heights < -slack)
        opens = first[kept] | (np.diff(kept, prepend=-2) > 1)
        enters = opens & ~first[kept]
        leaves = np.roll(opens, -1) & ~np.roll(first, -1)[kept]
        points = self.points[kept, None].repeat(3, axis=1)
        for slot, crossing in ((0, enters), (2, leaves)):
            inner = kept[crossing]
            outer = inner + slot - 1
            part = (heights[inner] / (heights[inner] - heights[outer])).clip(0, 1)
            points[crossing, slot] += part[:, None] * (self.points[outer] - self.points[inner])
        used = np.column_stack([enters, np.ones_like(enters), leaves])
        counts = np.bincount(opens.cumsum() - 1, used.sum(axis=1)).astype(np.int64)
        circles = self.circles.repeat(self.counts, axis=0)[kept[opens]]
        return Curves(points[used], counts, circles)


_NONE = Curves.plain(np.empty((0, 2, 3)))


def curves_along(edges: Iterable[Edge], depth: float) -> Curves:
    points, counts, circles = [], [], []
    for edge in edges:
        along = Stroke(Layer.OUTLINE, ((*edge.start, edge.bulge), (*edge.end, 0))).points()
        points += [(x, y, depth) for x, y in along]
        counts.append(len(along))
        circles.append((*edge.centre, edge.radius) if edge.bulge else NO_CIRCLE)
    return Curves(np.array(points), np.array(counts), np.array(circles)) if points else _NONE
