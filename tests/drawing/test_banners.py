"""What a sheet says of its item's place in the product, and of the product's safety."""

import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import pytest
from drawing.sample_product import ODD_TEXT, product
from drawing.samples import HEADING, PARTS

from liftcad.cache.digest import Digests
from liftcad.drawing import write_drawings
from liftcad.drawing.headings import heading_of
from liftcad.drawing.sheet.marks import Text, simple
from liftcad.drawing.sheets import draw_part
from liftcad.workers.pool import run_here

CAUTION = "The rope's safety factor is 2, where ISO 4308-1 asks for 4.5."
STAND = product("Stand")


def texts_of(sheet):
    return [each.text for each in simple(sheet.marks) if isinstance(each, Text)]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_every_format_of_every_sheet_has_both_banners_and_the_top_one_the_cautions(tmp_path):
    stand = replace(STAND, cautions=(CAUTION,), unchecked=("Cheek", "Pin"))
    made = write_drawings(stand, stand.pose(), tmp_path, watermark=True, run=run_here)
    (tmp_path / "drawings.pdf").write_bytes(made.pdf("Stand"))
    command = ["pdftotext", "-raw", tmp_path / "drawings.pdf", "-"]
    pages = subprocess.check_output(command, encoding="utf-8").split("\f")[:-1]
    assert made.findings == () and len(pages) == 6
    for (stem, svg), page in zip(made.svgs.items(), pages, strict=True):
        dxf = ezdxf.readfile(tmp_path / "drawings" / f"{stem}.dxf").query("TEXT")
        for text in (
            " ".join(each.plain_text() for each in dxf),
            " ".join(ElementTree.fromstring(svg).itertext()),
            page,
        ):
            text = " ".join(text.split())
            assert "NOT CHECKED" in text and "NOT FOR MANUFACTURE" in text
            assert (CAUTION in text) == ("load: Cheek, Pin." in text) == (stem == "LC-A01")


def test_a_sound_products_sheet_has_no_warning():
    (sheet,) = draw_part(PARTS["spacer"], heading_of(STAND, STAND.root)).sheets
    assert not {"NOT CHECKED", "NOT FOR MANUFACTURE", "CAUTION"} & set(texts_of(sheet))


@pytest.mark.parametrize("change", [{"cautions": (CAUTION,)}, {"unchecked": ("Pin",)}])
def test_a_warning_changes_the_key_under_which_a_sheet_is_cached(change):
    warned = replace(STAND, **change)
    keys = {Digests().of(heading_of(each, each.root)) for each in (STAND, warned)}
    assert len(keys) == 2


def test_many_long_cautions_stay_clear_of_all_else():
    cautions = tuple(f"{CAUTION} {ODD_TEXT}\n{number}" for number in range(25))
    drawing = draw_part(PARTS["housing"], replace(HEADING, unchecked=True, cautions=cautions))
    assert drawing.findings() == []
    assert " ".join(texts_of(drawing.sheets[0])).count(CAUTION) == 25


def test_the_title_block_gives_how_many_the_whole_product_needs():
    cheek = STAND.root.children[0].item.children[1].item
    (sheet,) = draw_part(cheek, heading_of(STAND, cheek)).sheets
    texts = texts_of(sheet)
    assert texts[texts.index("Quantity") + 1] == "2"
