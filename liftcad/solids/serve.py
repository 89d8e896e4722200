"""The far end of `workers`: answers pickled calls on standard input until that closes."""

import os
import pickle
import signal
import sys
import traceback
from typing import BinaryIO

from liftcad.errors import BuildError, LiftcadError
from liftcad.solids.libraries import explain_missing_library


def serve() -> None:
    # Ctrl-C is the caller's to handle, and the kernel prints on standard output.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    while True:
        try:
            function, task = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        _answer(function, task, answers)


def _answer(function: bytes, task: bytes, answers: BinaryIO) -> None:
    try:
        try:
            call, argument = pickle.loads(function), pickle.loads(task)
        finally:
            answers.write(pickle.dumps("started"))
            answers.flush()
        answer = pickle.dumps((True, call(argument)))
    except LiftcadError as error:
        answer = pickle.dumps((False, error))
    except Exception as error:
        if isinstance(error, ImportError) and (remedy := explain_missing_library(error)):
            answer = pickle.dumps((False, BuildError(remedy)))
        else:
            summary = f"{type(error).__name__}: {error}"
            answer = pickle.dumps((False, (summary, traceback.format_exc())))
    answers.write(answer)
    answers.flush()
