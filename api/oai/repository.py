"""A snapshot as an OAI-PMH repository."""

from collections.abc import Iterator

from ...base.clock import now
from ...exports.identifiers import admin_email, oai_identifier, repository_identifier
from ...exports.item import Item
from ...exports.markup import OAI, element, schema_location, wrap
from ...exports.metadata import FORMATS, MetadataFormat, format_entry, identity
from ...store.search.reading import LIVE
from ...store.settings import Settings
from ...store.site import SiteFolder
from ...store.snapshot.current import Snapshots
from ...store.snapshot.reading import Snapshot
from .arguments import ListRequest, OaiError, bad_token
from .listing import Listed, Listing
from .protocol import ListPage, no_such_format, no_such_item
from .provenance import provenance
from .sets import all_sets, sets_of

_IDENTIFIERS = OAI + "oai-identifier"


class SiteRepository:
    has_seconds = True

    def __init__(self, snapshot: Snapshot, settings: Settings) -> None:
        self._snapshot = snapshot
        self._settings = settings
        self._name = repository_identifier(snapshot.manifest.settings, snapshot.base_url)
        self.base_url = snapshot.iri("/oai")
        self.response_date = known_until(snapshot)

    def identify(self) -> Iterator[str]:
        emails = [admin_email(self._settings, self.base_url)]
        yield identity(self._settings.name, self.base_url, emails, self._snapshot.history[0][1], "persistent")
        yield element("compression", "gzip")
        scheme = {
            "scheme": "oai",
            "repositoryIdentifier": self._name,
            "delimiter": ":",
            "sampleIdentifier": oai_identifier(self._name, self._sample_path()),
        }
        root = f' xmlns="{_IDENTIFIERS}"' + schema_location(_IDENTIFIERS, _IDENTIFIERS + ".xsd")
        yield wrap("description", [wrap("oai-identifier", (element(*part) for part in scheme.items()), root)])

    def formats(self, identifier: str) -> list[str]:
        item = self._item(identifier) if identifier else None
        if item and not item.record.live:
            raise OaiError("noMetadataFormats", "The item has been deleted, in every format.")
        return [format_entry(*format[:3]) for format in FORMATS.values() if not item or format.has(item)]

    def sets(self) -> Iterator[str]:
        for spec, name in all_sets(self._snapshot):
            yield wrap("set", (element("setSpec", spec), element("setName", name)))

    def record(self, identifier: str, prefix: str) -> str:
        format = _format(prefix)
        item = self._item(identifier)
        if item.record.live and not format.has(item):
            raise no_such_format(name for name, other in FORMATS.items() if other.has(item))
        return self._record(Listed(item, not item.record.live), format)

    def page(self, selection: ListRequest, *, headers_only: bool) -> ListPage:
        format = _format(selection.prefix)
        resumed = bool(selection.cursor)
        if selection.after > self._snapshot.manifest.last_change:
            raise bad_token("The token is from a later state of the repository than this server has.")
        listing = Listing(self._snapshot, selection, format)
        found, after, more = listing.page(self._settings.provider.page_size, resumed=resumed)
        size = listing.size() if more and not resumed else selection.size
        entries = [self._header(one) if headers_only else self._record(one, format) for one in found]
        return ListPage(entries, selection._replace(after=after, size=size), more)

    def _sample_path(self) -> str:
        """Never a withdrawn record's, whose identifier may say what it was."""
        search = self._snapshot.search
        hits = search.records.best(LIVE, 1)
        return search.at(hits[0][1]).path if hits else "source/key"

    def _item(self, identifier: str) -> Item:
        local = identifier.removeprefix(oai_identifier(self._name, ""))
        record = self._snapshot.search.record("/id/record/" + local) if local != identifier else None
        if record is None:
            raise no_such_item()
        return Item(self._snapshot, record)

    def _header(self, listed: Listed) -> str:
        record = listed.item.record
        parts = (
            element("identifier", oai_identifier(self._name, record.path)),
            element("datestamp", self._snapshot.went_live(record.stamp.change)),
            *(element("setSpec", spec) for spec in sets_of(record)),
        )
        return wrap("header", parts, ' status="deleted"' if listed.deleted else "")

    def _record(self, listed: Listed, format: MetadataFormat) -> str:
        if listed.deleted:
            return wrap("record", [self._header(listed)])
        metadata = wrap("metadata", [format.write(listed.item)])
        return wrap("record", (self._header(listed), metadata, provenance(listed.item)))


def known_until(snapshot: Snapshot) -> str:
    """A time such that every change which the snapshot lacks has that datestamp or a later one.

    That is now, if the snapshot is still the current one of the site that writes them: so the clock is read
    before the pointer. A replica, or a server that could not open the newest, knows only its own date.
    """
    moment = now()
    site = snapshot.folder.parent.parent
    if SiteFolder(site).ledger_file.exists() and Snapshots(site).current() == snapshot.folder:
        return moment
    return snapshot.manifest.live


def _format(prefix: str) -> MetadataFormat:
    if prefix not in FORMATS:
        raise no_such_format(FORMATS)
    return FORMATS[prefix]
