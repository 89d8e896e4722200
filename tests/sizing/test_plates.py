"""Plates are held to the yield strength of their thickness, whichever way they are bent."""

import pytest

from liftcad.catalog.duty import duty
from liftcad.sizing.factors import Service
from liftcad.sizing.pin import Edgewise, Flatwise, plate_check

SERVICE = Service(duty("M1"), 1, dynamic_factor=1)


@pytest.mark.parametrize(
    ("section", "modulus", "yield_strength"),
    [
        (Edgewise(12, 200), 80_000, 355),
        (Flatwise(12, 200), 4800, 355),
        (Edgewise(50, 12), 1200, 335),
        (Flatwise(50, 12), 5000, 335),
        (Flatwise(12, 200, stock=80), 4800, 315),
    ],
)
def test_a_plate_has_the_strength_of_its_thickness(section, modulus, yield_strength):
    check = plate_check("plate", "Plate", "S355J2", section, 6000, 480_000, SERVICE)
    area = section.thickness * section.width
    assert check.demand == pytest.approx(6000 / area + 480_000 / modulus)
    assert check.limit == pytest.approx(yield_strength / 1.5)
