"""The stock that is ordered for a part, against figures worked out by hand."""

import math

import pytest
from example_orders import example

from liftcad import kit
from liftcad.purchasing.nesting import Saw, nest
from liftcad.purchasing.stock import blank_of


def part_named(kind, name):
    return next(each for each in example(kind).quantities if each.name == name)


@pytest.mark.parametrize(
    ("kind", "name"), [("hoist", "Drum tube"), ("conveyor", "Drive and return pulley tube")]
)
def test_a_drum_or_pulley_is_made_from_tube_and_not_from_solid_bar(kind, name):
    part = part_named(kind, name)
    blank = blank_of(part)
    form, size, material = blank.item.name.split()
    outside, wall = map(float, size.split("x"))
    assert (form, material) == ("Tube", part.material)
    assert outside - 2 * wall <= part.shape.bore + 1e-6 < part.shape.diameter <= outside + 1e-6
    ring = math.pi / 4 * (outside**2 - (outside - 2 * wall) ** 2)
    assert blank.mass_kg == pytest.approx(ring * (part.shape.length + 6) * 7.85e-6, rel=0.02)


@pytest.mark.parametrize(
    ("finished", "bar"),
    # 3 mm more, and 3 % more from 100 mm on, in steps of 2, 5, 10 and 20 mm.
    [(20, 24), (47, 50), (48, 55), (97, 100), (194, 200), (196, 210), (392, 420)],
)
def test_round_bar_has_3_mm_and_3_percent_to_machine_off(finished, bar):
    blank = blank_of(kit.round_bar("Disc", finished, 50))
    assert (blank.item.name, blank.length) == (f"Round {bar} S355J2", 56)


def test_the_bar_of_a_crosshead_is_long_enough_for_both_journals():
    crosshead = part_named("hoist", "Crosshead")
    overall = float(crosshead.size.split(" x ")[-1])
    assert overall > crosshead.shape.length
    assert blank_of(crosshead).length == math.ceil(overall + 6)


def test_the_last_piece_of_a_bar_needs_no_cut():
    # 3 x 1998 and the two cuts between them are exactly 6000.
    (bars,) = nest({1998: 3}, Saw(6000, 3))
    assert (bars.count, bars.offcut) == (1, 0)
    assert sum(each.count for each in nest({1999: 3}, Saw(6000, 3))) == 2
