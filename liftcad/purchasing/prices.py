"""A user's price list, and which of its rows prices an item."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import NamedTuple

from liftcad.purchasing.stock import Item, Unit

MOST_WARNINGS = 5
"""So many warnings of one kind are given in full. The rest are counted."""
_NUMBER = re.compile(r"(?P<before>\*\.?)?(?P<digits>\d+(?:\.\d+)?)(?=(?P<after>\.?\*)?)")


class Quantities(NamedTuple):
    """The amounts of one item for which a price holds."""

    unit: Unit
    least: float = 0
    most: float = math.inf

    def include(self, amounts: Mapping[Unit, float]) -> bool:
        # Ranges are written as 1-99 and 100-499, which must leave no gap for 99.5 kg.
        amount = round(amounts.get(self.unit, math.nan), 6)
        return self.least <= amount < self.most + 1

    def __str__(self) -> str:
        if self.most == math.inf:
            return f"{amount_of(self.least, self.unit)} or more"
        return f"{self.least:g} to {amount_of(self.most, self.unit)}"


@dataclass(frozen=True)
class Offer:
    """One row of a price list. `*` in `item` stands for any text.

    Without a `price`, it only names the supplier. `material` and `specification` tell apart
    rows that have the same `item`. `row` is its place in the file, such as "Row 7".
    """

    item: str
    price: float | None
    per: Unit
    supplier: str = ""
    order_number: str = ""
    quantities: Quantities | None = None
    material: str = ""
    specification: str = ""
    row: str = "A row"

    @property
    def is_pattern(self) -> bool:
        return "*" in self.item

    @property
    def cited(self) -> str:
        return f'{self.row} of the price list, "{self.item[:80]}",'

    def holds_for(self, amounts: Mapping[Unit, float]) -> bool:
        """Say whether it prices an item of which these amounts are ordered."""
        in_range = self.quantities is None or self.quantities.include(amounts)
        return self.price is not None and self.per in amounts and in_range

    def suits(self, material: str) -> bool:
        """Say whether it names no material, or this one. S355 stands for S355J2 too."""
        return plain_name(self.material) in plain_name(material)


class Match(NamedTuple):
    """A row that names an item. Of several, those with the greatest `closeness` count."""

    closeness: tuple[float, ...]
    offer: Offer


def plain_name(item: str) -> str:
    """Remove what people write differently: case, spaces, dashes, × and decimal commas.

    Each number is put in brackets, so that `Plate 10 *` does not name a plate of 100. The side
    of a number that touches a `*` stays open, so that `Round 3*` names `Round 340`.
    """

    def bracketed(number: re.Match[str]) -> str:
        return f"{number['before'] or '<'}{number['digits']}{'' if number['after'] else '>'}"

    text = re.sub(r"(?<=\d),(?=\d)", ".", item.casefold().replace("×", "x"))
    return re.sub(r"[-‐‑–—−ø⌀\s]", "", _NUMBER.sub(bracketed, text))


@dataclass
class PriceList:
    """The rows of a price list, and the `warnings` that reading it gave."""

    currency: str = ""
    warnings: tuple[str, ...] = ()
    _offers: list[Offer] = field(default_factory=list)
    _named: dict[str, list[Offer]] = field(default_factory=dict, repr=False)
    _patterns: dict[str, list[Offer]] = field(default_factory=dict, repr=False)
    _found: dict[str, list[Match]] = field(default_factory=dict, repr=False)

    def add(self, offers: Iterable[Offer]) -> None:
        for offer in offers:
            self._offers.append(offer)
            index = self._patterns if offer.is_pattern else self._named
            index.setdefault(plain_name(offer.item), []).append(offer)

    def offers_for(self, name: str) -> list[Match]:
        """Return the rows that match. A whole name is closest, and then the longest pattern."""
        if name not in self._found:
            plain = plain_name(name)
            found = [Match((math.inf, 0), offer) for offer in self._named.get(plain, ())]
            for pattern, offers in self._patterns.items():
                if fnmatchcase(plain, re.sub(r"[?\[]", r"[\g<0>]", pattern)):
                    lengths = len(re.sub("[*<>]", "", pattern)), len(pattern.replace("*", ""))
                    found += [Match(lengths, offer) for offer in offers]
            self._found[name] = found
        return self._found[name]

    def offers_for_part(self, name: str) -> list[Match]:
        """Return the rows that match a part's name or number. A pattern must be per piece."""
        return [
            match
            for match in self.offers_for(name)
            if not match.offer.is_pattern or match.offer.per == "piece"
        ]

    def unused_rows(self, items: Iterable[str], parts: Iterable[str], scope_text: str) -> list[str]:
        """Return a warning for each of the first rows that match none of these names."""
        items, parts = sorted(set(items)), sorted(set(parts))
        used = {match.offer for name in items for match in self.offers_for(name)}
        used |= {match.offer for name in parts for match in self.offers_for_part(name)}
        unused = [offer for offer in self._offers if offer not in used]
        warnings = [
            f"{offer.cited} matches nothing in {scope_text}."
            + _nearest_item_hint(offer, items + parts if offer.per == "piece" else items)
            for offer in unused[:MOST_WARNINGS]
        ]
        if more := len(unused[MOST_WARNINGS:]):
            warnings.append(f"Further rows of the price list that match nothing: {more}.")
        return warnings


