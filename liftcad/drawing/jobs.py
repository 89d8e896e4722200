"""The tasks for the worker pool. Each is a pure function of plain data, so it can be cached."""

from collections.abc import Mapping
from typing import NamedTuple

from liftcad.drawing.assemblies.subject import Subject
from liftcad.drawing.output.cutting import to_blank
from liftcad.drawing.output.dxf import to_dxf
from liftcad.drawing.output.pdf import Page, to_pdf
from liftcad.drawing.output.svg import font_face, to_svg
from liftcad.drawing.sheet.frame import Heading
from liftcad.drawing.sheet.lettering import missing_letters
from liftcad.drawing.sheet.marks import Text, simple
from liftcad.drawing.sheets import Drawing, draw_assembly, draw_part
from liftcad.parts.part import Part
from liftcad.parts.shapes import Plate


class PartJob(NamedTuple):
    part: Part
    heading: Heading
    remarks: tuple[str, ...]


class AssemblyJob(NamedTuple):
    subject: Subject
    heading: Heading


class Drawn(NamedTuple):
    """`files` are keyed by their path in the build's folder, and `pages` by their stem."""

    files: Mapping[str, bytes]
    pages: Mapping[str, Page]
    findings: tuple[str, ...]
    letters: str
    exact: bool = True


def drawn(job: PartJob | AssemblyJob, *, exact: bool = True) -> Drawn:
    """The checked sheets of one number, and its cutting file."""
    if isinstance(job, AssemblyJob):
        return _rendered(draw_assembly(*job, exact=exact))._replace(exact=exact)
    sheets, shape = _rendered(draw_part(*job)), job.part.shape
    if not isinstance(shape, Plate) or shape.from_bar:
        return sheets
    blank = {f"cutting/{job.heading.number}.dxf": to_blank(shape)}
    return sheets._replace(files={**sheets.files, **blank})


def drawn_roughly(job: PartJob | AssemblyJob) -> Drawn:
    return drawn(job, exact=False)


def _rendered(drawing: Drawing) -> Drawn:
    files, pages, letters = {}, {}, set[str]()
    for index, sheet in enumerate(drawing.sheets):
        files[f"drawings/{sheet.stem}.dxf"] = to_dxf(sheet)
        pages[sheet.stem] = Page(sheet.title, sheet.paper, to_svg(sheet), 2 if index else 1)
        letters.update(*(mark.text for mark in simple(sheet.marks) if isinstance(mark, Text)))
    return Drawn(files, pages, tuple(drawing.findings()), "".join(sorted(letters)))


class Book(NamedTuple):
    title: str
    pages: tuple[Page, ...]
    letters: str


class Bound(NamedTuple):
    """`face` embeds the book's letters in an SVG; `missing` are those that the font lacks."""

    pdf: bytes
    face: str
    missing: str


def bound(book: Book) -> Bound:
    missing = "".join(sorted(missing_letters(book.letters)))
    return Bound(to_pdf(book.title, book.pages), font_face(book.letters), missing)
