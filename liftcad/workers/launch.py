"""Starts the pool's child processes, with the caller's liftcad and search path."""

import inspect
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib.machinery import ModuleSpec
from pathlib import Path
from typing import IO, Any

from liftcad.cache.stamps import PACKAGE

Hook = Callable[[], object]
Process = subprocess.Popen[bytes]

# The arguments are a function of `serve`, the folder of the caller's liftcad, and the search path.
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
_ENVIRONMENT = {
    "OPENBLAS_NUM_THREADS": "1",
    # malloc keeps large freed blocks, so that the next array need not be paged in anew.
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    "MALLOC_TRIM_THRESHOLD_": str(2**27),
}


class Launcher:
    """Starts and stops worker processes, and a watchdog that kills them if this process dies."""

    def __init__(self, prepare: Hook | None, clean_up: Hook | None) -> None:
        self._prepare, self._clean_up = prepare, clean_up
        self._watchdog: Process | None = None
        self._worker_ids: set[int] = set()
        self._lock = threading.Lock()

    def start(self, log: IO[bytes]) -> Process:
        """Start a worker that prints to `log`, and return without waiting for it to be ready."""
        with self._lock:
            if self._watchdog is None:
                quiet = subprocess.DEVNULL
                self._watchdog = _start_python("watchdog", stdout=quiet, stderr=quiet)
                _send(self._watchdog, self._clean_up)
            process = _start_python("worker", stdout=subprocess.PIPE, stderr=log)
            self._worker_ids.add(process.pid)
            _send(self._watchdog, self._worker_ids)
        _send(process, self._prepare)
        return process

    def stop(self, process: Process) -> int:
        """Kill a worker if it still runs, and return its exit status."""
        process.kill()
        with self._lock:  # before the system can give its id to another process
            assert self._watchdog
            self._worker_ids.discard(process.pid)
            _send(self._watchdog, self._worker_ids)
        return _close(process)

    def close(self) -> None:
        if self._watchdog:
            self._watchdog.kill()
            _close(self._watchdog)


def _send(process: Process, message: object) -> None:
    assert process.stdin
    with suppress(OSError, ValueError):  # it has ended; a worker's next task reports that
        process.stdin.write(pickle.dumps(message))
        process.stdin.flush()


def _close(process: Process) -> int:
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()
    return process.wait()


def _start_python(entry: str, **streams: Any) -> Process:
    # Without -P, Python would look for every module in the current folder first.
    command = [sys.executable, "-P", "-c", _START, entry, os.path.dirname(PACKAGE), *_search_path()]
    environment = {**_ENVIRONMENT, **os.environ}
    named = environment.pop("PYTHONPATH", "").split(os.pathsep)
    if elsewhere := [each for each in named if not _is_current_folder(each)]:
        environment["PYTHONPATH"] = os.pathsep.join(elsewhere)
    return subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, **streams)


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
