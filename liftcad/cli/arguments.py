"""Reads the KEY=VALUE arguments of the commands."""

from liftcad.api.validation import NUMBER
from liftcad.errors import InputError
from liftcad.readers.messages import shown


def settings(arguments: list[str] | None) -> dict[str, str]:
    """Return the pairs of `--set`. Values stay text, as each key's type says how to read them."""
    return _pairs("--set", "KEY=VALUE, such as --set choices.rope_diameter_mm=14", arguments)


def variations(arguments: list[str] | None) -> dict[str, str]:
    form = "KEY=A,B,C or KEY=FROM:TO:STEP, such as --vary capacity_kg=1000:5000:500"
    varied = _pairs("--vary", form, arguments)
    if len(varied) < len(arguments or ()):
        raise InputError("A key is varied twice. Give all its values in one --vary.")
    return varied


def names(listed: str | None) -> list[str] | None:
    return None if listed is None else [each.strip() for each in listed.split(",")]


def fractions(arguments: list[str] | None) -> dict[str, float]:
    pose = _pairs("--pose", "MOTION=FRACTION, such as --pose lift=0.5", arguments)
    for motion, fraction in pose.items():
        if not NUMBER.fullmatch(fraction):
            raise InputError(f"--pose {motion} = {shown(fraction)} is not a number. Use 0 to 1.")
    return {motion: float(fraction) for motion, fraction in pose.items()}


def _pairs(flag: str, form: str, arguments: list[str] | None) -> dict[str, str]:
    pairs = {}
    for argument in arguments or ():
        key, equals, value = (piece.strip() for piece in argument.partition("="))
        if not key or not equals:
            raise InputError(f"{flag} {shown(argument)} cannot be read. Use {form}.")
        quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"
        pairs[key.lower()] = value[1:-1] if quoted else value
    return pairs
