"""The application, which joins the routes of all the services."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import APIRouter, FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from ...base.errors import OrditoError
from .. import dumps, feed, gateway, health, oai, portal, reconcile, resources, sitemap, skosmos, sparql, void
from ..sparql.protocol import longest_form
from ..web import assets
from ..web.context import Service
from ..web.middleware import SiteMiddleware
from ..web.refusals import refusal
from .connections import LONGEST_ADDRESS

# An idle server must also let go of old snapshots, so that they can be removed.
_LOOK_EVERY = 0.5


def create_app(service: Service) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[dict[str, int]]:
        following = asyncio.create_task(_follow(service))
        async with sparql.lifespan(app):
            yield {LONGEST_ADDRESS: longest_form(service.settings.sparql.max_query_bytes)}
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
    app.state.resource_pages = resources.ResourcePages(
        portal.resource_page, portal.ontology_page, portal.schema_org
    )
    for router in _routers():
        app.include_router(router)
    for kind in (OrditoError, OSError, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, refusal)
    app.add_middleware(SiteMiddleware, service=service)
    return app


def _routers() -> list[APIRouter]:
    """In the order in which they are tried."""
    return [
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
        skosmos.router,
        portal.search_router(),
        portal.router,
        assets.router,
    ]


async def _follow(service: Service) -> None:
    while True:
        await asyncio.sleep(_LOOK_EVERY)
        await asyncio.to_thread(service.follower.standing)
