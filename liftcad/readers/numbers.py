"""Numbers as people write them: with a decimal point or comma, and grouped thousands."""

import math
import re
from collections.abc import Iterable

_EXPONENT = r"(?:[eE][+-]?\d{1,3})?"
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d{{1,30}}|[1-9]\d{{0,2}}(?P<group>[{group} '])\d{{3}}(?:(?P=group)\d{{3}})"
        rf"{{0,9}})(?:[{mark}]\d{{0,30}})?|[{mark}]\d{{1,30}}){_EXPONENT}",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}
_PLAIN = str.maketrans("\u2212\u00a0\u202f\u2009’", "-   '") | {
    wide: wide - 0xFEE0
    for wide in range(0xFF0B, 0xFF1A)  # as East Asian keyboards type them
}


def readings(text: str) -> dict[str, float]:
    """Return the number that a text means, for each decimal mark with which it means one."""
    plain = text.translate(_PLAIN).strip()
    found = {}
    for mark, form in _FORMS.items():
        if match := form.fullmatch(plain):
            digits = plain.replace(match["group"], "") if match["group"] else plain
            if math.isfinite(number := float(digits.replace(mark, "."))):
                found[mark] = number
    return found


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """Return the decimal marks that these numbers prove to be in use: 2,5 does, 1,250 does not."""
    every = (readings(text) for text in set(texts) if "," in text or "." in text)
    return {next(iter(each)) for each in every if len(each) == 1}
