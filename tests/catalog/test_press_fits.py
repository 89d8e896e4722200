import pytest

from liftcad.catalog.fits import limits
from liftcad.errors import InputError

# As tabulated in ISO 286-2, in micrometres.
PUBLISHED = [
    (50, "r6", 50, 34),
    (60, "r6", 60, 41),
    (70, "r6", 62, 43),
    (50, "s6", 59, 43),
    (110, "s6", 101, 79),
    (25, "R7", -20, -41),
    (25, "S7", -27, -48),
]


@pytest.mark.parametrize(("size", "tolerance_class", "upper", "lower"), PUBLISHED)
def test_press_fits_are_the_published_ones(size, tolerance_class, upper, lower):
    assert limits(size, tolerance_class) == (upper, lower)


@pytest.mark.parametrize(("size", "name"), [(600, "r6"), (50, "R5")])
def test_what_is_not_tabulated_is_refused(size, name):
    with pytest.raises(InputError, match="Use "):
        limits(size, name)
