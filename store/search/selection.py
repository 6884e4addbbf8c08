"""What a visitor has asked for: words, facet values and years. All of them must hold."""

from dataclasses import dataclass, replace

from tantivy import FieldType, Occur, Order, Query

from ...base.errors import QueryError
from .documents import Published
from .reading import LIVE, Search, all_of
from .schema import CONCEPT_WEIGHTS, RECORD_SCHEMA, WEIGHTS
from .syntax import SearchGroup, is_plain, parse, wildcards

# Name to the fast field and its direction. With no words to rank by, records with an image come first.
ORDERS = {
    "relevance": ("has_image", Order.Desc),
    "oldest": ("year_from", Order.Asc),
    "latest": ("year_to", Order.Desc),
    "added": ("created", Order.Desc),
    "given": ("id", Order.Asc),
}
DATED = Query.exists_query("year_from")
# The facet in which to look for the concepts that a field's words name.
_LINKED_FROM = {"creator": "who", "contributor": "who", "publisher": "who", "subject": "what", "type": "what"}
_MOST_CONCEPTS = 50
# Each may have to be tried against every word in the index.
MOST_WILDCARDS = 4


@dataclass(frozen=True)
class Selection:
    text: str = ""
    # (Dublin Core element, words)
    fields: tuple[tuple[str, str], ...] = ()
    # (facet, value)
    values: tuple[tuple[str, str], ...] = ()
    first: int | None = None
    last: int | None = None
    image: bool = False

    @classmethod
    def of(cls, facet: str, value: str) -> "Selection":
        return cls(values=((facet, value),))

    def adding(self, facet: str, value: str) -> "Selection":
        return replace(self, values=tuple(dict.fromkeys((*self.values, (facet, value)))))

    def without(self, pair: tuple[str, str]) -> "Selection":
        values, fields = ([one for one in pairs if one != pair] for pairs in (self.values, self.fields))
        return replace(self, values=tuple(values), fields=tuple(fields))

    def between(self, first: int | None, last: int | None) -> "Selection":
        return replace(self, first=first, last=last)

    @property
    def searches(self) -> list[SearchGroup]:
        texts = (self.text, *(words for _, words in self.fields))
        return [parse(text, every_word=True) for text in texts if text]

    @property
    def wildcards(self) -> int:
        return sum(map(wildcards, self.searches))


def query_for(search: Search, selection: Selection) -> Query:
    if selection.wildcards > MOST_WILDCARDS:
        raise QueryError(f"A search can have at most {MOST_WILDCARDS} words with * or ?. Remove some.")
    filters = [has(facet, value) for facet, value in selection.values]
    if selection.image:
        filters.append(has("has_image", True))
    if selection.first is not None:
        filters.append(years_in("year_to", selection.first, None))
    if selection.last is not None:
        filters.append(years_in("year_from", None, selection.last))
    # Only a provider, a theme and an entity outlive a record's deletion.
    if not selection.image and all(name in ("provider", "themes", "entity") for name, _ in selection.values):
        filters.append(LIVE)
    words = [_in_field(search, field, text) for field, text in selection.fields]
    if selection.text:
        words.append(search.records.text.query(parse(selection.text, every_word=True), WEIGHTS))
    return all_of(*words, *(Query.const_score_query(one, 0.0) for one in filters))


def records(search: Search, query: Query, order: str, start: int, size: int) -> list[Published]:
    """`order` is one of ORDERS, or "" to go by score."""
    searcher = search.records.searcher
    if start >= searcher.num_docs:
        return []
    field, direction = ORDERS[order] if order else (None, Order.Desc)
    found = searcher.search(query, size, count=False, order_by_field=field, offset=start, order=direction)
    return [search.at(address) for _, address in found.hits]


def count(search: Search, selection: Selection) -> int:
    counter = search.counter
    return counter.remembered(("total", selection), lambda: counter.total(query_for(search, selection)))


def has(field: str, value: str | bool) -> Query:
    return Query.term_query(RECORD_SCHEMA, field, value, "basic")


def years_in(field: str, first: int | None, last: int | None) -> Query:
    # There are few years, so reading their lists beats reading every record's year.
    return Query.range_query(RECORD_SCHEMA, field, FieldType.Integer, first, last, use_inverted_index=True)


def _in_field(search: Search, field: str, text: str) -> Query:
    parsed = parse(text, every_word=True)
    written = search.records.text.query(parsed, {field: WEIGHTS[field]})
    if field not in _LINKED_FROM or not is_plain(parsed):
        return written
    concepts = [uri for uri, _ in search.matching_concepts(parsed, CONCEPT_WEIGHTS, _MOST_CONCEPTS)]
    linked = Query.term_set_query(RECORD_SCHEMA, _LINKED_FROM[field], concepts)
    return Query.boolean_query([(Occur.Should, written), (Occur.Should, linked)])
