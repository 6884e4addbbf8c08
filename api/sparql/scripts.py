"""What the editor's scripts fetch: the site's own copy of YASGUI, and outlines for its maps."""

import logging
from base64 import b64encode
from functools import cache, lru_cache
from hashlib import sha384
from pathlib import Path
from typing import NamedTuple

import orjson
from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from ...store.settings.sparql import SparqlSettings
from ..portal.maps import outlines
from ..web.assets import FOR_A_YEAR
from ..web.context import href, service_of
from ..web.errors import HttpError
from ..web.negotiation import respond

router = APIRouter()
log = logging.getLogger("ordito")

_FOLDER = "editor"
# The only files of the site's folder that are served: the setting that each stands in for, and its type.
_FILES = {
    "yasgui.min.js": ("editor_script", "text/javascript; charset=utf-8"),
    "yasgui.min.css": ("editor_stylesheet", "text/css; charset=utf-8"),
}


class _Copy(NamedTuple):
    body: bytes
    version: str


def editor_settings(request: Request) -> SparqlSettings:
    """With the site's own copies in place of the addresses that were left as they came."""
    settings = service_of(request).settings.sparql
    addresses = {}
    for name, (setting, _) in _FILES.items():
        is_default = getattr(settings, setting) == SparqlSettings.model_fields[setting].default
        if is_default and (copy := _own_copy(request, name)):
            addresses[setting] = href(request, f"/sparql/editor/{name}?v={copy.version}")
    return settings.model_copy(update=addresses)


def own_file(request: Request) -> Response:
    name = request.scope["path"].rpartition("/")[2]
    copy = _own_copy(request, name)
    if not copy:
        raise HttpError(404, "There is no such file.")
    headers = FOR_A_YEAR if request.query_params.get("v") == copy.version else {}
    return respond(request, copy.body, _FILES[name][1], headers)


def outlines_file(request: Request) -> Response:
    return respond(request, _outlines_as_json(), "application/json")


router.add_route("/sparql/editor/outlines.json", outlines_file, ["GET"])
for _name in _FILES:
    router.add_route(f"/sparql/editor/{_name}", own_file, ["GET"])


@cache
def _outlines_as_json() -> bytes:
    return orjson.dumps(outlines())


def _own_copy(request: Request, name: str) -> _Copy | None:
    service = service_of(request)
    file = service.site.path / _FOLDER / name
    setting = _FILES[name][0] + "_integrity"
    try:
        changed = file.stat().st_mtime_ns
    except OSError:
        return None
    return _read(file, changed, setting, getattr(service.settings.sparql, setting))


@lru_cache(maxsize=4)
def _read(file: Path, _changed: int, setting: str, integrity: str) -> _Copy | None:
    try:
        body = file.read_bytes()
    except OSError as error:
        log.warning("The editor cannot use %s: %s. Let the server read it.", file, error)
        return None
    digest = sha384(body).digest()
    actual = "sha384-" + b64encode(digest).decode()
    if integrity.startswith("sha384-") and actual not in integrity.split():
        # Still served: a site that has its own copy does not want its visitors sent to another host.
        log.warning(
            "Browsers will refuse %s, which is not the expected version. Replace it, or set sparql.%s to %s.",
            file,
            setting,
            actual,
        )
    return _Copy(body, digest.hex()[:10])
