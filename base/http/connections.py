"""Connections that keep a deadline.

A socket's time-out starts again with each byte, so a server that sends one a second never meets it. Here
the time-out is set anew before every read and write, to the time that the exchange has left.
"""

import http.client
import io
import socket
import threading
from concurrent.futures import Future
from contextvars import ContextVar
from typing import Any

from requests.adapters import HTTPAdapter
from urllib3.connection import HTTPConnection, HTTPSConnection

from .deadline import Deadline

# requests has no way to pass an argument down to a connection.
current_deadline: ContextVar[Deadline] = ContextVar("current_deadline")
_SEND_BLOCK = 1 << 14


class _TimedReader(io.RawIOBase):
    def __init__(self, sock: socket.socket, stream: io.RawIOBase) -> None:
        self._socket = sock
        self._stream = stream
        self._deadline = current_deadline.get()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int | None:
        self._socket.settimeout(self._deadline.next_wait())
        return self._stream.readinto(buffer)

    def close(self) -> None:
        self._stream.close()
        super().close()


class _TimedResponse(http.client.HTTPResponse):
    def __init__(self, sock: socket.socket, *arguments: Any, **options: Any) -> None:
        super().__init__(sock, *arguments, **options)
        stream: Any = self.fp.detach()
        self.fp = io.BufferedReader(_TimedReader(sock, stream))


class _TimedConnection(HTTPConnection):
    response_class = _TimedResponse

    def _new_conn(self) -> socket.socket:
        """Looking up a host name takes no time-out, so it is done in a thread that can be left behind."""
        deadline = current_deadline.get()
        connected: Future[socket.socket] = Future()
        threading.Thread(target=self._connect_into, args=(connected,), daemon=True).start()
        try:
            sock = connected.result(deadline.next_wait(at_most=float("inf")))
            # Python applies this to the TLS handshake as a whole.
            sock.settimeout(deadline.next_wait())
        except TimeoutError:
            connected.add_done_callback(_close_unused)
            raise
        return sock

    def _connect_into(self, connected: Future[socket.socket]) -> None:
        try:
            connected.set_result(super()._new_conn())
        except Exception as error:  # noqa: BLE001 - raised again in the thread that waits
            connected.set_exception(error)

    def send(self, data: Any) -> None:
        if self.sock is None:
            self.connect()
        assert self.sock is not None
        for start in range(0, len(data), _SEND_BLOCK):
            self.sock.settimeout(current_deadline.get().next_wait())
            super().send(data[start : start + _SEND_BLOCK])


class _TimedTlsConnection(_TimedConnection, HTTPSConnection):
    pass


def _close_unused(connected: Future[socket.socket]) -> None:
    if connected.exception() is None:
        connected.result().close()


class DeadlineAdapter(HTTPAdapter):
    def get_connection_with_tls_context(self, *arguments: Any, **options: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*arguments, **options)
        if pool.ConnectionCls is HTTPConnection:
            pool.ConnectionCls = _TimedConnection
        elif pool.ConnectionCls is HTTPSConnection:
            pool.ConnectionCls = _TimedTlsConnection
        return pool
