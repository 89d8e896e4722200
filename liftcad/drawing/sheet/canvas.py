"""Keeps track of the paper around one view, so that annotations stay apart."""

import math
from collections.abc import Iterable
from enum import IntFlag

import numpy as np

from liftcad.drawing.sheet.marks import Array, Box, Mark, Text, box_around, segments, simple
from liftcad.geometry.outline import Point

_CELL = 0.4
_MARGIN = 220.0


class Use(IntFlag):
    PART = 1
    TEXT = 2
    DIMENSION = 4
    LEADER = 8
    RESERVED = 16
    """For extension lines that are yet to be drawn."""
    INK = PART | TEXT | DIMENSION | LEADER
    ANY = INK | RESERVED


class Canvas:
    """`part` is the box of the view's geometry, and `box` that of all that is drawn so far."""

    def __init__(self, part: Box) -> None:
        self.part = self.box = part
        self.marks: list[Mark] = []
        area = part.grown(_MARGIN)
        self._origin = np.array(area[:2])
        self._size = np.array([area.width / _CELL, area.height / _CELL]).astype(int)
        self._cells = np.zeros(tuple(self._size), dtype=np.uint8)

    def draw(self, marks: Iterable[Mark], use: Use) -> None:
        marks = list(marks)
        self.marks += marks
        pieces = list(simple(marks))
        lines = segments(pieces)
        self.claim_lines(lines, use)
        ends = lines.reshape(-1, 2)
        corners = [*self.box.corners]
        if len(ends):
            corners += [ends.min(axis=0).tolist(), ends.max(axis=0).tolist()]
        for text in (piece for piece in pieces if isinstance(piece, Text)):
            self.claim(text.box.grown(0.6), Use.TEXT)
            corners += text.box.corners
        self.box = box_around(corners)

    def claim(self, box: Box, use: Use) -> None:
        self._cells[self._slices(box)] |= use.value

    def claim_lines(self, lines: Array, use: Use) -> None:
        start, step = lines[:, :2], lines[:, 2:] - lines[:, :2]
        counts = (np.hypot(*step.T) / (_CELL / 2)).astype(int) + 2
        row = np.repeat(np.arange(len(lines)), counts)
        along = (np.arange(len(row)) - (np.cumsum(counts) - counts)[row]) / (counts[row] - 1)
        self._cells[self._indices(start[row] + step[row] * along[:, None])] |= use.value

    def is_free(self, box: Box, of: Use = Use.INK) -> bool:
        return not (self._cells[self._slices(box)] & of.value).any()

    def meets(self, start: Point, end: Point) -> dict[Use, float]:
        """For how many millimetres a straight line would run on each kind of ink."""
        count = int(math.dist(start, end) / (_CELL / 2)) + 2
        cells = self._cells[self._indices(np.linspace(start, end, count))]
        uses = (Use.PART, Use.TEXT, Use.DIMENSION, Use.LEADER)
        return {use: float(np.count_nonzero(cells & use.value)) * _CELL / 2 for use in uses}

    def _indices(self, points: Array) -> tuple[np.ndarray, np.ndarray]:
        cells = np.clip(((points - self._origin) / _CELL).astype(int), 0, self._size - 1)
        return cells[:, 0], cells[:, 1]

    def _slices(self, box: Box) -> tuple[slice, slice]:
        x, y = self._origin.tolist()
        left, bottom, right, top = (max(0, int(at / _CELL)) for at in box.moved(-x, -y))
        return slice(left, right + 1), slice(bottom, top + 1)


def cross_each_other(first: tuple[Point, Point], second: tuple[Point, Point]) -> bool:
    def side(of: tuple[Point, Point], point: Point) -> float:
        (x0, y0), (x1, y1) = of
        return (x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0)

    return (
        side(first, second[0]) * side(first, second[1]) < -1e-9
        and side(second, first[0]) * side(second, first[1]) < -1e-9
    )
