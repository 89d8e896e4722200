"""Finds the first of some options that passes its checks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar, cast

from liftcad.sizing.check import Check, worst

Label = TypeVar("Label", bound=float | str)
Option = TypeVar("Option")


class Search(NamedTuple):
    """`passed` are the checks of the option found, or None if no option passes."""

    label: float | str
    governed_by: str
    passed: list[Check] | None


def search(
    options: Mapping[Label, Option],
    checks: Callable[[Option], Iterable[Check]],
    floor: float | str | None,
) -> Search:
    """From `floor` on, if there is one. If none passes, it takes the one that fails by least."""
    labels = list(options)
    first = labels.index(cast(Label, floor)) if floor in options else 0
    governing = _attempt(checks(options[labels[first - 1]]))[1] if first else ""
    for label in labels[first:]:
        passed, failing = _attempt(checks(options[label]))
        if not failing:
            return Search(label, governing, passed)
        governing = failing
    failed = {label: worst(checks(options[label])) for label in labels[first:]}
    best = min(failed, key=lambda label: failed[label].utilisation)
    return Search(best, failed[best].id, None)


def _attempt(checks: Iterable[Check]) -> tuple[list[Check], str]:
    """The checks up to the first that fails, and that one's id."""
    passed: list[Check] = []
    for check in checks:
        if not check.ok:
            return passed, check.id or check.title or "unnamed"
        passed.append(check)
    return passed, ""


def first_passing(options: Sequence[Option], checks: Callable[[Option], Iterable[Check]]) -> Option:
    """Or else the last. It records nothing: it foresees what a later choice will come to."""
    return next((each for each in options if all(c.ok for c in checks(each))), options[-1])


def lightest_serving(
    units: Iterable[Option], checks: Callable[[Option], Iterable[Check]], only: bool
) -> Option | None:
    """The first that passes; or, if `only` these may be chosen, the one that fails by least."""
    failing = []
    for unit in units:
        governing = worst(checks(unit))
        if governing.ok:
            return unit
        failing.append((governing.utilisation, unit))
    return min(failing, key=lambda each: each[0])[1] if only and failing else None
