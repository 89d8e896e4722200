"""Merges the parts of an order into lines to buy."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from liftcad.assemblies.product import Product
from liftcad.export.purchasing.nesting import Bars, Saw, nest
from liftcad.export.purchasing.prices import Offer, PriceList
from liftcad.export.purchasing.stock import CATEGORIES, Blank, Item, Unit, blank_of
from liftcad.parts.part import Part


class Position(NamedTuple):
    """`label` tells this design's part numbers from those of the others."""

    product: Product
    quantity: int = 1
    label: str = ""


class Use(NamedTuple):
    """A part, and how many of it the whole order has."""

    number: str
    part: Part
    quantity: int
    blank: Blank


@dataclass(frozen=True)
class Line:
    item: Item
    uses: tuple[Use, ...]
    prices: PriceList
    saw: Saw

    @property
    def quantity(self) -> int:
        return sum(use.quantity for use in self.uses)

    @property
    def finished_mass_kg(self) -> float:
        return sum(use.quantity * use.part.mass_kg for use in self.uses)

    @property
    def verified(self) -> bool:
        return all(use.part.verified for use in self.uses)

    @cached_property
    def bars(self) -> list[Bars]:
        pieces = Counter[float]()
        for use in self.uses:
            pieces[use.blank.length] += use.quantity
        return nest(pieces, self.saw) if self.item.category == "section" else []

    @cached_property
    def used(self) -> dict[Unit, float]:
        """What the blanks take, in each unit that the item can be priced in."""
        amounts: dict[Unit, float] = {
            "kg": sum(use.quantity * use.blank.mass_kg for use in self.uses)
        }
        if length := sum(use.quantity * use.blank.length for use in self.uses):
            amounts["m"] = length / 1000
        if self.item.unit == "piece":
            amounts["piece"] = self.quantity
        return amounts

    @cached_property
    def ordered(self) -> dict[Unit, float]:
        """As `used`, but sections come in whole bars."""
        if not self.bars:
            return self.used
        metres = sum(each.count * each.length for each in self.bars) / 1000
        return {"m": metres, "kg": self.used["kg"] * metres / self.used["m"]}

    @cached_property
    def offer(self) -> Offer | None:
        return self.prices.quote(self.item.name, self.used)

    @property
    def unpriced(self) -> bool:
        """A part that comes with another, as a cylinder's rod does, needs no price of its own."""
        return self.cost_as_used is None and not self.item.name.startswith("Comes with ")

    @property
    def supplier(self) -> str:
        return self.offer.supplier if self.offer else ""

    @property
    def cost(self) -> float | None:
        return self._cost_of(self.ordered)

    @property
    def cost_as_used(self) -> float | None:
        """Without the offcuts of sections, which would make a cost jump by whole bars."""
        return self._cost_of(self.used)

    def _cost_of(self, amounts: dict[Unit, float]) -> float | None:
        if self.offer is None or self.offer.price is None:
            return None
        return round(self.offer.price * amounts[self.offer.per], 2)


class Order:
    def __init__(
        self, positions: Sequence[Position], prices: PriceList | None = None, saw: Saw | None = None
    ) -> None:
        self.positions, self.priced = tuple(positions), prices is not None
        self.prices, self.saw = prices or PriceList(), saw or Saw()
        merged: dict[Item, list[Use]] = {}
        for use in self._uses():
            merged.setdefault(use.blank.item, []).append(use)
        self.lines = [
            Line(item, tuple(merged[item]), self.prices, self.saw)
            for item in sorted(merged, key=_place_in_list)
        ]

    def _uses(self) -> Iterator[Use]:
        for product, quantity, label in self.positions:
            for part, count in product.quantities.items():
                if isinstance(part, Part):
                    number = f"{label} {product.numbers[part]}".strip()
                    yield Use(number, part, count * quantity, blank_of(part))

    @property
    def unpriced(self) -> int:
        return sum(line.unpriced for line in self.lines)

    @property
    def warnings(self) -> list[str]:
        """About prices that name an item, in a unit that it does not have."""
        return [
            f"{line.item.name} has a price per {offer.per}, which cannot be used. "
            f"Give it per {' or '.join(line.used)}."
            for line in self.lines
            for _, offer in self.prices.offers_for(line.item.name)
            if "*" not in offer.item and offer.price is not None and offer.per not in line.used
        ]


def known_cost(costs: Iterable[float | None]) -> float | None:
    """The sum of those that have a price, and None if none has."""
    known = [each for each in costs if each is not None]
    return round(sum(known), 2) if known else None


def _place_in_list(item: Item) -> tuple[object, ...]:
    """Stock by material and size; bought items by name, with M8 before M10."""
    words = [
        float(each) if index % 2 else each
        for index, each in enumerate(re.split(r"(\d+(?:\.\d+)?)", item.name))
    ]
    stock = (item.material, words[0], item.sizes) if item.sizes else ()
    return CATEGORIES.index(item.category), item.unit != "piece", stock, words, item.specification
