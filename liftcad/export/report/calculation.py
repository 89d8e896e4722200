"""The checks of the report, by group, each with the equations that lead to it."""

from collections.abc import Iterator
from typing import Any

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Value
from liftcad.export.report.derivation import ALL_DIGITS, DIGITS, Derivation, for_print, rounded
from liftcad.export.report.mathematics import number, symbol
from liftcad.export.report.plots import scaled
from liftcad.export.wording import group_titles, percent, worst_first
from liftcad.model.product import Product


def groups(product: Product, derivation: Derivation) -> Iterator[dict[str, Any]]:
    for group, title in group_titles(product).items():
        checks = (check for check in product.checks if check.group == group)
        yield {
            "title": title,
            "plots": [scaled(plot) for plot in product.plots if plot.group == group],
            "checks": [_check(product, check, derivation) for check in checks],
        }


def _check(product: Product, check: Check, derivation: Derivation) -> dict[str, Any]:
    """Return what the report prints of a check, with the equations not yet shown."""
    equations = [*derivation.equations(check.demand), *derivation.equations(check.limit)]
    demand, limit = (
        {
            "symbol": symbol(value.formula.symbol) if isinstance(value, Value) else "",
            "value": number(printed),
            "equation": derivation.number_of(value),
        }
        for value, printed in zip((check.demand, check.limit), _sides(check), strict=True)
    )
    return {
        "id": check.id,
        "title": check.title,
        "source": check.source,
        "parts": [(product.numbers[item], item.name) for item in product.items_of(check)],
        "equations": equations,
        "demand": demand,
        "limit": limit,
        "unit": check.unit,
        "ok": check.ok,
        "rank": worst_first(product).index(check),
        "percent": percent(check),
        "bar": max(0.0, min(1.0, check.utilisation)),
    }


def _sides(check: Check) -> tuple[float, float]:
    """Return demand and limit as printed, with more digits if rounding would hide a failure."""
    demand, limit = (
        for_print(value).result if isinstance(value, Value) else rounded(value)
        for value in (check.demand, check.limit)
    )
    for digits in range(DIGITS + 1, ALL_DIGITS):
        if (demand <= limit) == check.ok:
            break
        demand, limit = rounded(check.demand, digits), rounded(check.limit, digits)
    return demand, limit
