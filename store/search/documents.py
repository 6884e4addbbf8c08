"""A record as the index holds it."""

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import starmap
from typing import Any, NamedTuple

import orjson
from tantivy import Document

from ...ontology.record import Value, stored_form
from .entry import Entry
from .facets import FACETS


class Stamp(NamedTuple):
    """When a record's description last changed, and which changes last touched and created it."""

    modified: str
    change: int
    created: int


class Provenance(NamedTuple):
    """The provider's identifier and datestamp, and when this version arrived."""

    identifier: str = ""
    datestamp: str = ""
    received: str = ""


@dataclass(frozen=True, slots=True)
class Published:
    """A record, or its tombstone (not `live`), whose entry keeps only themes and entity."""

    id: int
    path: str
    live: bool
    stamp: Stamp
    provenance: Provenance
    entry: Entry

    @property
    def source(self) -> str:
        return source_of(self.path)


def source_of(path: str) -> str:
    """The source's name in "/id/record/SOURCE/KEY", or in "/id/agent/SOURCE/KEY"."""
    _id, _kind, source, *_ = path.removeprefix("/").split("/")
    return source


def encode(record: int, path: str, entry: Entry, provenance: Provenance | None) -> bytes:
    """JSON for Tantivy, still without its stamp. No provenance makes a tombstone."""
    live = provenance is not None
    # The labels of linked concepts are searched but never shown, so they are not stored.
    stored_entry = replace(entry, linked=[], broader=[])
    stored = orjson.dumps([tuple(provenance or ()), stored_entry], default=stored_form)
    fields: dict[str, Any] = {"id": record, "path": path, "live": live, "data": b64encode(stored).decode()}
    source = source_of(path)
    for facet in FACETS.values():
        if live or facet.kept_when_deleted:
            fields[facet.name] = facet.values(source, entry)
    if live:
        fields.update(entry.text)
        fields.update(linked=entry.linked, broader=entry.broader, has_image=bool(entry.image))
        # A record with one end of its span is filed under that year.
        years = [year for year in (entry.year_from, entry.year_to) if year is not None]
        if years:
            fields.update(year_from=min(years), year_to=max(years))
    return orjson.dumps(fields)


def stamped(document: bytes, stamp: Stamp, former: Sequence[str] = ()) -> str:
    """Puts the stamp's fields first in the JSON. Joining text spares parsing every record again."""
    head = f'{{"modified":"{stamp.modified}","change":{stamp.change},"created":{stamp.created},'
    if former:
        head += f'"former":{orjson.dumps(former).decode()},'
    return head + document[1:].decode()


def decode(document: Document) -> Published:
    fields = {name: values[0] for name, values in document.to_dict().items()}
    provenance, entry = orjson.loads(fields["data"])
    entry["values"] = tuple(starmap(Value, entry["values"]))
    stamp = Stamp(fields["modified"], fields["change"], fields["created"])
    return Published(
        fields["id"], fields["path"], fields["live"], stamp, Provenance(*provenance), Entry(**entry)
    )
