"""Which files the gateway serves, and its copies of them."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from urllib.parse import unquote

from ...base.files import write_atomically
from ...exports.static_repository import gateway_base_url
from ...store.settings.provider import ProviderSettings
from ..web.context import log
from ..web.errors import HttpError
from .fetching import Gone, fetch, is_listed
from .static_file import NotConforming, StaticFile, read_static_file

_MOST_REPOSITORIES = 500
_MOST_CACHED_BYTES = 100_000_000
# Slow servers must not take all the threads that the rest of the site needs.
_FETCHES_AT_ONCE = 8


class Gateway:
    """Each registration is a file in `folder`, which all server processes share and a restart keeps."""

    def __init__(self, folder: Path, url: str, settings: ProviderSettings) -> None:
        self.url = url
        self._folder = folder
        self._settings = settings
        # Least recently used first.
        self._copies: dict[str, tuple[StaticFile, dict[str, str]]] = {}
        self._lock = threading.Lock()
        self._turns = threading.Semaphore(_FETCHES_AT_ONCE)

    def base_url(self, address: str) -> str:
        return gateway_base_url(self.url, address)

    def addresses(self) -> list[str]:
        found = map(_read, self._folder.glob("*.txt"))
        return sorted(address for address in found if is_listed(address, self._settings.gateway_addresses))

    def address_at(self, path: str) -> str:
        """The file that is served at a decoded path under the gateway's URL."""
        if address := _read(self._registration(path)):
            return address
        raise HttpError(
            502, f"This gateway does not serve that file. Register it with {self.url}?initiate=URL"
        )

    def initiate(self, address: str) -> None:
        self.current(address)
        registration = self._registration(_path(address))
        with self._writing():
            if not registration.exists() and len(self.addresses()) >= _MOST_REPOSITORIES:
                raise HttpError(503, f"This gateway already serves {_MOST_REPOSITORIES} files, its limit.")
            self._folder.mkdir(exist_ok=True)
            write_atomically(registration, address.encode())

    def terminate(self, address: str) -> None:
        """Anyone can ask, so the file's owner must first have shown that they mean it."""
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
        if not self._turns.acquire(blocking=False):
            raise HttpError(503, "The gateway is busy fetching. Try again.", {"Retry-After": "10"})
        try:
            copy, conditions = self._copies.get(address, (None, {}))
            body, conditions = fetch(address, conditions, self._settings)
            if body is not None or copy is None:
                copy = read_static_file(address, body or b"")
        finally:
            self._turns.release()
        self._keep(address, copy, conditions)
        if unquote(copy.base_url) != unquote(self.base_url(address)):
            raise NotConforming(address, f"its baseURL must be {self.base_url(address)}")
        return copy

    def _keep(self, address: str, copy: StaticFile, conditions: dict[str, str]) -> None:
        with self._lock:
            self._copies.pop(address, None)
            while self._copies and (
                len(self._copies) >= _MOST_REPOSITORIES
                or copy.size + sum(kept.size for kept, _ in self._copies.values()) > _MOST_CACHED_BYTES
            ):
                del self._copies[next(iter(self._copies))]
            self._copies[address] = (copy, conditions)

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


def _read(registration: Path) -> str:
    try:
        return registration.read_text(encoding="utf-8")
    except FileNotFoundError:
        return ""
