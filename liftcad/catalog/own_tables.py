"""The [catalog] table of a design file: a user's own rows, in files or written out."""

import os
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

from liftcad.catalog.own_rows import LAYOUTS, Catalog, OwnTable, columns_of
from liftcad.catalog.row_reader import known_columns, own_table
from liftcad.errors import InputError
from liftcad.nearest import suggestion
from liftcad.readers.cells import Cell, Row
from liftcad.readers.messages import about, shown
from liftcad.readers.tables import read_table

_FORMS = 'Use "FILE", or a table with file or rows, and with only = true if you wish'


def read_catalog(
    given: object, folder: Path, keys: Collection[str] = (), stored: bool = False
) -> Catalog:
    """Read the user's own rows.

    Args:
        given: The value of the key `catalog`.
        folder: Where the names of files count from.
        keys: The design's other keys, to recognise one that was typed below `[catalog]`.
        stored: Whether liftcad wrote the design file. It then opens even with an impossible row.
    """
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
            raise InputError(_unknown_table_message(str(written), name, entry, keys))
        if name in found:
            raise InputError(f"catalog.{name} is given twice. Keep one.")
        with about(f"catalog.{name}"):
            found[name] = _own_table(name, entry, folder, stored)
    return tuple(found[name] for name in sorted(found))


def _unknown_table_message(written: str, name: str, entry: object, keys: Collection[str]) -> str:
    """Explain a key of `[catalog]` that names no table."""
    key = written.strip().lower()
    meant = next((each for each in keys if each == key), "") or next(
        (each for each in keys if each.endswith(f".{key}")), ""
    )
    table = meant.rpartition(".")[0]
    if meant:
        place = f"below [{table}]" if table else "above the tables: before the first [table] line"
        return f"{key} stands below [catalog], where it is taken for a table. Move it {place}."
    hint = suggestion(name, LAYOUTS)
    if not hint and not isinstance(entry, Mapping) and not Path(str(entry)).suffix[1:].isalpha():
        hint = " If it is a requirement, move it above the tables."
    return (
        f"catalog has no table {shown(written)}.{hint} These take your rows: {', '.join(LAYOUTS)}."
    )


def _own_table(name: str, entry: Any, folder: Path, stored: bool) -> OwnTable:
    """Read one entry of `[catalog]`: a file's name, or a table with `file` or `rows`."""
    if isinstance(entry, str | os.PathLike):
        entry = {"file": entry}
    if not isinstance(entry, Mapping) or set(entry) - {"only"} not in ({"file"}, {"rows"}):
        unknown = set(entry) - {"only", "file", "rows"} if isinstance(entry, Mapping) else ()
        hint = "".join(
            f" If {shown(each)} is a requirement, move it above the tables."
            for each in sorted(map(str, unknown))[:1]
        )
        raise InputError(f"It cannot be read. {_FORMS}.{hint}")
    only = Cell("The table", "only", str(entry.get("only", False))).yes
    if "rows" in entry:
        return own_table(name, list(_written_rows(name, entry["rows"])), only, stored)
    if not isinstance(entry["file"], str | os.PathLike):
        raise InputError(f"file = {shown(entry['file'])} is not a file's name in quotes.")
    path = folder / os.fspath(entry["file"]).strip().replace("\\", "/")
    with about(path):
        table = read_table(path, known_columns(name))
        table.warn_of_others(path, known_columns(name))
        # Designations alone may select built-in rows.
        figures = set(table.columns) - {*LAYOUTS[name].words, "verified"}
        named = "designation" in table.columns and not LAYOUTS[name].columns
        if not named or len(figures) > 1:
            table.require(columns_of(name))
        return own_table(name, table.rows, only)


def _written_rows(name: str, rows: object) -> Iterator[Row]:
    """Yield the rows that stand in the design file itself, as if read from a table."""
    known = known_columns(name)
    if not isinstance(rows, list | tuple) or not rows:
        raise InputError(f"rows is no list of rows. Each has: {', '.join(columns_of(name))}.")
    for number, row in enumerate(rows, 1):
        place = f"Row {number}"
        if isinstance(row, str):
            row = {"designation": row}
        if not isinstance(row, Mapping):
            raise InputError(f"{place} cannot be read. Its keys are: {', '.join(known)}.")
        for key in (str(each) for each in row if each not in known):
            hint = (
                suggestion(key[:100], known) or " If it is a requirement, move it above the tables."
            )
            raise InputError(
                f"{place} cannot be read: {shown(key)} is no column.{hint} "
                f"Its keys are: {', '.join(known)}."
            )
        yield Row(place, {key: Cell(place, key, _as_cell(value)) for key, value in row.items()})


def _as_cell(value: object) -> str | float:
    if isinstance(value, list | tuple):
        # Four decimals cannot be taken for grouped thousands.
        return " ".join(f"{each:.4f}" if isinstance(each, float) else str(each) for each in value)
    return value if isinstance(value, float) else str(value).strip()
