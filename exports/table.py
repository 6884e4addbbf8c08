"""Records as CSV, one to a row, that a spreadsheet opens without running anything."""

import csv
import io
from collections.abc import Callable

from ..store.search.documents import Published
from ..store.search.schema import ELEMENTS
from ..store.snapshot.reading import Snapshot
from .cells import inert_row
from .walking import live_records

SEPARATOR = "||"
_COLUMNS = (
    *("uri", "source", "provider_identifier", "modified"),
    *("dc:" + name for name in ELEMENTS),
    *("year_from", "year_to", "who", "what", "where", "page", "image"),
)


def write_table(snapshot: Snapshot, sources: list[str], output: Callable[[bytes], object]) -> None:
    # Excel takes a file for UTF-8 only by its byte order mark.
    output(("\ufeff" + ",".join(_COLUMNS) + "\r\n").encode())
    for record in live_records(snapshot, sources):
        line = io.StringIO()
        csv.writer(line).writerow(inert_row(_row(snapshot, record)))
        output(line.getvalue().encode())


def _row(snapshot: Snapshot, record: Published) -> list[str | int | None]:
    entry = record.entry
    row: list[str | int | None] = [
        snapshot.iri(record.path),
        record.source,
        record.provenance.identifier,
        record.stamp.modified,
    ]
    for name in ELEMENTS:
        row.append(SEPARATOR.join(entry.text.get(name, ())))
    row += [entry.year_from, entry.year_to]
    for things in (entry.who, entry.what, entry.where):
        row.append(SEPARATOR.join(snapshot.iri(thing) for thing in things))
    row += [entry.page, entry.image]
    return row
