"""The far end of `workers`: answers pickled calls on standard input until that closes."""

import gc
import os
import pickle
import select
import signal
import socket
import struct
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import BinaryIO

from liftcad.errors import BuildError, LiftcadError
from liftcad.workers.libraries import explain_missing_library

NUMBER = struct.Struct("i")
OBJECTS_BETWEEN_COLLECTIONS = 50_000  # tasks make many small records, and hardly any cycles

_answers: BinaryIO | None = None


def serve() -> None:
    _take_standard_output()
    if hasattr(select, "poll"):
        threading.Thread(target=_end_with_caller, daemon=True).start()
    _prepare(pickle.load(sys.stdin.buffer))
    _answer_all()


def fork_workers() -> None:
    """Answers 0 and three files with a new worker's id, and a worker's id with its status."""
    line = socket.socket(fileno=os.dup(0))
    (size,) = NUMBER.unpack(line.recv(NUMBER.size, socket.MSG_WAITALL))
    prepare, tidy = pickle.loads(line.recv(size, socket.MSG_WAITALL))
    _prepare(prepare)
    workers = set[int]()
    with suppress(OSError):
        while (request := socket.recv_fds(line, NUMBER.size, 3))[0]:
            (pid,), files = NUMBER.unpack(request[0]), request[1]
            if pid:
                workers.remove(pid)
                answer = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
            else:
                workers.add(answer := _fork(line, files))
            line.sendall(NUMBER.pack(answer))
    for pid in workers:
        os.kill(pid, signal.SIGKILL)
    for pid in workers:
        os.waitpid(pid, 0)
    if tidy:
        tidy()
    os._exit(0)  # unloading the kernel in good order takes half a second


def tell_caller(stage: str, done: int, total: int) -> None:
    """A `Progress` for a long task."""
    if _answers and done * 100 // total != (done - 1) * 100 // total:
        _send("progress", (stage, done, total))


def _end_with_caller() -> None:
    """End this process when its caller is killed, so that it leaves the scratch folder alone."""
    requests = select.poll()
    requests.register(sys.stdin, select.POLLHUP)
    requests.poll()
    os._exit(0)


def _fork(line: socket.socket, files: list[int]) -> int:
    if pid := os.fork():
        for file in files:
            os.close(file)
        return pid
    try:
        line.close()
        for stream, file in enumerate(files):
            os.dup2(file, stream)
            os.close(file)
        _take_standard_output()
        _answer_all()
    finally:
        os._exit(0)


def _prepare(prepare: Callable[[], object] | None) -> None:
    gc.disable()
    with suppress(Exception):  # the first task that needs what failed will say why
        if prepare:
            prepare()
    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()


def _take_standard_output() -> None:
    """The kernel prints on it."""
    global _answers
    _answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)


def _answer_all() -> None:
    while True:
        try:
            function, task = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        _send(*_outcome(function, task))


def _outcome(function: bytes, task: bytes) -> tuple[str, object]:
    start = time.process_time()
    try:
        call, argument = pickle.loads(function), pickle.loads(task)
        _send("started", None)
        return "done", (pickle.dumps(call(argument)), time.process_time() - start)
    except LiftcadError as error:
        return "refused", error
    except Exception as error:
        if isinstance(error, ImportError) and (remedy := explain_missing_library(error)):
            return "refused", BuildError(remedy)
        return "failed", (f"{type(error).__name__}: {error}", traceback.format_exc())


def _send(kind: str, content: object) -> None:
    assert _answers
    _answers.write(pickle.dumps((kind, content)))
    _answers.flush()
