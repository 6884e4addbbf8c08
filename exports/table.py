"""Records as CSV, one to a row, that a spreadsheet opens without running anything."""

import csv
import io
import re
from collections.abc import Callable, Iterator

from ..store.search.documents import Published
from ..store.search.schema import ELEMENTS
from ..store.snapshot.reading import Snapshot
from .walking import live_records

SEPARATOR = "||"
_COLUMNS = (
    *("uri", "source", "provider_identifier", "modified"),
    *("dc:" + name for name in ELEMENTS),
    *("year_from", "year_to", "who", "what", "where", "page", "image"),
)
_SIGNS = "=+@＝＋－＠-"
_FORMULA = re.compile(rf"\s*[{_SIGNS}]|[\t\r]")
# A spreadsheet that expects semicolons or tabs ignores our quotes, and starts a cell there.
_FORMULA_INSIDE = re.compile(rf'(?<=[;\t\r\n])(?="?[{_SIGNS}])')


def write_table(snapshot: Snapshot, sources: list[str], output: Callable[[bytes], object]) -> None:
    # Excel takes a file for UTF-8 only by its byte order mark.
    output(("\ufeff" + ",".join(_COLUMNS) + "\r\n").encode())
    for record in live_records(snapshot, sources):
        line = io.StringIO()
        csv.writer(line).writerow(
            inert(cell) if isinstance(cell, str) else cell for cell in _row(snapshot, record)
        )
        output(line.getvalue().encode())


def inert(text: str) -> str:
    text = _FORMULA_INSIDE.sub(" ", text)
    return "'" + text if _FORMULA.match(text) else text


def _row(snapshot: Snapshot, record: Published) -> Iterator[str | int | None]:
    entry = record.entry
    yield from (snapshot.iri(record.path), record.source, record.provenance.identifier, record.stamp.modified)
    yield from (SEPARATOR.join(entry.text.get(name, ())) for name in ELEMENTS)
    yield from (entry.year_from, entry.year_to)
    yield from (SEPARATOR.join(map(snapshot.iri, things)) for things in (entry.who, entry.what, entry.where))
    yield from (entry.page, entry.image)
