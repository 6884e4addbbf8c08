"""Reading what a client sends, within limits of size and time."""

import asyncio

from starlette.requests import ClientDisconnect, Request
from starlette.types import Receive

from .errors import HttpError

MOST_SECONDS_TO_ARRIVE = 30


async def read_body(request: Request, most_bytes: int, too_large: str) -> bytes:
    """`too_large` is the message for a body past the limit."""
    body = bytearray()
    try:
        async with asyncio.timeout(MOST_SECONDS_TO_ARRIVE):
            async for block in request.stream():
                body += block
                if len(body) > most_bytes:
                    raise HttpError(413, too_large)
    except (TimeoutError, ClientDisconnect):
        message = "The body of the request did not arrive. Send it again."
        raise HttpError(408, message, {"Connection": "close"}) from None
    return bytes(body)


async def until_disconnected(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass
