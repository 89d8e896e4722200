"""What `liftcad catalog` prints."""

from rich.table import Column
from rich.text import Text

from liftcad.catalog.own_rows import LAYOUTS, columns_of
from liftcad.catalog.table import table, table_names
from liftcad.cli.terminal import UNWRAPPED, console, plain_table


def show_tables() -> None:
    listing = plain_table("Table", Column("Rows", justify="right"), "Takes yours", "Holds")
    for name in sorted({*table_names(), *LAYOUTS}):
        if name in table_names():
            rows, title = len(table(name).rows), table(name).title
        else:
            rows, title = 0, f"Your own {name}"
        listing.add_row(name, str(rows), "yes" if name in LAYOUTS else "", title)
    console().print(listing)


def show_table(name: str) -> None:
    if name in LAYOUTS and name not in table_names():
        console().print(f"It has only your own rows. Their columns: {','.join(columns_of(name))}")
        console().print(f"Optional: {','.join((*LAYOUTS[name].optional, 'verified'))}")
        return
    shown, out = table(name), console()
    out.print(Text(shown.title, "bold"))
    out.print(f"Source: {shown.source.removeprefix('Source: ')}\n")
    listing = plain_table(*(Column(heading, justify="right") for heading in shown.rows[0]))
    for row in shown.rows:
        listing.add_row(*row.values())
    out.width = UNWRAPPED  # a figure that is cut short or folded would be misread
    out.print(listing)
