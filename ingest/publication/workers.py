"""Where batches are mapped: in this process, in local ones, or on a Dask cluster."""

import gc
import os
import pickle
import signal
import sqlite3
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from queue import SimpleQueue

from ...base.errors import OrditoError, SiteError
from ...store.ledger.records import Row
from .batch import Batch, map_batch
from .mappers import Mappers
from .recipe import MappingJob

# Fewer records than this are mapped before other processes would have started.
_WORTH_PROCESSES = 6000
# One process writes all the results, and cannot keep up with more mappers than this.
_MOST_PROCESSES = 6


def mapped_batches(
    job: MappingJob, batches: Iterable[list[Row]], today: str, total: int, scheduler: str = ""
) -> Generator[Batch, None, None]:
    """The results in the order of `batches`, wherever they were made."""
    processes = min(_cores(), _MOST_PROCESSES)
    if scheduler:
        from .cluster import on_cluster

        yield from on_cluster(scheduler, job, batches, today)
    elif total >= _WORTH_PROCESSES and processes > 1:
        yield from _in_processes(processes, job, batches, today)
    else:
        with closing(Mappers(job)) as mappers:
            for rows in batches:
                yield map_batch(mappers, rows, today)


def in_order(
    submit: Callable[[list[Row]], "Future[Batch]"], batches: Iterable[list[Row]], ahead: int
) -> Generator[Batch, None, None]:
    """Keeps only `ahead` batches in flight, so that memory stays flat."""
    running: deque[Future[Batch]] = deque()
    for rows in batches:
        running.append(submit(rows))
        if len(running) > ahead:
            yield running.popleft().result()
    while running:
        yield running.popleft().result()


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _in_processes(
    count: int, job: MappingJob, batches: Iterable[list[Row]], today: str
) -> Generator[Batch, None, None]:
    idle: SimpleQueue[_MappingProcess] = SimpleQueue()

    def run(rows: list[Row]) -> Batch:
        worker = idle.get()
        try:
            return worker.map(rows, today)
        finally:
            idle.put(worker)

    with ThreadPoolExecutor(count) as threads, ExitStack() as workers:
        for _ in range(count):
            idle.put(workers.enter_context(closing(_MappingProcess(job))))
        yield from in_order(lambda rows: threads.submit(run, rows), batches, 2 * count)


class _MappingProcess:
    """Not multiprocessing, which would import the caller's script again and outlive a killed parent."""

    def __init__(self, job: MappingJob) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        # Sent with the first batch only.
        self._job: MappingJob | None = job

    def map(self, rows: list[Row], today: str) -> Batch:
        assert self._process.stdin
        assert self._process.stdout
        try:
            pickle.dump((self._job, rows, today), self._process.stdin)
            self._process.stdin.flush()
            self._job = None
            answer: Batch | OrditoError = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            raise SiteError(
                f"The process mapping {rows[0].source}'s records from {rows[0].identifier} on has died, "
                "perhaps for lack of memory. Nothing was published or lost: run the command again."
            ) from error
        if isinstance(answer, OrditoError):
            raise answer
        return answer

    def close(self) -> None:
        self._process.kill()
        # Leaving the block closes the pipes and waits for the process.
        with suppress(OSError), self._process:
            pass


def serve() -> None:
    """The main loop of a worker process. It ends when its parent closes the pipe, or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Mapping a record makes no cycles, and each collection would walk its large caches.
    gc.set_threshold(200_000, 50, 100)
    # Buffered even with PYTHONUNBUFFERED, where a write that Ctrl+Z interrupts would lose its end.
    answers = os.fdopen(sys.stdout.fileno(), "wb", closefd=False)
    # A stray print must not get among the answers.
    sys.stdout = sys.stderr
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            job, rows, today = pickle.load(sys.stdin.buffer)
            try:
                if job:
                    mappers = Mappers(job)
                pickle.dump(map_batch(mappers, rows, today), answers)
            except OrditoError as error:
                pickle.dump(error, answers)
            except sqlite3.DatabaseError as error:
                pickle.dump(SiteError(f"Cannot read a vocabulary: {error}. Load it again."), answers)
            answers.flush()
    os._exit(0)
