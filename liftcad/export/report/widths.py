"""An upper bound on the width of Typst mathematics, which is far quicker than measuring it."""

import re
from collections.abc import Iterator

_TOKEN = re.compile(r'"[^"]*"|(?:frac|italic|[_^])?\(|[a-z]{2,}|\S')
_DIGIT_EM, _LETTER_EM, _NAME_LETTER_EM = 0.58, 1.2, 0.7
_SIGNS_EM = {"dot": 0.75, "times": 1.25, "+": 1.25, "-": 1.25, "=": 1.35, ",": 0.5}
_BRACKETS_EM, _FRACTION_EM = 1.9, 0.7


def most_em(source: str) -> float:
    return _arguments(iter(_TOKEN.findall(source)))[0]


def _arguments(tokens: Iterator[str]) -> list[float]:
    """Return the width of each argument between the commas, up to the closing bracket."""
    widths = [0.0]
    for token in tokens:
        if token == ")":
            break
        widths[-1] += _width(token, tokens)
        if token == ",":
            widths.append(0.0)
    return widths


def _width(token: str, rest: Iterator[str]) -> float:
    if token == "frac(":
        return max(_arguments(rest)) + _FRACTION_EM
    if token.endswith("("):
        return sum(_arguments(rest)) + _BRACKETS_EM * (token == "(")
    if token.isalpha() and len(token) > 1:
        return _SIGNS_EM.get(token, _NAME_LETTER_EM * len(token))
    letters = token.strip('"')
    return _SIGNS_EM.get(token) or sum(
        _LETTER_EM if each.isalpha() else _DIGIT_EM for each in letters
    )
