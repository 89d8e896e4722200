"""Sheets get their own number last, so that the cache finds them again when numbers shift.

Until then they are laid out and checked with zeros for its digits, which are all equally wide.
"""

import re
from dataclasses import replace
from typing import NamedTuple

from liftcad.drawing.output.dxf_text import dxf_with_texts
from liftcad.drawing.output.page import Page
from liftcad.drawing.output.pdf_stream import text_stream
from liftcad.drawing.output.svg import svg_with_texts
from liftcad.drawing.sheet.frame import Heading, number_entry
from liftcad.drawing.sheet.marks import Text, simple


class Rendered(NamedTuple):
    """One sheet. `letters` are those that it needs of the font."""

    stem: str
    scale: float
    page: Page
    dxf: bytes
    letters: frozenset[str]


def zeroed(heading: Heading) -> Heading:
    return replace(heading, number=re.sub("[0-9]", "0", heading.number))


def renumbered(text: str, number: str) -> str:
    """`text` begins with the zeroed number."""
    return number + text[len(number) :]


def numbered(sheet: Rendered, number: str) -> Rendered:
    stem, scale, page, dxf, letters = sheet
    texts = [mark for mark in simple([number_entry(page.paper, number)]) if isinstance(mark, Text)]
    return Rendered(
        renumbered(stem, number),
        scale,
        page._replace(
            title=renumbered(page.title, number),
            svg=svg_with_texts(page.svg, texts),
            streams=(*page.streams, text_stream(texts)),
        ),
        dxf_with_texts(dxf, scale, texts),
        letters.union(*(text.text for text in texts)),
    )
