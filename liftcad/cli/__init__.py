"""The `liftcad` command."""

import atexit
import errno
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from liftcad.errors import BuildError, DesignError, InputError, TemporaryFolderError

UNSOUND, BAD_INPUT, FAULT, INTERRUPTED = 1, 2, 3, 130
DISK_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit. Only `python -X dev -m liftcad` shows a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a code page may lack a user's letters
    words = sys.argv[1:] if arguments is None else arguments
    if arguments is None:  # the process is ours, and short-lived
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)  # spares the search for cycles on the way out
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        _buffer_output()
    try:
        from liftcad.cli.commands import app_for

        with warnings.catch_warnings():
            warnings.showwarning = lambda said, *_, **__: print(f"Warning: {said}", file=sys.stderr)
            app_for(words)(arguments, prog_name="liftcad")
    except DesignError as error:
        _stop(UNSOUND, _with_notes(error))
    except TemporaryFolderError as error:
        _stop(FAULT, _with_notes(error))
    except InputError as error:
        _stop(BAD_INPUT, _with_notes(error))
    except KeyboardInterrupt:
        _stop(INTERRUPTED, "Interrupted.")
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        if isinstance(error, OSError) and error.errno in DISK_FULL and not error.filename:
            # Any other file that cannot be written is a WriteError. Python would try this one
            # again on its way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            remedy = "Free some space on the disk that it goes to, or send it elsewhere."
            _stop(BAD_INPUT, f"Standard output cannot be written ({error.strerror}). {remedy}")
        if isinstance(error, BuildError | OSError):
            _stop(FAULT, _with_notes(error))
        apology = (
            f"liftcad failed, through no fault of yours ({type(error).__name__}: {error}). "
            "Please report it with the design file; `python -X dev -m liftcad ...` shows where."
        )
        _stop(FAULT, _with_notes(error, apology))


def _buffer_output() -> None:
    """Give standard output a buffer of one line, if PYTHONUNBUFFERED has left it without any.

    Without one, Python silently drops whatever part of a text a full disk does not take.
    """
    if isinstance(raw := getattr(sys.stdout, "buffer", None), io.FileIO):
        text = sys.stdout.encoding, sys.stdout.errors
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(raw), *text, line_buffering=True)


def _with_notes(error: Exception, message: str = "") -> str:
    return "\n".join([message or str(error), *getattr(error, "__notes__", ())])


def _stop(status: int, message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(status)
