"""What a route needs: the settings, and the snapshot that is current."""

import logging
from pathlib import Path
from urllib.parse import quote, urlsplit

from starlette.requests import Request

from ...ontology.syntaxes import Format
from ...store.settings import Settings
from ...store.site import SiteFolder
from ...store.snapshot.reading import Snapshot
from .following import Follower

log = logging.getLogger("ordito")


class Service:
    """`settings` are ordito.toml as it was at the start, or else the snapshot's copy of it.

    The base URL and the sources always come from the snapshot, since they must agree with its graph.
    """

    def __init__(self, site: Path, timeout: float | None = None) -> None:
        self.site = SiteFolder(site)
        self.follower = Follower(site)
        self.settings_are_private = _is_forbidden(self.site.settings_file)
        if self.settings_are_private:
            settings = self.snapshot().manifest.settings
        else:
            settings = self.site.settings_for(self.snapshot())
        sparql = settings.sparql.model_copy(update={"timeout": timeout} if timeout else {})
        self.settings: Settings = settings.model_copy(update={"sparql": sparql, "sources": {}})

    def snapshot(self) -> Snapshot:
        """Hold on to the result for the whole of a response: its files stay while it is referred to."""
        return self.follower.standing().snapshot


def _is_forbidden(file: Path) -> bool:
    try:
        file.open("rb").close()
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


def snapshot_of(request: Request) -> Snapshot:
    """The same one throughout a request."""
    snapshot: Snapshot = request.scope["ordito.snapshot"]
    return snapshot


def is_behind(request: Request) -> bool:
    """Whether the current snapshot does not open. Only the routes for monitoring are reached then."""
    return bool(request.scope["ordito.behind"])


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
