import pytest

from liftcad.devices.mobile_lifter.device import size

# An HEB 160 and its hook take 459.5 mm, where the default stroke of 1551 mm allows for 400.
DEEP = {"capacity_kg": 1337, "reach_mm": 1883, "lift_height_mm": 3051}


def underside(product):
    (load,) = product.envelopes
    return load.cylinders[0][0][2]


def pins_of(product):
    return {choice.key: choice.value for choice in product.choices}


def test_the_default_stroke_ends_above_the_floor(asked):
    product = size(asked(**DEEP, stroke_mm=None))
    assert product.ok and not product.warnings
    assert (product.values["stroke_mm"], underside(product)) == (1551 - 60 - 10, 10.5)
    assert size(asked(**DEEP, stroke_mm=None, choices=pins_of(product))).root == product.root


def test_a_stated_or_stored_stroke_is_kept(asked):
    stated = size(asked(**DEEP, stroke_mm=1551))
    stored = size(asked(**DEEP, stroke_mm=None, choices=pins_of(stated)))
    assert underside(stated) == -59.5 and "60 mm below the floor" in stated.warnings[0]
    assert stored.ok and stored.root == stated.root


@pytest.mark.parametrize("height", [1600, 1720])
def test_the_stroke_is_never_cut_below_the_least(asked, height):
    product = size(asked(**DEEP | {"lift_height_mm": height}, stroke_mm=None))
    assert product.values["stroke_mm"] == 200
    assert underside(product) == height - 200 - 459.5 - 1100
    assert "below the floor" in product.warnings[0]


def test_the_ties_are_chosen_to_clear_the_motor(asked):
    keys = {"capacity_kg": 1435, "reach_mm": 1812, "lift_height_mm": 2121, "stroke_mm": 576}
    assert size(asked(**keys)).ok
    wide = {"mast_tie_arm_section": "RHS 120x60x4", "mast_tie_section": "SHS 100x100x4"}
    checks = size(asked(**keys, choices=wide)).checks
    assert "mast.motor_room" in {check.id for check in checks if not check.ok}
