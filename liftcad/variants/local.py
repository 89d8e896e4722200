"""Runs variants in worker processes, so that a crash or a hang fails only one variant."""

import pickle
from collections.abc import Generator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing
from itertools import islice
from typing import Any

from liftcad.errors import BuildError, WriteError
from liftcad.files.scratch import scratch_folder
from liftcad.variants.variant import Job, Outcome, Task, evaluate, failed
from liftcad.workers.pool import Workers

Pending = Mapping[str, Mapping[str, Any]]
"""The settings of each variant that is still to do, by its key in the journal."""
Outcomes = Generator[tuple[str, Outcome], None, None]

SIZING_LIMIT_S, BUILDING_LIMIT_S = 300, 3600


class JobWorkers:
    """Worker processes for one job. Up to `jobs` threads may use it at once."""

    def __init__(self, job: Job, jobs: int) -> None:
        with ExitStack() as stack:
            self._job_file = stack.enter_context(scratch_folder()) / "job"
            self._job_file.write_bytes(pickle.dumps(job))
            self._run = stack.enter_context(Workers(jobs))
            self._stack = stack.pop_all()
        self._limit_s = SIZING_LIMIT_S if job.outputs is None else BUILDING_LIMIT_S

    def close(self) -> None:
        self._stack.close()

    def attempt(self, settings: Mapping[str, Any]) -> Outcome:
        """Evaluate a variant. Try twice, as a worker may be killed through no fault of its task."""
        task = Task(self._job_file, settings)
        for _ in range(2):
            try:
                labels = ["liftcad failed on this variant"]
                return self._run(evaluate, [task], labels=labels, limit_s=self._limit_s)[0]
            except WriteError:
                raise
            except BuildError as error:
                reason = str(error)
        return Outcome(failed(reason), final=False)


def run_locally(job: Job, pending: Pending, jobs: int) -> Outcomes:
    """Yield each variant's key and outcome, in the order in which they finish."""
    waiting = iter(pending.items())
    running: dict[Future[Outcome], str] = {}
    # The workers stop first, so that no thread is left waiting for a worker.
    with ThreadPoolExecutor(jobs) as threads, closing(JobWorkers(job, jobs)) as workers:
        while True:
            for key, settings in islice(waiting, 2 * jobs - len(running)):
                running[threads.submit(workers.attempt, settings)] = key
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()
