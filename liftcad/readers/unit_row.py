"""Recognises the row of units that some tables have below their header."""

import re
import unicodedata
from collections.abc import Sequence

from liftcad.readers.cells import Cell
from liftcad.units import UNITS, unit_of

_SPELLINGS = {
    "1/min": "rpm",
    "min-1": "rpm",
    "u/min": "rpm",
    "r/min": "rpm",
    "mpa": "n/mm2",
    "deg": "°",
    "percent": "%",
    "c": "°c",
}
_OTHER_UNITS = 'cm dm in inch " ft t lb lbs lbf kgf dan knm nmm ncm hp psi min kg/m kg/m2 g/m mm/s'
_UNITS = {*(each.lower().replace("²", "2") for each in UNITS.values()), *_OTHER_UNITS.split()}
_FILLERS = {"", "-", "–", "—", "/", "unit", "units", "einheit", "text", "pcs", "piece", "pieces"}
_CURRENCY = re.compile(r"(?:[€£$¥₹]|[A-Z]{3}|Kč|zł|kr\.?|Fr\.|(?i:euro?|usd))(?: ?(?:/|per ).*)?")


def is_unit_row(cells: Sequence[Cell]) -> bool:
    """Return whether these cells name their columns' units, and hold no data.

    Raises:
        InputError: They name units, but one is not the unit in which its column is read.
    """
    if not all(isinstance(cell.value, str) for cell in cells):
        return False
    named = [cell for cell in cells if _unit(cell) not in _FILLERS]
    measured = [cell for cell in named if _column_unit(cell.column) or _is_currency(cell)]
    if not measured or not all(_unit(cell) in _UNITS or _is_currency(cell) for cell in named):
        return False
    for cell in measured:
        if not _is_currency(cell) and _unit(cell) != (wanted := _column_unit(cell.column)).lower():
            raise cell.fault(f"is not the unit of this column. Convert its figures to {wanted}")
    return True


def _bare(cell: Cell) -> str:
    """Return the text without brackets: `[mm]`, `(mm)` and `in mm` are all `mm`."""
    text = unicodedata.normalize("NFKC", str(cell.value))
    return text.strip("[]() ").removeprefix("in ").replace("\u2212", "-")


def _unit(cell: Cell) -> str:
    text = re.sub(r"[ ·*^.]", "", _bare(cell).lower())
    return _SPELLINGS.get(text, text)


def _is_currency(cell: Cell) -> bool:
    return "price" in cell.column and bool(_CURRENCY.fullmatch(_bare(cell)))


def _column_unit(column: str) -> str:
    per_size = re.search(r"_kg_(m2?)$", column)
    return f"kg/{per_size[1]}" if per_size else unit_of(column).replace("²", "2")
