"""Reading the indexes of a snapshot."""

import threading
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

from cachetools import LRUCache
from tantivy import DocAddress, Occur, Query

from ...base.errors import QueryError
from ...ontology.namespaces import RDFS, SKOS, compact, split
from ...ontology.profile import profile
from .counting import ValueCounter
from .documents import Published, decode
from .facets import FACETS
from .schema import CONCEPT_WEIGHTS, RECORD_SCHEMA, WEIGHTS, field_names, open_index
from .syntax import SearchGroup, parse
from .text import TextQueries
from .usage import WordUsage

Result = TypeVar("Result")

_MOST_REMEMBERED = 512
LIVE = Query.const_score_query(Query.term_query(RECORD_SCHEMA, "live", True), 0.0)
# Property to the fields searched, among records and among concepts.
_LABELS: dict[str, tuple[dict[str, float], dict[str, float]]] = {
    SKOS + "prefLabel": ({"title": 1.0}, {"label": 1.0}),
    SKOS + "altLabel": ({}, {"variant": 1.0}),
    RDFS + "label": ({"title": 1.0}, CONCEPT_WEIGHTS),
}


class OpenIndex:
    def __init__(self, folder: Path, *, of_records: bool = False) -> None:
        index = open_index(folder)
        self.schema = index.schema
        self.searcher = index.searcher()
        usage = WordUsage(self.searcher) if of_records else None
        self.text = TextQueries(self.searcher, self.schema, usage)

    def best(self, query: Query, limit: int) -> list[tuple[float, DocAddress]]:
        limit = min(limit, self.searcher.num_docs)
        return self.searcher.search(query, limit, count=False).hits if limit > 0 else []


class Search:
    def __init__(self, records: Path, concepts: Mapping[str, Path], base_url: str, names: Path) -> None:
        self.records = OpenIndex(records, of_records=True)
        self.concepts = {name: OpenIndex(folder) for name, folder in concepts.items()}
        # A snapshot of the first release has no index of agents and places.
        self.names = OpenIndex(names) if names.exists() else None
        # All that are searched by label.
        self.labelled = [index for index in (*self.concepts.values(), self.names) if index]
        self.counter = ValueCounter(self.records.searcher, self.records.schema)
        # An index that was built before a facet was added has no field for it.
        indexed = field_names(records)
        self.facets = {name: facet for name, facet in FACETS.items() if name in indexed}
        self._base_url = base_url
        self._results: LRUCache[Hashable, Any] = LRUCache(_MOST_REMEMBERED)
        self._lock = threading.Lock()

    def remembered(self, key: Hashable, work: Callable[[], Result]) -> Result:
        """A snapshot never changes, and the costly counts are the broad ones that everyone asks for."""
        with self._lock, suppress(KeyError):
            return cast(Result, self._results[key])
        result = work()
        with self._lock:
            self._results[key] = result
        return result

    def record(self, path: str) -> Published | None:
        """The record or tombstone at "/id/record/…"."""
        hits = self.records.best(Query.term_query(RECORD_SCHEMA, "path", path, "basic"), 1)
        return self.at(hits[0][1]) if hits else None

    def numbered(self, id: int) -> Published | None:
        hits = self.records.best(Query.term_query(RECORD_SCHEMA, "id", id), 1)
        return self.at(hits[0][1]) if hits else None

    def at(self, address: DocAddress) -> Published:
        return decode(self.records.searcher.doc(address))

    def matches(
        self, query: str, property: str | None = None, limit: int = 10_000, lang: str | None = None
    ) -> list[tuple[str, float]]:
        """IRIs of records, concepts, agents and places, with scores, best first. Bare words mean OR."""
        search = parse(query, every_word=False)
        in_records, in_concepts = _fields(property)
        found = []
        if in_records:
            words = self.records.text.query(search, in_records, lang or "")
            for score, address in self.records.best(all_of(words, LIVE), limit):
                found.append((self._base_url + self.records.searcher.doc(address)["path"][0], score))
        if in_concepts:
            found += _matching_labels(self.labelled, search, in_concepts, limit, lang or "")
        return sorted(found, key=lambda hit: (-hit[1], hit[0]))[:limit]

    def matching_concepts(
        self, search: SearchGroup, weights: Mapping[str, float], limit: int
    ) -> list[tuple[str, float]]:
        """Up to `limit` from each vocabulary."""
        return _matching_labels(self.concepts.values(), search, weights, limit, "")


def _matching_labels(
    indexes: Iterable[OpenIndex], search: SearchGroup, weights: Mapping[str, float], limit: int, lang: str
) -> list[tuple[str, float]]:
    found: dict[str, float] = {}
    for index in indexes:
        for score, address in index.best(index.text.query(search, weights, lang), limit):
            found.setdefault(index.searcher.doc(address)["uri"][0].decode(), score)
    return list(found.items())


def all_of(*queries: Query) -> Query:
    return Query.boolean_query([(Occur.Must, query) for query in queries])


def _fields(property: str | None) -> tuple[dict[str, float], dict[str, float]]:
    if property is None:
        return WEIGHTS, CONCEPT_WEIGHTS
    if property in _LABELS:
        return _LABELS[property]
    if element := profile().element(property):
        return {split(element)[1]: 1.0}, {}
    raise QueryError(
        f"{compact(property)} is not in the text index. Use a Dublin Core element such as dc:title, "
        "or skos:prefLabel, skos:altLabel or rdfs:label."
    )
