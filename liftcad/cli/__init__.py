"""The `liftcad` command."""

import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from liftcad.errors import BuildError, DesignError, InputError

UNSOUND, BAD_INPUT, FAULT, INTERRUPTED = 1, 2, 3, 130
OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main(arguments: Sequence[str] | None = None) -> None:
    """Runs a command and exits. Only `python -X dev -m liftcad` shows a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a code page may lack a user's letters
    words = sys.argv[1:] if arguments is None else arguments
    if arguments is None:  # the process is ours, and short-lived
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)  # spares the search for cycles on the way out
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from liftcad.cli.commands import app_for

        with warnings.catch_warnings():
            warnings.showwarning = lambda said, *_, **__: print(f"Warning: {said}", file=sys.stderr)
            app_for(words)(arguments, prog_name="liftcad")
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
