"""The `liftcad` command."""

import io
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from liftcad.errors import BuildError, DesignError, InputError

UNSOUND, BAD_INPUT, FAULT, INTERRUPTED = 1, 2, 3, 130


def main(arguments: Sequence[str] | None = None) -> None:
    """Runs a command and exits. Only `python -X dev -m liftcad` shows a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a code page may lack a user's letters
    try:
        from liftcad.cli.commands import app

        with warnings.catch_warnings():
            warnings.showwarning = lambda said, *_, **__: print(f"Warning: {said}", file=sys.stderr)
            app(arguments, prog_name="liftcad")
    except DesignError as error:
        _stop(UNSOUND, str(error))
    except InputError as error:
        _stop(BAD_INPUT, str(error))
    except KeyboardInterrupt:
        _stop(INTERRUPTED, "Interrupted.")
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        if isinstance(error, BuildError | OSError):
            _stop(FAULT, str(error))
        _stop(
            FAULT,
            f"liftcad failed, through no fault of yours ({type(error).__name__}: {error}). "
            "Please report it with the design file; `python -X dev -m liftcad ...` shows where.",
        )


def _stop(status: int, message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(status)
