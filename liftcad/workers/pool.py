"""Runs kernel work in other processes, so that a crash or a hang there cannot take the caller.

`multiprocessing` does not serve: a child forked from the caller hangs after a parallel boolean,
and a spawned one runs the user's script again unless it has a main guard.
"""

from __future__ import annotations

import itertools
import logging
import os
import pickle
import tempfile
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, as_completed
from contextlib import suppress
from functools import partial
from queue import LifoQueue, PriorityQueue
from typing import Any, Protocol, Self, TypeVar

from liftcad.errors import BuildError
from liftcad.workers.launch import Forker, Hook, Process, Spawner, launcher

Task = TypeVar("Task")
Result = TypeVar("Result")

Progress = Callable[[str, int, int], None]
"""Called with a stage's title, how many of its steps are done, and how many it has."""

_Call = Callable[["_Worker"], Any]

MOST_DEFAULT_JOBS = 8  # each holds its own copy of the kernel, about 500 MiB

_LOG = logging.getLogger(__name__)


class Run(Protocol):
    """An ordered parallel map. Functions are module-level ones; tasks and results pickle.

    `labels` name the tasks in errors. A task that outlasts `limit_s` is stopped and given to
    `fallback` instead; without a fallback that is a `BuildError`, as is any crash.
    """

    def __call__(
        self,
        function: Callable[[Task], Result],
        tasks: Sequence[Task],
        *,
        stage: str = "",
        labels: Sequence[str] = (),
        limit_s: float | None = None,
        fallback: Callable[[Task], Result] | None = None,
    ) -> list[Result]: ...


def run_here(
    function: Callable[[Task], Result],
    tasks: Sequence[Task],
    *,
    stage: str = "",
    labels: Sequence[str] = (),
    limit_s: float | None = None,
    fallback: Callable[[Task], Result] | None = None,
) -> list[Result]:
    """A `Run` in the calling process, which can therefore enforce no time limit."""
    return [function(task) for task in tasks]


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_DEFAULT_JOBS)


class Workers:
    """A `Run` over `jobs` processes, which start on demand and end with the `with` block.

    Each has run `prepare`, which must start no thread. `tidy` may run after the caller is killed.
    """

    def __init__(
        self,
        jobs: int,
        progress: Progress | None = None,
        prepare: Hook | None = None,
        tidy: Hook | None = None,
    ) -> None:
        self._progress = progress
        self._threads = ThreadPoolExecutor(jobs)
        self._waiting: PriorityQueue[tuple[int, int, Future[Any], _Call]] = PriorityQueue()
        self._arrivals = itertools.count()
        self._launcher = launcher(prepare, tidy)
        self._all = [_Worker(self._launcher, self._report) for _ in range(jobs)]
        self._idle: LifoQueue[_Worker] = LifoQueue()
        for worker in self._all:
            self._idle.put(worker)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.retire()
        self._launcher.close()
        self._threads.shutdown()
        for worker in self._all:
            worker.clean_up()

    def retire(self) -> None:
        """Large processes take a while to end, which the caller can spend on other work."""
        for worker in self._all:
            worker.retire()

    def __call__(
        self,
        function: Callable[[Task], Result],
        tasks: Sequence[Task],
        *,
        stage: str = "",
        labels: Sequence[str] = (),
        limit_s: float | None = None,
        fallback: Callable[[Task], Result] | None = None,
        rank: int = 0,
    ) -> list[Result]:
        """Of the tasks that wait, from any thread, those of the lowest `rank` go first."""

        def perform(task: Task, label: str, worker: _Worker) -> Any:
            try:
                return worker.call(function, task, label, limit_s)
            except _OutOfTime:
                if fallback is None:
                    raise
                return worker.call(fallback, task, label, None)

        names = labels or [f"{stage or 'Task'} {index + 1}" for index in range(len(tasks))]
        calls = [partial(perform, *each) for each in zip(tasks, names, strict=True)]
        futures = [self._queued(call, rank) for call in calls]
        try:
            self._report(stage, 0, len(tasks))
            for done, future in enumerate(as_completed(futures), 1):
                future.result()
                self._report(stage, done, len(tasks))
        finally:
            for future in futures:
                future.cancel()
        return [future.result() for future in futures]

    def _queued(self, call: _Call, rank: int) -> Future[Any]:
        future: Future[Any] = Future()
        self._waiting.put((rank, next(self._arrivals), future, call))
        self._threads.submit(self._do_next)
        return future

    def _do_next(self) -> None:
        worker = self._idle.get()
        # More urgent tasks may arrive while it starts. If it cannot, the task's call says why.
        with suppress(BuildError, OSError):
            worker.running()
        _, _, future, call = self._waiting.get()
        try:
            if future.set_running_or_notify_cancel():
                future.set_result(call(worker))
        except BaseException as error:
            future.set_exception(error)
        finally:
            self._idle.put(worker)

    def _report(self, stage: str, done: int, total: int) -> None:
        if self._progress and stage and total:
            self._progress(stage, done, total)


class _OutOfTime(BuildError):
    pass


class _Worker:
    def __init__(self, launcher: Spawner | Forker, progress: Progress) -> None:
        self._launcher, self._progress = launcher, progress
        self._process: Process | None = None
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (closed by clean_up)
        self._lock = threading.Lock()
        self._retired = False

    def call(self, function: Any, task: Any, label: str, limit_s: float | None) -> Any:
        process = self.running()
        request = pickle.dumps(function), pickle.dumps(task)
        assert process.stdin and process.stdout
        late = threading.Event()

        def stop() -> None:
            late.set()
            process.kill()

        timer = threading.Timer(limit_s or 0, stop)
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            while (message := pickle.load(process.stdout))[0] in ("started", "progress"):
                if message[0] == "progress":
                    self._progress(*message[1])
                elif limit_s is not None:
                    timer.start()  # the imports are done: only the work itself is timed
        except (EOFError, OSError, pickle.UnpicklingError):
            status = self._bury()
            if late.is_set():
                raise _OutOfTime(f"{label}: the CAD kernel took over {limit_s:g} s.") from None
            raise BuildError(
                f"{label}: the worker process died (status {status}). "
                f"If memory ran out, use fewer jobs. {self._last_words()}".strip()
            ) from None
        finally:
            timer.cancel()
        if late.is_set():
            self._bury()
        kind, answer = message
        if kind == "done":
            result, seconds = answer
            _LOG.debug("%s: %s took %.3f s of processor time", label, function, seconds)
            return pickle.loads(result)
        if kind == "refused":
            raise answer
        summary, trace = answer
        raise BuildError(f"{label}: {summary}") from RuntimeError(trace)

    def retire(self) -> None:
        with self._lock:
            self._retired = True
            if self._process:
                self._process.kill()

    def clean_up(self) -> None:
        self._bury()
        self._log.close()

    def running(self) -> Process:
        # Starting can take seconds, which `retire` must not wait for.
        process = self._process or (None if self._retired else self._launcher.start(self._log))
        with self._lock:
            self._process = process
            if self._retired or process is None:
                raise BuildError("The workers have been stopped.")
        return process

    def _bury(self) -> int | None:
        with self._lock:
            process, self._process = self._process, None
        if process is None:
            return None
        process.kill()
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
        return process.wait()

    def _last_words(self) -> str:
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return f"Its last output: {lines[-1]}" if lines else ""
