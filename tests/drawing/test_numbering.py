import io
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import pytest
from drawing.samples import HEADING, PARTS

from liftcad.drawing.jobs import PartJob, drawn
from liftcad.drawing.numbering import numbered, zeroed
from liftcad.drawing.output.dxf import to_dxf
from liftcad.drawing.output.svg import to_svg
from liftcad.drawing.sheet.lettering import width_of
from liftcad.drawing.sheets import draw_part


def entities(dxf):
    document = ezdxf.read(io.StringIO(dxf.decode()))
    space = document.modelspace()
    handles = [int(each.dxf.handle, 16) for each in space]
    assert len(set(handles)) == len(handles)
    assert max(handles) < int(document.header["$HANDSEED"], 16)
    assert not document.audit().has_errors
    return sorted(str(each.dxfattribs(drop={"handle", "geometry"})) for each in space)


def elements(svg):
    return sorted(str((each.attrib, each.text)) for each in ElementTree.fromstring(svg).iter())


@pytest.mark.parametrize("number", ["LC-147", "W7WWWWWWWWWWWWW1-1258"])
def test_a_sheet_that_is_numbered_last_equals_one_drawn_with_its_number(number):
    heading = replace(HEADING, number=number, name="LC-000", author="ENTITIES")
    (direct,) = draw_part(PARTS["sheave"], heading).sheets
    (bare,) = drawn(PartJob(PARTS["sheave"], zeroed(heading), ())).sheets
    late = numbered(bare, number)
    assert (late.stem, late.page.title) == (number, f"{number} LC-000")
    assert set(number) <= late.letters
    assert entities(late.dxf) == entities(to_dxf(direct))
    assert elements(late.page.svg) == elements(to_svg(direct))


def test_all_digits_are_equally_wide():
    assert len({width_of(digit, 5) for digit in "0123456789"}) == 1
