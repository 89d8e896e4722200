import math
from itertools import pairwise

import pytest

from liftcad.catalog.fits import limits
from liftcad.catalog.table import table
from liftcad.errors import InputError

# As tabulated in ISO 286-2, in micrometres.
PUBLISHED = [
    (50, "H7", 25, 0),
    (50.01, "H7", 30, 0),
    (40, "D10", 180, 80),
    (100, "E9", 159, 72),
    (25, "F8", 53, 20),
    (25, "G7", 28, 7),
    (90, "K7", 10, -25),
    (90, "M7", 0, -35),
    (90, "N7", -10, -45),
    (3, "N7", -4, -14),
    (14, "P9", -18, -61),
    (14, "N9", 0, -43),
    (25, "P7", -14, -35),
    (300, "M6", -9, -41),
    (18, "JS9", 21.5, -21.5),
    (65, "d9", -100, -174),
    (150, "e8", -85, -148),
    (55, "f7", -30, -60),
    (20, "g6", -7, -20),
    (80, "h11", 0, -190),
    (55, "j6", 12, -7),
    (50, "k6", 18, 2),
    (55, "m6", 30, 11),
    (120, "n6", 45, 23),
    (1400, "H8", 195, 0),
    (560, "K7", 0, -70),
    (560, "N7", -44, -114),
]


@pytest.mark.parametrize(("size", "tolerance_class", "upper", "lower"), PUBLISHED)
def test_limits_are_the_published_ones(size, tolerance_class, upper, lower):
    assert limits(size, tolerance_class) == (upper, lower)


def test_grades_follow_the_formula_behind_the_standard():
    factors = dict(zip(range(5, 15), (7, 10, 16, 25, 40, 64, 100, 160, 250, 400), strict=True))
    rows = table("fit-grades").rows
    for before, row in pairwise(rows):
        mean = math.sqrt(float(before["up_to_mm"]) * float(row["up_to_mm"]))
        unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if mean < 500 else 0.004 * mean + 2.1
        for grade, factor in factors.items():
            assert int(row[f"IT{grade}"]) == pytest.approx(factor * unit, rel=0.1)


@pytest.mark.parametrize(("size", "name"), [(50, "Q7"), (50, "H99"), (2500, "H7"), (600, "j6")])
def test_what_is_not_tabulated_is_refused(size, name):
    with pytest.raises(InputError, match="Use "):
        limits(size, name)
