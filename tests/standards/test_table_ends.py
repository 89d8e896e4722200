"""Interpolated and fitted factors stay on the safe side beyond the ends of their tables."""

from itertools import pairwise

import pytest

from liftcad.devices.conveyor.belt_formulas import length_factor
from liftcad.standards.shaft import size_factor


def test_the_length_factor_meets_its_table_and_never_falls_below_it():
    assert [length_factor(each) for each in (3, 4, 10, 16)] == pytest.approx([9, 7.6, 4.5, 3.6])
    factors = [length_factor(0.5 * 1.2**step) for step in range(50)]
    assert all(first >= second >= 3.6 for first, second in pairwise(factors))


def test_a_belt_shorter_than_the_table_loses_as_much_at_its_pulleys():
    assert (length_factor(2) - 1) * 2 == pytest.approx((9 - 1) * 3)


def test_the_size_factor_keeps_within_its_range():
    assert [size_factor(each) for each in (3, 7.5, 150, 400)] == pytest.approx([1, 1, 0.8, 0.8])
