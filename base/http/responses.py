"""Responses, whose bodies are read within the policy's limits."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any

import requests

from .deadline import Deadline
from .failures import LIBRARY_ERRORS, BodyTooLarge, HttpFailure, explain

_BLOCK = 1 << 18
_MAX_ERROR_BYTES = 1 << 20
_TRANSIENT_STATUSES = (408, 425, 429)
_NOT_IMPLEMENTED = 501
_ADVICE = {
    401: "It needs a user name and password: put them in the address, as https://name:password@host/.",
    403: "Ask the provider to let Ordito through.",
    404: "Check the address.",
    410: "Ask the provider for its new address.",
}


@dataclass(frozen=True, slots=True)
class BufferedResponse:
    """Its names are those of requests, so that libraries written for requests can read it."""

    status_code: int
    headers: Mapping[str, str]
    url: str
    content: bytes

    @property
    def ok(self) -> bool:
        return self.status_code < 400

    @property
    def text(self) -> str:
        return self.content.decode("utf-8-sig", "replace")

    def json(self) -> Any:
        return json.loads(self.text)

    def raise_for_status(self) -> None:
        if not self.ok:
            raise status_failure(self.status_code, self.headers)


class StreamedResponse:
    def __init__(self, response: requests.Response, deadline: Deadline, max_bytes: int) -> None:
        self.status_code = response.status_code
        self.headers: Mapping[str, str] = response.headers
        # Where the redirects ended.
        self.url = response.url
        self._raw = response.raw
        self._deadline = deadline
        self._max_bytes = max_bytes

    @property
    def content_length(self) -> int | None:
        length = self.headers.get("Content-Length", "")
        if re.fullmatch(r"[0-9]{1,20}", length):
            return int(length)
        return None

    @property
    def bytes_received(self) -> int:
        """Of the body so far, before decompression."""
        return self._deadline.bytes_received

    def blocks(self, *, decompress: bool = True) -> Iterator[bytes]:
        """The body as it arrives. Of an error page, only the start is read."""
        if self.status_code >= 300:
            yield from self._start_of_body(min(self._max_bytes, _MAX_ERROR_BYTES), decompress)
            return
        if (self.content_length or 0) > self._max_bytes:
            raise BodyTooLarge(self._max_bytes)
        size = 0
        while block := self._read(_BLOCK, decompress):
            size += len(block)
            if size > self._max_bytes:
                raise BodyTooLarge(self._max_bytes)
            yield block

    def buffered(self) -> BufferedResponse:
        return BufferedResponse(self.status_code, self.headers, self.url, b"".join(self.blocks()))

    def _start_of_body(self, size: int, decompress: bool) -> Iterator[bytes]:
        while size > 0 and (block := self._read(min(size, _BLOCK), decompress)):
            size -= len(block)
            yield block

    def _read(self, size: int, decompress: bool) -> bytes:
        try:
            # Connections through a SOCKS proxy do not watch the deadline themselves.
            self._deadline.next_wait()
            block: bytes = self._raw.read1(size, decode_content=decompress)
        except LIBRARY_ERRORS as error:
            raise explain(error, self._deadline) from None
        self._deadline.bytes_received = self._raw.tell()
        return block


def status_failure(status: int, headers: Mapping[str, str]) -> HttpFailure:
    """The failure for a status that the caller cannot use."""
    is_server_error = status >= 500 and status != _NOT_IMPLEMENTED
    failure = HttpFailure(
        f"it answered HTTP {status}",
        _ADVICE.get(status, "Try again later; if it lasts, tell the provider."),
        transient=is_server_error or status in _TRANSIENT_STATUSES,
    )
    failure.status = status
    if failure.transient:
        failure.retry_after = _retry_after(headers)
    return failure


def http_date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
        if moment.tzinfo is None:
            return moment.replace(tzinfo=UTC)
        return moment.astimezone(UTC)
    except (ValueError, OverflowError):
        return None


def _retry_after(headers: Mapping[str, str]) -> float | None:
    """Seconds. A date is measured against the server's own clock."""
    text = headers.get("Retry-After", "").strip()
    if re.fullmatch(r"[0-9]{1,12}(\.[0-9]+)?", text):
        return float(text)
    until = http_date(text)
    if until is None:
        return None
    clock = http_date(headers.get("Date", "")) or datetime.now(UTC)
    return max((until - clock).total_seconds(), 0)
