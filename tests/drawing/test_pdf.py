"""drawings.pdf, as Poppler reads it. Typst's PDF of the same sheet's SVG is the reference."""

import io
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
import typst
from drawing.sample_product import ODD_TEXT
from drawing.samples import HEADING, PARTS
from PIL import Image, ImageFilter

from liftcad.drawing.jobs import PartJob, render_drawing
from liftcad.drawing.output.font import subset_font, visual_order
from liftcad.drawing.output.pdf import to_pdf
from liftcad.drawing.sheet.lettering import FONT_FILE

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")


def page_and_font(name, **texts):
    (sheet,) = render_drawing(PartJob(PARTS[name], replace(HEADING, **texts), ())).sheets
    return sheet.page, subset_font("".join(sheet.letters))


@pytest.fixture
def read(tmp_path):
    def read(pdf, command, *rest):
        (tmp_path / "read.pdf").write_bytes(pdf)
        words = [*command.split(), tmp_path / "read.pdf", *rest]
        done = subprocess.run(words, capture_output=True, check=True)
        assert not done.stderr
        return done.stdout

    return read


def by_typst(svg):
    source = b"#page(width: auto, height: auto, margin: 0pt, image(bytes(sys.inputs.svg)))"
    fonts = {"font_paths": [str(FONT_FILE.parent)], "ignore_system_fonts": True}
    return typst.compile(source, sys_inputs={"svg": svg}, pdf_tags=False, **fonts)


@pytest.mark.parametrize("name", ["housing", "long shaft", "sheave", "beam"])
def test_a_page_looks_like_its_svg(name, read):
    """All the dark ink of each has some ink of the other within a pixel, in each colour."""
    page, font = page_and_font(name, watermark=True, project="Wide " * 24)
    pdfs = to_pdf("Book", [page], font), by_typst(page.svg)
    pictures = [Image.open(io.BytesIO(read(pdf, "pdftoppm -r 130"))) for pdf in pdfs]
    for one, other in (pictures, pictures[::-1]):
        ink, near = np.array(one) < 70, np.array(other.filter(ImageFilter.MinFilter(3))) < 180
        assert ink.sum() > 10_000 and not (ink & ~near).any()


@pytest.mark.parametrize("project", ["מנוף גשר", "رافعة جسرية", "起重机"])
def test_other_scripts_can_be_found_in_it(project, read):
    """Poppler turns what runs from the right back into the order of typing."""
    page, font = page_and_font("spacer", project=f"{project} \N{BUILDING CONSTRUCTION}")
    assert project in read(to_pdf("Book", [page], font), "pdftotext", "-").decode()
    assert "\N{BUILDING CONSTRUCTION}" in font.missing


def test_a_number_keeps_its_order_within_words_that_run_from_the_right():
    assert visual_order("Type A: אב (גד) 12.5 הו, new") == "Type A: וה 12.5 (דג) בא, new"


def test_users_text_appears_as_typed(read):
    typed = f"{ODD_TEXT} Ø250 (a Кран"
    page, font = page_and_font("spacer", project=typed)
    pdf = to_pdf(typed, [page], font)
    assert typed in read(pdf, "pdftotext -raw", "-").decode()
    assert typed in read(pdf, "pdfinfo").decode()


def test_further_sheets_are_bookmarked_under_the_first(read):
    page, font = page_and_font("spacer")
    levels = {"Frame (left": 1, "Frame 2": 2, "Frame 3": 2, "Užnica": 1}
    pages = [page._replace(title=title, level=level) for title, level in levels.items()]
    listing = read(to_pdf("Book", pages, font), "pdftohtml -xml -stdout -i")
    outline = ElementTree.fromstring(listing).find("outline")
    first, further = (
        [(each.text, each.get("page")) for each in outline.findall(path)]
        for path in ("item", "outline/item")
    )
    assert first == [("Frame (left", "1"), ("Užnica", "4")]
    assert further == [("Frame 2", "2"), ("Frame 3", "3")]
