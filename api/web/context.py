"""What a route needs: the settings, and the snapshot that is current."""

import logging
import threading
from pathlib import Path
from urllib.parse import quote, urlsplit

from starlette.requests import Request

from ...base.errors import SiteError
from ...ontology.syntaxes import Format
from ...store.settings import Settings
from ...store.site import SiteFolder
from ...store.snapshot.current import Snapshots
from ...store.snapshot.reading import Snapshot

log = logging.getLogger("ordito")


class Service:
    """`settings` are ordito.toml as it was at the start, or a replica's copy in its snapshot.

    The base URL and the sources always come from the snapshot, since they must agree with its graph.
    """

    def __init__(self, site: Path, timeout: float | None = None) -> None:
        self._snapshots = Snapshots(site)
        self._lock = threading.Lock()
        self._mark = self._snapshots.pointer_bytes()
        self._snapshot = self._open()
        settings = SiteFolder(site).settings_for(self._snapshot)
        sparql = settings.sparql.model_copy(update={"timeout": timeout} if timeout else {})
        self.settings: Settings = settings.model_copy(update={"sparql": sparql, "sources": {}})

    def snapshot(self) -> Snapshot:
        """Hold on to the result for the whole of a response: its files stay while it is referred to."""
        self.refresh()
        return self._snapshot

    def refresh(self) -> None:
        """Moves on to the latest publication, if there has been one."""
        if self._snapshots.pointer_bytes() == self._mark:
            return
        with self._lock:
            mark = self._snapshots.pointer_bytes()
            if mark == self._mark:  # another thread was first
                return
            try:
                self._snapshot = self._open()
            except SiteError as error:
                log.warning("Still serving the previous snapshot. %s", error)
            self._mark = mark

    def _open(self) -> Snapshot:
        snapshot = self._snapshots.open()
        # These open on first use. A damaged one must fail now, while there is a previous snapshot to keep.
        _ = snapshot.store, snapshot.search
        return snapshot


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


def snapshot_of(request: Request) -> Snapshot:
    """The same one throughout a request."""
    snapshot: Snapshot = request.scope["ordito.snapshot"]
    return snapshot


def is_head(request: Request) -> bool:
    """Routes see HEAD as GET. One whose body is costly to make can ask."""
    return bool(request.scope.get("ordito.head"))


def href(request: Request, path: str) -> str:
    """A link to one of our routes that works at whatever host and port the site was reached."""
    return urlsplit(snapshot_of(request).base_url).path + path


def location(request: Request, path: str) -> str:
    """The same for a header: absolute when the request came to the site's own address."""
    base_url = snapshot_of(request).base_url
    if request.headers.get("host") == urlsplit(base_url).netloc:
        return base_url + path
    return href(request, path)


def page_path(snapshot: Snapshot, target: str) -> str:
    """The route that describes an IRI, or one of our paths."""
    path = snapshot.path(target)
    if path.startswith("/id/") and path.isascii() and "#" not in path:
        return "/doc/" + path.removeprefix("/id/")
    return "/resource?uri=" + quote(snapshot.iri(target), safe="")


def in_format(route: str, format: Format | None) -> str:
    """The route of a description in one fixed format."""
    if not format:
        return route
    if "?" in route:
        return f"{route}&format={format.suffix}"
    return f"{route}.{format.suffix}"
