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
from .failures import Abandoned, Busy, TimedOut
from .link import WorkerConnection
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
        self._dispatch()

    def submit(self, job: QueryJob, client: str) -> QueuedQuery:
        """Await the turn's `answer`. Cancelling it, or `abandon`, stops the query."""
        unused = self._most_long + 1 - len(self.running)
        if len(self.waiting) >= self._settings.max_queue + unused:
            self._make_room(client)
        turn = QueuedQuery(job, client, self._loop.create_future(), time.monotonic(), self._settings.max_wait)
        self.waiting.append(turn)
        self._dispatch()
        self._timer = self._timer or self._loop.call_later(_TICK, self._tick)
        return turn

    async def close(self) -> None:
        self._closed = True
        for turn in (*self.waiting, *self.running.values()):
            turn.fail(Busy("The server is stopping. Try again shortly."))
        for link in (*self.idle, *self.running):
            self._kill(link)
        while self._tasks:
            await asyncio.wait(self._tasks)

    def _make_room(self, client: str) -> None:
        """A client that fills the queue loses its own places, and keeps no one else out."""
        full = Busy("The endpoint is busy: its queue is full (sparql.max_queue). Try again shortly.")
        places = Counter(turn.client for turn in self.waiting)
        last = max(reversed(self.waiting), key=lambda turn: places[turn.client], default=None)
        if last is None or places[last.client] <= places[client] + 1:
            raise full
        self.waiting.remove(last)
        last.fail(full)

    def _dispatch(self) -> None:
        if self._closed:
            return
        while self.idle and (turn := (unchecked := self._unchecked()) or self._next()):
            turn.checked, turn.checking = True, turn is unchecked
            self.waiting.remove(turn)
            # The worker used last has the warmest caches.
            link = self.idle.pop()
            self.running[link] = turn
            turn.started = time.monotonic()
            link.send(turn.job._replace(explain=True) if turn.checking else turn.job)
        wanted = min(len(self.running) + len(self.waiting), self._most_long) + 1
        for _ in range(wanted - len(self.idle) - len(self.running) - self._starting):
            self._starting += 1
            self._in_background(self._start(self._setup))

    def _unchecked(self) -> QueuedQuery | None:
        if len(self.running) < self._most_long or time.monotonic() > self._check_until:
            return None
        return next((turn for turn in self.waiting[:-1] if not turn.checked), None)

    def _next(self) -> QueuedQuery | None:
        """The client with the fewest queries running goes first."""
        if len(self.waiting) == 1 and len(self.running) < self._most_long:
            return self.waiting[0]
        turns = [turn for turn in reversed(self.waiting) if not turn.long]
        # While the worker for quick queries is being replaced, the last free one stands in for it.
        stands_in = turns and self._starting and len(self.idle) == 1 and len(turns) < len(self.waiting)
        if sum(map(self._is_long, self.running.values())) < self._most_long and not stands_in:
            turns = self.waiting
        clients = [turn.client for turn in self.running.values()]
        return min(turns, key=lambda turn: clients.count(turn.client), default=None)

    def _is_long(self, turn: QueuedQuery) -> bool:
        return turn.long or time.monotonic() - turn.started > _QUICK

    def _tick(self) -> None:
        now = time.monotonic()
        for turn in list(self.waiting):
            if now - turn.arrived > turn.patience:
                turn.fail(Busy("The endpoint is busy: no worker came free (sparql.max_wait). Try again."))
            if turn.answer.done():
                self.waiting.remove(turn)
        for link, turn in list(self.running.items()):
            if now - turn.started > self._settings.timeout:
                turn.fail(TimedOut.after(self._settings.timeout))
            if turn.answer.done() and now - turn.started > _WORTH_KILLING:
                self._kill(link)
        self._give_way()
        self._dispatch()
        self._timer = self._loop.call_later(_TICK, self._tick) if self.running or self.waiting else None

    def _give_way(self) -> None:
        long = [link for link, turn in self.running.items() if self._is_long(turn)]
        texts = {self.running[link].job.text for link in long}
        for turn in self.waiting:
            turn.long = turn.long or turn.job.text in texts
        if len(long) > self._most_long and not all(turn.long for turn in self.waiting):
            # The one that has done least, among those that have not given way before.
            link = min(reversed(long), key=lambda link: self.running[link].long)
            turn = self.running[link]
            self._kill(link)
            # Queries that are slow even to check must not take every turn of the worker for quick ones.
            self._may_check = not turn.checking
            turn.long = True
            self._requeue(turn)

    def _requeue(self, turn: QueuedQuery) -> None:
        """In its old place, ahead of later arrivals. The time that it ran does not count as waiting."""
        turn.spool = Spool()
        turn.patience += time.monotonic() - turn.started
        insort(self.waiting, turn, key=lambda other: other.arrived)

    def _told(self, link: WorkerConnection, message: QueryOutcome | bytes | None) -> None:
        if message is None:
            self._in_background(self._bury(link, self._release(link)))
        elif isinstance(message, bytes):
            try:
                self.running[link].spool.add(message)
            except OrditoError as error:
                self.running[link].fail(error)
                self._kill(link)
            return
        else:
            turn = self.running.pop(link)
            if turn.checking and not message.error:
                self._requeue(turn)
            else:
                _finish(turn, message)
            self.idle.append(link)
            if message.spent:
                self._kill(link)
        self._dispatch()

    def _release(self, link: WorkerConnection) -> QueuedQuery | None:
        if link in self.idle:
            self.idle.remove(link)
        if turn := self.running.pop(link, None):
            turn.spool.discard()
        return turn

    def _kill(self, link: WorkerConnection) -> None:
        self._release(link)
        link.kill()
        self._in_background(self._bury(link, None))

    async def _bury(self, link: WorkerConnection, turn: QueuedQuery | None) -> None:
        cause = await asyncio.to_thread(link.process.cause_of_death)
        if turn:
            turn.fail(cause)

    async def _start(self, setup: Setup) -> None:
        try:
            process = await asyncio.to_thread(WorkerProcess, setup)
            process.socket.setblocking(False)
            _, link = await self._loop.create_connection(
                lambda: WorkerConnection(process, self._told), sock=process.socket
            )
            self.idle.append(link)
            self.started += 1
            self._check_until = time.monotonic() + _CHECKING if self._may_check else 0.0
            self._may_check = True
            if self._closed:
                self._kill(link)
        except (OrditoError, OSError) as error:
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


def _finish(turn: QueuedQuery, outcome: QueryOutcome) -> None:
    try:
        if not turn.answer.done():
            turn.answer.set_result(turn.spool.finish(outcome))
    except OrditoError as error:
        turn.fail(error)
    turn.spool.discard()
