"""Going through the index in the order of the change log, from any point, at a cost that does not grow."""

from collections.abc import Iterator

from tantivy import DocAddress, FieldType, Occur, Query

from ..store.search.documents import Published
from ..store.search.reading import LIVE, all_of
from ..store.search.schema import RECORD_SCHEMA
from ..store.snapshot.reading import Snapshot

_NARROWEST = 256
_WIDEST = 32_768


def term(field: str, value: str) -> Query:
    return Query.term_query(RECORD_SCHEMA, field, value, "basic")


def any_of(queries: list[Query]) -> Query:
    return Query.boolean_query([(Occur.Should, query) for query in queries])


def between(field: str, first: int, last: int) -> Query:
    return Query.range_query(RECORD_SCHEMA, field, FieldType.Unsigned, first, last)


def windows(first: int, last: int) -> Iterator[tuple[int, int]]:
    """Ranges that cover `first` to `last`. They widen, so that a sparse selection needs few of them."""
    width = _NARROWEST
    while first <= last:
        yield first, min(first + width - 1, last)
        first += width
        width = min(width * 4, _WIDEST)


def changed(snapshot: Snapshot, query: Query | None, first: int, last: int) -> list[tuple[int, DocAddress]]:
    """The documents whose latest change is in the range, each with that change, in order."""
    within = between("change", first, last)
    if query:
        within = all_of(query, within)
    searcher = snapshot.search.records.searcher
    latest_first = searcher.search(within, limit=last - first + 1, count=False, order_by_field="change").hits
    return latest_first[::-1]


def live_records(snapshot: Snapshot, sources: list[str]) -> Iterator[Published]:
    """Those of the sources; with none, all."""
    query = LIVE
    if sources:
        query = all_of(LIVE, any_of([term("provider", name) for name in sources]))
    for first, last in windows(1, snapshot.manifest.last_change):
        for _, address in changed(snapshot, query, first, last):
            yield snapshot.search.at(address)
