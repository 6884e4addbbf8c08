"""From a request's query to a response: limits, the cache, the pool, and the status of each failure."""

import asyncio
import time
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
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
from ..web.bodies import until_disconnected
from ..web.context import Service, snapshot_of
from ..web.errors import HttpError
from ..web.negotiation import not_modified
from .clients import Clients
from .protocol import QueryRequest
from .sending import Downloads, hint_headers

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
# It needs both the graph and the search index.
_PROBE = 'ASK { ?thing text:query ("probe" 1) }'
_SECONDS_FOR_A_PROBE = 5


class Endpoint:
    def __init__(self, service: Service) -> None:
        self.settings = service.settings.sparql
        self._pool = Pool(Setup(self.settings, str(service.snapshot().folder)))
        self._cache = ResultCache(self.settings.cache_mb)
        self._clients = Clients(self.settings)
        self._downloads = Downloads(self.settings)
        self._outcomes = Counter(dict.fromkeys(_OUTCOMES, 0))
        self._seconds = 0.0
        self._worker_could_not_read = False
        self._version = version("ordito")

    async def respond(self, request: Request, query: QueryRequest) -> Response | Answer:
        """A result for a page comes back as it is, for the caller to lay out."""
        headers = {"Vary": "Accept", "Cache-Control": "no-cache"}
        digest = self._digest(request, query)
        # Only results that the snapshot decides are given a tag, so a match needs no query.
        if request.headers.get("if-none-match", "*").strip() != "*":
            for format in (query.table_format, query.graph_format):
                if format and not_modified(request, tag := _tag(digest, format)):
                    self._outcomes["cached"] += 1
                    return Response(status_code=304, headers={**headers, "ETag": tag})
        client = self._clients.identify(request)
        answer = await self._answer(request, query, digest, client)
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
        headers |= hint_headers(answer.hints)
        if query.download:
            headers["Content-Disposition"] = f'attachment; filename="{query.download}.{answer.format.suffix}"'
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

    async def is_working(self, request: Request) -> bool:
        """After a worker has failed to read the snapshot, this has one try again."""
        pool = self._pool
        if pool.last_start_failed and not pool.idle and not pool.running:
            return False
        if self._worker_could_not_read:
            job = QueryJob(str(snapshot_of(request).folder), _PROBE, "json", "")
            with suppress(OrditoError, TimeoutError):
                async with asyncio.timeout(_SECONDS_FOR_A_PROBE):
                    await pool.submit(job, "health").answer
                self._worker_could_not_read = False
        return not self._worker_could_not_read

    async def close(self) -> None:
        await self._pool.close()

    async def _answer(self, request: Request, query: QueryRequest, digest: str, client: str) -> Answer:
        try:
            self._clients.enter(client)
        except HttpError:
            self._outcomes["limited"] += 1
            raise
        began = time.monotonic()
        try:
            return await self._cached_or_run(request, query, digest, client)
        except OrditoError as error:
            # Oxigraph reports a damaged file, with its path, as it does a fault of the query.
            if isinstance(error, SiteError) or str(snapshot_of(request).folder) in str(error):
                self._worker_could_not_read = True
                raise SiteError(str(error)) from None
            status, outcome = _FAILURES.get(type(error), (400, "invalid"))
            self._outcomes[outcome] += 1
            raise HttpError(status, str(error), {"Retry-After": "5"} if status == 503 else {}) from None
        finally:
            self._clients.leave(client)
            self._seconds += time.monotonic() - began

    async def _cached_or_run(self, request: Request, query: QueryRequest, digest: str, client: str) -> Answer:
        folder = str(snapshot_of(request).folder)
        table = query.table_format.suffix if query.table_format else ""
        graph = query.graph_format.suffix if query.graph_format else ""
        key = (digest, table, graph)
        if answer := self._cache.get(folder, key):
            self._outcomes["cached"] += 1
            return answer
        job = QueryJob(folder, query.text, table, graph, query.default_graphs, query.named_graphs)
        queued = self._pool.submit(job, client)
        watching = asyncio.create_task(_abandon_when_gone(request, queued))
        try:
            answer = await queued.answer
        except asyncio.CancelledError:
            # The server cancels what is still running a few seconds after it is told to stop.
            raise Busy("The server is stopping. Try again shortly.") from None
        finally:
            watching.cancel()
        self._outcomes["answered"] += 1
        self._cache.put(folder, key, answer)
        return answer

    def _digest(self, request: Request, query: QueryRequest) -> str:
        manifest = snapshot_of(request).manifest
        state = (self._version, manifest.number, manifest.token, query.default_graphs, query.named_graphs)
        return blake2b(f"{state}{query.text}".encode(), digest_size=16).hexdigest()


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


async def _abandon_when_gone(request: Request, queued: QueuedQuery) -> None:
    await until_disconnected(request.receive)
    queued.abandon()
