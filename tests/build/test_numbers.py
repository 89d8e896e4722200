"""Rounding noise must not give one part two numbers."""

import re

import pytest
from random_designs import random_keys

from liftcad.api.kinds import KINDS
from liftcad.model.part import Part


def to_a_hundredth(part):
    text = re.sub(r"-?\d+\.\d+(e-?\d+)?", lambda x: str(round(float(x[0]) * 100 + 0.1)), repr(part))
    return tuple(sorted(text.split(",")))


@pytest.mark.parametrize(
    ("kind", "seed"), [("hoist", 58), ("platform", 46), ("boom-crane", 59), ("conveyor", 54)]
)
def test_parts_that_are_drilled_in_slanted_places_are_still_equal(kind, seed):
    product = KINDS[kind](**random_keys(kind, seed)).size()._product
    parts = [item for item in product.numbers if isinstance(item, Part)]
    assert len({to_a_hundredth(part) for part in parts}) == len(parts)
