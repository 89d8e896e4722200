"""Sheets as one vector PDF, or one sheet as a picture."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import typst

from liftcad.drawing.sheet.frame import Paper
from liftcad.drawing.sheet.lettering import FONT_FILE

# Users' text reaches the template as data, so nothing in it is taken for markup.
_TEMPLATE = b"""
#let data = json(bytes(sys.inputs.data))
#set document(title: data.title, date: none)
#show heading: none
#for sheet in data.sheets {
  page(width: sheet.width * 1mm, height: sheet.height * 1mm, margin: 0pt, {
    place(heading(level: sheet.level, sheet.title))
    place(image(bytes(sheet.svg), format: "svg", width: 100%, height: 100%))
  })
}
"""


class Page(NamedTuple):
    """`title` is its bookmark, and `level` how deep that is nested, from 1."""

    title: str
    paper: Paper
    svg: str
    level: int = 1


def to_pdf(title: str, pages: Sequence[Page]) -> bytes:
    return _compile(title, pages, format="pdf")


def to_png(page: Page, width_px: int) -> bytes:
    return _compile(page.title, [page], format="png", ppi=width_px * 25.4 / page.paper.width)


def _compile(title: str, pages: Sequence[Page], **options: Any) -> bytes:
    sheets = [
        {"title": name, "width": paper.width, "height": paper.height, "svg": svg, "level": level}
        for name, paper, svg, level in pages
    ]
    fonts: list[Any] = [str(FONT_FILE.parent)]  # the stub wants them of the type of the template
    compiled: bytes = typst.compile(
        _TEMPLATE,
        font_paths=fonts,
        ignore_system_fonts=True,
        sys_inputs={"data": json.dumps({"title": title, "sheets": sheets})},
        **options,
    )
    return compiled
