"""Makes choices and collects checks, pass after pass, until the design no longer changes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, Self, TypeVar, TypeVarTuple, cast

from liftcad.calculation.check import Check, Choice, Plot, worst
from liftcad.calculation.search import Search, first_failing, search
from liftcad.catalog.series import size_before
from liftcad.catalog.table import look_up
from liftcad.errors import DesignError, InputError

Label = TypeVar("Label", bound=float | str)
Option = TypeVar("Option")
Result = TypeVar("Result")
Arguments = TypeVarTuple("Arguments")

# After this many passes, or once one repeats another, no choice may shrink. That ends any swing.
FREE_PASSES = 7
MOST_PASSES = 30


class Plots:
    """Collects plots without drawing them, as most passes and most designs never show theirs."""

    def __init__(self) -> None:
        self._sources: list[Iterable[Plot]] = []

    def __iadd__(self, plots: Iterable[Plot]) -> Self:
        self._sources.append(plots)
        return self

    def __iter__(self) -> Iterator[Plot]:
        self._sources = [[plot for source in self._sources for plot in source]]
        return iter(self._sources[0])

    def __getstate__(self) -> dict[str, object]:
        return {"_sources": [list(self)]}


class Calculation:
    """One pass. What an early step needs from a later one, it takes from the pass before."""

    def __init__(
        self,
        pins: Mapping[str, float | str | None],
        earlier: Mapping[str, float] | None = None,
        floors: Mapping[str, float | str] | None = None,
    ) -> None:
        self._pins = {key: value for key, value in pins.items() if value is not None}
        self._earlier = earlier or {}
        self._floors = floors or {}
        self._assumed: dict[str, float] = {}
        self._finds: dict[str, float] = {}
        self._steps: dict[Callable[..., Any], tuple[tuple[object, ...], Calculation, Any]] = {}
        self.found = dict(self._earlier)
        self.choices: dict[str, Choice] = {}
        self.checks: list[Check] = []
        self.plots = Plots()

    def _further(
        self, earlier: Mapping[str, float], floors: Mapping[str, float | str]
    ) -> "Calculation":
        further = Calculation(self._pins, earlier, floors)
        further._steps = self._steps
        return further

    def trial(self) -> "Calculation":
        """With the same pins and assumptions. Nothing that is done in it counts."""
        return Calculation(self._pins, {**self._assumed, **self._earlier})

    def next_pass(self, floors: Mapping[str, float | str]) -> "Calculation":
        return self._further(self.found, floors)

    def settle_within(
        self, pins: Mapping[str, float | str | None], lay_out: Callable[["Calculation"], Result]
    ) -> tuple["Calculation", Result]:
        """Run an inner `settle` as a part of this pass.

        Its choices count as this calculation's, so they stop shrinking when the outer loop swings.
        """
        inner, result = settle(pins, lay_out, self._floors)
        self.choices |= inner.choices
        self.record(inner.checks)
        return inner, result

    def assume(self, name: str, first_guess: float) -> float:
        """A figure that this pass will `find` later on."""
        return self._assumed.setdefault(name, self._earlier.get(name, first_guess))

    def find(self, name: str, value: float) -> None:
        self.found[name] = self._finds[name] = round(value, 3)

    def find_load(self, name: str, value: float) -> None:
        """As `find`, for a figure that is safe if too high: it stops shrinking when choices do."""
        self.find(name, max(value, self._earlier.get(name, value)) if self._floors else value)

    @property
    def settled(self) -> bool:
        """So far. A pass that is not may stop early, and leave the rest as it was found before."""
        return all(self.found.get(name, value) == value for name, value in self._assumed.items())

    def step(
        self, work: Callable[["Calculation", *Arguments], Result], *arguments: *Arguments
    ) -> Result:
        """`work(self, *arguments)`, or its earlier outcome if all that it goes by is unchanged."""
        given, done, result = self._steps.get(work, (None, self, None))
        if given != arguments or not self._agrees_with(done):
            done = self._further({**self._assumed, **self._earlier}, self._floors)
            try:
                result = work(done, *arguments)
            except Exception:
                self.record(done.checks)  # they may tell why
                raise
            self._steps[work] = arguments, done, result
        self._assumed = done._assumed | self._assumed
        self._finds |= done._finds
        self.found |= done._finds
        self.choices |= done.choices
        self.checks += done.checks
        self.plots += done.plots
        return cast(Result, result)

    def _agrees_with(self, other: "Calculation") -> bool:
        return self._floors == other._floors and all(
            self._earlier.get(name, value) == value for name, value in other._assumed.items()
        )

    def pinned(self, key: str, otherwise: Label) -> Label:
        return cast(Label, self._pins.get(key, otherwise))

    def record(self, checks: Iterable[Check]) -> None:
        self.checks += checks

    def choose(
        self,
        key: str,
        options: Mapping[Label, Option],
        checks: Callable[[Option], Iterable[Check]],
        smaller_than: Callable[[Label], tuple[Label, Option] | None] | None = None,
    ) -> Option:
        """Return the pinned option, or the first that passes, or else the one that fails by least.

        The choice also records whether the next smaller option would pass. That is the one before
        it in `options`, unless `smaller_than` gives another, with its label.
        """
        pinned = key in self._pins
        if pinned:
            label = cast(Label, self._pins[key])
            try:
                look_up(options, label, "size")
            except InputError as error:
                raise InputError(f"choices.{key} = {label!r}: {error}") from None
            found = Search(label, [], None)
            try:
                found.checks.extend(checks(options[label]))
            except Exception:
                self.record(found.checks)  # one that fails may tell why
                raise
        else:
            found = search(options, checks, self._floors.get(key))
            label = cast(Label, found.label)
        smaller = smaller_than(label) if smaller_than else _before(options, label)
        self.choices[key] = Choice(
            key,
            label,
            pinned,
            smaller[0] if smaller else None,
            found.rejected_by or (first_failing(checks, smaller[1]) if smaller else None),
            None if all(each.ok for each in found.checks) else worst(found.checks),
        )
        self.record(found.checks)
        return options[label]

    def take(self, key: str, labels: Sequence[Label]) -> Label:
        """The pinned label, or else the first: for a choice that no check of its own decides."""
        return self.choose(key, {label: label for label in labels}, lambda _: (), lambda _: None)

    def choose_size(
        self,
        key: str,
        sizes: Sequence[float],
        checks: Callable[[float], Iterable[Check]],
        filtered_by: Callable[[float], Iterable[Check]] | None = None,
    ) -> float:
        """As `choose`, for a free dimension: a pinned one need not be among the sizes.

        If sizes were left out because they fail a later choice's checks, `filtered_by` gives those
        checks. They are not recorded here, but they may be what rejects the next smaller size.
        """
        pinned = self._pins.get(key)
        among = sizes if isinstance(sizes, range) else tuple(sizes)

        def smaller_than(size: float) -> tuple[float, float] | None:
            below = size_before(size, among)
            return (below, below) if below else None

        options = _by_size(among if pinned is None else (float(pinned),))
        size = self.choose(key, options, checks, smaller_than)
        choice = self.choices[key]
        if filtered_by and choice.smaller and not choice.governed_by:
            rejection = first_failing(filtered_by, float(choice.smaller))
            self.choices[key] = replace(choice, governed_by=rejection)
        return size


def _before(options: Mapping[Label, Option], label: Label) -> tuple[Label, Option] | None:
    labels = list(options)
    place = labels.index(label)
    return (labels[place - 1], options[labels[place - 1]]) if place else None


@lru_cache(maxsize=512)
def _by_size(sizes: Sequence[float]) -> Mapping[float, float]:
    return {float(size): float(size) for size in sizes}


def settle(
    pins: Mapping[str, float | str | None],
    lay_out: Callable[[Calculation], Result],
    floors: Mapping[str, float | str] | None = None,
) -> tuple[Calculation, Result]:
    """Size, lay out and weigh until every figure assumed is the figure found.

    No choice comes out smaller than its entry in `floors`.
    """
    calculation, swinging = Calculation(pins, floors=floors), False
    passes: list[Calculation] = []
    for count in range(MOST_PASSES):
        result = _one_pass(calculation, lay_out)
        if calculation.settled:
            calculation._steps.clear()  # they refer to each other, and would await the collector
            return calculation, result
        repeats = any(calculation.found == earlier.found for earlier in passes)
        swinging = swinging or repeats or count >= FREE_PASSES
        passes.append(calculation)
        chosen = {key: choice.value for key, choice in calculation.choices.items()}
        calculation = calculation.next_pass(chosen if swinging else floors or {})
    raise DesignError(_why_unsettled(passes[-FREE_PASSES:]))


def _why_unsettled(passes: Sequence[Calculation]) -> str:
    """Name the choices that still change over the last passes, or else the failing checks."""
    values: dict[str, dict[float | str, None]] = {}
    for each in passes:
        for key, choice in each.choices.items():
            values.setdefault(key, {})[choice.value] = None
    swinging = [
        f"choices.{key} ({' or '.join(f'{v:g}' if isinstance(v, float) else str(v) for v in seen)})"
        for key, seen in values.items()
        if len(seen) > 1
    ]
    if swinging:
        return f"The sizes do not settle, as these swing: {', '.join(swinging)}. Pin the first."
    if failed := _failed(passes[-1]):
        return f"The sizes do not settle, and these fail: {failed}."
    last = passes[-1]
    drifting = [name for name, value in last._assumed.items() if last.found.get(name) != value]
    return (
        f"No choice swings, but these figures do not settle: {', '.join(drifting)}. "
        "Change a requirement slightly."
    )


def _failed(calculation: Calculation) -> str:
    return "; ".join(f"{each.id} ({each.title})" for each in calculation.checks if not each.ok)


def _one_pass(calculation: Calculation, lay_out: Callable[[Calculation], Result]) -> Result:
    try:
        return lay_out(calculation)
    except InputError:
        raise
    except (ArithmeticError, ValueError, DesignError) as error:
        # A size that already fails its checks may well leave no room for its neighbours.
        if failed := _failed(calculation):
            raise DesignError(f"No layout is possible, as these fail: {failed}.") from error
        if isinstance(error, DesignError) or not calculation._pins:
            raise
        pins = ", ".join(calculation._pins)
        raise DesignError(
            f"No layout is possible with the pinned choices ({error}). Change or remove: {pins}."
        ) from error
