"""Views against the kernel's solids, and dimensions as LibreCAD draws them anew."""

import math
import shutil
import subprocess
from dataclasses import replace

import pytest
from drawing.sample_product import product
from drawing.samples import HEADING, PARTS
from PIL import Image, ImageOps

from liftcad.drawing.assemblies import projection
from liftcad.drawing.assemblies.data import assembly_data, ungrooved_meshes
from liftcad.drawing.headings import heading_of
from liftcad.drawing.output.dxf import to_dxf
from liftcad.drawing.parts.draft import draft_part
from liftcad.drawing.sheet import breaks
from liftcad.drawing.sheet.marks import Layer, Text, extents, line, simple
from liftcad.drawing.sheets import draw_assembly, draw_part
from liftcad.errors import BuildError
from liftcad.geometry.outline import rectangle
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.solids import solid
from liftcad.workers.pool import run_here


@pytest.mark.parametrize("name", PARTS)
def test_a_parts_main_views_have_the_extents_of_its_solid(name, monkeypatch):
    """They are drawn from the part's data, so only this ties them to the model."""
    monkeypatch.setattr(breaks, "SLENDER", math.inf)
    draft, box = draft_part(PARTS[name]), solid(PARTS[name].shape, plain=True).BoundingBox()
    for view in filter(None, (draft.front, draft.side, draft.plan)):
        drawn = extents(
            mark for mark in view.geometry if getattr(mark, "layer", 0) is Layer.OUTLINE
        )
        true = map(abs, view.camera.see((box.xlen, box.ylen, box.zlen)))
        assert (drawn.width, drawn.height) == pytest.approx(tuple(true), abs=0.05)


def drawn_with_last_view(monkeypatch, lines, *, when=(True, False)):
    """`when` holds the values of `exact` at which the view has these lines."""
    stand, project = product(), projection.project_views

    def losing_lines(*arguments, exact):
        *others, last = project(*arguments, exact=exact)
        return [*others, replace(last, lines=lines) if exact in when else last]

    monkeypatch.setattr(projection, "project_views", losing_lines)
    weldment, pose = stand.root.children[0].item, stand.pose()
    data = assembly_data(stand, weldment, pose, ungrooved_meshes(stand, pose, run_here, {}))
    return draw_assembly(data, heading_of(stand, weldment))


def test_an_assemblys_view_that_loses_its_lines_is_a_finding(monkeypatch):
    drawing = drawn_with_last_view(monkeypatch, (line(Layer.OUTLINE, (0, 0), (100, 100)),))
    assert any("does not have the extents" in each for each in drawing.findings())


def test_an_empty_view_is_taken_again_from_facets_or_else_stops_the_build(monkeypatch):
    drawing = drawn_with_last_view(monkeypatch, (), when=[True])
    assert all(each.lines and not each.exact for each in drawing.projections)
    with pytest.raises(BuildError, match="came out empty"):
        drawn_with_last_view(monkeypatch, ())


@pytest.mark.skipif(
    not (shutil.which("librecad") and shutil.which("pdftoppm")), reason="needs LibreCAD"
)
@pytest.mark.parametrize(("length", "scale"), [(12, 10), (120, 1), (12000, 0.01)])
def test_librecad_prints_a_figure_in_its_height_and_length(length, scale, tmp_path, monkeypatch):
    """A figure that is 100 times too large or too small would have two digits more or less."""
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    plate = Part("Plate", "S235JR", Plate(rectangle(0, 0, length, length / 2), length / 20))
    (sheet,) = draw_part(plate, HEADING).sheets
    (tmp_path / "sheet.dxf").write_bytes(to_dxf(sheet))
    for command in (
        "librecad dxf2pdf -a -m sheet.dxf",
        "pdftoppm -gray -singlefile -r 150 sheet.pdf sheet",
    ):
        subprocess.run(command.split(), cwd=tmp_path, capture_output=True, check=True, timeout=120)
    page = ImageOps.invert(Image.open(tmp_path / "sheet.pgm"))
    picture = page.crop(page.getbbox())
    pixels = picture.width / sheet.paper.width
    texts = (each for each in simple(sheet.marks) if isinstance(each, Text))
    box = next(each.box for each in texts if each.text == str(length))
    window = (box.left - 15, box.bottom + 0.3, box.right + 15, box.top + 1)
    left, bottom, right, top = (each * pixels for each in window)
    ink = picture.crop((left, picture.height - top, right, picture.height - bottom)).getbbox()
    assert sheet.scale == scale
    assert (ink[3] - ink[1]) / pixels == pytest.approx(3.5, abs=0.8)
    assert (ink[2] - ink[0]) / pixels == pytest.approx(box.width, abs=2.5)
