"""Runs variants on a Dask cluster. The job and the built files travel through its network."""

import pickle
import threading
import uuid
from collections.abc import Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

from liftcad.cache.program import source_digest
from liftcad.errors import InputError
from liftcad.readers.messages import about, shown
from liftcad.variants.local import JobWorkers, Outcomes, Pending
from liftcad.variants.variant import Job, Outcome, failed, require_source
from liftcad.version import VERSION

CONNECT_S, WAIT_FOR_WORKERS_S = 15, 300
SIZED_IN_ONE_TASK = 8  # a variant takes little longer to size than a task to schedule
TASKS_AHEAD = 3  # for each thread of the cluster

_workers_by_sweep: dict[str, JobWorkers] = {}
_lock = threading.Lock()


def run_on_cluster(job: Job, pending: Pending, address: str) -> Outcomes:
    """Yield each variant's key and outcome, in the order in which they finish."""
    with _connect(address, job.source) as client:
        from distributed import as_completed

        sweep = uuid.uuid4().hex
        # As a task and not scattered, so that Dask makes it anew if its worker is lost.
        job_future = client.submit(bytes, pickle.dumps(job), key=f"liftcad-job-{sweep}")
        batch_size = SIZED_IN_ONE_TASK if job.outputs is None else 1
        waiting, finished = iter(pending.items()), as_completed(loop=client.loop)
        running: dict[Any, list[str]] = {}

        def top_up() -> None:
            free_slots = TASKS_AHEAD * max(1, sum(client.nthreads().values())) - len(running)
            for _ in range(free_slots):
                if batch := dict(islice(waiting, batch_size)):
                    work = sweep, job.source, job_future, pickle.dumps(batch)
                    task = client.submit(_run_batch, *work, pure=False)
                    running[task] = list(batch)
                    finished.add(task)

        try:
            top_up()
            for task in finished:
                keys = running.pop(task)
                try:
                    outcomes = task.result()
                except InputError:
                    raise  # a worker has other source, or a full disk
                except Exception as error:  # whatever the cluster makes of a lost task
                    # A worker that joined late with another release cannot even start the task.
                    with suppress(OSError):  # the cluster may be gone
                        _require_same_source(client, job.source)
                    reason = f"The cluster lost this variant ({type(error).__name__}: {error})."
                    outcomes = dict.fromkeys(keys, Outcome(failed(reason), final=False))
                yield from outcomes.items()
                top_up()
        finally:
            with suppress(Exception):  # the cluster may be gone
                client.cancel(list(running))
                client.run(_stop_sweep_workers, sweep, on_error="ignore")


def _connect(address: str, digest: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('A scheduler needs Dask: pip install "liftcad[cluster]".') from None
    remedy = "Name a running Dask scheduler, as tcp://HOST:PORT."
    if not isinstance(address, str) or not address.strip():
        raise InputError(f"The scheduler {shown(address)} is no address. {remedy}")
    try:
        client = Client(address.strip(), timeout=CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"The scheduler {shown(address)} fails ({error}). {remedy}") from None
    try:
        _require_workers(client, digest)
    except BaseException:
        client.close()
        raise
    return client


def _require_workers(client: Any, digest: str) -> None:
    try:
        client.wait_for_workers(1, timeout=WAIT_FOR_WORKERS_S)
    except TimeoutError:
        raise InputError(
            f"No worker has joined in {WAIT_FOR_WORKERS_S} s. Start some with `dask worker`."
        ) from None
    _require_same_source(client, digest)


def _require_same_source(client: Any, digest: str) -> None:
    """Raise `InputError` if any worker's liftcad has other code or tables than the sweep's."""
    for worker, theirs in client.run(source_digest, on_error="return").items():
        # An OSError is a worker that has just left, and that Dask gives no more work.
        if theirs != digest and not isinstance(theirs, OSError):
            has = (
                f"a liftcad with other code or tables (digest {theirs[:12]}, not {digest[:12]})"
                if isinstance(theirs, str)
                else "no liftcad, or another release"
            )
            raise InputError(
                f"The worker {worker} has {has}. "
                f"Install this same copy of liftcad {VERSION} on each worker, and restart it."
            )


def _run_batch(sweep: str, digest: str, job: bytes, batch: bytes) -> dict[str, Outcome]:
    """Run a batch on a Dask worker. Child processes do the work, so a crash spares the worker."""
    from distributed import get_worker

    worker = get_worker()
    with about(f"The worker {worker.address}"):
        with _lock:
            if sweep not in _workers_by_sweep:
                require_source(digest)  # it may have joined after the sweep began
                _workers_by_sweep[sweep] = JobWorkers(pickle.loads(job), worker.state.nthreads)
            workers = _workers_by_sweep[sweep]
        pending: Mapping[str, Any] = pickle.loads(batch)
        return {key: workers.attempt(settings) for key, settings in pending.items()}


def _stop_sweep_workers(sweep: str) -> None:
    """Stop the child processes that this Dask worker has started for a sweep."""
    with _lock:
        if workers := _workers_by_sweep.pop(sweep, None):
            workers.close()
