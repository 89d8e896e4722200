"""The [catalog] table of a design file: a user's own rows, in files or written out."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

from liftcad.api.cells import Cell, Row, number_reader
from liftcad.api.keys import shown
from liftcad.api.messages import about, suggestion
from liftcad.api.tables import read_table
from liftcad.catalog.own_rows import LAYOUTS, LISTS, Catalog, Entry, OwnRow, OwnTable, columns_of
from liftcad.errors import InputError

MOST_ROWS = 2000
LONGEST_TEXT = 40  # as a pinned designation
SMALLEST, LARGEST = 1e-4, 1e7
_FORMS = 'Use "FILE", or a table with file or rows, and with only = true if you wish'


def read_catalog(given: object, folder: Path) -> Catalog:
    """A file's name counts from `folder`."""
    if given is None:
        return ()
    if isinstance(given, tuple) and all(isinstance(each, OwnTable) for each in given):
        return given
    if not isinstance(given, Mapping):
        raise InputError(
            f"catalog = {shown(given)} is not a table. "
            'Write [catalog] on a line, and below it such as motors = "motors.csv".'
        )
    found = {}
    for written, entry in given.items():
        name = str(written).strip().lower().replace("_", "-")
        if name not in LAYOUTS:
            raise InputError(
                f"catalog has no table {shown(written)}.{suggestion(name, LAYOUTS)} "
                f"These take your rows: {', '.join(LAYOUTS)}."
            )
        if name in found:
            raise InputError(f"catalog.{name} is given twice. Keep one.")
        with about(f"catalog.{name}"):
            found[name] = _own_table(name, entry, folder)
    return tuple(found[name] for name in sorted(found))


def _own_table(name: str, entry: Any, folder: Path) -> OwnTable:
    if isinstance(entry, str | os.PathLike):
        entry = {"file": entry}
    if not isinstance(entry, Mapping) or set(entry) - {"only"} not in ({"file"}, {"rows"}):
        raise InputError(f"It cannot be read. {_FORMS}.")
    only = Cell("The table", "only", str(entry.get("only", False))).yes
    if "rows" in entry:
        return OwnTable(name, _checked(name, list(_written_rows(name, entry["rows"]))), only)
    if not isinstance(entry["file"], str | os.PathLike):
        raise InputError(f"file = {shown(entry['file'])} is not a file's name in quotes.")
    path = folder / os.fspath(entry["file"]).strip().replace("\\", "/")
    with about(path):
        table = read_table(path, (*columns_of(name), "verified"))
        table.require(columns_of(name))
        return OwnTable(name, _checked(name, table.rows), only)


def _written_rows(name: str, rows: object) -> Iterator[Row]:
    known = (*columns_of(name), "verified")
    if not isinstance(rows, list | tuple) or not rows:
        raise InputError(f"rows is no list of rows. Each has: {', '.join(columns_of(name))}.")
    for number, row in enumerate(rows, 1):
        place = f"Row {number}"
        if not isinstance(row, Mapping) or set(row) - set(known):
            raise InputError(f"{place} cannot be read. Its keys are: {', '.join(known)}.")
        yield Row(place, {key: Cell(place, key, _as_cell(value)) for key, value in row.items()})


def _as_cell(value: object) -> str | float:
    if isinstance(value, list | tuple):
        # Four decimals cannot be taken for grouped thousands.
        return " ".join(f"{each:.4f}" if isinstance(each, float) else str(each) for each in value)
    return value if isinstance(value, float) else str(value).strip()


def _checked(name: str, rows: Sequence[Row]) -> tuple[OwnRow, ...]:
    if len(rows) > MOST_ROWS:
        raise InputError(f"It has {len(rows)} rows, and a table may have {MOST_ROWS}. Remove some.")
    layout, columns = LAYOUTS[name], columns_of(name)
    numeric = [column for column in columns if column not in layout.words]
    number = number_reader(
        piece for row in rows for column in numeric for piece in _pieces(row.required(column))
    )

    def figure(cell: Cell) -> float:
        if number(cell) == 0 and cell.column in layout.zeros:
            return 0.0
        if not SMALLEST <= number(cell) <= LARGEST:
            raise cell.fault(f"is out of range. Use a number above 0, up to {LARGEST:.0f}")
        return number(cell)

    seen: dict[tuple[Entry, ...], tuple[str, OwnRow]] = {}
    for row in rows:
        sizes = {each: tuple(map(figure, _pieces(row.cells[each]))) for each in numeric}
        holds, meaning = layout.rule
        if not all(holds(dict(zip(sizes, each, strict=True))) for each in product(*sizes.values())):
            raise InputError(f"{row.place} cannot be right: {meaning}.")
        own: dict[str, Entry] = {
            each: _word(row.required(each), layout.words[each])
            if each in layout.words
            else tuple(sorted(sizes[each]))
            if each in LISTS
            else sizes[each][0]
            for each in columns
        }
        own["verified"] = "yes" if "verified" in row.cells and row.cells["verified"].yes else "no"
        identity = tuple(own[each] for each in columns if each in (*layout.identity, *LISTS))
        place, earlier = seen.setdefault(identity, (row.place, own))
        if earlier != own:
            same = " and ".join(layout.identity)
            raise InputError(f"{row.place} has the {same} of {place.lower()}. Keep one.")
    return tuple(own for _, own in seen.values())


def _pieces(cell: Cell) -> list[Cell]:
    if cell.column not in LISTS or not isinstance(cell.value, str):
        return [cell]
    return [replace(cell, value=each) for each in cell.text.split()] or [cell]


def _word(cell: Cell, allowed: tuple[str, ...]) -> str:
    if not allowed:
        if not 0 < len(cell.text) <= LONGEST_TEXT or not cell.text.isprintable():
            raise cell.fault(f"cannot be used. Use plain text of up to {LONGEST_TEXT} characters")
        return cell.text
    for word in allowed:
        if word.lower() == cell.text.lower():
            return word
    raise cell.fault(f"is unknown. Use one of: {', '.join(allowed)}")
