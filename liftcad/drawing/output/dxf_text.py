"""Texts in a DXF file, which every program shows as they were typed."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from liftcad.drawing.output.dxf_file import Space, extended, point
from liftcad.drawing.sheet.lettering import printable
from liftcad.drawing.sheet.marks import Text
from liftcad.drawing.sheet.plane import Map, polar

# LibreCAD takes a style's name for its font; other programs take the font file, which they all
# have or map to one of the same widths.
TEXT_STYLE, FONT = "unicode", "arial.ttf"
_ALIGNMENTS, _FITTED = {0.0: 0, 0.5: 1, 1.0: 2}, 5
_LONG_TEXT = 9
_WITHIN_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=.)")


def dxf_with_texts(dxf: bytes, scale: float, texts: Iterable[Text]) -> bytes:
    """The file of a sheet of this scale, with more texts."""

    def add(space: Space) -> None:
        for text in texts:
            add_text(space, text.mapped(Map(1 / scale)))

    return extended(dxf, add)


def add_text(space: Space, text: Text) -> None:
    runs = list(_literal_runs(text))
    for run in runs:
        _add_run(space, run, fitted=len(runs) > 1 or len(run.text) > _LONG_TEXT)


def _add_run(space: Space, text: Text, *, fitted: bool) -> None:
    """A fitted text keeps its width, and so stays in its cell, whatever font shows it."""
    angle, start, end, alignment = 90 * text.upright, text.at, text.at, _ALIGNMENTS[text.anchor]
    if fitted:
        start = text.start
        end, alignment = polar(start, text.width, angle), _FITTED
    escaped = printable(text.text).replace("^", "^ ") + " " * text.text.endswith("^")
    space.add(
        "TEXT",
        text.layer.name,
        f"100\nAcDbText\n{point(start)} 40\n{text.height:.12g}\n  1\n{escaped}\n 50\n{angle}\n"
        f" 41\n{text.squeeze:.12g}\n  7\n{TEXT_STYLE}\n 72\n{alignment}\n{point(end, 11)}"
        "100\nAcDbText\n",
    )


def _literal_runs(text: Text) -> Iterator[Text]:
    """Programs agree on no escape for codes such as %%c and \\P, so each is split in two."""
    runs = _WITHIN_A_CODE.split(text.text)
    if len(runs) == 1:
        yield text
        return
    at = text.start
    for run in runs:
        piece = replace(text, text=run, at=at, anchor=0.0)
        yield piece
        at = polar(at, piece.width, 90 * text.upright)
