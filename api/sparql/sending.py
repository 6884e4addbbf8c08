"""Sending a result. A large one goes at the client's pace, and slow readers can hold only so much."""

import asyncio
import json
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from ...queries.running.answer import BLOCK, Answer
from ...store.settings.sparql import SparqlSettings
from ..web.context import is_head
from ..web.errors import HttpError

# Results on their way may take as much room as this many of the largest size.
_MOST_HELD = 8
_MOST_SECONDS_A_BLOCK = 60
HINTS_HEADER = "Ordito-Hints"
# By default nginx has 4 KB for all the headers of a response.
_LONGEST_HINTS = 2000


def hint_headers(hints: tuple[str, ...]) -> dict[str, str]:
    """A JSON array, in printable ASCII whatever the query had in it, of as many hints as fit."""
    while len(json.dumps(hints)) > _LONGEST_HINTS:
        hints = hints[:-1]
    if not hints:
        return {}
    return {HINTS_HEADER: json.dumps(hints), "Access-Control-Expose-Headers": HINTS_HEADER}


class Downloads:
    def __init__(self, settings: SparqlSettings) -> None:
        self._room = _MOST_HELD * settings.max_result_mb * (1 << 20)
        self._share = self._room / 2 if settings.client_queries else self._room
        self._held: Counter[str] = Counter()

    def response(self, request: Request, client: str, answer: Answer, headers: Mapping[str, str]) -> Response:
        if answer.size <= BLOCK:
            return Response(answer.body, headers=headers)
        headers = {**headers, "Content-Length": str(answer.size)}
        if is_head(request):
            return Response(headers=headers)
        if self._held.total() + answer.size > self._room or self._held[client] + answer.size > self._share:
            answer.close()
            raise HttpError(503, "Too many large results are on their way. Try again.", {"Retry-After": "30"})
        return _Download(self, client, answer, headers)

    @contextmanager
    def holding(self, client: str, size: int) -> Iterator[None]:
        self._held[client] += size
        try:
            yield
        finally:
            self._held -= Counter({client: size})


class _Download(Response):
    """Its Content-Length lets the client see if the connection breaks before the end."""

    def __init__(self, downloads: Downloads, client: str, answer: Answer, headers: Mapping[str, str]) -> None:
        super().__init__(headers=headers)
        self._holding = downloads.holding(client, answer.size)
        self._answer = answer

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # The server closes the connection of an unfinished response, and cancels one when it stops.
        with self._holding, self._answer, suppress(TimeoutError, asyncio.CancelledError):
            await send({"type": "http.response.start", "status": 200, "headers": self.raw_headers})
            for block in self._answer.blocks():
                async with asyncio.timeout(_MOST_SECONDS_A_BLOCK):
                    await send({"type": "http.response.body", "body": block, "more_body": True})
                # A send to a fast client does not wait, and other requests need their turn.
                await asyncio.sleep(0)
            await send({"type": "http.response.body"})
