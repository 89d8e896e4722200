"""What the cells of a user's table mean. One that cannot be read is named by its place."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from liftcad.errors import InputError
from liftcad.readers.grid import Labelled, Percentage, Unusable, Value
from liftcad.readers.messages import shown
from liftcad.readers.numbers import decimal_marks, readings
from liftcad.units import UNITS, unit_of

YES_OR_NO = {
    **dict.fromkeys(("yes", "y", "true", "1", "ja", "da", "wahr", "oui", "vrai"), True),
    **dict.fromkeys(("no", "n", "false", "0", "nein", "ne", "falsch", "non", "faux"), False),
}
_OTHER_UNITS = ("t", "lb", "lbs", "cm", "in", "ft", "daN", "kNm", "hp", "psi", "MPa")


class AmbiguousNumber(InputError):
    """Unlike a mistyped cell, this casts doubt on the whole file."""


@dataclass(frozen=True)
class Cell:
    place: str
    column: str
    value: Value

    def fault(self, what: str) -> InputError:
        given = "" if isinstance(self.value, Unusable) else f" = {shown(self.value)}"
        return InputError(f"{self.place}: {self.column}{given} {what}.")

    @property
    def text(self) -> str:
        if isinstance(self.value, Unusable):
            raise self.fault(f"{self.value}. Type the value in")
        if re.search(r"[\x00-\x1f\x7f-\x9f]", str(self.value)):
            raise self.fault("holds a control character. Type it anew")
        return self.value if isinstance(self.value, str) else shown(self.value)

    @property
    def figure(self) -> str:
        """The cell's text, less a trailing unit that its column's name gives anyway."""
        return re.sub(f"(?i){re.escape(unit_of(self.column))}$", "", str(self.value))

    @property
    def yes(self) -> bool:
        if self.text.lower() not in YES_OR_NO:
            raise self.fault("cannot be read. Use yes or no")
        return YES_OR_NO[self.text.lower()]


@dataclass(frozen=True)
class Row:
    """One row of a user's table, with its filled cells by column. `place` names it in messages."""

    place: str
    cells: Mapping[str, Cell]

    def required(self, column: str) -> Cell:
        if column not in self.cells:
            raise InputError(f"{self.place}: {column} is empty. Fill it in, or remove the row.")
        return self.cells[column]

    def text(self, column: str) -> str:
        return self.cells[column].text if column in self.cells else ""


NumberReader = Callable[[Cell], float]


def number_reader(numeric: Iterable[Cell]) -> NumberReader:
    """Return a function that reads any of these cells as a number.

    Whether 1,250 has a decimal comma is told from the other numbers in its column, or else from
    all.
    """
    texts: dict[str, list[str]] = {}
    for each in numeric:
        if isinstance(each.value, str):
            texts.setdefault(each.column, []).append(each.figure)
    marks = {column: decimal_marks(each) for column, each in texts.items()}
    anywhere = set().union(*marks.values())

    def number(cell: Cell) -> float:
        if isinstance(cell.value, Percentage) and unit_of(cell.column) == "%":
            return round(100 * cell.value, 12)
        if isinstance(cell.value, float):
            _require_unit(cell)
            return float(cell.value)
        found = readings(cell.figure) if cell.text else {}
        if not found:
            raise cell.fault("is not a number. Write a plain one")
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        proven = marks.get(cell.column) or anywhere
        if len(proven) == 1:
            return found[next(iter(proven))]
        small, large = sorted(found.values(), key=abs)
        cause = "the file uses both decimal marks" if proven else "no other number tells which"
        remedy = f"Write {small:.4f} or {large:.0f}"
        raise AmbiguousNumber(*cell.fault(f"may be {small:g} or {large:g}: {cause}. {remedy}").args)

    return number


def _require_unit(cell: Cell) -> None:
    """Refuse a number whose format shows it in another unit than its column's, as 3.2 t for kg."""
    unit = unit_of(cell.column)
    if not unit or not isinstance(cell.value, Labelled):
        return
    label = cell.value.label.lower()
    if label != unit.lower() and label in {
        each.lower() for each in (*UNITS.values(), *_OTHER_UNITS)
    }:
        raise cell.fault(f"is shown in {cell.value.label}. Give it in {unit}")
