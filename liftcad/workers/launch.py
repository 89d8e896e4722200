"""Two ways to start a worker process."""

import inspect
import os
import pickle
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib.machinery import ModuleSpec
from pathlib import Path
from typing import IO, Any, Protocol

from liftcad.cache.stamps import PACKAGE
from liftcad.workers.serve import NUMBER

Hook = Callable[[], object]

# The arguments are the entry, the folder that holds the caller's liftcad, and the search path.
_START = """
import sys
entry, home, *sys.path[:] = sys.argv[1:]
import signal
signal.signal(signal.SIGINT, signal.SIG_IGN)
from importlib import machinery, util
spec = machinery.PathFinder.find_spec("liftcad", [home])
sys.modules["liftcad"] = util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["liftcad"])
from liftcad.workers import serve
getattr(serve, entry)()
"""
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
    # Without -P, Python would look for every module in the current folder first.
    command = [sys.executable, "-P", "-c", _START, entry, os.path.dirname(PACKAGE), *_search_path()]
    environment = {**_SETTINGS, **os.environ}
    named = environment.pop("PYTHONPATH", "").split(os.pathsep)
    if elsewhere := [each for each in named if not _is_current_folder(each)]:
        environment["PYTHONPATH"] = os.pathsep.join(elsewhere)
    return subprocess.Popen(command, env=environment, **streams)


def _search_path() -> list[str]:
    """Return the caller's search path, without the current folder.

    That folder holds the user's files, and one of them may have the name of a module. If the
    caller has imported its own modules from there, a task may need them: the folder then comes
    last, where it can hide no library.
    """
    entries = [str(each) for each in sys.path]
    path = [each for each in entries if not _is_current_folder(each)]
    if len(path) < len(entries) and any(map(_is_current_folder, _folders_imported_from())):
        path.append(os.getcwd())
    return path


def _folders_imported_from() -> set[str]:
    """Return the entries of the search path that gave a module other than liftcad or a script."""
    folders = set[str]()
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("liftcad", "__main__", "__mp_main__"):
            continue
        # Read past the module's own attribute hook, which may import lazily.
        spec = inspect.getattr_static(module, "__spec__", None)
        if isinstance(spec, ModuleSpec) and spec.has_location and spec.origin:
            depth = spec.name.count(".") + (spec.submodule_search_locations is not None)
            folders.update(map(str, Path(spec.origin).parents[depth : depth + 1]))
    return folders


def _is_current_folder(entry: str) -> bool:
    try:
        return os.path.samefile(entry or os.curdir, os.curdir)
    except OSError:
        return False
