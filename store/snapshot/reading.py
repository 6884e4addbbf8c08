"""One published state of a site. It never changes, and it is all that the server reads."""

from bisect import bisect_left
from functools import cached_property
from pathlib import Path

from pyoxigraph import Store

from ...base.errors import SiteError
from ...vocabularies.editions import Vocabularies
from ..columns.reading import Columns, columns_in
from ..search import Search
from .changes import ChangeLog
from .describing import Describer
from .manifest import Manifest
from .redirects import read_redirect

# The folders in a snapshot.
GRAPH = "graph"
COLUMNS = "columns"
RECORDS = "records"
CONCEPTS = "concepts"
NAMES = "names"
VOCABULARIES = "vocabularies"
CHANGES = "changes"
# An empty file, there until the external store has been sent all of this snapshot's changes.
_EXTERNAL_BEHIND = "external-behind"


def mark_external_copy(snapshot: Path, *, behind: bool) -> None:
    if behind:
        (snapshot / _EXTERNAL_BEHIND).touch()
    else:
        (snapshot / _EXTERNAL_BEHIND).unlink(missing_ok=True)


class Snapshot:
    """Its parts open when first used."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.manifest = Manifest.read(folder)
        self.base_url = self.manifest.settings.base_url
        self.statistics = self.manifest.statistics
        self.changes = ChangeLog(folder / CHANGES)
        # (last change, when it went live), oldest first. Both only grow.
        self.history = [*self.manifest.earlier, (self.manifest.last_change, self.manifest.live)]

    @cached_property
    def store(self) -> Store:
        try:
            return Store.read_only(str(self.folder / GRAPH))
        except (OSError, RuntimeError) as error:
            raise self._damaged(error) from error

    @cached_property
    def columns(self) -> Columns | None:
        return columns_in(self.folder / COLUMNS)

    @cached_property
    def describer(self) -> Describer:
        return Describer(self.store)

    @cached_property
    def search(self) -> Search:
        concepts = {name: self.folder / CONCEPTS / file for name, file in self.manifest.vocabularies.items()}
        try:
            return Search(self.folder / RECORDS, concepts, self.base_url, self.folder / NAMES)
        except ValueError as error:
            raise self._damaged(error) from error

    @cached_property
    def vocabularies(self) -> Vocabularies:
        return Vocabularies(
            [self.folder / VOCABULARIES / file for file in self.manifest.vocabularies.values()]
        )

    def check_whole(self) -> None:
        """Opens the graph and the search index, to raise SiteError now if either is damaged."""
        _ = self.store
        _ = self.search

    def external_query_url(self) -> str:
        """Empty if there is none, or while that store is behind and may have what is now withheld."""
        url = self.manifest.settings.external.query_url
        # A snapshot that has been swept has lost its marks too.
        if url and ((self.folder / _EXTERNAL_BEHIND).exists() or not self.folder.exists()):
            return ""
        return url

    def iri(self, target: str) -> str:
        """The IRI of one of our paths; an IRI comes back as it is."""
        return self.base_url + target if target.startswith("/") else target

    def path(self, iri: str) -> str:
        """The path of one of our IRIs; any other comes back as it is."""
        return iri.removeprefix(self.base_url) if iri.startswith(self.base_url + "/") else iri

    def successor(self, path: str) -> str:
        """The path that a correction has put in the place of this one, or ""."""
        return read_redirect(self.folder, path)

    def went_live(self, change: int) -> str:
        """When a change reached the server. dcterms:modified is earlier: when its publication began."""
        first_to_have_it = bisect_left(self.history, (change, ""))
        _, live = self.history[first_to_have_it]
        return live

    def _damaged(self, error: Exception) -> SiteError:
        return SiteError(
            f"Cannot open {self.folder}: {error}. Run `ordito rebuild`, or copy the snapshot again."
        )
