"""What the commands show in the terminal. No text is ever read as markup."""

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from liftcad.assemblies.product import Product
from liftcad.catalog.table import table, table_names
from liftcad.export.wording import choice_rows, entries, figure, percent, worst_first

UNWRAPPED = 10_000


def console(*, stderr: bool = False) -> Console:
    made = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not made.is_terminal:
        made.width = UNWRAPPED  # so that a row in a file or a pipe stays on one line
    return made


def tell(message: str, style: str = "") -> None:
    console(stderr=True).print(Text(message, style), soft_wrap=True)


def show_design(product: Product) -> None:
    out = console()
    out.print(Text(product.requirements.title, "bold"))
    out.print()
    if product.choices:
        out.print(_choices(product))
        out.print()
    out.print(_checks(product))
    out.print()
    for factor in entries(product.requirements.factors):
        if factor.overridden:
            out.print(f"Overridden: {factor.key} = {factor.value} (default {factor.default})")
    failed = sum(not check.ok for check in product.checks)
    verdict = f"{failed} of {len(product.checks)} checks failed"
    if not failed:
        verdict = f"All {len(product.checks)} checks pass"
    mass = f"Mass {figure(product.root.mass_kg)} kg"
    out.print(Text(f"{mass}. {verdict}.", "bold red" if failed else "bold green"))


def show_tables() -> None:
    listing = _table("Table", Column("Rows", justify="right"), "Holds")
    for name in table_names():
        listing.add_row(name, str(len(table(name).rows)), table(name).title)
    console().print(listing)


def show_table(name: str) -> None:
    shown, out = table(name), console()
    out.print(Text(shown.title, "bold"))
    out.print(f"Source: {shown.source.removeprefix('Source: ')}\n")
    listing = _table(*(Column(heading, justify="right") for heading in shown.rows[0]))
    for row in shown.rows:
        listing.add_row(*row.values())
    out.width = UNWRAPPED  # a figure that is cut short or folded would be misread
    out.print(listing)


def _choices(product: Product) -> Table:
    listing = _table(Column("Choice", overflow="fold"), "Value", "Governed by")
    for row in choice_rows(product):
        listing.add_row(row.key, row.value, row.reason, style="red" if row.exhausted else None)
    return listing


def _checks(product: Product) -> Table:
    figures = (Column(name, justify="right", no_wrap=True) for name in ("Demand", "Limit"))
    used = Column("Used", justify="right", no_wrap=True)
    listing = _table(Column("Check", overflow="fold"), *figures, "Unit", used, "")
    # The worst come last, next to the verdict, where they do not scroll away.
    for check in reversed(worst_first(product)):
        cells = check.id, figure(check.demand), figure(check.limit), check.unit, percent(check)
        listing.add_row(*cells, "ok" if check.ok else "FAILS", style=None if check.ok else "red")
    return listing


def _table(*columns: Column | str) -> Table:
    return Table(
        *columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
    )
