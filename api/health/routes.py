"""/health and /metrics, for monitoring."""

import psutil
from fastapi import APIRouter
from pydantic import BaseModel
from starlette.requests import Request
from starlette.responses import PlainTextResponse

from ..sparql import endpoint_of
from ..web.context import snapshot_of

router = APIRouter(tags=["operation"])


class Health(BaseModel):
    status: str
    snapshot: int
    published: str
    records: int
    triples: int


@router.get("/health")
async def health(request: Request) -> Health:
    """The snapshot that is being served."""
    manifest = snapshot_of(request).manifest
    return Health(
        status="ok",
        snapshot=manifest.number,
        published=manifest.live,
        records=sum(manifest.records.values()),
        triples=manifest.statistics.triples,
    )


@router.get("/metrics", response_class=PlainTextResponse)
async def metrics(request: Request) -> PlainTextResponse:
    """Prometheus's text format. Process and query figures are those of the process that answers."""
    manifest = snapshot_of(request).manifest
    figures: dict[str, float] = {
        "ordito_snapshot": manifest.number,
        "ordito_triples": manifest.statistics.triples,
        **{f'ordito_records{{source="{name}"}}': count for name, count in manifest.records.items()},
        "process_resident_memory_bytes": psutil.Process().memory_info().rss,
        **endpoint_of(request).figures(),
    }
    text = "".join(f"{name} {value}\n" for name, value in figures.items())
    return PlainTextResponse(text, media_type="text/plain; version=0.0.4")
