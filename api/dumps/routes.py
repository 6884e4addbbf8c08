"""/dumps: the whole graph and each named graph, compressed as they are sent."""

import asyncio
from contextlib import suppress

from anyio import from_thread, to_thread
from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from ...exports.dumps import Blocks
from ..web.bodies import until_disconnected
from ..web.context import is_head, service_of, snapshot_of
from ..web.errors import HttpError
from ..web.negotiation import not_modified
from ..web.pages import render
from .files import DumpFile, files_of, graph_sizes

router = APIRouter(include_in_schema=False)

_MOST_SECONDS_A_BLOCK = 60


@router.get("/dumps")
@router.get("/dumps/")
def index(request: Request) -> Response:
    snapshot = snapshot_of(request)
    rows = [
        (graph.removeprefix("/graph/"), triples, files_of(snapshot, graph))
        for graph, triples in {"": snapshot.statistics.triples, **graph_sizes(snapshot)}.items()
    ]
    return render(request, "dumps.html", {"rows": rows})


@router.get("/dumps/{name:path}")
async def dump(request: Request, name: str) -> Response:
    snapshot = snapshot_of(request)
    available = {
        file.path: file for graph in ("", *graph_sizes(snapshot)) for file in files_of(snapshot, graph)
    }
    file = available.get(f"/dumps/{name}")
    if file is None:
        raise HttpError(404, f"There is no such dump. {snapshot.iri('/dumps')} lists them.")
    headers = {"ETag": f'W/"{snapshot.manifest.token}"', "Cache-Control": "no-cache"}
    if not_modified(request, headers["ETag"]):
        return Response(status_code=304, headers=headers)
    headers["Content-Type"] = "application/gzip" if file.is_gzip else "application/vnd.apache.parquet"
    headers["Content-Disposition"] = f'attachment; filename="{name.replace("/", "-")}"'
    return DumpResponse(request, file, headers)


class DumpResponse(Response):
    """A thread writes at the client's pace. A failure breaks the connection, before the file's trailer."""

    def __init__(self, request: Request, file: DumpFile, headers: dict[str, str]) -> None:
        super().__init__(headers=headers)
        del self.headers["Content-Length"]
        self._request = request
        self._file = file

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        state, start = self._request.app.state, {"type": "http.response.start", "status": 200}
        if is_head(self._request):
            await send({**start, "headers": self.raw_headers})
            await send({"type": "http.response.body"})
            return
        sending = getattr(state, "dumps", 0)
        if sending >= service_of(self._request).settings.provider.dumps_at_once:
            raise HttpError(503, "Too many dumps are on their way. Try again.", {"Retry-After": "60"})
        state.dumps = sending + 1
        disconnection = asyncio.create_task(until_disconnected(receive))

        async def deliver(block: bytes) -> None:
            if disconnection.done():
                raise _ClientGone
            try:
                async with asyncio.timeout(_MOST_SECONDS_A_BLOCK):
                    await send({"type": "http.response.body", "body": block, "more_body": True})
            except OSError as error:  # TimeoutError is one
                disconnection.cancel()
                raise _ClientGone from error

        try:
            await send({**start, "headers": self.raw_headers})
            with suppress(_ClientGone):
                output = Blocks(lambda block: from_thread.run(deliver, block), compressed=self._file.is_gzip)
                await to_thread.run_sync(self._write, output)
                await send({"type": "http.response.body"})
        finally:
            disconnection.cancel()
            state.dumps -= 1

    def _write(self, output: Blocks) -> None:
        self._file.write(output)
        output.finish()


class _ClientGone(Exception):
    """The client has left, or has stopped reading."""
