"""/gateway, to start and end an intermediation, and /gateway/HOST/PATH, the base URL of each file."""

import threading

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from ...base.clock import now
from ...exports.identifiers import admin_email
from ..oai.protocol import answer
from ..oai.routes import Arguments
from ..web.context import service_of, snapshot_of
from ..web.errors import HttpError
from .intermediation import Gateway
from .repository import FileRepository

router = APIRouter(include_in_schema=False)

_STARTING = threading.Lock()
# The XML is other people's, and a browser would run any XHTML script in it as ours.
_SANDBOX_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox"


@router.api_route("/gateway", methods=["GET", "POST"])
@router.api_route("/gateway/", methods=["GET", "POST"])
def manage(request: Request, arguments: Arguments) -> Response:
    gateway = _gateway_of(request)
    match arguments:
        case []:
            served = "".join(f"\n{gateway.base_url(address)}" for address in gateway.addresses())
            text = (
                f"An OAI Static Repository Gateway. Register a file with {gateway.url}?initiate=URL\n{served}"
            )
        case [("initiate", address)]:
            gateway.initiate(address)
            text = f"The static repository is served. Its base URL is\n{gateway.base_url(address)}"
        case [("terminate", address)]:
            gateway.terminate(address)
            text = "The static repository is no longer served."
        case _:
            raise HttpError(
                400, "Give either initiate or terminate, with the address of a static repository."
            )
    return PlainTextResponse(text + "\n", headers={"Cache-Control": "no-store"})


@router.api_route("/gateway/{path:path}", methods=["GET", "POST"])
def intermediate(request: Request, path: str, arguments: Arguments) -> Response:
    gateway = _gateway_of(request)
    settings = service_of(request).settings
    address = gateway.address_at(path)
    response_date = now()
    others = gateway.addresses() if ("verb", "Identify") in arguments else []
    repository = FileRepository(
        file=gateway.current(address),
        address=address,
        base_url=gateway.base_url(address),
        response_date=response_date,
        gateway_url=gateway.url,
        gateway_admin=admin_email(settings, gateway.url),
        friends=[gateway.base_url(other) for other in others if other != address],
        page_size=settings.provider.page_size,
    )
    response = answer(request, repository, arguments)
    response.headers["Content-Security-Policy"] = _SANDBOX_POLICY
    return response


def _gateway_of(request: Request) -> Gateway:
    settings, snapshot = service_of(request).settings.provider, snapshot_of(request)
    if not settings.gateway_addresses:
        raise HttpError(404, "This site's gateway is off. Its operator can list provider.gateway_addresses.")
    with _STARTING:
        gateway: Gateway | None = getattr(request.app.state, "gateway", None)
        if gateway is None or gateway.url != snapshot.iri("/gateway"):
            folder = service_of(request).site.path / "gateway"
            gateway = request.app.state.gateway = Gateway(folder, snapshot.iri("/gateway"), settings)
    return gateway
