"""Reads a user's price list, and the bom.csv of an earlier build."""

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from liftcad.api.cells import YES_OR_NO, Cell, Row, number_reader
from liftcad.api.messages import about
from liftcad.api.tables import read_table
from liftcad.errors import InputError
from liftcad.export.bom import BomRow
from liftcad.export.purchasing.listing import INCLUDED, NO_PRICE
from liftcad.export.purchasing.prices import Offer, PriceList
from liftcad.export.purchasing.stock import Unit

_COLUMNS = ("item", "price", "per", "supplier", "order_number", "currency")
_ALIASES = {"unit": "per", "unit_price": "price", "vendor": "supplier"}
_UNITS: dict[str, tuple[Unit, float]] = {
    **dict.fromkeys(("piece", "pieces", "pc", "pcs", "item", "items", "each", "ea"), ("piece", 1)),
    **dict.fromkeys(("m", "metre", "metres", "meter", "meters"), ("m", 1)),
    **dict.fromkeys(("kg", "kilogram"), ("kg", 1)),
    **dict.fromkeys(("t", "tonne"), ("kg", 1000)),
}
_SIGNS = {"€": "EUR", "£": "GBP"}
_CURRENCY = r"[€£$¥₹]|[A-Z]{3}|Kč|zł|kr"
_AMOUNT = re.compile(rf"({_CURRENCY})? ?(.*?\d.*?) ?({_CURRENCY})?")
_UNKNOWN = (NO_PRICE, INCLUDED, "-", "–", "n/a", "na", "?", "on request")
_HIGHEST_PRICE = 1e12


def read_prices(path: str | os.PathLike[str] | None) -> PriceList | None:
    if path is None:
        return None
    with about(Path(path)):
        table = read_table(Path(path), _COLUMNS, _ALIASES)
        table.require(_COLUMNS[:3])
        amounts = [_amount(row) for row in table.rows]
        number = number_reader(cell for cell, _ in amounts if cell)
        prices, suppliers = PriceList(), dict[str, str]()
        for row, (cell, currencies) in zip(table.rows, amounts, strict=True):
            item, price = row.required("item").text, None
            unit: Unit = "piece"
            if cell:
                if not 0 <= number(cell) <= _HIGHEST_PRICE:
                    raise cell.fault("is out of range. Use 0 or more, or leave it empty")
                unit, lot = _per(row.required("per"))
                price = number(cell) / lot
            for currency in currencies:
                prices.currency = prices.currency or currency
                if currency != prices.currency:
                    raise InputError(
                        f"{row.place} has a price in {currency}, after one in {prices.currency}. "
                        "Use one currency."
                    )
            supplier = suppliers.setdefault(row.text("supplier").lower(), row.text("supplier"))
            prices.add([Offer(item, price, unit, supplier, row.text("order_number"))])
    return prices


def _amount(row: Row) -> tuple[Cell | None, list[str]]:
    """The price without its currency, and each currency that the row names."""
    cell = row.cells.get("price")
    if cell is None or cell.text.lower() in _UNKNOWN:
        return None, []
    named = [row.text("currency")]
    if isinstance(cell.value, str) and (match := _AMOUNT.fullmatch(cell.text)):
        cell, named = replace(cell, value=match[2]), [*named, match[1], match[3]]
    return cell, [_SIGNS.get(each, each.upper()) for each in named if each]


def _per(cell: Cell) -> tuple[Unit, float]:
    match = re.fullmatch(r"(?:per |/)?(10{0,3})? ?([a-z]+)\.?", cell.text.lower())
    if not match or match[2] not in _UNITS:
        raise cell.fault("is unknown. Use piece, kg, m or t, or a lot such as 100 pieces")
    unit, size = _UNITS[match[2]]
    return unit, size * int(match[1] or 1)


def read_bom(path: Path) -> list[BomRow]:
    figures = ("quantity", "unit_mass_kg", "total_mass_kg")
    with about(path):
        table = read_table(path, BomRow.__annotations__)
        table.require(("number", "name", "size", *figures))
        number = number_reader(row.required(key) for row in table.rows for key in figures)
        rows = []
        for row in table.rows:
            found: dict[str, Any] = {key: row.text(key) for key in BomRow.__annotations__}
            found |= {key: number(row.cells[key]) for key in figures}
            found["quantity"] = round(found["quantity"])
            found["source"] = found["source"].lower()
            found["verified"] = YES_OR_NO.get(found["verified"].lower(), False)
            rows.append(cast(BomRow, found))
    return rows
