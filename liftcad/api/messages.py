"""What the messages about bad input have in common."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from liftcad.errors import DesignError, InputError, WriteError
from liftcad.nearest import suggestion as suggestion


@contextmanager
def about(subject: Path | str) -> Iterator[None]:
    """Puts a file's or a key's name before each line of an error's message."""
    try:
        yield
    except WriteError:
        raise  # it names its own file, and is no fault of the subject
    except (InputError, DesignError) as error:
        lines = "\n".join(f"{subject}: {line}" for line in str(error).splitlines())
        raise (InputError if isinstance(error, InputError) else DesignError)(lines) from None
