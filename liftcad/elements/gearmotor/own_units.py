"""Chooses among a user's own gearmotors."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from liftcad.calculation.check import Check
from liftcad.calculation.search import select_own_unit
from liftcad.calculation.settling import Calculation
from liftcad.catalog.own_units import OwnGearmotor, Stock
from liftcad.errors import InputError

Drive = TypeVar("Drive")

_recorded_units: ContextVar[list[OwnGearmotor]] = ContextVar("taken")


@contextmanager
def noting_units() -> Iterator[list[OwnGearmotor]]:
    """Collect each own gearmotor that is chosen meanwhile, even if a later pass gives it up."""
    token = _recorded_units.set([])
    try:
        yield _recorded_units.get()
    finally:
        _recorded_units.reset(token)


def lightest_own(
    calculation: Calculation,
    stock: Stock,
    prefix: str,
    checks: Callable[[OwnGearmotor | None], Iterable[Check]],
) -> OwnGearmotor | None:
    """Return the lightest of the user's gearmotors that has the pinned ratings and passes.

    If none does, return None; or, if nothing else may be chosen, the one that fails by least.
    `prefix` begins the drive's keys. `checks` takes None for a specified gearmotor.
    """
    units = [
        unit
        for unit in stock.units
        if all(calculation.pinned(key, each) == each for key, each in unit.choices(prefix).items())
    ]
    if stock.only and not units:
        raise InputError(
            f"No row of catalog.{stock.table} has the drive's pinned choices. Unpin them."
        )
    chosen = select_own_unit(units, checks, stock.only)
    if chosen is None and units and calculation.is_pinned(f"{prefix}motor_power_w"):
        chosen = _pinned_unit(units, checks)
    if chosen:
        _recorded_units.get([]).append(chosen)
    return chosen


def _pinned_unit(
    units: list[OwnGearmotor], checks: Callable[[OwnGearmotor | None], Iterable[Check]]
) -> OwnGearmotor | None:
    """Return the first unit that fails only checks which a specified gearmotor fails too.

    A stored design thus keeps its gearmotor when a later release checks more.
    """

    def failing(unit: OwnGearmotor | None) -> set[str]:
        return {check.id for check in checks(unit) if not check.ok}

    try:
        unavoidable = failing(None)
    except InputError:  # no specified motor has the pinned power
        return select_own_unit(units, checks, only=True)
    return next((unit for unit in units if failing(unit) <= unavoidable), None)


def own_or_specified(
    calculation: Calculation,
    stock: Stock,
    prefix: str,
    choose: Callable[[Calculation, OwnGearmotor | None], Drive],
) -> Drive:
    """Return the drive that `choose` makes of the lightest own unit that serves, or of none."""

    def checks(unit: OwnGearmotor | None) -> list[Check]:
        choose(trial := calculation.trial(), unit)
        return trial.checks

    return choose(calculation, lightest_own(calculation, stock, prefix, checks))
