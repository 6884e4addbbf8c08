"""The server's workers, and the queue for them.

There is one worker more than the number of long queries allowed. When the others are all held by long
queries, it goes to the newest arrival, which has a second to finish before it must give way and wait for an
ordinary turn. So a quick query is answered quickly, however many runaways came before it.
"""

import asyncio
import logging
import os
import time
from bisect import insort
from collections import Counter
from collections.abc import Coroutine
from dataclasses import dataclass, field
from typing import Any

from ...base.errors import OrditoError
from .answer import Answer, Spool
from .connection import WorkerConnection
from .failures import Abandoned, Busy, TimedOut
from .messages import QueryJob, QueryOutcome, Setup
from .process import WorkerProcess

_TICK = 0.05
_QUICK = 1.0
# Letting a short query finish for nobody costs less than starting another worker.
_WORTH_KILLING = 0.25
# A new worker first spends this long checking the queries that wait, so that a faulty one gets its own error.
_CHECKING = 0.2

log = logging.getLogger("ordito")


@dataclass(eq=False, slots=True)
class QueuedQuery:
    job: QueryJob
    client: str
    answer: "asyncio.Future[Answer]"
    arrived: float
    # Seconds from its arrival for which it may wait.
    patience: float
    started: float = 0.0
    # It is known not to be quick, and waits for an ordinary turn.
    long: bool = False
    checked: bool = False
    # The worker has it only to be checked.
    checking: bool = False
    spool: Spool = field(default_factory=Spool)

    def abandon(self) -> None:
        self.fail(Abandoned("The client has left."))

    def fail(self, error: Exception) -> None:
        if not self.answer.done():
            self.answer.set_exception(error)


