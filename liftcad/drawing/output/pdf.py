"""Binds pages as one vector PDF, with a bookmark for each."""

import hashlib
import io
import zlib
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from pydyf import PDF, Array, Dictionary, Stream, String

from liftcad.drawing.output.font import Font
from liftcad.drawing.output.pdf_stream import FONT_NAME, POINTS_A_MM, hex_codes
from liftcad.drawing.sheet.frame import Paper
from liftcad.drawing.sheet.lettering import CAP_HEIGHT_EM

_CODES = 2**16
_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""


class Page(NamedTuple):
    """One sheet, drawn both as SVG and as the content `stream` of a PDF page.

    `title` is its bookmark, and `level` the depth of that bookmark, from 1.
    """

    title: str
    paper: Paper
    svg: str
    stream: bytes
    level: int = 1


def to_pdf(title: str, pages: Sequence[Page], font: Font) -> bytes:
    pdf, file = PDF(), io.BytesIO()
    resources = Dictionary({"Font": Dictionary({FONT_NAME: _embedded(pdf, font)})})
    for page in pages:
        sides = (round(side * POINTS_A_MM, 4) for side in (page.paper.width, page.paper.height))
        entries = {
            "Type": "/Page",
            "Parent": pdf.pages.reference,
            "MediaBox": Array([0, 0, *sides]),
            "Resources": resources,
            "Contents": _stream(pdf, page.stream),
        }
        pdf.add_page(Dictionary(entries))
    pdf.info["Title"] = String(title)
    pdf.catalog["Outlines"] = _bookmarks(pdf, pages)
    pdf.write(file)
    return file.getvalue()


def _added(pdf: PDF, entry: Any) -> bytes:
    """Add an object to the PDF, and return the reference to it."""
    pdf.add_object(entry)
    return bytes(entry.reference)


def _stream(pdf: PDF, compressed: bytes, **entries: int) -> bytes:
    return _added(pdf, Stream([compressed], {"Filter": "/FlateDecode", **entries}))


def _embedded(pdf: PDF, font: Font) -> bytes:
    digest = hashlib.sha256(font.true_type).digest()
    subset_tag = "".join(chr(ord("A") + each % 26) for each in digest[:6])
    name = f"/{subset_tag}+DejaVuSansCondensed"
    glyphs = {ord(letter): glyph for letter, glyph in sorted(font.glyphs.items())}
    numbers, widths = bytearray(2 * _CODES), Array()  # glyph 0 is a box
    for code, glyph in glyphs.items():
        numbers[2 * code : 2 * code + 2] = glyph.number.to_bytes(2)
        widths += code, Array([round(1000 * glyph.width_em, 2)])
    codes = map(hex_codes, (*font.glyphs, *font.missing))
    letters = "".join(f"1 beginbfchar <{code}> <{code}> endbfchar\n" for code in codes)
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": 4,
        "FontBBox": Array([-918, -463, 1614, 1232]),
        "ItalicAngle": 0,
        "Ascent": 760,
        "Descent": -240,
        "CapHeight": round(1000 * CAP_HEIGHT_EM),
        "StemV": 90,
        "FontFile2": _stream(pdf, zlib.compress(font.true_type), Length1=len(font.true_type)),
    }
    system = {"Registry": String("Adobe"), "Ordering": String("Identity"), "Supplement": 0}
    descendant = {
        "Type": "/Font",
        "Subtype": "/CIDFontType2",
        "BaseFont": name,
        "CIDSystemInfo": Dictionary(system),
        "FontDescriptor": _added(pdf, Dictionary(descriptor)),
        "CIDToGIDMap": _stream(pdf, zlib.compress(numbers)),
        "W": widths,
    }
    whole = {
        "Type": "/Font",
        "Subtype": "/Type0",
        "BaseFont": name,
        "Encoding": "/Identity-H",
        "DescendantFonts": Array([_added(pdf, Dictionary(descendant))]),
        "ToUnicode": _stream(pdf, zlib.compress(_TO_UNICODE.format(letters).encode())),
    }
    return _added(pdf, Dictionary(whole))


def _bookmarks(pdf: PDF, pages: Sequence[Page]) -> bytes:
    root = Dictionary({"Type": "/Outlines"})
    pdf.add_object(root)
    path, families = [root], {root.number: (root, list[Dictionary]())}
    for page, reference in zip(pages, pdf.page_references, strict=True):
        del path[page.level :]
        mark = Dictionary({"Title": String(page.title), "Dest": Array([reference, "/Fit"])})
        pdf.add_object(mark)
        mark["Parent"] = path[-1].reference
        families.setdefault(path[-1].number, (path[-1], []))[1].append(mark)
        path.append(mark)
    for parent, marks in families.values():
        for before, after in pairwise(marks):
            before["Next"], after["Prev"] = after.reference, before.reference
        if marks:  # a negative count folds them away
            parent["First"], parent["Last"] = marks[0].reference, marks[-1].reference
            parent["Count"] = len(marks) if parent is root else -len(marks)
    return bytes(root.reference)
