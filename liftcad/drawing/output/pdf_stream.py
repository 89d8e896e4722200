"""A sheet as the compressed content stream of a PDF page, in units of 0.01 mm."""

import cmath
import math
import re
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from liftcad.drawing.output.font import visual_order
from liftcad.drawing.output.polylines import chained
from liftcad.drawing.sheet.layout import Sheet
from liftcad.drawing.sheet.lettering import CAP_HEIGHT_EM
from liftcad.drawing.sheet.marks import Circle, Figure, Fill, Hatch, Layer, Lines, Text, simple
from liftcad.geometry.outline import Point

POINTS_A_MM = 72 / 25.4
FONT_NAME = "F"

_STEPS = 100
_BEYOND_TWO_BYTES = re.compile("[^\0-\ud7ff\ue000-\uffff]")
_WIDEST_CURVE = math.pi / 3  # a cubic then misses the arc by under 0.003 % of its radius


def to_stream(sheet: Sheet) -> bytes:
    strokes: dict[Layer, list[str]] = defaultdict(list)
    fills, texts = [], []
    for mark in simple(sheet.marks):
        if isinstance(mark, Text):
            texts.append(mark)
        elif isinstance(mark, Fill):
            first, *others = map(_at, mark.corners)
            fills.append(f"{first} m {' l '.join(others)} l f\n")
        else:
            strokes[mark.layer].append(_path(mark))
    drawn = (
        f"{_pen(layer, sheet.weight(layer))}{path}S\n"
        for layer, paths in strokes.items()
        if (path := "".join(paths))
    )
    operations = "".join(["1 j\n", *drawn, *fills, *_texts(texts)])
    unit = POINTS_A_MM / _STEPS
    return zlib.compress(f"q {unit:.9f} 0 0 {unit:.9f} 0 0 cm\n{operations}Q\n".encode(), 4)


def hex_codes(text: str) -> str:
    """Return a text's UTF-16 codes in hex, so that a page does not depend on the font subset."""
    return _BEYOND_TWO_BYTES.sub("\N{WHITE SQUARE}", text).encode("utf-16-be").hex()


def _at(point: Point) -> str:
    return f"{round(point[0] * _STEPS)} {round(point[1] * _STEPS)}"


def _colour(layer: Layer) -> str:
    return "0.8 0 0" if layer is Layer.WARNING else "0 0 0"


def _pen(layer: Layer, weight: float) -> str:
    dashes = " ".join(f"{dash * _STEPS:g}" for dash in layer.value.dashes)
    return f"{weight * _STEPS:g} w {_colour(layer)} RG {int(not dashes)} J [{dashes}] 0 d\n"


def _path(mark: Figure) -> str:
    if isinstance(mark, Hatch | Lines):
        return chained(np.rint(mark.rows * _STEPS), "%d %d m %d %d l\n", "%d %d l\n")
    if isinstance(mark, Circle):
        x, y = mark.centre
        start = (x - mark.radius, y)
        return f"{_at(start)} m {_arc(mark.centre, start, math.tau)}"
    steps = (
        _arc(edge.centre, edge.start, edge.sweep) if edge.bulge else f"{_at(edge.end)} l\n"
        for edge in mark.edges()
    )
    return f"{_at(mark.vertices[0][:2])} m {''.join(steps)}"


def _arc(centre: Point, start: Point, sweep: float) -> str:
    """Return the operators that draw an arc as cubic Bézier curves."""
    middle, count = complex(*centre), math.ceil(abs(sweep) / _WIDEST_CURVE)
    turn, handle = cmath.rect(1, sweep / count), 4j / 3 * math.tan(sweep / count / 4)
    spoke, curves = complex(*start) - middle, list[int]()
    for _ in range(count):
        following = spoke * turn
        for each in (spoke * (1 + handle), following * (1 - handle), following):
            at = (middle + each) * _STEPS
            curves += round(at.real), round(at.imag)
        spoke = following
    return "%d %d %d %d %d %d c\n" * count % tuple(curves)


def _texts(texts: Iterable[Text]) -> Iterator[str]:
    yield f"BT /{FONT_NAME} 1 Tf\n"
    for text in texts:
        size = text.height / CAP_HEIGHT_EM * _STEPS
        along, up = f"{size * text.squeeze:.2f}", f"{size:.2f}"
        axes = f"0 {along} -{up} 0" if text.upright else f"{along} 0 0 {up}"
        codes = hex_codes(visual_order(text.text))
        yield f"{_colour(text.layer)} rg {axes} {_at(text.start)} Tm <{codes}> Tj\n"
    yield "ET\n"
