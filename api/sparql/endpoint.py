"""From a request's query to a response: limits, the cache, the pool, and the status of each failure."""

import asyncio
import time
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from hashlib import blake2b
from importlib.metadata import version

from fastapi import FastAPI
from starlette.requests import Request
from starlette.responses import Response

from ...base.errors import OrditoError, SiteError
from ...ontology.syntaxes import HTML, Format
from ...queries.guard import Refused
from ...queries.running import Answer
from ...queries.running.cache import ResultCache
from ...queries.running.failures import Abandoned, Busy, Crashed, NoFormat, RemoteFailure, TimedOut, TooCostly
from ...queries.running.messages import QueryJob, Setup
from ...queries.running.pool import Pool, QueuedQuery
from ..web.context import Service, snapshot_of
from ..web.errors import HttpError
from ..web.negotiation import not_modified
from .clients import Clients
from .protocol import Asked
from .sending import Downloads

# The status of each failure, and its name in /metrics. Any other is the query's own fault: 400.
_FAILURES: dict[type[OrditoError], tuple[int, str]] = {
    Refused: (403, "refused"),
    NoFormat: (406, "invalid"),
    TooCostly: (422, "too_costly"),
    Abandoned: (499, "abandoned"),
    Crashed: (500, "crashed"),
    RemoteFailure: (502, "remote_failure"),
    Busy: (503, "busy"),
    TimedOut: (504, "timed_out"),
}
_OUTCOMES = ("answered", "cached", "limited", *(name for _, name in _FAILURES.values()))


class Endpoint:
    def __init__(self, service: Service) -> None:
        self.settings = service.settings.sparql
        self._pool = Pool(Setup(self.settings, str(service.snapshot().folder)))
        self._cache = ResultCache(self.settings.cache_mb)
        self._clients = Clients(self.settings)
        self._downloads = Downloads(self.settings)
        self._outcomes = Counter(dict.fromkeys(_OUTCOMES, 0))
        self._seconds = 0.0
        self._version = version("ordito")

    async def respond(self, request: Request, asked: Asked) -> Response | Answer:
        """A result for a page comes back as it is, for the caller to lay out."""
        headers = {"Vary": "Accept", "Cache-Control": "no-cache"}
        digest = self._digest(request, asked)
        # Only results that the snapshot decides are given a tag, so a match needs no query.
        if request.headers.get("if-none-match", "*").strip() != "*":
            for format in (asked.table_format, asked.graph_format):
                if format and not_modified(request, tag := _tag(digest, format)):
                    self._outcomes["cached"] += 1
                    return Response(status_code=304, headers={**headers, "ETag": tag})
        client = self._clients.identify(request)
        answer = await self._answer(request, asked, digest, client)
        if answer.format is HTML:
            return answer
        if answer.volatile:
            headers["Cache-Control"] = "no-store"
        else:
            headers["ETag"] = _tag(digest, answer.format)
            if not_modified(request, headers["ETag"]):
                answer.close()
                return Response(status_code=304, headers=headers)
        headers["Content-Type"] = answer.format.content_type
        if asked.download:
            headers["Content-Disposition"] = f'attachment; filename="{asked.download}.{answer.format.suffix}"'
        return self._downloads.response(request, client, answer, headers)

    def figures(self) -> dict[str, float]:
        return {
            **{f'ordito_queries_total{{outcome="{name}"}}': count for name, count in self._outcomes.items()},
            "ordito_query_seconds_total": round(self._seconds, 3),
            "ordito_queries_running": len(self._pool.running),
            "ordito_queries_waiting": len(self._pool.waiting),
            "ordito_query_workers": len(self._pool.running) + len(self._pool.idle),
            "ordito_query_workers_started_total": self._pool.started,
            "ordito_query_cache_bytes": self._cache.size,
        }

    async def close(self) -> None:
        await self._pool.close()

    async def _answer(self, request: Request, asked: Asked, digest: str, client: str) -> Answer:
        try:
            self._clients.enter(client)
        except HttpError:
            self._outcomes["limited"] += 1
            raise
        began = time.monotonic()
        try:
            return await self._cached_or_run(request, asked, digest, client)
        except SiteError:
            raise
        except OrditoError as error:
            status, outcome = _FAILURES.get(type(error), (400, "invalid"))
            self._outcomes[outcome] += 1
            raise HttpError(status, str(error), {"Retry-After": "5"} if status == 503 else {}) from None
        finally:
            self._clients.leave(client)
            self._seconds += time.monotonic() - began

    async def _cached_or_run(self, request: Request, asked: Asked, digest: str, client: str) -> Answer:
        folder = str(snapshot_of(request).folder)
        table, graph = (
            format.suffix if format else "" for format in (asked.table_format, asked.graph_format)
        )
        key = (digest, table, graph)
        if answer := self._cache.get(folder, key):
            self._outcomes["cached"] += 1
            return answer
        job = QueryJob(folder, asked.text, table, graph, asked.default_graphs, asked.named_graphs)
        turn = self._pool.submit(job, client)
        watching = asyncio.create_task(_abandon_when_gone(request, turn))
        try:
            answer = await turn.answer
        except asyncio.CancelledError:
            # The server cancels what is still running a few seconds after it is told to stop.
            raise Busy("The server is stopping. Try again shortly.") from None
        finally:
            watching.cancel()
        self._outcomes["answered"] += 1
        self._cache.put(folder, key, answer)
        return answer

    def _digest(self, request: Request, asked: Asked) -> str:
        manifest = snapshot_of(request).manifest
        state = (self._version, manifest.number, manifest.token, asked.default_graphs, asked.named_graphs)
        return blake2b(f"{state}{asked.text}".encode(), digest_size=16).hexdigest()


@asynccontextmanager
async def lifespan(app: FastAPI) -> AsyncIterator[None]:
    endpoint = app.state.endpoint = Endpoint(app.state.service)
    try:
        yield
    finally:
        await endpoint.close()


def endpoint_of(request: Request) -> Endpoint:
    endpoint: Endpoint = request.app.state.endpoint
    return endpoint


def _tag(digest: str, format: Format) -> str:
    """Weak, because rows that the query does not order may come in another order."""
    return f'W/"{digest}-{format.suffix}"'


async def _abandon_when_gone(request: Request, turn: QueuedQuery) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
    turn.abandon()
