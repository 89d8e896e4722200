"""Writes tables that spreadsheets open well: numbers stay numbers, and text stays text."""

import csv
import datetime
import io
import math
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

Record = Mapping[str, Any]

WHOLE, ONE_DECIMAL, TWO_DECIMALS, THREE_DECIMALS = "#,##0", "#,##0.0", "#,##0.00", "#,##0.000"
ACCENT, RULE, WARNING = "#1F4E79", "#D0D7DE", "#B3261E"
_LINE_POINTS, _TALLEST_POINTS = 13, 400
_LONGEST_SHEET_NAME = 31
_A4 = 9


class Column(NamedTuple):
    """A column of a sheet. `numbers` is its number format, and `total` adds a sum below it."""

    key: str
    heading: str
    width: float
    numbers: str = ""
    total: bool = False


def csv_bytes(columns: Iterable[str], records: Iterable[Record]) -> bytes:
    text, keys = io.StringIO(), list(columns)
    writer = csv.writer(text)
    writer.writerow(keys)
    writer.writerows([_csv_cell(record.get(key)) for key in keys] for record in records)
    # Without the byte-order mark, Excel takes UTF-8 for the local code page.
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _csv_cell(value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int | float):
        return f"{value:.6f}".rstrip("0").rstrip(".")
    text = "" if value is None else str(value)
    # A spreadsheet would run such text as a formula.
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


