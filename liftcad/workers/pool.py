"""Runs kernel work in other processes, so that a crash or a hang there cannot stop the caller.

`multiprocessing` is not used: a child forked from the caller hangs after a parallel boolean, and a
spawned one runs the user's script again unless that has a main guard.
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
from typing import Any, NamedTuple, Protocol, Self, TypeVar

from liftcad.errors import BuildError
from liftcad.workers.launch import Hook, Launcher, Process
from liftcad.workers.serve import Reply

Task = TypeVar("Task")
Result = TypeVar("Result")

Progress = Callable[[str, int, int], None]
"""A callback that takes a stage's title, the number of steps done, and the number in all."""

_Call = Callable[["_Worker"], Any]

MOST_DEFAULT_JOBS = 8  # each holds its own copy of the kernel, about 500 MiB

_LOG = logging.getLogger(__name__)


class Run(Protocol):
    """An ordered parallel map. The function, the tasks and the results must all be picklable.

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
    """Run the tasks in the calling process. This is a `Run` that ignores the time limit."""
    return [function(task) for task in tasks]


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_DEFAULT_JOBS)


class _Queued(NamedTuple):
    """A waiting task. Tasks sort by `priority`, and then in their order of arrival."""

    priority: int
    arrival: int
    future: Future[Any]
    call: _Call


class Workers:
    """A `Run` over `jobs` processes, which start on demand and end with the `with` block.

    Each runs `prepare` before its first task. If the caller is killed, a watchdog process kills
    the workers and runs `clean_up`.
    """

    def __init__(
        self,
        jobs: int,
        progress: Progress | None = None,
        prepare: Hook | None = None,
        clean_up: Hook | None = None,
    ) -> None:
        self._progress = progress
        self._threads = ThreadPoolExecutor(jobs)
        self._waiting: PriorityQueue[_Queued] = PriorityQueue()
        self._arrivals = itertools.count()
        self._launcher = Launcher(prepare, clean_up)
        self._all = [_Worker(self._launcher, self._report) for _ in range(jobs)]
        self._idle: LifoQueue[_Worker] = LifoQueue()
        for worker in self._all:
            self._idle.put(worker)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._threads.shutdown()
        for worker in self._all:
            worker.close()
        self._launcher.close()

    def start(self) -> None:
        """Start all workers now, so that they run `prepare` while the caller does other work."""
        for worker in self._all:
            with suppress(OSError):  # the first task tries again, and reports the error
                worker.ensure_started()

    def stop(self) -> None:
        """Kill the workers without waiting for them to exit, and refuse further tasks."""
        for worker in self._all:
            worker.stop()

    def __call__(
        self,
        function: Callable[[Task], Result],
        tasks: Sequence[Task],
        *,
        stage: str = "",
        labels: Sequence[str] = (),
        limit_s: float | None = None,
        fallback: Callable[[Task], Result] | None = None,
        priority: int = 0,
    ) -> list[Result]:
        """Run the tasks. Several threads may call this; the lowest `priority` is served first."""

        def perform(task: Task, label: str, worker: _Worker) -> Any:
            try:
                return worker.call(function, task, label, limit_s)
            except _OutOfTime:
                if fallback is None:
                    raise
                return worker.call(fallback, task, label, None)

        names = labels or [f"{stage or 'Task'} {index + 1}" for index in range(len(tasks))]
        calls = [partial(perform, *each) for each in zip(tasks, names, strict=True)]
        futures = [self._enqueue(call, priority) for call in calls]
        try:
            self._report(stage, 0, len(tasks))
            for done, future in enumerate(as_completed(futures), 1):
                future.result()
                self._report(stage, done, len(tasks))
        finally:
            for future in futures:
                future.cancel()
        return [future.result() for future in futures]

    def _enqueue(self, call: _Call, priority: int) -> Future[Any]:
        future: Future[Any] = Future()
        self._waiting.put(_Queued(priority, next(self._arrivals), future, call))
        self._threads.submit(self._do_next)
        return future

    def _do_next(self) -> None:
        worker, task = self._idle.get(), self._waiting.get()
        try:
            if task.future.set_running_or_notify_cancel():
                task.future.set_result(task.call(worker))
        except BaseException as error:
            task.future.set_exception(error)
        finally:
            self._idle.put(worker)

    def _report(self, stage: str, done: int, total: int) -> None:
        if self._progress and stage and total:
            self._progress(stage, done, total)


class _OutOfTime(BuildError):
    pass


class _Worker:
    """A slot for one worker process. A process that has died is replaced at the next call."""

    def __init__(self, launcher: Launcher, progress: Progress) -> None:
        self._launcher, self._progress = launcher, progress
        self._process: Process | None = None
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (see `close`)
        self._lock = threading.Lock()
        self._stopped = False

    def call(self, function: Any, task: Any, label: str, limit_s: float | None) -> Any:
        """Run one task in the process, and kill the process if it outlasts `limit_s`."""
        process = self.ensure_started()
        request = pickle.dumps(function), pickle.dumps(task)
        assert process.stdin and process.stdout
        timed_out = threading.Event()

        def time_out() -> None:
            timed_out.set()
            process.kill()

        timer = threading.Timer(limit_s or 0, time_out)
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            reply: Reply
            while (reply := pickle.load(process.stdout)).kind in ("started", "progress"):
                if reply.kind == "progress":
                    self._progress(*reply.content)
                elif limit_s is not None:
                    timer.start()  # the imports are done: only the work itself is timed
        except (EOFError, OSError, pickle.UnpicklingError):
            status = self._discard_process()
            if timed_out.is_set():
                raise _OutOfTime(f"{label}: the CAD kernel took over {limit_s:g} s.") from None
            raise BuildError(
                f"{label}: the worker process died (status {status}). "
                f"If memory ran out, use fewer jobs. {self._last_output()}".strip()
            ) from None
        finally:
            timer.cancel()
        if timed_out.is_set():
            self._discard_process()
        if reply.kind == "done":
            _LOG.debug("%s: %s took %.3f s of processor time", label, function, reply.cpu_s)
            return pickle.loads(reply.content)
        if reply.kind == "refused":
            raise reply.content
        raise BuildError(f"{label}: {reply.content}") from RuntimeError(reply.traceback)

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            if self._process:
                self._process.kill()

    def close(self) -> None:
        self._discard_process()
        self._log.close()

    def ensure_started(self) -> Process:
        with self._lock:
            if self._stopped:
                raise BuildError("The workers have been stopped.")
            self._process = self._process or self._launcher.start(self._log)
            return self._process

    def _discard_process(self) -> int | None:
        with self._lock:
            process, self._process = self._process, None
        return self._launcher.stop(process) if process else None

    def _last_output(self) -> str:
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return f"Its last output: {lines[-1]}" if lines else ""
