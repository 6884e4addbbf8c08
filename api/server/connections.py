"""Limits on a connection, which hold before any route is reached.

Uvicorn's fast parser has none on a request's size or time, and cannot read an address of over 65,535 bytes.
"""

import asyncio
from http import HTTPStatus
from typing import Any

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from ..web import bodies

# The key, in the application's state, of the most bytes in an address.
LONGEST_ADDRESS = "longest_address"
_LONGEST_PATH = 16_384
_MOST_HEADER_BYTES = 65_536
_MOST_SECONDS_UNREAD = 60
# Closing while the client still sends would reset the connection, and lose the reason for the refusal.
_SECONDS_TO_READ_A_REFUSAL = 2
_LARGE_HEADERS = f"The request's headers are larger than {_MOST_HEADER_BYTES:,} bytes. Send fewer."


class LimitedConnection(HttpToolsProtocol):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.url = b""
        self._longest_address = self.app_state.get(LONGEST_ADDRESS, _MOST_HEADER_BYTES)
        # Bytes since the last head or piece of a body. The parser holds a header back until it ends.
        self._pending_bytes = 0
        self._request_is_whole = False
        self._in_head = False
        self._refused = False
        self._arrival_timer: asyncio.TimerHandle | None = None
        self._reading_timer: asyncio.TimerHandle | None = None

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._await_request()

    def connection_lost(self, exc: Exception | None) -> None:
        self._stop_awaiting_request()
        if self._reading_timer:
            self._reading_timer.cancel()
        super().connection_lost(exc)

    def data_received(self, data: bytes) -> None:
        if self._refused:
            return
        self._pending_bytes += len(data)
        self._request_is_whole = False
        super().data_received(data)
        if self._pending_bytes > len(self.url) + 2 * _MOST_HEADER_BYTES:
            self._refuse(431, _LARGE_HEADERS)
        elif not (self._request_is_whole and self._is_answering()):
            self._await_request()

    def on_message_begin(self) -> None:
        self._request_is_whole = False
        self._in_head = True
        super().on_message_begin()

    def on_url(self, url: bytes) -> None:
        super().on_url(url)
        if len(self.url) > self._longest_address:
            self._refuse(
                414,
                f"The address is longer than {self._longest_address:,} bytes, "
                "which is room for the longest query (sparql.max_query_bytes). Split the query up.",
            )

    def on_headers_complete(self) -> None:
        path, _, query = self.url.partition(b"#")[0].partition(b"?")
        if len(path) > _LONGEST_PATH:
            self._refuse(414, f"The path is longer than {_LONGEST_PATH:,} bytes. Check the address.")
        if sum(len(name) + len(value) for name, value in self.headers) > _MOST_HEADER_BYTES:
            self._refuse(431, _LARGE_HEADERS)
        if self._refused:
            return
        self._pending_bytes = 0
        self._in_head = False
        # The parser of addresses gets only the path. The route starts later, and so sees the query.
        self.url = path
        super().on_headers_complete()
        self.scope["query_string"] = query

    def on_header(self, name: bytes, value: bytes) -> None:
        """Fields that follow a chunked body are of no use here, and would pile up."""
        if self._in_head:
            super().on_header(name, value)

    def on_body(self, body: bytes) -> None:
        if not self._refused:
            self._pending_bytes = 0
            super().on_body(body)

    def on_message_complete(self) -> None:
        if not self._refused:
            self._pending_bytes = 0
            self._request_is_whole = True
            self._stop_awaiting_request()
            super().on_message_complete()

    def pause_writing(self) -> None:
        super().pause_writing()
        self._await_reading()

    def resume_writing(self) -> None:
        if self._reading_timer:
            self._reading_timer.cancel()
        super().resume_writing()

    def _is_answering(self) -> bool:
        return self.cycle is not None and not self.cycle.response_complete

    def _await_request(self) -> None:
        if self._arrival_timer is None:
            self._arrival_timer = self.loop.call_later(bodies.MOST_SECONDS_TO_ARRIVE, self._end_if_late)

    def _stop_awaiting_request(self) -> None:
        if self._arrival_timer:
            self._arrival_timer.cancel()
            self._arrival_timer = None

    def _end_if_late(self) -> None:
        self._arrival_timer = None
        if self._is_answering():  # A route that reads a body keeps its own time.
            self._await_request()
        elif self._in_head:
            seconds = bodies.MOST_SECONDS_TO_ARRIVE
            self._refuse(408, f"The request did not arrive within {seconds} seconds. Send it again.")
        else:
            self.transport.close()

    def _await_reading(self) -> None:
        unread = self.transport.get_write_buffer_size()
        self._reading_timer = self.loop.call_later(_MOST_SECONDS_UNREAD, self._end_if_unread, unread)

    def _end_if_unread(self, unread_before: int) -> None:
        if self.transport.get_write_buffer_size() == unread_before:
            self.transport.abort()
        else:
            self._await_reading()

    def _refuse(self, status: int, message: str) -> None:
        if self._refused or self.transport.is_closing():
            return
        self._refused = True
        if self._is_answering():  # The refusal would land inside another response.
            self.transport.abort()
            return
        head = (
            f"HTTP/1.1 {status} {HTTPStatus(status).phrase}",
            "Content-Type: text/plain; charset=utf-8",
            f"Content-Length: {len(message) + 1}",
            "Access-Control-Allow-Origin: *",
            "Connection: close",
        )
        self.transport.write(("\r\n".join(head) + f"\r\n\r\n{message}\n").encode())
        self.transport.write_eof()
        self.loop.call_later(_SECONDS_TO_READ_A_REFUSAL, self.transport.abort)
