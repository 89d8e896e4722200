"""A formula is written once, as text: the same text computes the value and is printed."""

from __future__ import annotations

import math
from typing import Any

FUNCTIONS: dict[str, Any] = {
    "pi": math.pi,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "atan": math.atan,
    "abs": abs,
    "min": min,
    "max": max,
}
_GLOBALS = {"__builtins__": {}, **FUNCTIONS}


class Formula:
    """`Formula("Shank stress", "sigma = 4*Q/(pi*d_4**2)", "N/mm²", Q="load, N", ...)`.

    Each keyword explains one input as "meaning" or "meaning, unit". Symbols are a letter or a
    Greek letter's name, with an optional subscript after an underscore. Equations are literals
    of this package; nothing that a user writes is ever evaluated.
    """

    def __init__(self, title: str, equation: str, unit: str, /, **legend: str) -> None:
        self.title, self.unit, self.legend = title, unit, legend
        self.symbol, self.expression = (side.strip() for side in equation.split("="))
        self._code = compile(self.expression, title, "eval")
        if set(self._code.co_names) - set(FUNCTIONS) != set(legend):
            raise TypeError(f"the legend of {title!r} does not match its equation")

    def __call__(self, **inputs: float) -> Value:
        value = Value(eval(self._code, _GLOBALS, inputs))
        value.formula, value.inputs = self, inputs
        return value

    def titled(self, title: str) -> Formula:
        return Formula(title, f"{self.symbol} = {self.expression}", self.unit, **self.legend)

    def __reduce__(self) -> tuple[Any, ...]:
        equation = f"{self.symbol} = {self.expression}"
        return _restore, (self.title, equation, self.unit, self.legend)


def _restore(title: str, equation: str, unit: str, legend: dict[str, str]) -> Formula:
    return Formula(title, equation, unit, **legend)


class Value(float):
    """A number that remembers its formula and inputs, which may be such numbers in turn."""

    formula: Formula
    inputs: dict[str, float]
