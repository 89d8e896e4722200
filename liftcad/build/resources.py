"""What one build works with: workers, threads to feed them, a scratch folder and the cache."""

import pickle
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from liftcad.build.preload import prepare_worker
from liftcad.cache.digest import Digests
from liftcad.cache.folder import CacheFolder
from liftcad.cache.results import BuildCache, UserCache
from liftcad.files.scratch import clear_abandoned, scratch_folder, work_in
from liftcad.workers.pool import Progress, Run, Workers

MOST_STAGES = 8  # stages wait for each other, so each needs a thread


@dataclass
class Workshop:
    """`repeatable` holds while no result has depended on anything but its task.

    `press` is one more worker, which needs no kernel and so is ready while that still loads.
    """

    folder: Path
    cache: BuildCache
    workers: Workers
    threads: ThreadPoolExecutor
    press: Workers | None = None
    repeatable: bool = True
    _digests: Digests = field(default_factory=Digests)

    def run(self, rank: int, *, pure: bool = True, on: Workers | None = None) -> Run:
        """The lowest `rank` goes first. Only `pure` work, which reads no file, is cached."""
        self.repeatable &= pure
        run = partial(on or self.workers, rank=rank)
        return partial(self._cached, run) if pure and self.cache.user_cache else run

    def dismiss_workers(self) -> None:
        for workers in filter(None, (self.workers, self.press)):
            workers.retire()

    def _cached(
        self,
        run: Run,
        function: Callable[[Any], Any],
        tasks: Sequence[Any],
        *,
        labels: Sequence[str] = (),
        fallback: Callable[[Any], Any] | None = None,
        **options: Any,
    ) -> list[Any]:
        keys = [self.cache.key((function, task), self._digests) for task in tasks]
        entries = [self.cache.get(key) if key else None for key in keys]
        results = [content and pickle.loads(content) for content in entries]
        missing = [index for index, content in enumerate(entries) if content is None]
        made = run(
            function,
            [tasks[index] for index in missing],
            labels=labels and [labels[index] for index in missing],
            fallback=fallback and partial(_late, fallback),
            **options,
        )
        for index, result in zip(missing, made, strict=True):
            if isinstance(result, _Late):
                result, self.repeatable = result.makeshift, False
            elif key := keys[index]:
                self.cache.put(key, pickle.dumps(result))
            results[index] = result
        return results


class _Late(NamedTuple):
    """What a task gave after running out of time. On another day it may finish."""

    makeshift: Any


def _late(fallback: Callable[[Any], Any], task: Any) -> _Late:
    return _Late(fallback(task))


@contextmanager
def open_workshop(
    wanted: frozenset[str], jobs: int, cache: UserCache | None, progress: Progress | None
) -> Iterator[Workshop]:
    """The kernel begins to load at once, so open it before other work."""
    # The workers end first, so that nothing waits for them or writes into a removed folder.
    with ExitStack() as stack:
        scratch = stack.enter_context(scratch_folder())
        build_cache = BuildCache(CacheFolder(scratch), cache)
        stack.callback(build_cache.commit)
        threads = stack.enter_context(ThreadPoolExecutor(MOST_STAGES))
        prepare = partial(prepare_worker, wanted, build_cache, scratch)
        tidy = partial(clear_abandoned, scratch.parent)
        tell = _one_at_a_time(progress)
        workers = stack.enter_context(Workers(jobs, tell, prepare, tidy))
        press = None
        if "report" in wanted and jobs > 1:
            press = stack.enter_context(Workers(1, tell, partial(work_in, scratch), tidy))
        (scratch / "build").mkdir()
        yield Workshop(scratch / "build", build_cache, workers, threads, press)


def _one_at_a_time(progress: Progress | None) -> Progress:
    """Stages report from several threads, which the caller need not know."""
    lock = threading.Lock()

    def tell(stage: str, done: int, total: int) -> None:
        if progress:
            with lock:
                progress(stage, done, total)

    return tell
