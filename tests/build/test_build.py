import json
import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook
from toys import block, pinned_plate, product

from liftcad.build.folder import MANIFEST, files_in
from liftcad.build.run import build
from liftcad.calculation.check import Check
from liftcad.errors import BuildError, DesignError, InputError
from liftcad.geometry.placement import at
from liftcad.model.features import Hole
from liftcad.model.tree import Instance

NAME = "Užnica Ø250"
CLASHING = product(Instance(block("Plate", 50, 50, 9)), Instance(block("Lug", 9, 9, 9), at(z=8)))


def test_whole_build_and_a_partial_one_over_it(tmp_path):
    stages = {}
    toy = pinned_plate(NAME)
    whole = build(toy, tmp_path, jobs=1, progress=lambda s, *n: stages.update({s: n}))
    assert whole.ok
    assert set(files_in(tmp_path)) == {*whole.files, MANIFEST}
    assert {"model.step", "model.glb", "report.pdf", "index.html", "design.toml"} < {*whole.files}
    assert {"parts/LC-002.step", "drawings/LC-A01.dxf", "cutting/LC-001.dxf"} < {*whole.files}
    assert "Clearance" in stages and all(done == total for done, total in stages.values())

    assert NAME in (tmp_path / "bom.csv").read_text(encoding="utf-8")
    rows = (row for sheet in load_workbook(tmp_path / "bom.xlsx") for row in sheet.values)
    assert any(NAME in str(cell) for row in rows for cell in row)
    links = re.findall(r'href="([\w./-]+)"', (tmp_path / "index.html").read_text(encoding="utf-8"))
    assert set(links) == set(whole.files) - {"index.html"}

    first = {name: (tmp_path / name).read_bytes() for name in ("bom.csv", "result.json")}
    build(toy, tmp_path, only=["bom"], jobs=1)
    assert files_in(tmp_path) == [MANIFEST, "bom.csv", "bom.xlsx", "design.toml", "result.json"]
    assert first == {name: (tmp_path / name).read_bytes() for name in first}


def test_failed_check_writes_nothing(tmp_path):
    failing = replace(pinned_plate(), checks=(Check("pin.shear", "Shear", 2, 1, "N", ""),))
    with pytest.raises(DesignError, match=r"pin\.shear"):
        build(failing, tmp_path / "a" / "b")
    assert not list(tmp_path.iterdir())


def test_overlap_writes_nothing_unless_forced(tmp_path):
    with pytest.raises(DesignError, match="LC-002 Lug overlaps LC-001 Plate"):
        build(CLASHING, tmp_path / "out", only=["bom"], jobs=1)
    assert not list(tmp_path.iterdir())

    forced = build(CLASHING, tmp_path, only=["drawings"], jobs=1, force=True)
    assert not forced.ok and "overlaps" in forced.problems[0]
    assert json.loads((tmp_path / "result.json").read_text())["ok"] is False
    assert "NOT FOR MANUFACTURE" in (tmp_path / "drawings/LC-001.dxf").read_text()


def test_part_that_cannot_be_made_is_named(tmp_path):
    severed = block("Strip", 50, 8, 5, [Hole((25, 4, 5), (0, 0, -1), 10, 5)])
    with pytest.raises(BuildError, match=r"LC-001 Strip.*one piece"):
        build(product(Instance(severed)), tmp_path, only=["step"], jobs=1)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"only": ["stp"]}, "step, bom, drawings, report"),
        ({"jobs": 0}, "jobs = 0"),
        ({"pose": {"lift": 1}}, "no motion 'lift'"),
    ],
)
def test_bad_options_are_refused(options, message, tmp_path):
    with pytest.raises(InputError, match=message):
        build(pinned_plate(), tmp_path, **options)


def test_file_in_place_of_the_folder_is_refused(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(InputError, match="not a folder"):
        build(pinned_plate(), tmp_path / "out" / "hoist")


def test_reference_hoist_is_clear(hoist_folder):
    clearances = json.loads((hoist_folder / "result.json").read_text("utf-8"))["clearances"]
    assert clearances["ok"] and clearances["gaps"]
