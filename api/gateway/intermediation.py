"""Which files the gateway serves, and its copies of them."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from cachetools import LRUCache

from ...base.files import write_atomically
from ...exports.static_repository import gateway_base_url
from ...store.settings.provider import ProviderSettings
from ..web.context import log
from ..web.errors import HttpError
from .fetching import Gone, fetch, is_listed
from .static_file import NotConforming, StaticFile, read_static_file

_MAX_REPOSITORIES = 500
_MAX_CACHED_BYTES = 100_000_000
# Slow servers must not take all the threads that the rest of the site needs.
_FETCHES_AT_ONCE = 8


class _CachedFile(NamedTuple):
    file: StaticFile
    # The request headers that ask whether it has changed.
    conditions: dict[str, str]


def _cache_cost(copy: _CachedFile) -> int:
    """The lower bound limits the number of copies. The upper lets a very large file be kept, alone."""
    cost = max(copy.file.size, _MAX_CACHED_BYTES // _MAX_REPOSITORIES)
    return min(cost, _MAX_CACHED_BYTES)


class Gateway:
    """Each registration is a file in `folder`, which all server processes share and a restart keeps."""

    def __init__(self, folder: Path, url: str, settings: ProviderSettings) -> None:
        self.url = url
        self._folder = folder
        self._settings = settings
        self._copies: LRUCache[str, _CachedFile] = LRUCache(_MAX_CACHED_BYTES, getsizeof=_cache_cost)
        self._lock = threading.Lock()
        self._fetch_slots = threading.Semaphore(_FETCHES_AT_ONCE)

    def base_url(self, address: str) -> str:
        return gateway_base_url(self.url, address)

    def addresses(self) -> list[str]:
        found = map(_registered_address, self._folder.glob("*.txt"))
        return sorted(address for address in found if is_listed(address, self._settings.gateway_addresses))

    def address_at(self, path: str) -> str:
        """The file that is served at a decoded path under the gateway's URL."""
        address = _registered_address(self._registration(path))
        if address:
            return address
        raise HttpError(
            502, f"This gateway does not serve that file. Register it with {self.url}?initiate=URL"
        )

    def initiate(self, address: str) -> None:
        self.current(address)
        registration = self._registration(_path(address))
        with self._writing():
            if not registration.exists() and len(self.addresses()) >= _MAX_REPOSITORIES:
                raise HttpError(503, f"This gateway already serves {_MAX_REPOSITORIES} files, its limit.")
            self._folder.mkdir(exist_ok=True)
            write_atomically(registration, address.encode())

    def terminate(self, address: str) -> None:
        """Anyone can ask, so it is done only once the file is gone or no longer names this gateway."""
        address = self.address_at(_path(address))
        try:
            self.current(address)
        except (Gone, NotConforming):
            with self._writing():
                self._registration(_path(address)).unlink(missing_ok=True)
                self._copies.pop(address, None)
        else:
            raise HttpError(
                409,
                f"{address} still names this gateway. Remove the file or change its baseURL, then ask again.",
            )

    def current(self, address: str) -> StaticFile:
        """The guideline forbids answering from a copy that has not just been found fresh."""
        if not self._fetch_slots.acquire(blocking=False):
            raise HttpError(503, "The gateway is busy fetching. Try again.", {"Retry-After": "10"})
        try:
            file = self._refresh(address)
        finally:
            self._fetch_slots.release()
        if unquote(file.base_url) != unquote(self.base_url(address)):
            raise NotConforming(address, f"its baseURL must be {self.base_url(address)}")
        return file

    def _refresh(self, address: str) -> StaticFile:
        with self._lock:
            copy = self._copies.get(address)
        fetched = fetch(address, copy.conditions if copy else {}, self._settings)
        if copy and fetched.body is None:
            return copy.file
        file = read_static_file(address, fetched.body or b"")
        with self._lock:
            self._copies[address] = _CachedFile(file, fetched.conditions)
        return file

    def _registration(self, path: str) -> Path:
        return self._folder / f"{sha256(path.encode(errors='replace')).hexdigest()[:32]}.txt"

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            with self._lock:
                yield
        except OSError as error:
            log.error("The gateway cannot write in %s: %s. Check the folder's rights.", self._folder, error)
            raise HttpError(503, "The gateway cannot keep its register. The site's log says why.") from error


def _path(address: str) -> str:
    return unquote(address.partition("://")[2])


def _registered_address(registration: Path) -> str:
    try:
        return registration.read_text(encoding="utf-8")
    except FileNotFoundError:
        return ""