class Pool:
    """For one event loop. Workers start as they are needed, with one to spare."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._settings = setup.settings
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._most_long = self._settings.workers or min(max(cores, 2), 8)
        self._loop = asyncio.get_running_loop()
        self._tasks: set[asyncio.Task[None]] = set()
        self._timer: asyncio.TimerHandle | None = None
        self._starting = 0
        self._check_until = 0.0
        self._may_check = True
        self._closed = False
        self.idle: list[WorkerConnection] = []
        # Both are in order, oldest first.
        self.running: dict[WorkerConnection, QueuedQuery] = {}
        self.waiting: list[QueuedQuery] = []
        self.started = 0
        self.last_start_failed = False
        self._dispatch()

    def submit(self, job: QueryJob, client: str) -> QueuedQuery:
        """Await its `answer`. Cancelling it, or `abandon`, stops the query."""
        unused = self._most_long + 1 - len(self.running)
        if len(self.waiting) >= self._settings.max_queue + unused:
            self._make_room(client)
        query = QueuedQuery(
            job, client, self._loop.create_future(), time.monotonic(), self._settings.max_wait
        )
        self.waiting.append(query)
        self._dispatch()
        self._timer = self._timer or self._loop.call_later(_TICK, self._tick)
        return query

    async def close(self) -> None:
        self._closed = True
        for query in (*self.waiting, *self.running.values()):
            query.fail(Busy("The server is stopping. Try again shortly."))
        for worker in (*self.idle, *self.running):
            self._kill(worker)
        while self._tasks:
            await asyncio.wait(self._tasks)

    def _make_room(self, client: str) -> None:
        """A client that fills the queue loses its own places, and keeps no one else out."""
        full = Busy("The endpoint is busy: its queue is full (sparql.max_queue). Try again shortly.")
        places = Counter(query.client for query in self.waiting)
        last = max(reversed(self.waiting), key=lambda query: places[query.client], default=None)
        if last is None or places[last.client] <= places[client] + 1:
            raise full
        self.waiting.remove(last)
        last.fail(full)

    def _dispatch(self) -> None:
        if self._closed:
            return
        while self.idle:
            unchecked = self._unchecked()
            query = unchecked or self._next()
            if query is None:
                break
            query.checked = True
            query.checking = query is unchecked
            self.waiting.remove(query)
            # The worker used last has the warmest caches.
            worker = self.idle.pop()
            self.running[worker] = query
            query.started = time.monotonic()
            worker.send(query.job._replace(explain=True) if query.checking else query.job)
        wanted = min(len(self.running) + len(self.waiting), self._most_long) + 1
        for _ in range(wanted - len(self.idle) - len(self.running) - self._starting):
            self._starting += 1
            self._in_background(self._start(self._setup))

    def _unchecked(self) -> QueuedQuery | None:
        if len(self.running) < self._most_long or time.monotonic() > self._check_until:
            return None
        return next((query for query in self.waiting[:-1] if not query.checked), None)

    def _next(self) -> QueuedQuery | None:
        """The client with the fewest queries running goes first."""
        if len(self.waiting) == 1 and len(self.running) < self._most_long:
            return self.waiting[0]
        eligible = [query for query in reversed(self.waiting) if not query.long]
        long_running = sum(map(self._is_long, self.running.values()))
        if long_running < self._most_long and not self._is_kept_for(eligible):
            eligible = self.waiting
        clients = [query.client for query in self.running.values()]
        return min(eligible, key=lambda query: clients.count(query.client), default=None)

    def _is_kept_for(self, quick: list[QueuedQuery]) -> bool:
        """While the worker for quick queries is being replaced, the last free one stands in for it."""
        both_kinds_wait = 0 < len(quick) < len(self.waiting)
        return both_kinds_wait and self._starting > 0 and len(self.idle) == 1

    def _is_long(self, query: QueuedQuery) -> bool:
        return query.long or time.monotonic() - query.started > _QUICK

    def _tick(self) -> None:
        now = time.monotonic()
        for query in list(self.waiting):
            if now - query.arrived > query.patience:
                query.fail(Busy("The endpoint is busy: no worker came free (sparql.max_wait). Try again."))
            if query.answer.done():
                self.waiting.remove(query)
        for worker, query in list(self.running.items()):
            if now - query.started > self._settings.timeout:
                query.fail(TimedOut.after(self._settings.timeout))
            if query.answer.done() and now - query.started > _WORTH_KILLING:
                self._kill(worker)
        self._give_way()
        self._dispatch()
        self._timer = self._loop.call_later(_TICK, self._tick) if self.running or self.waiting else None

    def _give_way(self) -> None:
        long = [worker for worker, query in self.running.items() if self._is_long(query)]
        texts = {self.running[worker].job.text for worker in long}
        for query in self.waiting:
            query.long = query.long or query.job.text in texts
        if len(long) > self._most_long and not all(query.long for query in self.waiting):
            # The one that has done least, among those that have not given way before.
            worker = min(reversed(long), key=lambda worker: self.running[worker].long)
            query = self.running[worker]
            self._kill(worker)
            # Queries that are slow even to check must not take every turn of the worker for quick ones.
            self._may_check = not query.checking
            query.long = True
            self._requeue(query)

    def _requeue(self, query: QueuedQuery) -> None:
        """In its old place, ahead of later arrivals. The time that it ran does not count as waiting."""
        query.spool = Spool()
        query.patience += time.monotonic() - query.started
        insort(self.waiting, query, key=lambda other: other.arrived)

    def _on_message(self, worker: WorkerConnection, message: QueryOutcome | bytes | None) -> None:
        if message is None:
            self._in_background(self._await_exit(worker, self._release(worker)))
        elif isinstance(message, bytes):
            try:
                self.running[worker].spool.add(message)
            except OrditoError as error:
                self.running[worker].fail(error)
                self._kill(worker)
            return
        else:
            query = self.running.pop(worker)
            if query.checking and not message.error:
                self._requeue(query)
            else:
                _finish(query, message)
            self.idle.append(worker)
            if message.spent:
                self._kill(worker)
        self._dispatch()

    def _release(self, worker: WorkerConnection) -> QueuedQuery | None:
        if worker in self.idle:
            self.idle.remove(worker)
        if query := self.running.pop(worker, None):
            query.spool.discard()
        return query

    def _kill(self, worker: WorkerConnection) -> None:
        self._release(worker)
        worker.kill()
        self._in_background(self._await_exit(worker, None))

    async def _await_exit(self, worker: WorkerConnection, query: QueuedQuery | None) -> None:
        cause = await asyncio.to_thread(worker.process.cause_of_death)
        if query:
            query.fail(cause)

    async def _start(self, setup: Setup) -> None:
        try:
            process = await asyncio.to_thread(WorkerProcess, setup)
            process.socket.setblocking(False)
            _, worker = await self._loop.create_connection(
                lambda: WorkerConnection(process, self._on_message), sock=process.socket
            )
            self.idle.append(worker)
            self.started += 1
            self.last_start_failed = False
            self._check_until = time.monotonic() + _CHECKING if self._may_check else 0.0
            self._may_check = True
            if self._closed:
                self._kill(worker)
        except (OrditoError, OSError) as error:
            self.last_start_failed = True
            if not self._closed:
                log.error("%s", error)
                await asyncio.sleep(1)
        finally:
            self._starting -= 1
        self._dispatch()

    def _in_background(self, work: Coroutine[Any, Any, None]) -> None:
        task = self._loop.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)


def _finish(query: QueuedQuery, outcome: QueryOutcome) -> None:
    try:
        if not query.answer.done():
            query.answer.set_result(query.spool.finish(outcome))
    except OrditoError as error:
        query.fail(error)
    query.spool.discard()
