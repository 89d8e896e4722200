"""Chooses among a user's own gearmotors."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from liftcad.catalog.own_units import OwnGearmotor, Stock
from liftcad.errors import InputError
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check

Drive = TypeVar("Drive")


def lightest_own(
    calculation: Calculation,
    stock: Stock,
    prefix: str,
    checks: Callable[[OwnGearmotor], Iterable[Check]],
) -> OwnGearmotor | None:
    """The first that has the pinned ratings and passes. `prefix` is that of the drive's keys.

    If none does, it is None; or, if nothing else may be chosen, the one that fails by least.
    """
    failing = {}
    for unit in stock.units:
        if all(calculation.pinned(key, each) == each for key, each in unit.choices(prefix).items()):
            worst = max(checks(unit), key=lambda check: check.utilisation)
            if worst.ok:
                return unit
            failing[unit] = worst.utilisation
    if stock.only and not failing:
        raise InputError(
            f"No row of catalog.{stock.table} has the drive's pinned choices. Unpin them."
        )
    return min(failing, key=failing.__getitem__) if stock.only else None


def own_or_specified(
    calculation: Calculation,
    stock: Stock,
    prefix: str,
    choose: Callable[[Calculation, OwnGearmotor | None], Drive],
) -> Drive:
    """What `choose` makes of the lightest own unit that serves. Given none, it specifies one."""

    def checks(unit: OwnGearmotor) -> list[Check]:
        choose(trial := calculation.trial(), unit)
        return trial.checks

    return choose(calculation, lightest_own(calculation, stock, prefix, checks))
