"""What every request passes through: the snapshot, the path prefix, HEAD, CORS and safety headers."""

from urllib.parse import unquote, urlsplit

from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from .context import Service

_ALWAYS = [
    (b"access-control-allow-origin", b"*"),
    (
        b"access-control-expose-headers",
        b"ETag, Link, Location, Content-Location, Content-Profile, Retry-After",
    ),
    (b"x-content-type-options", b"nosniff"),
]
_PREFLIGHT = {
    "Allow": "GET, HEAD, POST, OPTIONS",
    "Access-Control-Allow-Methods": "GET, HEAD, POST, OPTIONS",
    "Access-Control-Allow-Headers": "*, Accept, Accept-Profile, Authorization, Content-Type, If-None-Match",
    "Access-Control-Max-Age": "86400",
}
_FOR_MONITORING = ("/health", "/metrics")
# Not a page, since a page's frame has titles from the snapshot.
_BEHIND = "The site is being updated. Try again shortly.\nIl sito è in aggiornamento. Riprova tra poco.\n"


class SiteMiddleware:
    def __init__(self, app: ASGIApp, service: Service) -> None:
        self._app = app
        self._service = service

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_ALWAYS]
            await send(message)

        if scope["method"] == "OPTIONS":
            await Response(status_code=204, headers=_PREFLIGHT)(scope, receive, send_with_headers)
            return
        snapshot, is_behind = self._service.follower.standing()
        # A copy, because the server still needs to know of HEAD, to leave out the body.
        inner = {**scope, "ordito.snapshot": snapshot, "ordito.behind": is_behind}
        if scope["method"] == "HEAD":
            inner |= {"method": "GET", "ordito.head": True}
        # A proxy may or may not strip the base URL's path.
        prefix = unquote(urlsplit(snapshot.base_url).path)
        if prefix and (scope["path"] + "/").startswith(prefix + "/"):
            inner["path"] = scope["path"].removeprefix(prefix) or "/"
        app = self._app
        if is_behind and inner["path"] not in _FOR_MONITORING:
            app = PlainTextResponse(_BEHIND, 503, {"Retry-After": "5", "Cache-Control": "no-store"})
        try:
            await app(inner, receive, send_with_headers)
        finally:
            # The framework's reference cycles would keep an old snapshot on disk until they are collected.
            del inner["ordito.snapshot"]
