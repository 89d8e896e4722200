"""A user's price list, and which of its rows prices an item."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from liftcad.export.purchasing.stock import Unit


@dataclass(frozen=True)
class Offer:
    """`*` in `item` stands for any text. Without a `price`, it only names the supplier."""

    item: str
    price: float | None
    per: Unit
    supplier: str = ""
    order_number: str = ""


def plain_name(item: str) -> str:
    """Without what people write differently: case, spaces, dashes, × and decimal commas."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", item.casefold().replace("×", "x"))
    # Each number is fenced in, so that `Plate 10 *` does not name a plate of 100.
    return re.sub(r"[-–—ø\s]", "", re.sub(r"\d+(\.\d+)?", r"<\g<0>>", text))


@dataclass
class PriceList:
    currency: str = ""
    _named: dict[str, list[Offer]] = field(default_factory=dict)
    _patterns: list[tuple[str, Offer]] = field(default_factory=list)
    _found: dict[str, list[tuple[float, Offer]]] = field(default_factory=dict, repr=False)

    def add(self, offers: Iterable[Offer]) -> None:
        for offer in offers:
            name = plain_name(offer.item)
            if "*" in name:
                self._patterns.append((re.sub(r"[?\[]", r"[\g<0>]", name), offer))
            else:
                self._named.setdefault(name, []).append(offer)

    def offers_for(self, item: str) -> list[tuple[float, Offer]]:
        """Each with how closely it names the item: a whole name, or else a pattern's length."""
        if item not in self._found:
            name = plain_name(item)
            self._found[item] = [
                *((float("inf"), offer) for offer in self._named.get(name, ())),
                *(
                    (len(pattern.replace("*", "")), offer)
                    for pattern, offer in self._patterns
                    if fnmatchcase(name, pattern)
                ),
            ]
        return self._found[item]

    def quote(self, item: str, amounts: Mapping[Unit, float]) -> Offer | None:
        """The closest offer in a unit that the item has, and the cheapest of equals."""
        offers = self.offers_for(item)
        priced = [
            (-closeness, offer.price * amounts[offer.per], index)
            for index, (closeness, offer) in enumerate(offers)
            if offer.price is not None and offer.per in amounts
        ]
        if priced:
            *_, index = min(priced)
            return offers[index][1]
        unpriced = [each for each in offers if each[1].price is None]
        return max(unpriced, key=lambda each: each[0])[1] if unpriced else None
