"""The commands and their flags."""

import json
from pathlib import Path
from typing import Annotated

import typer

from liftcad.api.kinds import KINDS
from liftcad.api.loading import kind_named
from liftcad.api.messages import about
from liftcad.assemblies.product import Product
from liftcad.cli import arguments, display, orders, sweeps
from liftcad.cli.shared import File, Jobs, Only, Prices, Settings, sized, warn
from liftcad.cli.template import template
from liftcad.errors import DesignError, InputError
from liftcad.export.result import result
from liftcad.export.wording import failures, figure

app = typer.Typer(
    help="Sizes lifting devices, and writes their models, drawings, parts list and calculation."
    "\n\nExit status: 0 sound, 1 a check fails, 2 bad input, 3 a fault of the program.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


@app.command()
def new(kind: Annotated[str, typer.Argument(metavar="KIND", help=", ".join(KINDS))]) -> None:
    """Print a design file with every key, its unit, range and default."""
    typer.echo(template(kind_named(kind)), nl=False)


@app.command()
def check(
    file: File,
    settings: Settings = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    report: Annotated[
        Path | None,
        typer.Option(metavar="FILE.pdf", help="Write the calculation, for a failing design too."),
    ] = None,
) -> None:
    """Size a design, and print its choices, mass and utilisations."""
    if report and report.suffix.lower() != ".pdf":
        raise InputError(f"--report {report} does not end in .pdf. Name a PDF file to write.")
    product = sized(file, settings)
    if report:
        _write_report(product, report)
    if as_json:
        typer.echo(json.dumps(result(product), indent=2, allow_nan=False))
    else:
        display.show_design(product)
    if not product.ok:
        with about(file):
            raise DesignError("\n".join(failures(product)))


@app.command()
def build(
    file: File,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder to write. Default: outputs/<file stem>."),
    ] = None,
    settings: Settings = None,
    only: Only = None,
    pose: Annotated[
        list[str] | None,
        typer.Option(metavar="MOTION=FRACTION", help="Set a motion, from 0 to 1. Repeatable."),
    ] = None,
    prices: Prices = None,
    jobs: Jobs = None,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Build everything anew.")] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Build a failing design, marked NOT FOR MANUFACTURE.")
    ] = False,
) -> None:
    """Write a design's models, drawings, parts list, report and page."""
    from liftcad.api.purchasing_files import read_prices
    from liftcad.cli.progress import progress_bars
    from liftcad.export.build import build as build_folder

    fractions, price_list = arguments.fractions(pose), read_prices(prices)
    product = sized(file, settings)
    folder = out or Path("outputs", file.stem)
    with about(file):
        with progress_bars() as progress:
            built = build_folder(
                product,
                folder,
                only=arguments.names(only),
                pose=fractions,
                jobs=jobs,
                cache=not no_cache,
                force=force,
                prices=price_list,
                progress=progress,
            )
        warn(file, built.warnings)
        mass = figure(product.root.mass_kg)
        typer.echo(f"{product.requirements.title}, {mass} kg: written to {folder}")
        if not built.ok:
            marked = "Built because of --force, and marked NOT FOR MANUFACTURE."
            raise DesignError("\n".join([*built.problems, marked]))


for command in (sweeps.sweep, orders.bom, orders.diff):
    app.command()(command)


@app.command()
def catalog(
    table: Annotated[str | None, typer.Argument(metavar="[TABLE]", help="A table's name.")] = None,
) -> None:
    """List the tables of standard sizes, or show one."""
    if table is None:
        display.show_tables()
    else:
        display.show_table(table)


def _write_report(product: Product, path: Path) -> None:
    from liftcad.export.report import write_report

    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_report(product, path)
    except OSError as error:
        raise InputError(
            f"--report {path} cannot be written ({error.strerror}). "
            "Close it if it is open, or name another file."
        ) from None
    display.tell(f"Report written to {path}")
