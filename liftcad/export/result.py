"""result.json: a design's figures for other programs."""

import math
from typing import Any

from liftcad.calculation.check import Check, Choice
from liftcad.calculation.formula import Value
from liftcad.clearance.findings import Clearance, Finding, Gap
from liftcad.model.product import Product

FORMAT = 1
ENDLESS = 1e99
"""Stands for infinity, which JSON lacks."""


def result(product: Product, clearance: Clearance | None = None) -> dict[str, Any]:
    """Return the content of result.json. Without `clearance`, `ok` is that of the checks alone."""
    record = {
        "format": FORMAT,
        "kind": product.requirements.kind,
        "name": product.requirements.title,
        "ok": product.ok and (clearance is None or clearance.ok),
        "mass_kg": round(product.root.mass_kg, 6),
        "motions": [motion.name for motion in product.motions],
        "values": {name: _finite(value) for name, value in product.values.items()},
        "choices": {choice.key: choice.value for choice in product.choices},
        "governed_by": {choice.key: _governed_by(choice) for choice in product.choices},
        "checks": [_check_record(product, check) for check in product.checks],
        "warnings": list(product.warnings),
    }
    if clearance is not None:
        record["clearances"] = _clearance_record(clearance)
    return record


def _governed_by(choice: Choice) -> dict[str, Any] | None:
    check = choice.governed_by
    if check is None:
        return None
    return {"check": check.id, "option": choice.smaller, "utilisation": _finite(check.utilisation)}


def _check_record(product: Product, check: Check) -> dict[str, Any]:
    return {
        "id": check.id,
        "title": check.title,
        "demand": _finite(check.demand),
        "limit": _finite(check.limit),
        "unit": check.unit,
        # A check passes within rounding noise of 1, and a reader takes anything over 1 as failed.
        "utilisation": _finite(min(check.utilisation, 1) if check.ok else check.utilisation),
        "ok": check.ok,
        "source": check.source,
        "parts": product.numbers_of(check),
        "demand_formula": _formula_record(check.demand),
        "limit_formula": _formula_record(check.limit),
    }


def _formula_record(value: float) -> dict[str, Any] | None:
    if not isinstance(value, Value):
        return None
    return {
        "symbol": value.formula.symbol,
        "expression": value.formula.expression,
        "inputs": {name: _finite(each) for name, each in value.inputs.items()},
    }


def _clearance_record(clearance: Clearance) -> dict[str, Any]:
    return {
        "ok": clearance.ok,
        "running_gap_mm": clearance.running_gap_mm,
        "findings": [
            {
                "kind": finding.kind,
                **_location(finding),
                "size_mm": round(_finite(finding.size_mm), 3),
                "message": str(finding),
            }
            for finding in clearance.findings
        ],
        "gaps": [{**_location(gap), "gap_mm": round(gap.gap_mm, 3)} for gap in clearance.gaps],
    }


def _location(record: Finding | Gap) -> dict[str, Any]:
    return {
        "parts": [record.first.number, record.second.number],
        "pose": {name: float(fraction) for name, fraction in record.pose},
        "at_mm": [round(float(each), 1) for each in record.at],
    }


def _finite(number: float) -> float:
    return ENDLESS if math.isnan(number) else max(-ENDLESS, min(ENDLESS, float(number)))
