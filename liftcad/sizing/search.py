"""Finds the first of some options that passes its checks."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar, cast

from liftcad.sizing.check import Check

Label = TypeVar("Label", bound=float | str)
Option = TypeVar("Option")


class Search(NamedTuple):
    """`passed` is None if no option does. `ruling` are the checks that ruled lighter ones out."""

    label: float | str
    governed_by: str
    passed: list[Check] | None
    labels: list[float | str]
    ruling: set[str]


def search(
    options: Mapping[Label, Option],
    checks: Callable[[Option], Iterable[Check]],
    floor: float | str | None,
    before: Search | None,
) -> Search:
    """From `floor` on, if there is one. If none passes, it takes the one that fails by least."""
    labels = list(options)
    listed = cast("list[float | str]", labels)
    if floor is None and before and (kept := _kept(before, listed, options, checks)):
        return kept
    first = listed.index(floor) if floor is not None and floor in options else 0
    governing, ruling = "", set[str]()
    if first:
        governing = _attempt(checks(options[labels[first - 1]]))[1]
    for label in labels[first:]:
        passed, failing = _attempt(checks(options[label]))
        if not failing:
            return Search(label, governing, passed, listed, ruling)
        governing = failing
        ruling.add(failing)
    worst = {
        label: max(checks(options[label]), key=lambda check: check.utilisation)
        for label in labels[first:]
    }
    best = min(worst, key=lambda label: worst[label].utilisation)
    return Search(best, worst[best].id, None, listed, ruling)


def _attempt(checks: Iterable[Check]) -> tuple[list[Check], str]:
    """The checks up to the first that fails, and that one's id."""
    passed: list[Check] = []
    for check in checks:
        if not check.ok:
            return passed, check.id or check.title or "unnamed"
        passed.append(check)
    return passed, ""


def _kept(
    before: Search,
    labels: list[float | str],
    options: Mapping[Label, Option],
    checks: Callable[[Option], Iterable[Check]],
) -> Search | None:
    """The choice of the pass before, if it still passes and no ruling check has eased."""
    if before.passed is None or before.labels != labels or not before.ruling:
        return None
    passed, failing = _attempt(checks(options[cast(Label, before.label)]))
    if failing:
        return None
    if len(passed) != len(before.passed):
        return None
    unseen = set(before.ruling)
    for now, was in zip(passed, before.passed, strict=True):
        if now.id in before.ruling:
            if now.id != was.id or now.utilisation < was.utilisation - 1e-12:
                return None
            unseen.discard(now.id)
    if unseen:
        return None
    return Search(before.label, before.governed_by, passed, labels, before.ruling)
