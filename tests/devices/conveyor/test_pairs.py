"""Parts that the conveyor has on both sides."""

import pytest

from liftcad.purchasing.order import Order, Position


def placed(product, name):
    return [(part, at) for _, part, at in product.root.leaves(product.pose()) if part.name == name]


def test_one_lever_serves_both_sides_with_its_holes_on_the_brackets(conveyor):
    levers, brackets = (placed(conveyor, name) for name in ("Latch lever", "Lever bracket"))
    assert conveyor.quantities[levers[0][0]] == 2

    def axes(part, at):
        return sorted(tuple(round(v, 2) for v in at.point(h.start)[1:]) for h in part.shape.holes)

    for lever, bracket in zip(levers, brackets, strict=True):
        assert axes(*lever) == axes(*bracket) != []


@pytest.mark.parametrize("name", ["Abutment", "Latch cable", "Slack-rope switch", "Wire rope"])
def test_mirror_images_are_named_as_seen_from_the_quay(conveyor, name):
    for hand, side in (("left", -1), ("right", 1)):
        ((part, at),) = placed(conveyor, f"{name} ({hand})")
        shape = part.shape.route.lay(conveyor.pose()) if name == "Wire rope" else part.shape
        assert side * at.point(shape.centroid)[1] > 250


def test_abutments_with_their_seat_in_the_middle_are_one_part(sized):
    # The pulleys' radius is 168.3 / 2 + 5, so their axes lie 90 above the stringers' undersides.
    pins = {"pulley_tube": "168.3x3", "stringer_section": "U 180x60x3"}
    product = sized(choices=pins)
    (first, _), _ = placed(product, "Abutment")
    check = next(each for each in product.checks if each.id == "frame.abutment")
    assert product.quantities[first] == 2
    assert product.numbers_of(check) == [product.numbers[first]]


def test_ropes_cables_and_levers_are_each_ordered_as_one_item(conveyor):
    lines = Order([Position(conveyor)]).lines
    for name, counts in (
        ("Wire rope", [2]),
        ("Latch cable", [2]),
        ("Latch lever", [2]),
        ("Slack-rope switch", [1, 1]),
    ):
        assert [e.quantity for e in lines if e.uses[0].part.name.startswith(name)] == counts
