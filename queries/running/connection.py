"""The event loop's end of the connection to a worker."""

import asyncio
from collections.abc import Callable
from typing import cast

from .messages import Inbox, QueryJob, QueryOutcome, packed
from .process import WorkerProcess


class WorkerConnection(asyncio.Protocol):
    """Calls `on_message` with each message, and with None when the worker ends."""

    def __init__(
        self,
        process: WorkerProcess,
        on_message: Callable[["WorkerConnection", QueryOutcome | bytes | None], None],
    ) -> None:
        self.process = process
        self._on_message = on_message
        self._inbox = Inbox()
        self._closed = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)

    def data_received(self, data: bytes) -> None:
        for message in self._inbox.add(data):
            if not self._closed:
                self._on_message(self, message)

    def connection_lost(self, exc: Exception | None) -> None:
        if not self._closed:
            self._closed = True
            self._on_message(self, None)

    def send(self, job: QueryJob) -> None:
        self._transport.write(packed(job))

    def kill(self) -> None:
        self._closed = True
        self.process.kill()
        self._transport.abort()
