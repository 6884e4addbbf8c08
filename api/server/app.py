"""The application: its routes, and how failures become responses."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from ...base.errors import OrditoError, SiteError
from ...ontology.syntaxes import HTML, Format
from .. import gateway, oai, portal, sparql
from ..dumps import routes as dumps
from ..feed import routes as feed
from ..health import routes as health
from ..reconcile import routes as reconcile
from ..resources import routes as resources
from ..sitemap import routes as sitemap
from ..void import routes as void
from ..web.context import Service, log
from ..web.errors import HttpError
from ..web.middleware import SiteMiddleware
from ..web.negotiation import choose

ROUTERS = (
    resources.router,
    sparql.router,
    health.router,
    oai.router,
    gateway.router,
    dumps.router,
    void.router,
    feed.router,
    sitemap.router,
    reconcile.router,
    portal.router,
)

_TEXT = Format("Text", "txt", ("text/plain",))
# An idle server must also let go of old snapshots, so that they can be removed.
_LOOK_EVERY = 0.5


def create_app(service: Service) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        following = asyncio.create_task(_follow(service))
        async with sparql.lifespan(app):
            yield
        following.cancel()

    # FastAPI's own documentation pages load scripts from third parties.
    app = FastAPI(
        title=service.settings.name,
        version=version("ordito"),
        servers=[{"url": service.snapshot().base_url}],
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
    )
    app.state.service = service
    for router in ROUTERS:
        app.include_router(router)
    for kind in (OrditoError, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, _refusal)
    app.add_middleware(SiteMiddleware, service=service)
    return app


async def _follow(service: Service) -> None:
    while True:
        await asyncio.sleep(_LOOK_EVERY)
        await asyncio.to_thread(lambda: service.snapshot() and None)


def _refusal(request: Request, error: Exception) -> Response:
    status, message, headers = 400, str(error), {"Vary": "Accept"}
    if isinstance(error, HttpError):
        status = error.status
        headers |= error.headers
    elif isinstance(error, HTTPException):
        status, message = error.status_code, error.detail
        headers |= error.headers or {}
    elif isinstance(error, RequestValidationError):
        message = "; ".join(f"{found['loc'][-1]}: {found['msg']}" for found in error.errors())
    elif isinstance(error, SiteError):
        # Its text names the operator's files.
        log.error("%s", error)
        status, message = 503, "The site cannot read its data just now. Its log says why."
    if choose(request.headers.get("accept", "")[:1000], (_TEXT, HTML)) is HTML:
        return portal.error_page(request, status, message, headers)
    return PlainTextResponse(message + "\n", status, headers)
