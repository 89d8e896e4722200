"""Tables and notes."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from liftcad.catalog.fits import limits
from liftcad.drawing.sheet.annotate import Block
from liftcad.drawing.sheet.lettering import LINE_PITCH, NORMAL, SMALL, printable, width_of, wrap
from liftcad.drawing.sheet.marks import (
    Annotation,
    Layer,
    Mark,
    Role,
    Span,
    Text,
    extents,
    line,
    rectangle,
)
from liftcad.drawing.sheet.plane import Box

TITLE_BLOCK_WIDTH = 180.0
_PITCH = SMALL * LINE_PITCH
_PADDING = 1.5
_MOST_ROWS = 40
_NUMERIC = re.compile(r"[-+−±]?[\d.]+|")

Row = Sequence[str]


class Fit(NamedTuple):
    """A size with an ISO 286 tolerance class. `written` is its text, such as "Ø40"."""

    written: str
    size: float
    tolerance_class: str
    purpose: str = ""


def table(
    title: str,
    head: Row,
    rows: Sequence[Row],
    *,
    role: Role = "table",
    spans: Sequence[Sequence[Span]] = (),
) -> Block:
    """Return a table with an annotation for each row. A parts list reads upward (ISO 7573)."""
    listing = role == "parts list"
    every = [[printable(cell) for cell in row] for row in ([head, *rows] if head else rows)]
    widths = _column_widths(every, stretch=listing)
    edges = [sum(widths[:index]) for index in range(len(widths) + 1)]
    numeric = [all(_NUMERIC.fullmatch(row[at]) for row in rows) for at in range(len(widths))]
    marks: list[Mark] = []
    level = 0.0
    for index, row in enumerate(every):
        cells = [
            wrap(cell, width - 2 * _PADDING + 1e-6, SMALL)
            for cell, width in zip(row, widths, strict=True)
        ]
        height = max(map(len, cells)) * _PITCH + 1.6
        top = level + height if listing else level
        level += height if listing else -height
        texts = tuple(
            Text(
                text,
                (
                    edges[at + 1] - _PADDING if numeric[at] else edges[at] + _PADDING,
                    top - 1.5 - SMALL - number * _PITCH,
                ),
                SMALL,
                anchor=float(numeric[at]),
            )
            for at, cell in enumerate(cells)
            for number, text in enumerate(cell)
            if text
        )
        body = index - bool(head)
        measured = tuple(spans[body]) if spans and body >= 0 else ()
        marks.append(Annotation(role if body >= 0 else "caption", texts, measured))
        layer = Layer.THIN if body >= 0 else Layer.TABLES
        marks.append(line(layer, (0, level), (edges[-1], level)))
    marks += [line(Layer.THIN, (x, 0), (x, level)) for x in edges[1:-1]]
    marks.append(rectangle(Layer.TABLES, Box(0, min(0, level), edges[-1], max(0, level))))
    if title:
        marks.append(Annotation("caption", (Text(title, (0, max(0, level) + 2), NORMAL),)))
    return Block(tuple(marks), extents(marks))


def long_table(
    title: str,
    head: Row,
    rows: Sequence[Row],
    *,
    role: Role = "table",
    spans: Sequence[Sequence[Span]] = (),
) -> list[Block]:
    """Return a table of any length, in numbered portions that each fit on an A3."""
    portions = [slice(at, at + _MOST_ROWS) for at in range(0, len(rows), _MOST_ROWS)]
    return [
        table(
            f"{title}, {number} of {len(portions)}" if len(portions) > 1 else title,
            head,
            rows[portion],
            role=role,
            spans=spans[portion],
        )
        for number, portion in enumerate(portions, 1)
    ]


def _column_widths(rows: Sequence[Row], *, stretch: bool) -> list[float]:
    """Return the columns' widths, narrowing the widest until all fit the title block's width."""
    widths = [
        max(width_of(cell, SMALL) for cell in column) * 1.06 + 2 * _PADDING
        for column in zip(*rows, strict=True)
    ]
    while sum(widths) > TITLE_BLOCK_WIDTH:
        widths[widths.index(max(widths))] -= 1
    if stretch:
        widths[widths.index(max(widths))] += TITLE_BLOCK_WIDTH - sum(widths)
    return widths


def notes(sentences: Iterable[str]) -> Block:
    marks: list[Mark] = [Annotation("caption", (Text("Notes", (0, 2), NORMAL),))]
    level = -0.5 - SMALL
    for number, sentence in enumerate(dict.fromkeys(sentences), 1):
        texts = [Text(f"{number}.", (4.5, level), SMALL, anchor=1)]
        for text in wrap(printable(sentence), 160, SMALL):
            texts.append(Text(text, (6, level), SMALL))
            level -= _PITCH
        level -= 0.5
        marks.append(Annotation("note", tuple(texts)))
    return Block(tuple(marks), extents(marks))


def limits_table(fits: Iterable[Fit]) -> list[Block]:
    """Return the table of ISO 286 limits for the fits, or no table if there are none."""
    purposes: dict[Fit, dict[str, None]] = {}
    for fit in fits:
        purposes.setdefault(fit._replace(purpose=""), {})[fit.purpose] = None
    rows = []
    for (written, size, tolerance_class, _), uses in purposes.items():
        deviations = [each / 1000 for each in limits(size, tolerance_class)]
        digits = 3 if all(round(each * 1000, 1) % 1 == 0 for each in deviations) else 4
        rows.append(
            [
                f"{written} {tolerance_class}",
                *(f"{each:+.{digits}f}" if each else "0" for each in deviations),
                *(f"{size + each:.{digits}f}" for each in deviations),
                ", ".join(filter(None, uses)),
            ]
        )
    columns = 6 if any(row[-1] for row in rows) else 5
    head = ("Size", "Upper", "Lower", "Largest", "Smallest", "For")[:columns]
    return [table("Limits, ISO 286", head, [row[:columns] for row in rows])] if rows else []
