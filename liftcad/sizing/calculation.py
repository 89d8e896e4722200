"""Makes choices and collects checks, pass after pass, until the design no longer changes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Self, TypeVar, cast

from liftcad.catalog.table import look_up
from liftcad.errors import DesignError, InputError
from liftcad.sizing.check import Check, Choice, Plot

Label = TypeVar("Label", bound=float | str)
Option = TypeVar("Option")
Result = TypeVar("Result")

# After this many passes no choice may shrink, which ends any swing between two sizes.
FREE_PASSES = 7
MOST_PASSES = 30


class Plots:
    """Collects plots without drawing them: only those of the last pass are ever read."""

    def __init__(self) -> None:
        self._sources: list[Iterable[Plot]] = []

    def __iadd__(self, plots: Iterable[Plot]) -> Self:
        self._sources.append(plots)
        return self

    def append(self, plot: Plot) -> None:
        self._sources.append([plot])

    def __iter__(self) -> Iterator[Plot]:
        self._sources = [[plot for source in self._sources for plot in source]]
        return iter(self._sources[0])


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
        self.found = dict(self._earlier)
        self.choices: dict[str, Choice] = {}
        self.checks: list[Check] = []
        self.plots = Plots()

    def assume(self, name: str, first_guess: float) -> float:
        """A figure that this pass will `find` later on."""
        return self._assumed.setdefault(name, self._earlier.get(name, first_guess))

    def find(self, name: str, value: float) -> None:
        self.found[name] = round(value, 3)

    @property
    def settled(self) -> bool:
        """So far. A pass that is not may stop early, and leave the rest as it was found before."""
        return all(self.found.get(name, value) == value for name, value in self._assumed.items())

    def pinned(self, key: str, otherwise: Label) -> Label:
        return cast(Label, self._pins.get(key, otherwise))

    def record(self, checks: Iterable[Check]) -> None:
        self.checks += checks

    def choose(
        self,
        key: str,
        options: Mapping[Label, Option],
        checks: Callable[[Option], Iterable[Check]],
    ) -> Option:
        """The pinned option, or the first that passes, or else the one that fails by least."""
        passed = None
        if key in self._pins:
            label = cast(Label, self._pins[key])
            try:
                look_up(options, label, "size")
            except InputError as error:
                raise InputError(f"choices.{key} = {label!r}: {error}") from None
            choice = Choice(key, label, pinned=True)
        else:
            choice, passed = self._search(key, options, checks)
        option = options[cast(Label, choice.value)]
        self.choices[key] = choice
        self.record(checks(option) if passed is None else passed)
        return option

    def take(self, key: str, labels: Sequence[Label]) -> Label:
        """The pinned label, or else the first: for a choice that no check of its own decides."""
        return self.choose(key, {label: label for label in labels}, lambda _: ())

    def choose_size(
        self, key: str, sizes: Sequence[float], checks: Callable[[float], Iterable[Check]]
    ) -> float:
        """As `choose`, for a free dimension: a pinned one need not be among the sizes."""
        pinned = self._pins.get(key)
        among = sizes if pinned is None else [float(pinned)]
        return self.choose(key, {float(size): float(size) for size in among}, checks)

    def _search(
        self,
        key: str,
        options: Mapping[Label, Option],
        checks: Callable[[Option], Iterable[Check]],
    ) -> tuple[Choice, list[Check] | None]:
        """The choice, and its checks if they pass."""
        labels = list(options)
        governing = ""
        if self._floors.get(key) in options and (
            floor := labels.index(cast(Label, self._floors[key]))
        ):
            below, labels = checks(options[labels[floor - 1]]), labels[floor:]
            governing = next((check.id for check in below if not check.ok), "")
        for label in labels:
            passed = []
            for check in checks(options[label]):
                if not check.ok:
                    governing = check.id
                    break
                passed.append(check)
            else:
                return Choice(key, label, governed_by=governing), passed
        worst = {
            label: max(checks(options[label]), key=lambda check: check.utilisation)
            for label in labels
        }
        best = min(labels, key=lambda label: worst[label].utilisation)
        return Choice(key, best, governed_by=worst[best].id, exhausted=True), None


def settle(
    pins: Mapping[str, float | str | None], lay_out: Callable[[Calculation], Result]
) -> tuple[Calculation, Result]:
    """Size, lay out and weigh until every figure assumed is the figure found."""
    calculation = Calculation(pins)
    for count in range(MOST_PASSES):
        result = _one_pass(calculation, lay_out)
        if calculation.settled:
            return calculation, result
        chosen = {key: choice.value for key, choice in calculation.choices.items()}
        calculation = Calculation(pins, calculation.found, chosen if count >= FREE_PASSES else None)
    raise DesignError("The sizes do not settle. Pin one or two of the main choices.")


def _one_pass(calculation: Calculation, lay_out: Callable[[Calculation], Result]) -> Result:
    try:
        return lay_out(calculation)
    except InputError:
        raise
    except (ArithmeticError, ValueError, DesignError) as error:
        # A size that already fails its checks may well leave no room for its neighbours.
        failed = [f"{each.id} ({each.title})" for each in calculation.checks if not each.ok]
        if not failed:
            raise
        raise DesignError(f"No layout is possible, as these fail: {'; '.join(failed)}.") from error
