"""The cells of a CSV file or a workbook, before anything is known of their meaning."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from locale import windows_locale
from pathlib import Path
from typing import Any

from liftcad.errors import InputError
from liftcad.readers.text import UNREADABLE, code_page_text, read_bytes, unicode_text

LARGEST_MB, LARGEST_UNPACKED_MB = 20, 200
MOST_ROWS, MOST_COLUMNS = 200_000, 500
# The comma comes last: in a table of one column it is a decimal mark.
DELIMITERS = ";\t|,"
_WHAT = "a table (.csv or .xlsx)"
_END = "\ue000"
_FORMAT_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^]-]*)(?:-(?P<language>[^]]*))?\]'
    # Colours, padding and the number itself show no text.
    r"|\[[^]]*\]|[_*].|(?i:General|E[+-])|[0#?.,@;]|(?P<bare>.)"
)


class Unusable(str):
    """A cell that holds no value. The text says why."""


class Percentage(float):
    """A cell that a spreadsheet shows as 2 %, and holds as 0.02."""


class Labelled(float):
    """A number that a spreadsheet shows with a text from its format, such as a currency or a unit.

    `language` is the Windows language code that the format gives with a currency sign.
    """

    label: str
    language: int | None


Value = str | float | bool | datetime.date
Grid = Iterable[list[Value]]


def grids(path: Path) -> Iterator[tuple[str, Grid]]:
    """Yield each possible grid of cells: a workbook's sheets, or a text by each delimiter."""
    content = read_bytes(path, LARGEST_MB, _WHAT)
    if content.startswith(b"PK\3\4"):
        yield from _sheets(content)
        return
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("It is an .xls workbook, or has a password. Save it as .xlsx or CSV.")
    text = unicode_text(content, _WHAT)
    if UNREADABLE in text:
        text = code_page_text(content, path)
    for delimiter in DELIMITERS:
        yield "", _csv_rows(text, delimiter)


def _csv_rows(text: str, delimiter: str) -> Grid:
    lines = io.StringIO(f"{text}\n{_END}")
    number = 0
    try:
        for number, row in enumerate(
            csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
        ):
            if row == [_END]:
                return
            if row and row[-1].endswith(_END):
                raise InputError(f'Row {number} opens a quote (") that is never closed.')
            _require_size(number)
            yield list(row)
    except csv.Error:
        raise InputError(f"Row {number + 1} has an endless cell. Is a quote not closed?") from None


def _require_size(rows: int) -> None:
    if rows > MOST_ROWS:
        raise InputError(f"It has over {MOST_ROWS} rows. Split it.")


def _sheets(content: bytes) -> list[tuple[str, Grid]]:
    """Return each visible sheet's name and values. A formula gives its saved result."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(each.file_size for each in archive.infolist())
        if unpacked > LARGEST_UNPACKED_MB * 1_000_000:
            raise InputError(f"It unpacks to over {LARGEST_UNPACKED_MB} MB, too large for a table.")
        written = _cells(content, results=False)
        formulas = any(kind == "f" for rows in written.values() for row in rows for kind, _ in row)
        results = _cells(content, results=True) if formulas else written
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever its parsers raise
        raise InputError("It is damaged, or no .xlsx workbook. Save it as .xlsx or CSV.") from None
    return [
        (
            name,
            [
                [_value(kind, *result) for (kind, _), result in zip(*pair, strict=True)]
                for pair in zip(rows, results[name], strict=True)
            ],
        )
        for name, rows in written.items()
    ]


def _cells(content: bytes, *, results: bool) -> dict[str, list[list[tuple[str, Any]]]]:
    """Return each visible sheet's rows of (type, value), with formulas or their `results`."""
    import openpyxl

    found: dict[str, list[list[tuple[str, Any]]]] = {}
    with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
        book: Any = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=results)
        for sheet in (each for each in book.worksheets if each.sheet_state == "visible"):
            sheet.reset_dimensions()  # some programs state too few rows
            rows = found[sheet.title] = []
            for number, row in enumerate(sheet.iter_rows(), 1):
                rows.append([(cell.data_type, _typed(cell)) for cell in islice(row, MOST_COLUMNS)])
                if any(value is not None for _, value in rows[-1]):
                    _require_size(number)
    return found


def _typed(cell: Any) -> Any:
    """Return a cell's value, as a `Percentage` or `Labelled` if its format makes it one."""
    if type(cell.value) not in (int, float) or cell.number_format == "General":
        return cell.value
    # A % in quotes or behind a backslash is a mere label, and scales nothing.
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return Percentage(f"{cell.value:.15g}")
    number = Labelled(f"{cell.value:.15g}")
    number.label, number.language = _label_of(cell.number_format)
    return number if number.label else cell.value


@lru_cache
def _label_of(number_format: str) -> tuple[str, int | None]:
    """Return the text that a format shows beside a positive number, and its language code."""
    label, language = "", None
    for piece in _FORMAT_PIECE.finditer(number_format):
        if piece[0] == ";":
            break
        label += piece["quoted"] or piece["escaped"] or piece["currency"] or piece["bare"] or ""
        if piece["currency"] and re.fullmatch("[0-9A-Fa-f]{1,8}", piece["language"] or ""):
            language = int(piece["language"], 16) & 0xFFFF
        elif piece["currency"] and piece["language"]:
            named = piece["language"].replace("-", "_")
            language = next((code for code, name in windows_locale.items() if name == named), None)
    # The dash of 12,- stands for the cents.
    return " ".join(re.sub(r"[-–—'’+()]|(?<!\w)[.,:]", " ", label).split()), language


def _value(written_as: str, kind: str, value: Any) -> Value:
    """Convert a cell's value. `written_as` is its type in the file, and `kind` its result's."""
    if kind == "e":
        return Unusable(f"holds the error {value}")
    if value is None:
        uncomputed = written_as == "f" and kind == "n"
        return Unusable("holds a formula with no saved result") if uncomputed else ""
    if isinstance(value, datetime.datetime):
        return value.date()
    if isinstance(value, bool | datetime.date | Percentage | Labelled):
        return value
    # Fifteen digits are what the spreadsheet shows, without the noise of its sums.
    return float(f"{value:.15g}") if isinstance(value, int | float) else str(value)
