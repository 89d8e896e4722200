"""Straight lines as the text of a path, for SVG and PDF."""

import numpy as np

from liftcad.drawing.sheet.plane import Array


def chained(rows: Array, whole: str, onward: str) -> str:
    """Return the path text for rows of x0, y0, x1, y1.

    The format `whole` takes all four numbers. The format `onward` takes only x1 and y1, and is used
    where a line starts at the end of the one before.
    """
    lifted = np.ones(len(rows), dtype=bool)
    lifted[1:] = (rows[1:, :2] != rows[:-1, 2:]).any(axis=1)
    written = np.ones(rows.shape, dtype=bool)
    written[:, :2] = lifted[:, None]
    form = "".join([whole if each else onward for each in lifted.tolist()])
    return form % tuple(rows[written].tolist())
