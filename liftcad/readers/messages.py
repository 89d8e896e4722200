"""What the messages about bad input have in common."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from liftcad.errors import DesignError, InputError, WriteError


@contextmanager
def about(subject: Path | str) -> Iterator[None]:
    """Put a file's or a key's name before each line of any error raised in the block."""
    try:
        yield
    except WriteError:
        raise  # it names its own file, and is no fault of the subject
    except (InputError, DesignError) as error:
        lines = "\n".join(f"{subject}: {line}" for line in str(error).splitlines())
        raise (InputError if isinstance(error, InputError) else DesignError)(lines) from None


def shown(value: object) -> str:
    """Return a value as it would stand in a design file, cut short if it is long."""
    match value:
        case bool():
            return "true" if value else "false"
        case None:
            return "null"
        case int() if abs(value) >= 10**40:
            return "a number of over 40 digits"
        case float():
            return repr(float(value)).removesuffix(".0")
        case str():
            text = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in value[:60])
            return f'"{text}..."' if len(value) > 60 else f'"{text}"'
        case dict():
            return "{...}"
        case list() | tuple():
            return "[...]"
    return str(value)[:60]
