"""Warnings about a price list that may not price an order as the user expects."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from liftcad.purchasing.prices import MOST_WARNINGS, Offer, PriceList, amount_of, first_few

if TYPE_CHECKING:
    from liftcad.purchasing.order import Line


def line_warnings(lines: Sequence["Line"]) -> list[str]:
    """Return the warnings about rows that match a line, and do not fit it."""
    kinds = (
        _wrong_units,
        _outside_the_breaks,
        _other_materials,
        _one_price_for_several,
        _made_parts_by_pattern,
        _longer_numbers,
    )
    return [warning for kind in kinds for warning in first_few(kind(lines))]


def _wrong_units(lines: Sequence["Line"]) -> Iterator[str]:
    """Warn of each price whose unit suits none of the items that its row matches."""
    matched = [(line, offer) for line in lines for _, offer in line.matches]
    usable = {offer for line, offer in matched if offer.per in line.used}
    for line, offer in matched:
        if offer.price is not None and offer not in usable:
            yield (
                f"{line.item.name} has a price per {offer.per}, which cannot be used. "
                f"Give it per {' or '.join(line.used)}."
            )


def _outside_the_breaks(lines: Sequence["Line"]) -> Iterator[str]:
    """Warn of each item whose ordered amount lies in none of its quantity breaks."""
    for line in lines:
        breaks = [
            (offer.quantities, offer)
            for _, offer in line.matches
            if offer.quantities and offer.per in line.used
        ]
        if breaks and line.unpriced:
            quantities, offer = min(breaks, key=lambda each: each[0].least)
            unit = quantities.unit if quantities.unit in line.ordered else line.item.unit
            yield (
                f"{line.item.name} has no price for {amount_of(line.ordered[unit], unit)}. "
                f"{offer.cited} holds for {quantities}. Add a row for the quantity ordered."
            )


def _other_materials(lines: Sequence["Line"]) -> Iterator[str]:
    for line in lines:
        if line.offer and line.cost is not None and not line.offer.suits(line.item.material):
            yield (
                f"{line.offer.cited} is for {line.offer.material[:80]}, but it prices "
                f"{line.item.name}, which is of {line.item.material}."
            )


def _one_price_for_several(lines: Sequence["Line"]) -> Iterator[str]:
    """Warn where one row, by a shared name, prices several items that differ."""
    priced: dict[Offer, list[Line]] = {}
    for line in lines:
        if line.offer and line.cost is not None and not line.offer.is_pattern:
            priced.setdefault(line.offer, []).append(line)
    for offer, several in priced.items():
        if len(several) > 1 and several[0].item.category in ("bought", "made"):
            numbers = ", ".join(line.uses[0].number for line in several[:MOST_WARNINGS])
            yield (
                f"{offer.cited} prices {len(several)} things that differ: {numbers}. "
                "To price them apart, name each by that number."
            )


def _made_parts_by_pattern(lines: Sequence["Line"]) -> Iterator[str]:
    """Warn where a pattern takes stock out of the order. It may be meant for bought items."""
    for line in lines:
        if line.item.category == "made" and line.offer and line.offer.is_pattern:
            yield (
                f"{line.offer.cited} prices the made part {line.item.name}, so no stock is "
                "ordered for it. Give its whole name if that is meant, or else narrow the pattern."
            )


def _longer_numbers(lines: Sequence["Line"]) -> Iterator[str]:
    """Warn where `Plate 6*` prices a plate of 60 in an order that also has one of 6."""
    priced = [(line.offer, line.item.name) for line in lines if line.offer and line.cost]
    for offer in dict.fromkeys(offer for offer, _ in priced if offer.is_pattern):
        strict = PriceList()
        strict.add([replace(offer, item=offer.item.replace("*", " * "))])
        whole = [line.item.name for line in lines if strict.offers_for(line.item.name)]
        longer = [name for each, name in priced if each is offer and name not in whole]
        if whole and longer:
            yield (
                f"{offer.cited} matches {whole[0]}, and also prices {longer[0]}. "
                "If the number is meant whole, put a space between it and the *."
            )
