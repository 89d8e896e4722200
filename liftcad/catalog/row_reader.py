"""Turns the cells of a user's catalogue table into rows, and refuses those that cannot be right."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from liftcad.catalog.bounds import broken_bounds
from liftcad.catalog.designations import LISTS, built_in_sizes, name_of, plain_designation
from liftcad.catalog.fasteners import thread_near
from liftcad.catalog.own_rows import LAYOUTS, Entry, OwnRow, OwnTable, columns_of
from liftcad.errors import InputError
from liftcad.nearest import suggestion
from liftcad.readers.cells import Cell, NumberReader, Row, number_reader
from liftcad.readers.text import FileWarning
from liftcad.units import figure

MOST_ROWS = 2000
LONGEST_TEXT = 40  # as a pinned designation
SMALLEST, LARGEST = 1e-4, 1e7
_NOT_GIVEN = ("-", "–", "n/a")


def known_columns(name: str) -> tuple[str, ...]:
    """Return every column that is read in a table of this name."""
    every = (*columns_of(name), *LAYOUTS[name].optional, "designation", "verified")
    return tuple(dict.fromkeys(every))


def own_table(name: str, rows: Sequence[Row], only: bool, stored: bool = False) -> OwnTable:
    """Read and check the rows. In a `stored` design an impossible row is noted, not refused."""
    if len(rows) > MOST_ROWS:
        raise InputError(f"It has {len(rows)} rows, and a table may have {MOST_ROWS}. Remove some.")
    layout = LAYOUTS[name]
    number = number_reader(
        piece for row in rows for cell in _figure_cells(name, row) for piece in _number_cells(cell)
    )
    seen: dict[object, tuple[str, OwnRow]] = {}
    faults: list[str] = []
    for row in rows:
        read = _built_in_row if _names_built_in(name, row) else _read_row
        own = read(name, row, number)
        faults += _bound_faults(name, row, own)
        if faults and not stored:
            raise InputError("\n".join(faults))
        identities = {layout.identity: (*layout.identity, *layout.distinct, *LISTS)}
        if "designation" in own:
            identities["designation",] = ("designation",)
        for same, columns in identities.items():
            identity = tuple((each, own[each]) for each in columns if each in own)
            place, earlier = seen.setdefault(identity, (row.place, own))
            if earlier != own:
                said = " and ".join((*same, *(each for each in layout.distinct if each in columns)))
                raise InputError(f"{row.place} has the {said} of {place.lower()}. Keep one.")
    if not only and all(_names_built_in(name, row) for row in rows):
        warnings.warn(
            f"catalog.{name} lists only built-in rows, which changes nothing. "
            "Add only = true to have no others chosen.",
            FileWarning,
            stacklevel=2,
        )
    distinct = dict(seen.values())
    return OwnTable(name, tuple(distinct.values()), only, tuple(faults))


def _figure_cells(name: str, row: Row) -> list[Cell]:
    """Return the cells that hold numbers. In an optional column, a dash means none."""
    layout = LAYOUTS[name]
    return [
        cell
        for column, cell in row.cells.items()
        if column not in (*layout.words, "designation", "verified")
        and not (column in layout.optional and cell.text.lower() in _NOT_GIVEN)
    ]


def _names_built_in(name: str, row: Row) -> bool:
    """Return whether the row names a built-in one, in place of giving its own figures."""
    named = "designation" in row.cells and not LAYOUTS[name].columns
    return named and len(_figure_cells(name, row)) <= 1


def _built_in_row(name: str, row: Row, number: NumberReader) -> OwnRow:
    """Return the built-in row that a user's row names. Any figure beside it must agree."""
    cell, sizes = row.cells["designation"], built_in_sizes(name)
    size = sizes.get(plain_designation(cell.text))
    if size is None:
        hint = suggestion(cell.text[:100].upper(), (name_of(name, each) for each in sizes.values()))
        raise cell.fault(
            f"is no built-in row.{hint} Give its figures: {', '.join(columns_of(name))}"
        )
    for given in _figure_cells(name, row):
        if number(given) != size[given.column]:
            raise given.fault(
                f"is not the {size[given.column]:g} of the built-in {name_of(name, size)}. "
                f"Leave it empty, or give all figures: {', '.join(columns_of(name))}"
            )
    return {key: (float(each),) if key in LISTS else each for key, each in size.items()}


def _read_row(name: str, row: Row, number: NumberReader) -> OwnRow:
    """Read a row that gives its own figures, and refuse a cell that is out of range."""
    layout = LAYOUTS[name]

    def positive(cell: Cell) -> float:
        if number(cell) == 0 and cell.column in layout.zeros:
            return 0.0
        if not SMALLEST <= number(cell) <= LARGEST:
            raise cell.fault(f"is out of range. Use a number above 0, up to {LARGEST:.0f}")
        if cell.column == "flange_bolts" and not number(cell).is_integer():
            raise cell.fault("is not a whole number")
        if cell.column == "flange_bolt_mm" and thread_near(number(cell)).diameter != number(cell):
            raise cell.fault("is no size of the table threads")
        return number(cell)

    def entry(cell: Cell) -> Entry:
        if cell.column in layout.words:
            return _word(cell, layout.words[cell.column])
        sizes = tuple(sorted(map(positive, _number_cells(cell))))
        return sizes if cell.column in LISTS else sizes[0]

    own = {column: entry(row.required(column)) for column in columns_of(name)}
    own |= {cell.column: entry(cell) for cell in _figure_cells(name, row)}
    # A longer text is a description, and the row goes by its sizes.
    if "designation" in layout.optional and 0 < len(row.text("designation")) <= LONGEST_TEXT:
        own["designation"] = entry(row.cells["designation"])
    own["verified"] = "yes" if "verified" in row.cells and row.cells["verified"].yes else "no"
    return {column: own[column] for column in known_columns(name) if column in own}


def _bound_faults(name: str, row: Row, own: OwnRow) -> Iterator[str]:
    """Yield a message for each cell whose figure no item of the row's size can have."""
    for size in product(*(each if isinstance(each, tuple) else (each,) for each in own.values())):
        broken = broken_bounds(LAYOUTS[name].bounds, dict(zip(own, size, strict=True)))
        for bound in broken:
            span = " to ".join(dict.fromkeys(figure(each, 3) for each in (bound.low, bound.high)))
            remedy = "Check the units and the order of the columns"
            what = f"is impossible for {bound.subject}: it must be {span}. {remedy}"
            yield str(row.cells[bound.column].fault(what))
        if broken:
            return


def _number_cells(cell: Cell) -> list[Cell]:
    """Split a cell into one for each number in it, without a leading M or Ø."""
    if not isinstance(cell.value, str):
        return [cell]
    if cell.column == "flange_bolt_mm":
        return [replace(cell, value=cell.text.upper().removeprefix("M"))]
    if cell.column.endswith("_mm") and cell.text.startswith(("Ø", "ø", "⌀")):
        cell = replace(cell, value=cell.text[1:].strip())
    if cell.column not in LISTS:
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
