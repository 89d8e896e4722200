"""The main loops of the pool's child processes. Both read pickles from standard input."""

import gc
import os
import pickle
import signal
import sys
import time
import traceback
from contextlib import suppress
from typing import Any, BinaryIO, Literal, NamedTuple

from liftcad.errors import BuildError, LiftcadError
from liftcad.workers.libraries import explain_missing_library

OBJECTS_BETWEEN_COLLECTIONS = 50_000  # tasks make many small records, and hardly any cycles

_replies: BinaryIO | None = None


class Reply(NamedTuple):
    """A message from a worker to the pool. The last three kinds end a task.

    `content` is the arguments of a `Progress` for "progress", the pickled result for "done", the
    `LiftcadError` for "refused", and a summary of any other exception for "failed".
    """

    kind: Literal["started", "progress", "done", "refused", "failed"]
    content: Any = None
    cpu_s: float = 0.0
    traceback: str = ""


def worker() -> None:
    """Run the pool's `prepare` hook, then one task after another until standard input closes."""
    global _replies
    # The kernel prints on standard output, so the replies get a descriptor of their own.
    _replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    gc.disable()
    prepare = pickle.load(sys.stdin.buffer)
    with suppress(Exception):  # the first task that needs what failed will say why
        if prepare:
            prepare()
    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    with suppress(EOFError):
        while True:
            _send(_run_task(*pickle.load(sys.stdin.buffer)))


def watchdog() -> None:
    """Wait until the pool's process dies, then kill its workers and run its `clean_up` hook.

    A worker cannot watch for itself: none of its Python threads runs during a call to the kernel.
    """
    clean_up, worker_ids = pickle.load(sys.stdin.buffer), []
    with suppress(EOFError):
        while True:
            worker_ids = pickle.load(sys.stdin.buffer)
    for pid in worker_ids:
        with suppress(OSError):
            os.kill(pid, getattr(signal, "SIGKILL", signal.SIGTERM))
    if clean_up:
        clean_up()


def report_progress(stage: str, done: int, total: int) -> None:
    """Send a long task's progress to the pool, at most once for each per cent."""
    if _replies and done * 100 // total != (done - 1) * 100 // total:
        _send(Reply("progress", (stage, done, total)))


def _run_task(pickled_function: bytes, pickled_task: bytes) -> Reply:
    start = time.process_time()
    try:
        function, task = pickle.loads(pickled_function), pickle.loads(pickled_task)
        _send(Reply("started"))
        return Reply("done", pickle.dumps(function(task)), time.process_time() - start)
    except LiftcadError as error:
        return Reply("refused", error)
    except Exception as error:
        if isinstance(error, ImportError) and (remedy := explain_missing_library(error)):
            return Reply("refused", BuildError(remedy))
        return Reply("failed", f"{type(error).__name__}: {error}", traceback=traceback.format_exc())


def _send(reply: Reply) -> None:
    assert _replies
    _replies.write(pickle.dumps(reply))
    _replies.flush()
