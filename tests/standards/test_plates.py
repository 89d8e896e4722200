"""Plates are checked against the yield strength of their thickness, whichever way they bend."""

import pytest
from example_orders import example, placed_parts

from liftcad.catalog.duty import duty
from liftcad.catalog.materials import strength_of
from liftcad.purchasing.stock import blank_of
from liftcad.standards.plate import Edgewise, Flatwise, plate_check
from liftcad.standards.service import Service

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


@pytest.mark.parametrize(
    ("kind", "id", "name"),
    [
        ("hoist", "shaft.drum_key", "Drum hub"),
        ("hoist", "sheave.web", "Sheave"),
        ("platform", "wheel.hub_eye", "Guide wheel"),
        ("mobile-lifter", "guide_wheel.hub_eye", "Guide wheel"),
        ("mobile-lifter", "chain.screw_key", "Screw sprocket"),
        ("boom-crane", "tip.hanger_eye", "Cross link"),
    ],
)
def test_a_part_has_the_strength_of_the_stock_that_is_ordered_for_it(kind, id, name):
    product = example(kind)
    part = next(each for each in placed_parts(product) if each.name == name)
    check = next(each for each in product.checks if each.id == id)
    ordered = strength_of(part.material, blank_of(part).item.sizes[0])
    assert check.limit == pytest.approx(ordered.yield_strength / 1.5)
