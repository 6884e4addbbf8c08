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
_TEXTS = tuple("dc:" + name for name in ELEMENTS)
_LINKS = ("who", "what", "where")
YEARS = ("year_from", "year_to")
LISTS = (*_TEXTS, *_LINKS)
COLUMNS = ("uri", "source", "provider_identifier", "modified", *_TEXTS, *YEARS, *_LINKS, "page", "image")

Cell = str | int | list[str] | None


def write_table(snapshot: Snapshot, sources: list[str], output: Callable[[bytes], object]) -> None:
    # Excel takes a file for UTF-8 only by its byte order mark.
    output(("\ufeff" + ",".join(COLUMNS) + "\r\n").encode())
    for record in live_records(snapshot, sources):
        line = io.StringIO()
        cells = [
            SEPARATOR.join(cell) if isinstance(cell, list) else cell for cell in row_of(snapshot, record)
        ]
        csv.writer(line).writerow(inert_row(cells))
        output(line.getvalue().encode())


def row_of(snapshot: Snapshot, record: Published) -> list[Cell]:
    entry = record.entry
    row: list[Cell] = [
        snapshot.iri(record.path),
        record.source,
        record.provenance.identifier,
        record.stamp.modified,
    ]
    for name in ELEMENTS:
        row.append(list(entry.text.get(name, ())))
    row += [entry.year_from, entry.year_to]
    for things in (entry.who, entry.what, entry.where):
        row.append([snapshot.iri(thing) for thing in things])
    row += [entry.page, entry.image]
    return row
