"""Content negotiation and conditional responses, for every route."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from hashlib import sha256

from starlette.requests import Request
from starlette.responses import Response

from ...ontology.syntaxes import Format
from .errors import HttpError

_MOST_CHARACTERS = 4096
_QUOTED = re.compile(r'"[^"]*"')
_QUALITY = re.compile(r";\s*q\s*=\s*([0-9]*\.?[0-9]+)")


def negotiate(request: Request, formats: Sequence[Format]) -> Format:
    """The format that the client likes best, or a 406. Put first the one for clients with no preference."""
    chosen = choose(",".join(request.headers.getlist("accept"))[:_MOST_CHARACTERS], tuple(formats))
    if chosen is None:
        available = ", ".join(format.media_types[0] for format in formats)
        raise HttpError(406, f"None of the formats in Accept is available. Ask for one of: {available}.")
    return chosen


@lru_cache(maxsize=512)
def choose(accept: str, formats: tuple[Format, ...]) -> Format | None:
    """By quality; then a named type before a wildcard; then the client's order; then ours."""
    ranges = _ranges(accept) or {"*/*": (1.0, 0)}
    best = max(formats, key=lambda format: _preference(ranges, format))
    return best if _preference(ranges, best)[0] > 0 else None


def _ranges(accept: str) -> dict[str, tuple[float, int]]:
    ranges: dict[str, tuple[float, int]] = {}
    for place, item in enumerate(_QUOTED.sub("", accept.lower()).split(",")):
        name = item.partition(";")[0].strip()
        # Old Java clients send a bare "*", and "q=.2".
        if name == "*":
            name = "*/*"
        quality = quality_of(item)
        if "/" in name and (name not in ranges or quality > ranges[name][0]):
            ranges[name] = (quality, place)
    return ranges


def quality_of(parameters: str) -> float:
    stated = _QUALITY.search(parameters)
    return min(float(stated[1]), 1.0) if stated else 1.0


def _preference(ranges: Mapping[str, tuple[float, int]], format: Format) -> tuple[float, int, int]:
    """The most specific range decides, so that q=0 on a type overrides a wildcard."""
    registered, *others = format.media_types
    tiers = ([registered], others, [registered.partition("/")[0] + "/*"], ["*/*"])
    for vagueness, names in enumerate(tiers):
        if found := [(ranges[name][0], -vagueness, -ranges[name][1]) for name in names if name in ranges]:
            return max(found)
    return (0.0, 0, 0)


def etag_of(content: bytes) -> str:
    return f'"{sha256(content).hexdigest()[:24]}"'


def not_modified(request: Request, etag: str) -> bool:
    if request.method != "GET" or "if-none-match" not in request.headers:
        return False
    tags = {tag.strip().removeprefix("W/") for tag in request.headers["if-none-match"].split(",")}
    return "*" in tags or etag.removeprefix("W/") in tags


def respond(
    request: Request, body: bytes, content_type: str, headers: Mapping[str, str] | None = None
) -> Response:
    """A 200 with an ETag, or a 304. Caches may keep it, but ask again before they use it."""
    fields = {"ETag": etag_of(body), "Cache-Control": "no-cache", "Vary": "Accept", **(headers or {})}
    if not_modified(request, fields["ETag"]):
        return Response(status_code=304, headers=fields)
    return Response(body, headers={**fields, "Content-Type": content_type})
