from dataclasses import replace

import pytest
from drawing.samples import HEADING, PARTS

from liftcad.cache import results
from liftcad.cache.folder import CacheFolder
from liftcad.drawing.jobs import PartJob, render_drawing
from liftcad.drawing.output.dxf import to_dxf
from liftcad.drawing.output.svg import to_svg
from liftcad.drawing.sheet.lettering import width_of
from liftcad.drawing.sheets import draw_part


@pytest.mark.parametrize("prefix", ["LC", "W7WWWWWWWWWWWWW1"])
def test_a_renumbered_part_keeps_its_layout_and_gets_the_same_files(prefix, tmp_path, monkeypatch):
    cache = CacheFolder(tmp_path)
    monkeypatch.setattr(results, "_active", results.BuildCache(cache))
    for number in (f"{prefix}-147", f"{prefix}-258"):
        heading = replace(HEADING, number=number, name="LC-000", author="ENTITIES")
        (direct,) = draw_part(PARTS["sheave"], heading).sheets
        (sheet,) = render_drawing(PartJob(PARTS["sheave"], heading, ())).sheets
        assert (sheet.stem, sheet.page.title) == (number, f"{number} LC-000")
        assert set(number) <= sheet.letters
        assert (sheet.dxf, sheet.page.svg) == (to_dxf(direct), to_svg(direct))
    assert len(cache.keys()) == 1


def test_all_digits_are_equally_wide():
    assert len({width_of(digit, 5) for digit in "0123456789"}) == 1
