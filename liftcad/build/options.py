"""Checks a build's options. It loads none of the libraries that the build itself needs."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from liftcad.errors import InputError
from liftcad.workers.pool import default_jobs

if TYPE_CHECKING:
    from liftcad.purchasing.prices import PriceList

OUTPUTS = {
    "step": ("model.step", "model.glb"),
    "bom": ("bom.csv", "bom.xlsx"),
    "drawings": ("drawings.pdf",),
    "report": ("report.pdf", "index.html"),
}
"""The outputs that `only` may name, each with its files whose names are fixed."""
ALWAYS = ("result.json", "design.toml")
MOST_JOBS = 256


class Options(NamedTuple):
    """Everything besides the design that decides what a build writes."""

    wanted: frozenset[str]
    pose: Mapping[str, float]
    force: bool
    prices: "PriceList | None"

    @property
    def known_files(self) -> list[str]:
        return [*ALWAYS, *(name for each in sorted(self.wanted) for name in OUTPUTS[each])]


def wanted_outputs(only: Iterable[str] | None) -> frozenset[str]:
    names = OUTPUTS if only is None else [only] if isinstance(only, str) else list(only)
    for name in names:
        if name not in OUTPUTS:
            raise InputError(f"only = {name!r} is no output. Use any of: {', '.join(OUTPUTS)}.")
    return frozenset(names)


def job_count(jobs: int | None) -> int:
    if jobs is None:
        return default_jobs()
    if isinstance(jobs, bool) or not isinstance(jobs, int) or not 1 <= jobs <= MOST_JOBS:
        raise InputError(f"jobs = {jobs!r} is out of range. Use a whole number, 1 to {MOST_JOBS}.")
    return jobs
