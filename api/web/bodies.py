"""Reading what a client sends, within limits of size and time."""

import asyncio

from starlette.requests import ClientDisconnect, Request
from starlette.types import Receive

from .errors import HttpError

_MOST_SECONDS_TO_ARRIVE = 30


async def read_body(request: Request, most_bytes: int, too_large: str) -> bytes:
    """`too_large` is the message for a body past the limit."""
    body = bytearray()
    try:
        async with asyncio.timeout(_MOST_SECONDS_TO_ARRIVE):
            async for block in request.stream():
                body += block
                if len(body) > most_bytes:
                    raise HttpError(413, too_large)
    except (TimeoutError, ClientDisconnect):
        raise HttpError(408, "The body of the request did not arrive. Send it again.") from None
    return bytes(body)


async def until_disconnected(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass
