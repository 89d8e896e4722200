"""The checks take the properties of hot-finished sections, so the BOM must ask for those."""

from pathlib import Path

import pytest

import liftcad

EXAMPLES = Path(__file__).parents[2] / "assemblies"
STANDARDS = {"HEB": "EN 10365", "UPN": "EN 10365", "RHS": "EN 10210-2", "SHS": "EN 10210-2"}


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_member_of_carbon_steel_names_its_standard(example):
    rows = liftcad.load(example).size().bom()
    members = [row for row in rows if row["form"] == "member" and row["material"].startswith("S")]
    assert members
    assert [row["standard"] for row in members] == [STANDARDS[row["size"][:3]] for row in members]
