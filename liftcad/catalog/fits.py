"""Limits of size after ISO 286-1."""

import re
from typing import NamedTuple

from liftcad.catalog.table import table
from liftcad.errors import InputError

_CLASS = re.compile(r"(js|JS|[d-hjkmnprs]|[D-HKMNPRS])(\d{1,2})")


class Limits(NamedTuple):
    upper_um: float
    lower_um: float


def limits(size: float, tolerance_class: str) -> Limits:
    """Return the ISO 286 deviations of a shaft (`k6`) or a hole (`H7`) of the nominal `size`."""
    parsed = _CLASS.fullmatch(tolerance_class)
    grades, deviations = _row_for_size("fit-grades", size), _row_for_size("fit-deviations", size)
    if not parsed or f"IT{parsed[2]}" not in grades or re.fullmatch("[K-S]5", parsed[0]):
        raise InputError(
            f"There is no tolerance class {tolerance_class}. "
            "Use d to s or D to S (not J), in the grades 5 to 14 (K to S from 6)."
        )
    letter, grade = parsed[1], int(parsed[2])
    tolerance = int(grades[f"IT{grade}"])
    if letter.lower() == "js":
        return Limits(tolerance / 2, -tolerance / 2)
    if letter == "j" and (grade > 6 or not deviations["j"]):
        raise InputError(f"There is no {tolerance_class} at {size:g} mm. Use js{grade}.")
    if not deviations[letter.lower()]:
        raise InputError(f"There are no limits for {tolerance_class} at {size:g} mm. Use d to p.")
    fundamental_deviation = int(deviations[letter.lower()])
    if letter in "defgh":
        return Limits(fundamental_deviation, fundamental_deviation - tolerance)
    if letter in "DEFGH":
        return Limits(tolerance - fundamental_deviation, -fundamental_deviation)
    if letter.islower():
        lower = 0 if letter == "k" and grade > 7 else fundamental_deviation
        return Limits(lower + tolerance, lower)
    upper = -fundamental_deviation
    if 3 < size <= 500:
        if grade <= (7 if letter in "PRS" else 8):
            upper += tolerance - int(grades[f"IT{grade - 1}"])
        elif letter in "KN":
            upper = 0
    if tolerance_class == "M6" and 250 < size <= 315:
        upper = -9  # the one exception that the standard names
    return Limits(upper, upper - tolerance)


def _row_for_size(name: str, size: float) -> dict[str, str]:
    rows = table(name).rows
    for row in rows:
        if 0 < size <= float(row["up_to_mm"]):
            return row
    raise InputError(f"There are no limits for {size:g} mm. Use up to {rows[-1]['up_to_mm']} mm.")
