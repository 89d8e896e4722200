"""Progress of a build, on standard error."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress as bars

from liftcad.cli.terminal import console
from liftcad.workers.pool import Progress


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """Show a progress bar for each stage. A file or a pipe gets only their last state."""
    errors = console(stderr=True)
    display = bars.Progress(
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(30),
        bars.MofNCompleteColumn(),
        bars.TimeElapsedColumn(),
        console=errors,
        auto_refresh=errors.is_terminal or errors.is_jupyter,
        redirect_stdout=False,
    )
    stages: dict[str, bars.TaskID] = {}

    def advance(stage: str, done: int, total: int) -> None:
        if not stages:
            display.start()
        if stage not in stages:
            stages[stage] = display.add_task(stage, total=total)
        display.update(stages[stage], completed=done, total=total)

    try:
        yield advance
    finally:
        if stages:
            display.stop()
