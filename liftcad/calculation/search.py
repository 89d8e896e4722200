"""Finds the first of some options that passes its checks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar, cast

from liftcad.calculation.check import Check, worst
from liftcad.errors import DesignError

Label = TypeVar("Label", bound=float | str)
Option = TypeVar("Option")

NO_LAYOUT = Check("layout", "No layout is possible", 1, 0, "", "Geometry")


class Search(NamedTuple):
    """The option that a search found, with its checks.

    `rejected_by` is the check that ruled out the option before it, if the search tried that one.
    """

    label: float | str
    checks: list[Check]
    rejected_by: Check | None


def search(
    options: Mapping[Label, Option],
    checks: Callable[[Option], Iterable[Check]],
    floor: float | str | None,
) -> Search:
    """Return the first option from `floor` on that passes, or else the one that fails by least."""
    labels = list(options)
    if floor in options:
        labels = labels[labels.index(cast(Label, floor)) :]
    elif isinstance(floor, float) and labels == sorted(labels):
        # The options may have changed since the pass that set the floor.
        labels = [each for each in labels if float(each) > floor] or labels[-1:]
    rejected_by = None
    for label in labels:
        passed = []
        for check in checks(options[label]):
            if not check.ok:
                rejected_by = check
                break
            passed.append(check)
        else:
            return Search(label, passed, rejected_by)
    failed = (Search(label, list(checks(options[label])), None) for label in labels)
    return min(failed, key=lambda each: worst(each.checks).utilisation)


def first_failing(checks: Callable[[Option], Iterable[Check]], option: Option) -> Check | None:
    """Return the first check that an option fails, or None if it passes."""
    try:
        return next((check for check in checks(option) if not check.ok), None)
    except (ArithmeticError, ValueError, DesignError):
        return NO_LAYOUT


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
