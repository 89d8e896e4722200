"""The scripts in docs/scripts, and the kit that one of them shows."""

import csv
import json
import math
import runpy
from functools import partialmethod
from pathlib import Path

import pytest

import liftcad
from liftcad import kit

SCRIPTS = Path(__file__).parents[2] / "docs/scripts"


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda name: runpy.run_path(str(SCRIPTS / name))


def test_a_product_family(script):
    rows = script("family.py")["rows"]
    assert len(rows) == 8 and all(row["ok"] for row in rows)
    assert rows[0]["mass_kg"] < rows[-1]["mass_kg"]
    assert Path("outputs/family/variants.xlsx").is_file()


def test_the_lightest_design_under_a_constraint(script):
    made = script("lightest.py")
    keys = {key: made["best"][key] for key in ("falls", "drum_ropes", "frame_section")}
    design = liftcad.Hoist(**made["base"].model_dump() | keys).size()
    assert design.ok and design.values["drum_length_mm"] <= 800
    lighter = [row for row in made["rows"] if row["ok"] and row["mass_kg"] < design.mass_kg - 0.01]
    assert all(row["values.drum_length_mm"] > 800 for row in lighter)


def test_a_device_of_ones_own(script, monkeypatch):
    # The sheets, the report and the page take long, and have their own tests.
    monkeypatch.setattr(
        liftcad.Design, "build", partialmethod(liftcad.Design.build, only=["bom"], jobs=1)
    )
    script("own_device.py")
    folder = Path("outputs/lifting-beam")
    with (folder / "bom.csv").open(encoding="utf-8-sig") as file:
        counts = {
            row["name"].rstrip("M0123456789x "): row["quantity"] for row in csv.DictReader(file)
        }
    fasteners = {"Hexagon screw": "8", "Washer": "16", "Hexagon nut": "8"}
    assert counts == {"Beam": "1", "Eye": "1", "End plate": "2", **fasteners}
    result = json.loads((folder / "result.json").read_text())
    assert result["ok"] and result["clearances"]["ok"]
    # HEB 120 has a modulus of 144 cm³.
    assert result["checks"][0]["demand"] == pytest.approx(15e6 / 144e3, rel=0.01)


def test_a_component_brings_its_parts_and_checks():
    sheave = liftcad.Sheave(rope_force_n=25_000, choices={"rope_diameter_mm": 4}).size()
    device = kit.Assembly("Deflector")
    device.add(sheave)
    device.add(kit.round_bar("Axle", 40, 100, bore_mm=20), (-50, 0, 0))
    design = device.design()
    axle = math.pi * (20**2 - 10**2) * 100 * 7.85e-6
    assert design.mass_kg == pytest.approx(sheave.mass_kg + axle)
    assert len(design.checks) == len(sheave.checks) and not design.ok


@pytest.mark.parametrize(
    "wrong",
    [
        lambda: kit.section("HEB 123"),
        lambda: kit.member("Beam", "HEB 100", -1),
        lambda: kit.plate("Line", [(0, 0), (1, 1), (2, 2)], 5),
        lambda: kit.round_bar("Ring", 20, 5, bore_mm=20),
        lambda: kit.Assembly("Empty").design(),
        lambda: kit.Assembly("Flat").add(kit.round_bar("Pin", 5, 5), y=(2, 0, 0)),
    ],
)
def test_the_kit_refuses_what_cannot_be_made(wrong):
    with pytest.raises(liftcad.InputError):
        wrong()
