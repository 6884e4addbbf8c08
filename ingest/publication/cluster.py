"""Mapping on a Dask cluster. Dask runs again whatever a lost worker was doing."""

import secrets
import threading
from collections.abc import Generator, Iterable
from typing import Any

from ...base.errors import SiteError, UsageError
from ...store.ledger.records import Row
from .batch import Batch, map_batch
from .mappers import Mappers
from .recipe import MappingJob
from .workers import in_order

_SECONDS_TO_CONNECT = 20
# On a worker: the mappers of each of its threads, and the run that they were made for.
_thread = threading.local()


def on_cluster(
    address: str, job: MappingJob, batches: Iterable[list[Row]], today: str
) -> Generator[Batch, None, None]:
    try:
        import distributed
    except ImportError:
        raise UsageError(
            '--scheduler needs Dask. Install Ordito with its extra: pip install ".[dask]"'
        ) from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise _failed(address, error) from error
    with client:
        run = secrets.token_hex(8)
        try:
            client.wait_for_workers(1, timeout=_SECONDS_TO_CONNECT)
            # A task, unlike scattered data, can be made again when the worker that held it is lost.
            shared = client.submit(_as_given, job, pure=False)
            ahead = 2 * sum(client.nthreads().values())
            yield from in_order(
                lambda rows: client.submit(_map, run, shared, rows, today, pure=False), batches, ahead
            )
        except (TimeoutError, ConnectionError, dask.KilledWorker, dask.CancelledError) as error:
            raise _failed(address, error) from error


def _failed(address: str, error: BaseException) -> SiteError:
    return SiteError(
        f"The Dask cluster at {address} did not do the work: {error}. Check the scheduler and its workers, "
        "or leave out --scheduler. Nothing was published or lost."
    )


def _as_given(job: MappingJob) -> MappingJob:
    return job


def _map(run: str, job: MappingJob, rows: list[Row], today: str) -> Batch:
    if getattr(_thread, "run", None) != run:
        for file in job.vocabularies:
            if not file.exists():
                raise SiteError(
                    f"A Dask worker cannot read {file}. Share that folder with it, at the same path."
                )
        _thread.mappers = Mappers(job)
        _thread.run = run
    return map_batch(_thread.mappers, rows, today)
