"""A formula is written once, as text: the same text computes the value and is printed."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, Any, cast

from liftcad.memo import cached_property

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
_NAMES = re.compile(r"\b[A-Za-z]\w*")


class Formula:
    """An equation that is called with its inputs, and that the report can print.

    Example: `Formula("Shank stress", "sigma = 4*Q/(pi*d_4**2)", "N/mm²", Q="load, N", ...)`.
    Each keyword explains one input as "meaning" or "meaning, unit". Symbols are a letter or a
    Greek letter's name, with an optional subscript after an underscore. Equations are literals
    of this package; nothing that a user writes is ever evaluated.
    """

    def __init__(self, title: str, equation: str, unit: str, /, **legend: str) -> None:
        self.title, self.unit, self.legend = title, unit, legend
        self.symbol, self.expression = (side.strip() for side in equation.split("="))
        if set(_NAMES.findall(self.expression)) - set(FUNCTIONS) != set(legend):
            raise TypeError(f"the legend of {title!r} does not match its equation")

    @cached_property
    def _function(self) -> Callable[..., Value]:
        """The equation as a compiled function, which is twice as fast as evaluating its text."""
        inputs = ", ".join(f"{name!r}: {name}" for name in self.legend)
        source = (
            f"def compute({', '.join([*self.legend, '**_unused'])}):\n"
            "    try:\n"
            f"        _value = _Value({self.expression})\n"
            "    except _TypeError:\n"  # a fractional power of a negative number is complex
            "        raise _ValueError(_formula.title + ' has no real value')\n"
            f"    _value.formula, _value.inputs = _formula, {{{inputs}}}\n"
            "    return _value"
        )
        scope = {"__builtins__": {}, **FUNCTIONS, "_Value": Value, "_formula": self}
        scope |= {"_TypeError": TypeError, "_ValueError": ValueError}
        exec(compile(source, self.title, "exec"), scope)
        return cast(Callable[..., Value], scope["compute"])

    if TYPE_CHECKING:

        def __call__(self, **inputs: float) -> Value: ...

    else:
        __call__ = property(attrgetter("_function"))

    def titled(self, title: str) -> Formula:
        return Formula(title, f"{self.symbol} = {self.expression}", self.unit, **self.legend)

    def __reduce__(self) -> tuple[Any, ...]:
        equation = f"{self.symbol} = {self.expression}"
        return _unpickle, (self.title, equation, self.unit, self.legend)


def _unpickle(title: str, equation: str, unit: str, legend: dict[str, str]) -> Formula:
    return Formula(title, equation, unit, **legend)


class Value(float):
    """A number that remembers its formula and inputs, which may be such numbers in turn."""

    __slots__ = ("formula", "inputs")

    formula: Formula
    inputs: dict[str, float]
