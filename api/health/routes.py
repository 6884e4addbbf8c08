"""/health and /metrics, for monitoring."""

import psutil
from fastapi import APIRouter
from pydantic import BaseModel
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from ..sparql import endpoint_of
from ..web.context import is_behind, snapshot_of

router = APIRouter(tags=["operation"])


class Health(BaseModel):
    status: str
    snapshot: int
    published: str
    records: int
    triples: int
    # What is wrong, unless the status is "ok".
    problem: str | None = None


@router.get("/health", response_model_exclude_none=True, responses={503: {"model": Health}})
async def health(request: Request, response: Response) -> Health:
    """The last snapshot that opened. The status is 503 while the server is behind the site."""
    manifest = snapshot_of(request).manifest
    problem = await _problem(request)
    if problem:
        response.status_code = 503
    response.headers["Cache-Control"] = "no-store"
    return Health(
        status="behind" if problem else "ok",
        problem=problem,
        snapshot=manifest.number,
        published=manifest.live,
        records=sum(manifest.records.values()),
        triples=manifest.statistics.triples,
    )


async def _problem(request: Request) -> str | None:
    if is_behind(request):
        return "The current snapshot does not open, so nothing is served. The server's log says why."
    # An application that is run without its lifespan has no query workers.
    if hasattr(request.app.state, "endpoint") and not await endpoint_of(request).is_working(request):
        return "The query workers cannot start, or cannot read the snapshot. The server's log says why."
    return None


@router.get("/metrics", response_class=PlainTextResponse)
async def metrics(request: Request) -> PlainTextResponse:
    """Prometheus's text format. Process and query figures are those of the process that answers."""
    manifest = snapshot_of(request).manifest
    figures: dict[str, float] = {
        "ordito_snapshot": manifest.number,
        "ordito_behind": int(is_behind(request)),
        "ordito_triples": manifest.statistics.triples,
        **{f'ordito_records{{source="{name}"}}': count for name, count in manifest.records.items()},
        "process_resident_memory_bytes": psutil.Process().memory_info().rss,
        **endpoint_of(request).figures(),
    }
    text = "".join(f"{name} {value}\n" for name, value in figures.items())
    return PlainTextResponse(text, media_type="text/plain; version=0.0.4")
