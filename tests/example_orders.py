"""Designs and price lists that the tests of purchasing share."""

from functools import cache

from liftcad import kit
from liftcad.api.kinds import KINDS
from liftcad.purchasing.prices import Offer, PriceList


@cache
def example(kind):
    return KINDS[kind](**KINDS[kind]._example).size()._product


def placed_parts(product):
    return [leaf.part for leaf in product.root.leaves(product.pose())]


def price_list(*offers):
    prices = PriceList("EUR")
    prices.add(Offer(*each) for each in offers)
    return prices


def bench(**title):
    """Two beams of 2500 mm, a plate and a pin, whose stock is easy to work out by hand."""
    device = kit.Assembly(title.get("name", "Bench"))
    for _ in range(2):
        device.add(kit.member("Beam", "HEB 100", 2500))
    device.add(kit.plate("Top", [(0, 0), (190, 0), (0, 90)], 10))
    device.add(kit.round_bar("=Pin", 46, 94))
    return device.design()._product
