"""A sheet in all its formats, without its own number."""

from dataclasses import replace

from liftcad.drawing.numbering import Rendered
from liftcad.drawing.output.dxf import to_dxf
from liftcad.drawing.output.page import Page
from liftcad.drawing.output.pdf_stream import to_stream
from liftcad.drawing.output.svg import to_svg
from liftcad.drawing.sheet.frame import Heading, number_entry
from liftcad.drawing.sheet.layout import Sheet
from liftcad.drawing.sheet.marks import Text, simple


def unnumbered(sheet: Sheet, heading: Heading, level: int) -> Rendered:
    """`level` is that of its bookmark."""
    marks = list(sheet.marks)
    marks.remove(number_entry(sheet.paper, heading.number))
    bare = replace(sheet, marks=tuple(marks))
    letters = frozenset("".join(mark.text for mark in simple(marks) if isinstance(mark, Text)))
    page = Page(sheet.title, sheet.paper, to_svg(bare), (to_stream(bare),), level)
    return Rendered(sheet.stem, sheet.scale, page, to_dxf(bare), letters)
