"""Keeps track of the paper around one view, so that annotations stay apart."""

import math
from collections.abc import Iterable
from enum import IntFlag

import numpy as np
from numpy.typing import NDArray

from liftcad.drawing.sheet.marks import Layer, Lines, Mark, Text, segments, simple
from liftcad.drawing.sheet.plane import Array, Box, box_around
from liftcad.geometry.outline import Point

_CELL = 0.4
_MARGIN = 220.0
_STEP = _CELL / 2


class Use(IntFlag):
    """What occupies a cell of the canvas."""

    PART = 1
    TEXT = 2
    DIMENSION = 4
    LEADER = 8
    RESERVED = 16
    """The path of an extension line that is yet to be drawn."""
    INK = PART | TEXT | DIMENSION | LEADER
    ANY = INK | RESERVED


_INKS = (Use.PART, Use.TEXT, Use.DIMENSION, Use.LEADER)
_HOLDS_INK = (np.arange(Use.ANY + 1)[:, None] & np.array(_INKS) > 0).astype(np.int64)


class Canvas:
    """The marks of one view, and a grid that records which cells of the paper they occupy.

    `part` bounds the view's geometry, and `box` bounds everything drawn so far.
    """

    def __init__(self, part: Box) -> None:
        self.part = self.box = part
        self.marks: list[Mark] = []
        area = part.grown(_MARGIN)
        self._left, self._bottom = area[:2]
        self._cells = np.zeros((int(area.width / _CELL), int(area.height / _CELL)), dtype=np.uint8)

    def draw(self, marks: Iterable[Mark], use: Use) -> None:
        marks = list(marks)
        self.marks += marks
        pieces = list(simple(marks))
        lines = segments(pieces)
        corners = [*self.box.corners[::2]]
        if len(lines):
            self._claim_lines(lines, use)
            corners += Lines(Layer.THIN, lines).points()
        for text in (piece for piece in pieces if isinstance(piece, Text)):
            self.claim(text.box.grown(0.6), Use.TEXT)
            corners += text.box.corners[::2]
        self.box = box_around(corners)

    def claim(self, box: Box, use: Use) -> None:
        self._cells[self._slices(box)] |= int(use)

    def is_free(self, box: Box, of: Use = Use.INK) -> bool:
        return not np.count_nonzero(self._cells[self._slices(box)] & int(of))

    def ink_along(self, start: Point, end: Point) -> dict[Use, float]:
        """Return, for each kind of ink, the length of a straight line that would run over it."""
        count = int(math.dist(start, end) / _STEP) + 2
        along = np.arange(count) / (count - 1)
        xs, ys = (start[axis] + (end[axis] - start[axis]) * along for axis in (0, 1))
        counts = np.bincount(self._cells.take(self._indices(xs, ys)), minlength=len(_HOLDS_INK))
        return dict(zip(_INKS, (counts @ _HOLDS_INK * _STEP).tolist(), strict=True))

    def _claim_lines(self, lines: Array, use: Use) -> None:
        x0, y0, x1, y1 = lines.T
        dx, dy = x1 - x0, y1 - y0
        counts = (np.hypot(dx, dy) / _STEP).astype(int) + 2
        stops = counts.cumsum()
        steps = np.arange(stops[-1]) - (stops - counts).repeat(counts)
        along = steps / (counts - 1).repeat(counts)
        xs = x0.repeat(counts) + dx.repeat(counts) * along
        ys = y0.repeat(counts) + dy.repeat(counts) * along
        self._cells.reshape(-1)[self._indices(xs, ys)] |= int(use)

    def _indices(self, xs: Array, ys: Array) -> NDArray[np.intp]:
        cells = (((xs - self._left) / _CELL).astype(int), ((ys - self._bottom) / _CELL).astype(int))
        return np.ravel_multi_index(cells, self._cells.shape, mode="clip")

    def _slices(self, box: Box) -> tuple[slice, slice]:
        left, bottom, right, top = box
        x, y = self._left, self._bottom
        return (
            slice(max(0, int((left - x) / _CELL)), max(0, int((right - x) / _CELL)) + 1),
            slice(max(0, int((bottom - y) / _CELL)), max(0, int((top - y) / _CELL)) + 1),
        )


def cross_each_other(first: tuple[Point, Point], second: tuple[Point, Point]) -> bool:
    def side(of: tuple[Point, Point], point: Point) -> float:
        (x0, y0), (x1, y1) = of
        return (x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0)

    return (
        side(first, second[0]) * side(first, second[1]) < -1e-9
        and side(second, first[0]) * side(second, first[1]) < -1e-9
    )
