"""Finds the columns of a price list under the headings that suppliers give them."""

import re
import warnings
from dataclasses import replace
from pathlib import Path

from liftcad.purchasing.money import Label, currencies_in, read_label
from liftcad.purchasing.prices import first_few
from liftcad.readers.cells import Cell
from liftcad.readers.messages import shown
from liftcad.readers.tables import UserTable, plain_heading, read_table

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
_OF_AN_ORDER = frozenset(
    {"quantity", "total_mass_kg", "order_quantity", "order_unit", "order_as", "order_mass_kg"}
    | {"cost", "verified", "parts"}
)


def read_price_table(path: Path) -> UserTable:
    """Read a price list. Its `others` are the columns left out that may bear on the prices."""
    with warnings.catch_warnings(action="ignore"):  # the second reading gives them
        first = read_table(path, _COLUMNS, _ALIASES)
    # The CSV file of an order is a list to fill in, whose quantities are no quantity breaks.
    is_order = "order_as" in map(_heading, first.others)
    harmless = _OF_AN_ORDER if is_order else frozenset()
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
