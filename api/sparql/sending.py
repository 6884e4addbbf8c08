"""Sending a result. A large one comes from its spool file, at the client's pace."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from ...queries.running import Answer
from ..context import is_head
from ..errors import HttpError

# Slow readers may hold this many results of the largest size on disk.
_MOST_HELD = 8
_MOST_SECONDS_A_BLOCK = 60


class Downloads:
    def __init__(self, max_result_mb: float) -> None:
        self.room = int(_MOST_HELD * max_result_mb * (1 << 20))

    def response(self, request: Request, answer: Answer, headers: Mapping[str, str]) -> Response:
        if answer.spool is None:
            return Response(answer.body, headers=headers)
        headers = {**headers, "Content-Length": str(answer.size)}
        if is_head(request):
            answer.close()
            return Response(headers=headers)
        if answer.size > self.room:
            answer.close()
            raise HttpError(
                503, "Too many large results are being downloaded. Try again.", {"Retry-After": "30"}
            )
        return _Download(self, answer, headers)


class _Download(Response):
    """Its Content-Length lets the client see if the connection breaks before the end."""

    def __init__(self, downloads: Downloads, answer: Answer, headers: Mapping[str, str]) -> None:
        super().__init__(headers=headers)
        self._downloads = downloads
        self._answer = answer

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        self._downloads.room -= self._answer.size
        try:
            await send({"type": "http.response.start", "status": 200, "headers": self.raw_headers})
            with suppress(TimeoutError):
                for block in self._answer.blocks():
                    async with asyncio.timeout(_MOST_SECONDS_A_BLOCK):
                        await send({"type": "http.response.body", "body": block, "more_body": True})
                    # A send to a fast client does not wait, and other requests need their turn.
                    await asyncio.sleep(0)
                await send({"type": "http.response.body"})
        finally:
            self._downloads.room += self._answer.size
            self._answer.close()
