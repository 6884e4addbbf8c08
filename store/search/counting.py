"""Exact counts of facet values among the records that a query finds."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import Any

from tantivy import Occur, Order, Query, Schema, Searcher

from .facets import FACETS, FacetKind

Counts = list[tuple[str, int]]

_EVERY = 1 << 30
# Tantivy refuses to return more buckets than 65,000.
_MOST_BUCKETS = 30_000
# Above this share of all records, reading every value's list of records beats reading every record's values.
_BROAD = {FacetKind.CONCEPT: 0.15, FacetKind.PLACE: 0.5}
_FEW_RECORDS = 30_000
_MOST_IN_PATTERNS = 60
_LONGEST_IN_PATTERN = 500


class Years:
    """How many records have a span that touches given years."""

    def __init__(self, starts: Mapping[int, int], ends: Mapping[int, int]) -> None:
        self._starts, self._ends = sorted(starts), sorted(ends)
        self._started = [0, *accumulate(starts[year] for year in self._starts)]
        self._ended = [0, *accumulate(ends[year] for year in self._ends)]
        self.dated = self._started[-1]

    def between(self, first: int | None, last: int | None) -> int:
        started = self.dated if last is None else self._started[bisect_right(self._starts, last)]
        ended_before = 0 if first is None else self._ended[bisect_left(self._ends, first)]
        return started - ended_before

    def span(self, outliers: int = 0) -> tuple[int, int]:
        """From the first year to the last, but for that many records at each end."""
        first = self._starts[bisect_right(self._started, outliers) - 1]
        return first, self._ends[bisect_left(self._ended, self.dated - outliers) - 1]


class ValueCounter:
    def __init__(self, searcher: Searcher, schema: Schema) -> None:
        self._searcher = searcher
        self._schema = schema

    def total(self, query: Query) -> int:
        # Ordering by anything spares Tantivy the scores.
        return int(self._searcher.search(query, 1, order_by_field="id", order=Order.Asc).count)  # type: ignore[attr-defined]

    def commonest(self, query: Query, total: int, field: str, size: int, prefix: str = "") -> Counts:
        """`field` is a facet, and `total` is how many records the query finds."""
        if not total:
            return []
        kind = FACETS[field].kind
        if prefix or total > self._searcher.num_docs * _BROAD.get(kind, 1):
            return _ranked(self._searcher.terms_with_prefix(field, prefix, query, size))
        # Counting every value that occurs costs little, except for the agents of a large selection.
        if kind is FacetKind.AGENT and total > _FEW_RECORDS:
            return self._commonest_of_many(query, field, size)
        return _ranked(_pairs(self._terms(query, field, size=size, segment_size=_EVERY)))

    def _commonest_of_many(self, query: Query, field: str, size: int) -> Counts:
        """Each segment reports only its commonest values, so those near the top are counted again in full."""
        found = self._terms(query, field, size=size * 2, segment_size=size * 10)
        counts = _ranked(_pairs(found))
        most_missed = found.get("doc_count_error_upper_bound")
        if most_missed and self._searcher.num_segments > 1:
            _, lowest_count = counts[:size][-1]
            near_the_top = [value for value, count in counts if count >= lowest_count - most_missed]
            counts = self.of(query, field, near_the_top)
        return counts[:size]

    def of(self, query: Query, field: str, values: Sequence[str]) -> Counts:
        """Those of `values` that occur."""
        values = values[:_MOST_BUCKETS]
        if not values:
            return []
        longest = max(len(value.encode()) for value in values)
        if len(values) > _MOST_IN_PATTERNS or longest > _LONGEST_IN_PATTERN:
            return _ranked(
                _pairs(self._terms(query, field, size=len(values), segment_size=_EVERY, include=values))
            )
        return _ranked(self._by_pattern(query, field, sorted(values)))

    def _by_pattern(self, query: Query, field: str, values: list[str]) -> Counts:
        """Tantivy checks a list against every value in the index, but follows a pattern to those it names."""
        having = Query.term_set_query(self._schema, field, values)
        among = Query.boolean_query([(Occur.Must, having), (Occur.Must, query)])
        pattern = "|".join("".join(f"\\x{{{ord(letter):x}}}" for letter in value) for value in values)
        try:
            return _pairs(self._terms(among, field, size=len(values), segment_size=_EVERY, include=pattern))
        except ValueError:  # Tantivy bounds the size of a pattern
            half = len(values) // 2
            if not half:
                raise
            return self._by_pattern(query, field, values[:half]) + self._by_pattern(
                query, field, values[half:]
            )

    def in_full(self, query: Query, fields: Sequence[str]) -> dict[str, dict[Any, int]]:
        """For fields with few values, in one pass."""
        asked = {
            field: {"terms": {"field": field, "size": _MOST_BUCKETS, "segment_size": _EVERY}}
            for field in fields
        }
        found = self._searcher.aggregate(query, asked)
        return {field: dict(_ranked(_pairs(found[field]))) for field in fields}

    def _terms(self, query: Query, field: str, **options: object) -> dict[str, Any]:
        found: dict[str, Any] = self._searcher.aggregate(
            query, {"n": {"terms": {"field": field, **options}}}
        )["n"]
        return found


def _pairs(found: Mapping[str, Any]) -> Counts:
    return [(bucket["key"], bucket["doc_count"]) for bucket in found["buckets"]]


def _ranked(counts: Counts) -> Counts:
    return sorted((pair for pair in counts if pair[1]), key=lambda pair: (-pair[1], pair[0]))
