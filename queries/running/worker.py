"""A worker's life: one thread answers queries, and the main thread keeps watch over it.

The watch can run during a query because Oxigraph and DuckDB release the interpreter's lock.
"""

import os
import selectors
import socket
import sys
import threading
import time
import traceback
from contextlib import suppress
from typing import Any

import psutil

from .evaluation import Evaluator
from .messages import Inbox, QueryJob, QueryOutcome, Setup, packed
from .process import OUT_OF_MEMORY, OUT_OF_TIME

# Oxigraph recurses on the query's depth, and the default stack differs between systems.
_STACK = 64 << 20
_WATCH_EVERY = 0.04
_IDLE_LOOK_EVERY = 0.5
# The parent keeps the time. This is for a parent that is suspended.
_GRACE = 2.0


def main() -> None:
    _step_back()
    try:
        port, password = sys.stdin.buffer.read().split()
        parent = socket.create_connection(("127.0.0.1", int(port)))
        parent.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        parent.sendall(password)
    except (OSError, ValueError):
        return  # The parent has gone already.
    worker = _Worker(parent)
    threading.stack_size(_STACK)
    threading.Thread(target=worker.work, daemon=True).start()
    worker.watch()


def _step_back() -> None:
    """Queries yield to the server, which must go on answering for URIs and search."""
    with suppress(psutil.Error, OSError):
        if sys.platform == "win32":
            psutil.Process().nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
        else:
            os.nice(5)


class _Worker:
    def __init__(self, parent: socket.socket) -> None:
        self._parent = parent
        self._inbox = Inbox()
        self._incoming = selectors.DefaultSelector()
        self._incoming.register(parent, selectors.EVENT_READ)
        self._setup: Setup = self._receive()
        self._most_memory = self._setup.settings.max_memory_mb << 20
        self._process = psutil.Process()
        self._memory = 0
        self._lock = threading.Lock()
        self._started: float | None = None

    def work(self) -> None:
        try:
            evaluator = Evaluator(self._setup, lambda piece: self._parent.sendall(packed(piece)))
            self._parent.sendall(packed(QueryOutcome()))
            while True:
                while not self._incoming.select(_IDLE_LOOK_EVERY):
                    evaluator.forget_if_outdated()
                self._parent.sendall(packed(self._answer(evaluator, self._receive())))
        except ConnectionError:
            os._exit(0)
        except MemoryError:
            os._exit(OUT_OF_MEMORY)
        except BaseException:  # noqa: BLE001 - a panic in Rust is no Exception
            traceback.print_exc()
            os._exit(1)

    def watch(self) -> None:
        while True:
            time.sleep(_WATCH_EVERY)
            with self._lock:
                if self._started is None:
                    continue
                # The parent says nothing during a query, so this is the end of its connection.
                if self._incoming.select(0):
                    os._exit(0)
                if time.monotonic() - self._started > self._setup.settings.timeout + _GRACE:
                    os._exit(OUT_OF_TIME)
                self._memory = self._own_memory()
                if self._memory > self._most_memory:
                    os._exit(OUT_OF_MEMORY)

    def _answer(self, evaluator: Evaluator, job: QueryJob) -> QueryOutcome:
        self._started, self._memory = time.monotonic(), 0
        outcome = evaluator.answer(job)
        with self._lock:
            self._started = None
        # An allocator may keep what a query has freed, and that must not count against the next one.
        if self._memory and self._own_memory() > self._most_memory * 0.6:
            return outcome._replace(spent=True)
        return outcome

    def _own_memory(self) -> int:
        """Without the mapped files of the search index, where the system tells them apart."""
        memory = self._process.memory_info()
        return int(getattr(memory, "private", memory.rss - getattr(memory, "shared", 0)))

    def _receive(self) -> Any:
        with suppress(ConnectionError):
            while data := self._parent.recv(1 << 16):
                if messages := self._inbox.add(data):
                    return messages[0]
        os._exit(0)
