"""bom.csv, result.json and design.toml."""

import csv
import json
import tomllib
from dataclasses import replace

import pytest
from export.report.jib import AWKWARD_NAME, collision, jib

import liftcad
from liftcad.api.kinds import KINDS
from liftcad.calculation.check import Check
from liftcad.export.bom import write_bom
from liftcad.export.design_file import pinned_design
from liftcad.export.result import result


def test_bom_rows(tmp_path):
    write_bom(jib(), tmp_path / "bom.csv")
    with (tmp_path / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["name"]: row for row in csv.DictReader(file)}
    assert list(rows) == ["Base", "Arm", "Trolley", "Fan", "Rope", "Washer"]
    assert rows["Washer"] == {
        "number": "LC-B03",
        "name": "Washer",
        "quantity": "3",
        "source": "bought",
        "form": "bought",
        "material": "S235JR",
        "size": "M4",
        "standard": "",
        "unit_mass_kg": "0.00102",  # 130 mm³ at 7.85 g/cm³
        "total_mass_kg": "0.003061",
        "verified": "true",
        "specification": "Hardness: 200 HV",
    }
    assert (rows["Fan"]["size"], rows["Fan"]["verified"]) == ("'=F 400", "false")
    assert (rows["Arm"]["form"], rows["Arm"]["unit_mass_kg"]) == ("plate", "314")


def test_result_holds_checks_and_clearances():
    assert "clearances" not in result(jib())
    record = result(jib(), collision())
    assert (record["format"], record["ok"], record["motions"]) == (1, False, ["slew", "reach"])
    bending = record["checks"][1]
    assert bending["utilisation"] == pytest.approx(44.145 / (235 / 1.5))
    assert (bending["ok"], bending["parts"]) == (True, ["LC-002"])
    assert bending["demand_formula"]["inputs"]["F"] == pytest.approx(9810)
    assert record["clearances"]["findings"][0]["parts"] == ["LC-001", "LC-B01"]


def test_result_is_strict_json_whose_utilisations_agree_with_the_verdicts():
    sides = ((1, 0), (1 + 1e-12, 1), (float("nan"), 1))
    product = replace(jib(), checks=tuple(Check("a.b", "", *each, "", "") for each in sides))
    checks = json.loads(json.dumps(result(product), allow_nan=False))["checks"]
    assert [each["ok"] for each in checks] == [False, True, False]
    assert [each["utilisation"] > 1 for each in checks] == [True, False, True]


@pytest.mark.parametrize("name", KINDS)
def test_a_pinned_design_sizes_to_the_same_product(name, tmp_path):
    kind = KINDS[name]
    keys = {"name": f'{AWKWARD_NAME} "', "title_block": {"prefix": "X.1"}, **kind._example}
    first = kind(**keys).size()._product
    (tmp_path / "design.toml").write_text(pinned_design(first), encoding="utf-8")
    again = liftcad.load(tmp_path / "design.toml").size()._product

    assert tomllib.loads(pinned_design(first))["format"] == 1
    assert all(choice.pinned for choice in again.choices)
    assert again.root == first.root
    # A smaller option may fare differently once the sizes that follow from it are pinned.
    assert result(again) | {"governed_by": None} == result(first) | {"governed_by": None}
    assert pinned_design(again) == pinned_design(first)
