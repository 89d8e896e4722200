"""Finds the columns of a user's price list, and turns its rows into offers."""

import math
import re
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from liftcad.errors import InputError
from liftcad.purchasing import money
from liftcad.purchasing.listing import INCLUDED, NO_PRICE
from liftcad.purchasing.money import Label, Lot, OneCurrency, currencies_in, read_label
from liftcad.purchasing.prices import Offer, PriceList, Quantities, first_few, plain_name
from liftcad.readers.cells import Cell, NumberReader, Row, number_reader
from liftcad.readers.grid import Labelled, Percentage
from liftcad.readers.messages import shown
from liftcad.readers.numbers import readings
from liftcad.readers.tables import UserTable, plain_heading, read_table

_UNKNOWN = (NO_PRICE, INCLUDED, "-", "–", "n/a", "na", "?", "on request")
_NO_LIMIT = (*_UNKNOWN, "∞", "none", "any")
_HIGHEST = 1e12
_FIGURE = r"\d(?:[\d.,'’ ]*\d)?(?:e[-+]?\d+)?"
_BREAK = re.compile(
    rf"(?i)(?:(?P<lower>from|ab|min\.?|>=|≥|>)|(?P<upper>up to|bis|max\.?|<=|≤|<))? ?"
    rf"(?P<first>{_FIGURE})(?: ?(?:[-–]|to) ?(?P<second>{_FIGURE}))? ?\+? ?"
    r"(?P<unit>[^\W\d]+\.?)?\+?"
)
_COLUMNS = ("item", "price", "per", "supplier", "order_number", "currency")
_ALIASES = {"unit": "per", "unit_price": "price", "vendor": "supplier"}
_QUANTITY = r"(?:order_?)?(?:quantity|quantities|qty|menge|anzahl|stückzahl)"
_UNIT = r"(?:_(?:in_)?(?:pieces|pcs|stk|stück|kg|m|t))?"
_LEAST = r"(?:min|minimum|minimal|least|from|ab|mindest(?:bestell|abnahme)?|break|tier|staffel)"
_MOST = r"(?:max|maximum|to|up_to|bis)"
# Each column is the first whose heading, made plain, has this form.
_HEADINGS = {
    "currency": r"curr|ccy|currency_code|währung|waehrung|valuta|devise",
    "min_quantity": (
        rf"(?:{_LEAST}(?:_?{_QUANTITY}|_order)?|{_QUANTITY}_?(?:{_LEAST}|breaks|range)|moq"
        rf"|(?:price|volume)_breaks?|breaks|mengenstaffel){_UNIT}"
    ),
    "max_quantity": rf"(?:{_MOST}(?:_?{_QUANTITY})?|{_QUANTITY}_?{_MOST}){_UNIT}",
    "quantity": rf"{_QUANTITY}{_UNIT}",
    "material": r"material|grade|werkstoff",
    "specification": r"specification",
}
_PRICE = re.compile(r"(?i)\W*(?:unit[ _]|net[ _])?price(?![^\W_])[ _,:]*(?:in )?(?P<label>.*)")
_DESCRIBING = re.compile(
    r"#.*|(?:name|description|designation|note|comment|remark|category|group|standard|maker"
    r"|manufacturer|brand|link|url|date|updated|lead_time|delivery_time|pos|position|no|nr|id|sku"
    r"|(?:article|part|item)_(?:number|no))s?"
)
"""The headings of columns that cannot change what a price means."""
_ORDER_COLUMNS = frozenset(
    {"quantity", "total_mass_kg", "order_quantity", "order_unit", "order_as", "order_mass_kg"}
    | {"cost", "verified", "parts"}
)


class _CellLabel(NamedTuple):
    """The currency and the lot that a cell names."""

    label: Label
    cell: Cell


class _Price(NamedTuple):
    """A price as a plain number, and all that its row says about it."""

    figure: Cell
    labels: list[_CellLabel]


