"""Fetching a file, only from the addresses that the operator has listed."""

from contextlib import closing
from functools import partial
from typing import NamedTuple
from urllib.parse import unquote

from ...base.http import (
    AddressNotAllowed,
    BodyTooLarge,
    BufferedResponse,
    EndlessRedirects,
    HttpClient,
    HttpFailure,
    HttpPolicy,
)
from ...store.settings.provider import PLAIN_ADDRESS, ProviderSettings
from ..web.errors import HttpError

_MAX_REDIRECTS = 5
_DEFAULT_PORTS = {"http": 80, "https": 443}
_NOT_LISTED = (
    "is not one that this gateway may fetch. Ask its operator to add it to provider.gateway_addresses."
)
_LONGEST_ADDRESS = 1000
# The request header that asks whether each response header still holds.
_CONDITIONS = {"Last-Modified": "If-Modified-Since", "ETag": "If-None-Match"}


class Gone(HttpError):
    """The server says that there is no such file."""


class Fetched(NamedTuple):
    # None if it has not changed.
    body: bytes | None
    conditions: dict[str, str]


def is_listed(address: str, listed: tuple[str, ...]) -> bool:
    """The same scheme, host and port as an entry, and its path or one below it."""
    parts = _origin_and_segments(address)
    for entry in listed:
        entry_parts = _origin_and_segments(entry)
        if entry_parts and parts[: len(entry_parts)] == entry_parts:
            return True
    return False


def fetch(address: str, conditions: dict[str, str], settings: ProviderSettings) -> Fetched:
    """`conditions` are those of the last fetch, if a copy of it is at hand."""
    if not is_listed(address, settings.gateway_addresses):
        raise HttpError(403, f"{address[:200]} {_NOT_LISTED}")
    response = _get(address, conditions, settings)
    status = response.status_code
    if status == 304 and conditions:
        return Fetched(None, conditions)
    if status != 200:
        message = f"{address} answers {status}. Put the file there, for anyone to read."
        if status in (404, 410):
            raise Gone(504, message)
        raise HttpError(504, message)
    headers = response.headers
    new_conditions = {condition: headers[name] for name, condition in _CONDITIONS.items() if name in headers}
    return Fetched(response.content, new_conditions)


def _get(address: str, conditions: dict[str, str], settings: ProviderSettings) -> BufferedResponse:
    policy = HttpPolicy(
        deadline=settings.gateway_timeout,
        max_bytes=settings.gateway_max_mb * 1_000_000,
        max_redirects=_MAX_REDIRECTS,
        allows=partial(is_listed, listed=settings.gateway_addresses),
        anonymous=True,
    )
    try:
        with closing(HttpClient({"User-Agent": "Ordito gateway"})) as client:
            return client.fetch("GET", address, policy, headers=conditions)
    except AddressNotAllowed as failure:
        raise HttpError(502, f"{address} redirects to an address that {_NOT_LISTED}") from failure
    except EndlessRedirects as failure:
        message = f"{address} redirects more than {_MAX_REDIRECTS} times. Give its final address."
        raise HttpError(502, message) from failure
    except BodyTooLarge as failure:
        message = f"{address} is larger than {settings.gateway_max_mb} MB, this gateway's limit. Split it."
        raise HttpError(502, message) from failure
    except HttpFailure as failure:
        message = f"{address} cannot be fetched: {failure.cause}. Try again when its server answers."
        raise HttpError(504, message) from failure


def _origin_and_segments(address: str) -> list[str]:
    """Empty for an address that is not plain, or whose path a server could read as another."""
    if len(address) > _LONGEST_ADDRESS:
        return []
    found = PLAIN_ADDRESS.fullmatch(address)
    if not found:
        return []
    scheme, host, port, path = found[1].lower(), found[2].lower(), found[3], found[4]
    segments = [unquote(segment) for segment in path.split("/") if segment]
    if any(_is_ambiguous(segment) for segment in segments):
        return []
    return [f"{scheme}://{host}:{int(port or _DEFAULT_PORTS[scheme])}", *segments]


def _is_ambiguous(segment: str) -> bool:
    is_only_dots = not segment.strip(". ")
    return is_only_dots or any(character in segment for character in "/\\%;\x00")
