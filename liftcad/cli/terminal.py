"""The terminal and its tables. No text is ever read as markup."""

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

UNWRAPPED = 10_000


def console(*, stderr: bool = False) -> Console:
    made = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not made.is_terminal:
        made.width = UNWRAPPED  # so that a row in a file or a pipe stays on one line
    return made


def tell(message: str, style: str = "") -> None:
    console(stderr=True).print(Text(message, style), soft_wrap=True)


def plain_table(*columns: Column | str) -> Table:
    return Table(
        *columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
    )
