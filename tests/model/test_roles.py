"""Checks reach their parts by role, whatever those parts are named in the end."""

from pathlib import Path

import pytest

import liftcad

ROOT = Path(__file__).parents[2]
EXAMPLES = sorted([*ROOT.glob("assemblies/*.toml"), *ROOT.glob("parts/*.toml")])
SUPPLIED_WITHOUT_ROPE = {"drum", "hook-block", "sheave"}
"""These kinds check the rope that they are sized for, but it is no part of them."""


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.stem)
def test_every_role_in_a_check_is_that_of_a_part(file):
    requirements = liftcad.load(file)
    product = type(requirements)._sizer(requirements)
    unmatched = set()
    for check in product.checks:
        assert check.roles, check.id
        unmatched |= set(check.roles) - {item.role for item in product.items_of(check)}
    assert unmatched == ({"Wire rope"} if file.stem in SUPPLIED_WITHOUT_ROPE else set())


def test_a_check_covers_every_variant_of_its_part():
    product = liftcad.load(ROOT / "assemblies" / "conveyor.toml").size()._product
    check = next(each for each in product.checks if each.id == "rope.breaking_force")
    names = {item.name for item in product.items_of(check)}
    assert names == {"Wire rope (left)", "Wire rope (right)"}
