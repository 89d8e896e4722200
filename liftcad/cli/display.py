"""What the commands show in the terminal. No text is ever read as markup."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from liftcad.assemblies.product import Product
from liftcad.catalog.own_rows import LAYOUTS, columns_of
from liftcad.catalog.table import table, table_names
from liftcad.export.wording import choice_rows, entries, figure, percent, worst_first

if TYPE_CHECKING:
    from liftcad.export.purchasing.difference import Change
    from liftcad.export.purchasing.order import Order
    from liftcad.export.spreadsheet import Record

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
    listing = _table("Table", Column("Rows", justify="right"), "Takes yours", "Holds")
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
        return
    shown, out = table(name), console()
    out.print(Text(shown.title, "bold"))
    out.print(f"Source: {shown.source.removeprefix('Source: ')}\n")
    listing = _table(*(Column(heading, justify="right") for heading in shown.rows[0]))
    for row in shown.rows:
        listing.add_row(*row.values())
    out.width = UNWRAPPED  # a figure that is cut short or folded would be misread
    out.print(listing)


def show_order(order: Order, records: Sequence[Record]) -> None:
    money = (Column("Cost", justify="right"), "Supplier") if order.priced else ()
    amount, mass = (Column(name, justify="right", no_wrap=True) for name in ("Quantity", "kg"))
    listing = _table(Column("Item", overflow="fold"), amount, "", mass, "As", *money)
    for each in records:
        cost = each["cost"] if isinstance(each["cost"], str) else f"{each['cost']:.2f}"
        cells = [each["item"], figure(each["order_quantity"]), each["order_unit"]]
        cells += [f"{each['order_mass_kg']:.2f}", each["order_as"]]
        listing.add_row(*cells, *((cost, each["supplier"]) if order.priced else ()))
    console().print(listing)
    console().print()


def order_totals(order: Order) -> str:
    ordered = sum(line.ordered["kg"] for line in order.lines)
    finished = sum(line.finished_mass_kg for line in order.lines)
    said = (
        f"{len(order.lines)} items, {figure(ordered)} kg to order, {figure(finished)} kg finished."
    )
    if not order.priced:
        return said
    costs = [line.cost for line in order.lines if line.cost is not None]
    if not costs:
        return f"{said} The price list has none of them."
    amount = f"{sum(costs):.2f} {order.prices.currency}".strip()
    if unpriced := sum(line.unpriced for line in order.lines):
        return f"{said} Known cost {amount}; items with no price: {unpriced}."
    return f"{said} Cost {amount}."


def show_changes(changes: Sequence[Change], *masses: float) -> None:
    out = console()
    if not changes:
        out.print("The bills of materials are the same.")
        return
    numbers = (Column(name, no_wrap=True) for name in ("", "Old", "New"))
    listing = _table(*numbers, "Part", "Change", Column("kg", justify="right", no_wrap=True))
    for change in changes:
        rows = change.old, change.new
        name = [row["name"] for row in rows if row][-1]
        cells = [row["number"] if row else "" for row in rows]
        style = {"added": "green", "removed": "red"}.get(change.kind)
        listing.add_row(
            change.kind, *cells, name, change.what, f"{change.mass_kg:+.2f}", style=style
        )
    out.print(listing)
    old, new = masses
    out.print(
        f"\nParts that differ: {len(changes)}. Mass {old:.1f} -> {new:.1f} kg ({new - old:+.1f})."
    )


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
