"""The files in api/*/static/, served under /static with an address that changes when they do."""

from functools import lru_cache
from pathlib import Path

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from ...store.settings.portal import PortalSettings
from .context import href, service_of
from .errors import HttpError
from .negotiation import etag_of, respond

router = APIRouter()

_TYPES = {".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml"}
_FILES = {
    file.name: file for file in Path(__file__).parent.parent.glob("*/static/*") if file.suffix in _TYPES
}
FOR_A_YEAR = {"Cache-Control": "public, max-age=31536000, immutable"}


def asset_href(request: Request, name: str) -> str:
    _, version = _content(name, service_of(request).settings.portal)
    return href(request, f"/static/{name}?v={version}")


def static_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _FILES:
        raise HttpError(404, "There is no such file.")
    body, version = _content(name, service_of(request).settings.portal)
    headers = FOR_A_YEAR if request.query_params.get("v") == version else {}
    return respond(request, body, _TYPES[_FILES[name].suffix], headers)


router.add_route("/static/{name}", static_file, ["GET"])


@lru_cache(maxsize=32)
def _content(name: str, settings: PortalSettings) -> tuple[bytes, str]:
    body = _FILES[name].read_bytes()
    if name == "portal.css":
        body += f":root {{ --accent: {settings.legible_colour}; --paper: {settings.background}; }}\n".encode()
    return body, etag_of(body).strip('"')[:10]