class _Limit(NamedTuple):
    """One end of a quantity break. An `exclusive` one was written with < or >."""

    figure: Cell
    upper: bool
    exclusive: bool
    unit: Lot | None


def price_list_of(table: UserTable) -> PriceList:
    """Return the prices of a table, or raise an `InputError` that names a cell."""
    table.require(("item", "price"))
    column_labels = list(_column_labels(table))
    prices = [_price(row) for row in table.rows]
    labels = [*column_labels, *(each for price in prices if price for each in price.labels)]
    if not any(each.label.lot for each in labels):
        table.require(("item", "price", "per"))
    currency = OneCurrency()
    for label, cell in labels:
        currency.add(label.currency, cell)

    figures = [price.figure for price in prices if price]
    for row in table.rows:
        with suppress(InputError):  # a break that cannot be read is dealt with below
            figures += [limit.figure for limit in _break_limits(row, table)]
    number = number_reader(figures)
    row_counts = Counter(
        _item_key(row) for row, price in zip(table.rows, prices, strict=True) if price
    )
    price_list, suppliers, unread = PriceList(currency.name), dict[str, str](), list[str]()
    for row, price in zip(table.rows, prices, strict=True):
        offer = Offer(
            item=row.required("item").text,
            price=None,
            per="piece",
            supplier=suppliers.setdefault(row.text("supplier").lower(), row.text("supplier")),
            order_number=row.text("order_number"),
            material=row.text("material"),
            specification=row.text("specification"),
            row=row.place,
        )
        if price:
            amount = _non_negative(price.figure, number)
            lot = _priced_lot(row, price.labels, column_labels)
            try:
                quantities = _quantities(list(_break_limits(row, table)), _break_unit(lot), number)
            except InputError as error:
                if row_counts[_item_key(row)] > 1:  # the break decides between several prices
                    raise
                quantities = None
                unread.append(f"{error} Until then, its price holds for any quantity.")
            offer = replace(offer, price=amount / lot.size, per=lot.unit, quantities=quantities)
        if price or offer.supplier or offer.order_number:
            price_list.add([offer])
    price_list.warnings = (
        *left_out_columns(table),
        *first_few(unread),
        *first_few(_other_currencies(table, currency)),
    )
    return price_list


def _item_key(row: Row) -> tuple[str, ...]:
    """Return a key that is equal for the rows in which one supplier prices one thing."""
    columns = ("item", "supplier", "material", "specification")
    return tuple(plain_name(row.text(column)) for column in columns)


def _column_labels(table: UserTable) -> Iterator[_CellLabel]:
    """Yield the currency and lot that the heading and the row of units give every price."""
    yield _CellLabel(heading_label(table.headings["price"]), table.headings["price"])
    if cell := table.units.get("price"):
        yield _CellLabel(money.format_label(cell.text, None), cell)


def _price(row: Row) -> _Price | None:
    """Read a row's price with its currency and lot. Return None if it gives no price."""
    cell = row.cells.get("price")
    if cell is None or cell.text.lower() in _UNKNOWN:
        return None
    figure, labels = cell, []
    if isinstance(cell.value, Percentage):
        raise cell.fault("is shown as a percentage. Write the price itself")
    if isinstance(cell.value, Labelled):
        labels.append(_CellLabel(money.format_label(cell.value.label, cell.value.language), cell))
    elif isinstance(cell.value, str):
        split = money.split_price(cell.text)
        if not split or not readings(split[0]):
            raise cell.fault("is not a number. Write a plain one, with or without its currency")
        figure = replace(cell, value=split[0])
        labels = [_CellLabel(label, cell) for label in split[1]]
    if (named := row.cells.get("currency")) and named.text not in _UNKNOWN:
        labels.append(_CellLabel(money.format_label(named.text, None), named))
    if per := row.cells.get("per"):
        label = money.read_label(per.text)
        if not label or not label.lot:
            raise per.fault("is unknown. Use piece, kg, m or t, or a lot such as 100 pieces")
        labels.append(_CellLabel(label, per))
    return _Price(figure, labels)


