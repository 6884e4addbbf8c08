"""Fetching a file, only from the addresses that the operator has listed."""

import time
from typing import NamedTuple
from urllib.parse import unquote, urljoin

import requests
import urllib3

from ...store.settings.provider import PLAIN_ADDRESS, ProviderSettings
from ..web.errors import HttpError

_MOST_REDIRECTS = 5
_LONGEST_ADDRESS = 1000
# The request header that asks whether each response header still holds.
_CONDITIONS = {"Last-Modified": "If-Modified-Since", "ETag": "If-None-Match"}


class Gone(HttpError):
    """The server says that there is no such file."""


class Fetched(NamedTuple):
    # None if it has not changed.
    body: bytes | None
    conditions: dict[str, str]


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> None:
        """Even when told not to follow a redirect, requests would read its body, of any size."""


def is_listed(address: str, listed: tuple[str, ...]) -> bool:
    """The same scheme, host and port as an entry, and its path or one below it."""
    place = _place(address)
    entries = filter(None, map(_place, listed))
    return bool(place and any(place[: len(entry)] == entry for entry in entries))


def fetch(address: str, conditions: dict[str, str], settings: ProviderSettings) -> Fetched:
    deadline, url = time.monotonic() + settings.gateway_timeout, address
    headers = {"User-Agent": "Ordito gateway", **conditions}
    try:
        with _Session() as session:
            # Otherwise the passwords in the server's .netrc would be sent.
            session.auth = lambda request: request
            for _ in range(_MOST_REDIRECTS + 1):
                if not is_listed(url, settings.gateway_addresses):
                    raise _unlisted(address, url)
                with session.get(url, headers=headers, stream=True, timeout=_left(deadline)) as response:
                    if not response.is_redirect:
                        return _read(address, response, conditions, deadline, settings.gateway_max_mb)
                    url = urljoin(url, response.headers["Location"])
    except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
        raise HttpError(
            504, f"{address} cannot be fetched ({type(error).__name__}). Try again when its server answers."
        ) from error
    raise HttpError(502, f"{address} redirects more than {_MOST_REDIRECTS} times. Give its final address.")


def _place(address: str) -> tuple[str, ...] | None:
    """The origin, then the path's segments. None for a path that a server could read as another."""
    found = PLAIN_ADDRESS.fullmatch(address) if len(address) <= _LONGEST_ADDRESS else None
    if not found:
        return None
    scheme, host, port = found[1].lower(), found[2].lower(), found[3]
    segments = [unquote(segment) for segment in found[4].split("/") if segment]
    if any(not segment.strip(". ") or set(segment) & set("/\\%;\x00") for segment in segments):
        return None
    return (f"{scheme}://{host}:{int(port or (443 if scheme == 'https' else 80))}", *segments)


def _unlisted(address: str, url: str) -> HttpError:
    subject = address[:200] if url == address else f"{address} redirects to an address that"
    return HttpError(
        403 if url == address else 502,
        f"{subject} is not one that this gateway may fetch. Ask its operator to add it to "
        "provider.gateway_addresses.",
    )


def _left(deadline: float) -> float:
    if (seconds := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    return seconds


def _read(
    address: str, response: requests.Response, conditions: dict[str, str], deadline: float, most_mb: int
) -> Fetched:
    if response.status_code == 304 and conditions:
        return Fetched(None, conditions)
    if response.status_code != 200:
        refusal = Gone if response.status_code in (404, 410) else HttpError
        raise refusal(
            504, f"{address} answers {response.status_code}. Put the file there, for anyone to read."
        )
    body = bytearray()
    # read1 gives what has arrived, so a server that sends a byte at a time cannot outlast the deadline.
    while chunk := response.raw.read1(1 << 16, decode_content=True):
        body += chunk
        _left(deadline)
        if len(body) > most_mb * 1_000_000:
            raise HttpError(502, f"{address} is larger than {most_mb} MB, this gateway's limit. Split it.")
    given = response.headers
    return Fetched(bytes(body), {asks: given[name] for name, asks in _CONDITIONS.items() if name in given})
