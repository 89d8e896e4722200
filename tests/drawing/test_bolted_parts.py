"""The sheets of bolted parts show the holes as they are, and give no places for the bolts."""

import pytest

from liftcad import kit
from liftcad.drawing.assemblies.data import assembly_data, ungrooved_meshes
from liftcad.drawing.check import annotations
from liftcad.drawing.headings import heading_of
from liftcad.drawing.parts.turned_views import draw_section
from liftcad.drawing.sheet.marks import Hatch
from liftcad.drawing.sheet.view import FRONT, View
from liftcad.drawing.sheets import draw_assembly
from liftcad.workers.pool import run_here


def hatched_area(part, points, direction, layer):
    device, view = kit.Assembly("Trial"), View(FRONT)
    device.bolt("M10", points, direction, [(device.add(part), layer)])
    draw_section(view, device.design()._product.root.children[0].item.shape)
    [hatch] = [each for each in view.geometry if isinstance(each, Hatch)]
    return sum(abs(each.area) for each in hatch.loops)


@pytest.mark.parametrize(("y", "z"), [(0, 1), (0, -1), (1, 0)])
def test_the_section_of_a_tube_shows_a_cross_hole_in_both_walls(y, z):
    tube = kit.round_bar("Tube", 40, 100, bore_mm=30)
    area = hatched_area(tube, [(50, 20 * y, 20 * z)], (0, -y, -z), 40)
    assert area == pytest.approx(2 * 5 * (100 - 11))


def test_holes_at_nearly_one_radius_do_not_run_together_in_a_section():
    ring = kit.round_bar("Ring", 160, 20, bore_mm=40)
    area = hatched_area(ring, [(0, 50, 0), (0, -56, 0)], (1, 0, 0), 20)
    assert area == pytest.approx(20 * (160 - 40 - 11))


def test_a_weldment_locates_its_pieces_and_not_its_nuts_and_washers():
    device = kit.Assembly("Bracket")
    base = device.add(kit.plate("Base", [(0, 0), (300, 0), (300, 200), (0, 200)], 10))
    pad = device.add(kit.plate("Pad", [(0, 0), (50, 0), (50, 50), (0, 50)], 10), (40, 70, 10))
    device.weld(base, pad, (40, 90, 10), throat_mm=3, length_mm=50)
    device.bolt("M12", [(233, 151, 0)], (0, 0, 1), [(base, 10)])
    product = device.design()._product
    data = assembly_data(product, product.root, {}, ungrooved_meshes(product, {}, run_here, {}))
    drawing = draw_assembly(data, heading_of(product, product.root))
    figures = {text for each in annotations(drawing.sheets, "dimension") for text in each.lines}
    assert drawing.findings() == [] and {"40", "70"} <= figures
    assert not figures & {"233", "151"}