def _non_negative(cell: Cell, number: NumberReader) -> float:
    if not 0 <= number(cell) <= _HIGHEST:
        raise cell.fault("is out of range. Use 0 or more, or leave it empty")
    return number(cell)


def _priced_lot(row: Row, row_labels: list[_CellLabel], column_labels: list[_CellLabel]) -> Lot:
    """Return what a price is for. Only the row of units may name another unit than a row does.

    "m" under a heading of "Price (EUR/t)" may be what the price is for, or how the item is sold.
    So may "piece" below a unit of "EUR/100 pieces".
    """
    stated = [(each.label.lot, each.cell) for each in row_labels + column_labels if each.label.lot]
    if not stated:
        row.required("per")
    lot, first = stated[0]
    for other, cell in stated:
        in_unit_row = cell.column == "price" and cell not in row.cells.values()
        if other != lot and not (in_unit_row and other.unit != lot.unit):
            raise first.fault(
                f"is not for the same amount as {cell.place.replace('Cell', 'cell')}. "
                "Say in one place what the price is for"
            )
    return lot


def _break_unit(lot: Lot) -> Lot:
    """Return the unit of a break that names none: pieces for "100 pieces", and tonnes for "t"."""
    return lot if lot == Lot("kg", 1000) else Lot(lot.unit)


def _break_limits(row: Row, table: UserTable) -> Iterator[_Limit]:
    """Give the ends of a row's quantity break, from cells such as 100, 100+, 1-99 or 500 kg."""
    for column in ("min_quantity", "max_quantity"):
        cell = row.cells.get(column)
        if cell is None or cell.text.lower() in _NO_LIMIT:
            continue
        if column == "max_quantity" and cell.text == "0":  # stock systems write 0 for no limit
            continue
        text = f"{cell.text} {cell.value.label}" if isinstance(cell.value, Labelled) else cell.text
        match = _BREAK.fullmatch(text[:100])
        if not match or (match["unit"] and not money.unit_named(match["unit"])):
            raise cell.fault("is no quantity. Write it as 100, 100-499 or 500 kg")
        heading = table.units.get(column, table.headings[column]).text
        heading_word = "".join(re.findall(r"[^\W\d_]+", heading)[-1:])
        unit = money.unit_named(match["unit"] or heading_word)
        ranged = bool(match["second"])
        upper = not ranged and (bool(match["upper"]) or column == "max_quantity")
        first = replace(cell, value=match["first"]) if isinstance(cell.value, str) else cell
        yield _Limit(first, upper, (match["lower"] or match["upper"]) in ("<", ">"), unit)
        if ranged:
            second = replace(cell, value=match["second"])
            yield _Limit(second, upper=True, exclusive=False, unit=unit)


def _quantities(limits: list[_Limit], default_unit: Lot, number: NumberReader) -> Quantities | None:
    """Return the range of amounts between a row's limits, or None if it has none."""
    if not limits:
        return None
    range_unit = next((limit.unit for limit in limits if limit.unit), default_unit)
    least, most = 0.0, math.inf
    for limit in limits:
        limit_unit = limit.unit or range_unit
        if limit_unit.unit != range_unit.unit:
            raise limit.figure.fault("is in another unit than the least quantity. Use one")
        amount = _non_negative(limit.figure, number) * limit_unit.size
        if limit.upper:
            most = amount - limit.exclusive
        else:
            step = 1 if limit_unit.unit == "piece" else 0.01
            least = amount + step if limit.exclusive and amount else amount
    if most < least:
        raise limits[-1].figure.fault("is below the least quantity. Swap them")
    # A scale that starts at 1 starts at nothing, also for half a metre of rope.
    return Quantities(range_unit.unit, 0 if least == 1 else least, most)


