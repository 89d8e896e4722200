"""Straight lines as the text of a path, for SVG and PDF."""

import numpy as np

from liftcad.drawing.sheet.plane import Array


def chained(rows: Array, whole: str, onward: str) -> str:
    """`whole` formats x0, y0, x1, y1; `onward`, the end of a line that starts where one ended."""
    lifted = np.ones(len(rows), dtype=bool)
    lifted[1:] = (rows[1:, :2] != rows[:-1, 2:]).any(axis=1)
    written = np.ones(rows.shape, dtype=bool)
    written[:, :2] = lifted[:, None]
    form = "".join([whole if each else onward for each in lifted.tolist()])
    return form % tuple(rows[written].tolist())
