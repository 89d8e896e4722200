"""Two ways to start a worker process."""

import os
import pickle
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, Protocol

from liftcad.solids.serve import NUMBER

Hook = Callable[[], object]

_START = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path[:] = sys.argv[2:]; "
    "from liftcad.solids import serve; getattr(serve, sys.argv[1])()"
)
_SETTINGS = {
    "OPENBLAS_NUM_THREADS": "1",
    # Large arrays are used again, instead of going back to the system and being paged in anew.
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    "MALLOC_TRIM_THRESHOLD_": str(2**27),
}


class Process(Protocol):
    @property
    def stdin(self) -> IO[bytes] | None: ...
    @property
    def stdout(self) -> IO[bytes] | None: ...
    def kill(self) -> None: ...
    def wait(self) -> int: ...


class Spawner:
    """Starts each worker afresh, and each runs `prepare` for itself."""

    def __init__(self, prepare: Hook | None) -> None:
        self._prepare = prepare

    def start(self, log: IO[bytes]) -> Process:
        process = _python("serve", stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log)
        assert process.stdin
        pickle.dump(self._prepare, process.stdin)
        return process

    def close(self) -> None:
        pass


class Forker:
    """Forks workers from a template process, which runs `prepare` once and does no other work.

    The template starts at once. When its owner is gone, even by a kill, it ends the workers and
    runs `tidy`.
    """

    def __init__(self, prepare: Hook, tidy: Hook | None) -> None:
        self._line, far_end = socket.socketpair()
        with far_end:
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            self._template = _python("fork_workers", stdin=far_end, **quiet)
        hooks = pickle.dumps((prepare, tidy))
        self._line.sendall(NUMBER.pack(len(hooks)) + hooks)
        self._asking, self._killing = threading.Lock(), threading.Lock()
        self._living: set[int] = set()

    def start(self, log: IO[bytes]) -> Process:
        (its_in, stdin), (stdout, its_out) = os.pipe(), os.pipe()
        process = _Forked(self, os.fdopen(stdin, "wb"), os.fdopen(stdout, "rb"))
        try:
            # A worker that could not be forked shows as one whose pipes are closed.
            process.pid = self._ask(0, [its_in, its_out, log.fileno()]) or 0
        finally:
            os.close(its_in)
            os.close(its_out)
        with self._killing:
            self._living |= {process.pid} - {0}
        return process

    def kill(self, pid: int) -> None:
        with self._killing, suppress(ProcessLookupError):
            if pid in self._living:
                os.kill(pid, signal.SIGKILL)

    def wait(self, pid: int) -> int:
        with self._killing:
            self._living.discard(pid)  # its number may now go to another process
        status = self._ask(pid, []) if pid else None
        return self._template.wait() if status is None else status

    def close(self) -> None:
        with self._killing:
            if not self._living:
                self._template.kill()  # it may still be preparing
            self._living.clear()
        with suppress(OSError):
            self._line.shutdown(socket.SHUT_RDWR)
        self._template.wait()
        with self._asking:
            self._line.close()

    def _ask(self, pid: int, files: list[int]) -> int | None:
        with self._asking, suppress(OSError):
            socket.send_fds(self._line, [NUMBER.pack(pid)], files)
            if answer := self._line.recv(NUMBER.size, socket.MSG_WAITALL):
                return int(NUMBER.unpack(answer)[0])
        return None


class _Forked:
    def __init__(self, forker: Forker, stdin: IO[bytes], stdout: IO[bytes]) -> None:
        self._forker, self.stdin, self.stdout, self.pid = forker, stdin, stdout, 0

    def kill(self) -> None:
        self._forker.kill(self.pid)

    def wait(self) -> int:
        return self._forker.wait(self.pid)


def launcher(prepare: Hook | None, tidy: Hook | None) -> Spawner | Forker:
    # Only on Linux is it safe to fork a process that has loaded the kernel's system libraries.
    return Forker(prepare, tidy) if prepare and sys.platform == "linux" else Spawner(prepare)


def _python(entry: str, **streams: Any) -> "subprocess.Popen[bytes]":
    command = [sys.executable, "-c", _START, entry, *map(str, sys.path)]
    return subprocess.Popen(command, env={**_SETTINGS, **os.environ}, **streams)