def _other_currencies(table: UserTable, currency: OneCurrency) -> Iterator[str]:
    """Warn of a title or a note that names another currency. It may be a mere remark."""
    suppliers = [row.cells["supplier"] for row in table.rows if "supplier" in row.cells]
    mentions = [
        (each, cell)
        for cell in (*table.titles, *table.unread, *suppliers)
        for each in money.currencies_in(str(cell.value))
    ]
    titled = [each for each, cell in mentions if cell in table.titles]
    for named, cell in mentions:
        if currency.name:
            agrees = currency.allows(named)
        else:
            agrees = bool(titled) and bool(titled[0].codes & named.codes)
        if not agrees:
            yield (
                f"{cell.place} of the price list mentions {shown(named.name)}, but all prices are "
                f"added up as {currency.name or 'one currency'}. Convert any that are in another."
            )


def read_price_table(path: Path) -> UserTable:
    """Read a price list. Its `others` are the columns left out that may bear on the prices."""
    with warnings.catch_warnings(action="ignore"):  # the second reading gives them
        first = read_table(path, _COLUMNS, _ALIASES)
    # The CSV file of an order is a list to fill in, whose quantities are no quantity breaks.
    is_order = "order_as" in map(_heading, first.others)
    harmless = _ORDER_COLUMNS if is_order else frozenset()
    found: dict[str, str] = {}
    for cell in first.others:
        column = _column_of(cell)
        if column and column not in first.columns and _heading(cell) not in harmless:
            found.setdefault(column, plain_heading(str(cell.value)))
    aliases = _ALIASES | {heading: column for column, heading in found.items()}
    table = read_table(path, _COLUMNS, aliases)
    if "quantity" in table.columns:
        table = _with_quantity_settled(table)
    doubtful = (
        cell
        for cell in table.others
        if _heading(cell) not in harmless and not _DESCRIBING.fullmatch(_heading(cell))
    )
    return replace(table, others=tuple(doubtful))


def _heading(cell: Cell) -> str:
    return plain_heading(str(cell.value).replace(".", " "))


def _column_of(heading: Cell) -> str | None:
    if price_label(heading) is not None:
        return "price"
    plain = _heading(heading)
    return next((name for name, form in _HEADINGS.items() if re.fullmatch(form, plain)), None)


def price_label(heading: Cell) -> Label | None:
    """Return what a heading such as "Price (EUR/kg)" says, or None if it is no price's heading."""
    if not (match := _PRICE.fullmatch(str(heading.value))):
        return None
    label = re.sub(r"(?i)(per |/ ?)unit\b|[()\[\]]", " ", match["label"].replace("_", " "))
    return read_label(" ".join(label.split()))


def heading_label(heading: Cell) -> Label:
    """Return the currency and the lot that the heading of the prices names."""
    label = price_label(heading) or Label()
    return label._replace(currency=next(iter(currencies_in(str(heading.value))), label.currency))


def _with_quantity_settled(table: UserTable) -> UserTable:
    """Take a plain "quantity" for the breaks if a supplier has one item at several quantities.

    Otherwise it may as well be a pack's size or a stock level, so it is left out with a warning.
    """
    stated = {
        (row.text("item"), row.text("supplier"), row.text("quantity") or "1") for row in table.rows
    }
    has_breaks = len({(item, supplier) for item, supplier, _ in stated}) < len(stated)
    if not has_breaks or "min_quantity" in table.columns:
        return replace(table, others=(*table.others, table.headings["quantity"]))
    rows = [
        replace(row, cells={**row.cells, "min_quantity": row.cells["quantity"]})
        if "quantity" in row.cells
        else row
        for row in table.rows
    ]
    headings = {**table.headings, "min_quantity": table.headings["quantity"]}
    return replace(table, rows=tuple(rows), headings=headings)


def left_out_columns(table: UserTable) -> list[str]:
    """Return a warning for each of the first columns that are not read, and may bear on a price."""
    return first_few(
        f"The column {shown(cell.value)} of the price list is left out. If it changes what a price "
        "means, work it into price, per or min_quantity. If not, begin its heading with #."
        for cell in table.others
    )