def _nearest_item_hint(offer: Offer, names: Sequence[str]) -> str:
    spellings = {name.casefold(): name for name in names}
    nearest = get_close_matches(offer.item[:80].casefold(), spellings, 1, cutoff=0)
    return "".join(f' The nearest item is "{spellings[each]}".' for each in nearest)


def quote(item: Item, matches: Sequence[Match], amounts: Mapping[Unit, float]) -> Offer | None:
    """Return the row that prices these amounts of an item, or else one that names its supplier.

    The closest rows count. Of each supplier's quantity breaks that is the highest one reached,
    and of the suppliers the cheapest.
    """

    def rank(match: Match) -> tuple[object, ...]:
        offer = match.offer
        same_specification = plain_name(offer.specification) == plain_name(item.specification)
        specified = bool(offer.specification) and same_specification
        # A material that the row's item names anyway makes it no closer than a rival's row.
        narrower = plain_name(offer.material) not in plain_name(offer.item)
        return match.closeness, offer.suits(item.material), narrower, specified

    priced = [match for match in matches if match.offer.holds_for(amounts)]
    if not priced:
        unpriced = [match for match in matches if match.offer.price is None]
        return max(unpriced, key=rank).offer if unpriced else None
    best = max(map(rank, priced))
    closest = [match.offer for match in priced if rank(match) == best]
    return min(_highest_breaks(closest), key=lambda offer: (offer.price or 0) * amounts[offer.per])


def _highest_breaks(offers: Sequence[Offer]) -> list[Offer]:
    """Keep, for each supplier and unit, the offers with the highest quantity break."""
    ranges = [offer.quantities or Quantities(offer.per) for offer in offers]
    highest: dict[tuple[str, Unit], tuple[float, float]] = {}
    for offer, (unit, least, most) in zip(offers, ranges, strict=True):
        scale = offer.supplier, unit
        highest[scale] = max(highest.get(scale, (least, -most)), (least, -most))
    return [
        offer
        for offer, (unit, least, most) in zip(offers, ranges, strict=True)
        if highest[offer.supplier, unit] == (least, -most)
    ]


def first_few(warnings: Iterable[str]) -> list[str]:
    """Return the first of many warnings of one kind, and then their count."""
    distinct = list(dict.fromkeys(warnings))
    more = len(distinct[MOST_WARNINGS:])
    return distinct[:MOST_WARNINGS] + [f"Further warnings of this kind: {more}."] * bool(more)


def amount_of(amount: float, unit: Unit) -> str:
    plural = "s" if unit == "piece" and amount != 1 else ""
    return f"{round(amount, 2):.10g} {unit}{plural}"
