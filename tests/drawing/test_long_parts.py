"""Long, slender parts are drawn broken, at a scale at which they can be read."""

import io
import math
import re

import ezdxf
import pytest
from drawing.sample_product import Stand
from drawing.samples import HEADING, SHAPES, drilled

from liftcad.catalog.sections import sections
from liftcad.drawing.assemblies.data import assembly_data, ungrooved_meshes
from liftcad.drawing.check import annotations
from liftcad.drawing.headings import heading_of
from liftcad.drawing.output.cutting import to_cutting_file
from liftcad.drawing.output.dxf import to_dxf
from liftcad.drawing.sheet.marks import Circle, Layer, Stroke
from liftcad.drawing.sheets import draw_assembly, draw_part
from liftcad.geometry.outline import outline, rectangle, rotated
from liftcad.geometry.placement import HERE, ORIGIN, Y, Z, at, place
from liftcad.model.features import End, Hole
from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.shapes import Member, Plate, Turned
from liftcad.model.tree import Assembly, Instance, Weld
from liftcad.workers.pool import run_here


def strip(*xs, length=7000, turned_deg=0):
    def turned(x, y):
        return rotated((x, y), math.radians(turned_deg))

    corners = [(0, 0), (length, 0), (length, 50), (0, 50)]
    holes = tuple(drilled(*turned(x, 25), 11, 6) for x in xs)
    return Plate(outline(turned(*each) for each in corners), 6, holes=holes)


def drawn(shape):
    drawing = draw_part(Part("Long", "S235JR", shape), HEADING)
    assert drawing.findings() == []
    return drawing.sheets[0]


def said(sheet, *roles):
    return [text for each in annotations([sheet], *roles) for text in each.lines]


def break_lines(sheet):
    thin = (each for each in sheet.marks if isinstance(each, Stroke) and each.layer is Layer.THIN)
    return sum(len(each.vertices) == 6 for each in thin)


def holes_on(sheet):
    return [e for e in sheet.marks if isinstance(e, Circle) and e.layer is Layer.OUTLINE]


BEAM = Member(
    sections("HEB")["HEB 100"],
    8000,
    (End(), End(mitre_deg=45)),
    holes=tuple(Hole((x, -3, 0), Y, 14, 6) for x in (60, 3100)),
)
CASES = {
    "ends": (strip(30, 6970), 1, {"30", "6970", "7000", "50"}),
    "upright": (strip(30, 6970, turned_deg=90), 1, {"30", "6970", "7000", "50"}),
    "slanting": (strip(30, 6970, turned_deg=30), 1, {"30", "6970", "7000", "(3543.3)"}),
    "middle": (strip(30, 2500, 6970), 2, {"30", "2500", "6970", "7000"}),
    "row": (strip(*range(50, 7000, 100)), 1, {"50", "69×100 (=6900)", "7000"}),
    "beam": (BEAM, 2, {"60", "3100", "8050", "45°"}),
    "pipe": (Turned(rectangle(0, 20, 6000, 25)), 1, {"6000", "Ø50", "Ø40"}),
    "shaft": (SHAPES["long shaft"], 1, {"4951", "174", "77", "Ø64"}),
}


@pytest.mark.parametrize("name", CASES)
def test_a_long_part_is_broken_and_dimensioned_at_its_true_sizes(name):
    shape, breaks, figures = CASES[name]
    sheet = drawn(shape)
    assert sheet.scale >= 0.2 and sheet.paper.name in ("A4", "A3")
    assert break_lines(sheet) == 2 * breaks
    assert figures <= set(said(sheet, "dimension"))
    assert all(each.radius > 1.2 for each in holes_on(sheet))
    for dimension in ezdxf.read(io.StringIO(to_dxf(sheet).decode())).query("DIMENSION"):
        text = next(e for e in dimension.virtual_entities() if e.dxftype() == "TEXT").dxf.text
        shown = float(re.findall(r"[\d.]+", text)[-("=" in text)])
        factor = dimension.override().get("dimlfac", 1)
        assert dimension.get_measurement() * factor == pytest.approx(shown, abs=0.06)
        assert factor == 1 or "<>" not in dimension.dxf.text


def test_each_end_of_a_broken_view_is_true_to_scale():
    sheet = drawn(strip(30, 6960))
    edges = [e for e in sheet.marks if isinstance(e, Stroke) and e.layer is Layer.OUTLINE]
    uprights = sorted(e.vertices[0][0] for e in edges if e.vertices[0][0] == e.vertices[1][0])
    first, last = (each.centre[0] for each in holes_on(sheet))
    to_ends = (first - uprights[0], uprights[1] - last)
    assert to_ends == pytest.approx((30 * sheet.scale, 40 * sheet.scale))


def test_the_sheet_says_so_if_a_break_hides_holes():
    for name, hidden in (("middle", False), ("row", True)):
        notes = " ".join(said(drawn(CASES[name][0]), "note"))
        assert "drawn broken" in notes and ("through the breaks" in notes) == hidden


def test_a_slender_part_that_can_be_read_whole_stays_whole():
    sheet = drawn(strip(30, 1170, length=1200))
    assert (sheet.scale, break_lines(sheet)) == (0.2, 0)


def test_the_cutting_file_is_not_broken():
    contour, *holes = ezdxf.read(
        io.StringIO(to_cutting_file(CASES["row"][0]).decode())
    ).modelspace()
    assert max(x for x, *_ in contour) == 7000
    assert [each.dxf.center.x for each in holes] == list(range(50, 7000, 100))


@pytest.mark.parametrize("lying", [HERE, place(ORIGIN, Y), place(ORIGIN, Z)], ids="xyz")
def test_a_slender_weldment_is_broken_and_keeps_every_piece_in_view(lying):
    bar, block = Part("Bar", "S235JR", strip(30)), Part("Block", "S235JR", strip(length=40))
    weld = Weld((0, 1), "fillet", 3, 50, lying.point((4000, 25, 6)))
    pieces = (Instance(bar, lying), Instance(block, lying @ at(4000, 0, 6)))
    root = Assembly("Rail", pieces, welds=(weld,))
    rail = Product(Stand(name="Rail"), root, (), (), {})
    data = assembly_data(rail, root, {}, ungrooved_meshes(rail, {}, run_here, {}))
    drawing = draw_assembly(data, heading_of(rail, root))
    (sheet,) = drawing.sheets
    assert drawing.findings() == [] and sheet.scale >= 0.2 and break_lines(sheet) >= 8
    assert {"7000", "4000"} <= set(said(sheet, "dimension"))