class Workbook:
    """An .xlsx file under way, whose rows are written from the top down.

    `title` heads every printed page. The file is made in memory, unless a large one is given a
    `scratch` folder for its rows.
    """

    def __init__(self, title: str, scratch: Path | None = None) -> None:
        import xlsxwriter

        self._title, self._file = title, io.BytesIO()
        storage = {"constant_memory": True, "tmpdir": scratch} if scratch else {"in_memory": True}
        self._book = xlsxwriter.Workbook(self._file, {"nan_inf_to_errors": True, **storage})
        # A fixed date, so that the same design gives the same file.
        self._book.set_properties({"title": title[:250], "created": datetime.datetime(2000, 1, 1)})
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}

    def content(self) -> bytes:
        from xlsxwriter.exceptions import FileCreateError

        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError that it wraps
        return self._file.getvalue()

    def style(self, **traits: Any) -> Any:
        key = tuple(traits.items())
        if key not in self._styles:
            usual = {"font_name": "Arial", "font_size": 10, "valign": "top"}
            self._styles[key] = self._book.add_format(usual | traits)
        return self._styles[key]

    def sheet(self, name: str, widths: Sequence[float], *, fit_width: bool = True) -> Any:
        sheet = self._book.add_worksheet(self._unused_sheet_name(name))
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.set_margins(0.4, 0.4, 0.75, 0.65)
        sheet.fit_to_pages(1 if fit_width else math.ceil(sum(widths) / 200), 0)
        # A single & would start a code, and the space keeps a digit from being taken for a size.
        sheet.set_header(f"&L&B {self._title[:100].replace('&', '&&')}&R&B&A")
        sheet.set_footer("&L&F&RPage &P of &N")
        sheet.hide_gridlines(2)
        return sheet

    def table(
        self,
        name: str,
        columns: Sequence[Column],
        records: Sequence[Record],
        traits: Callable[[Record, str], Mapping[str, Any]] = lambda *_: {},
        *,
        fit_width: bool = True,
    ) -> None:
        """Add a sheet with a frozen header and filters. `traits` gives a cell's own style."""
        sheet = self.sheet(name, [each.width for each in columns], fit_width=fit_width)
        self.block(sheet, 0, columns, records, traits, wrap=fit_width, filtered=True)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(records), len(columns) - 1)
        sheet.repeat_rows(0)
        if not fit_width:
            sheet.repeat_columns(0)

    def block(
        self,
        sheet: Any,
        header_row: int,
        columns: Sequence[Column],
        records: Sequence[Record],
        traits: Callable[[Record, str], Mapping[str, Any]] = lambda *_: {},
        *,
        wrap: bool = True,
        filtered: bool = False,
    ) -> int:
        """Write a header, the rows and their totals, and return the next free row."""
        headings = {each.key: each.heading for each in columns}
        # The filter's buttons get a line of their own.
        sheet.set_row(header_row, _row_height(columns, headings) + _LINE_POINTS * filtered)
        for index, column in enumerate(columns):
            head = {"bold": True, "font_color": "white", "bg_color": ACCENT, "text_wrap": True}
            cell_style = self.style(**head, **_alignment(column))
            sheet.write_string(header_row, index, column.heading, cell_style)
        ruled = {"bottom": 1, "bottom_color": RULE, "text_wrap": wrap}
        usual = [ruled | _alignment(each) for each in columns]
        plain = [self.style(**each) for each in usual]
        for row, record in enumerate(records, header_row + 1):
            if wrap:
                sheet.set_row(row, _row_height(columns, record))
            for index, column in enumerate(columns):
                extra = traits(record, column.key)
                cell_style = self.style(**{**usual[index], **extra}) if extra else plain[index]
                _write_cell(sheet, row, index, record.get(column.key), cell_style)
        end = header_row + len(records) + 1
        if not any(each.total for each in columns):
            return end
        self._write_totals(sheet, header_row + 1, columns, records)
        return end + 2

    def _write_totals(
        self, sheet: Any, first_row: int, columns: Sequence[Column], records: Sequence[Record]
    ) -> None:
        from xlsxwriter.utility import xl_range

        row = first_row + len(records) + 1  # the gap keeps it out of the filter's sorting
        for index, column in enumerate(columns):
            cell_style = self.style(bold=True, top=1, **_alignment(column))
            cells = [record.get(column.key) for record in records] if column.total else []
            numbers = [each for each in cells if isinstance(each, int | float)]
            if numbers:
                formula = f"=SUBTOTAL(109,{xl_range(first_row, index, row - 2, index)})"
                sheet.write_formula(row, index, formula, cell_style, sum(numbers))
            else:
                _write_cell(sheet, row, index, None if index else "Total", cell_style)

    def _unused_sheet_name(self, wanted: str) -> str:
        taken = {sheet.name.lower() for sheet in self._book.worksheets()} | {"history"}
        name = stem = re.sub(r"[\[\]:*?/\\]", " ", wanted)[:_LONGEST_SHEET_NAME].strip("' ") or "_"
        for number in range(2, len(taken) + 3):
            if name.lower() not in taken:
                break
            name = f"{stem[: _LONGEST_SHEET_NAME - 6]} ({number})"
        return name


def _alignment(column: Column) -> dict[str, Any]:
    if column.numbers:
        return {"num_format": column.numbers, "align": "right"}
    return {"align": "left", "indent": 1}


def _write_cell(sheet: Any, row: int, column: int, value: object, cell_style: Any) -> None:
    if value is None or value == "":
        sheet.write_blank(row, column, None, cell_style)
    elif isinstance(value, bool):
        sheet.write_string(row, column, "yes" if value else "no", cell_style)
    elif isinstance(value, int | float):
        sheet.write_number(row, column, round(value, 6), cell_style)
    else:
        # The library would pass a text in <r>...</r> on as markup.
        text = re.sub(r"</r>$", "</r> ", str(value))
        sheet.write_string(row, column, text.encode(errors="replace").decode(), cell_style)


def _row_height(columns: Sequence[Column], record: Record) -> float:
    """Return the height for a row's wrapped text, as not every spreadsheet fits it by itself."""
    lines = (
        len(textwrap.wrap(text, max(1, int(1.05 * each.width) - (not each.numbers))))
        for each in columns
        if isinstance(text := record.get(each.key), str)
    )
    return min(_TALLEST_POINTS, _LINE_POINTS * max(1, *lines, 1) + 2)
