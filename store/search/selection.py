"""What a visitor has asked for: words, facet values and years. All of them must hold."""

from dataclasses import dataclass, replace

from tantivy import Occur, Order, Query

from ...base.errors import QueryError
from .documents import Published
from .phrasing import understand
from .reading import LIVE, Search, all_of
from .schema import CONCEPT_WEIGHTS, RECORD_SCHEMA, WEIGHTS
from .syntax import SearchGroup, Words, is_plain, parse, wildcards
from .text import any_of, years_in

# Name to the fast field and its direction. With no words to rank by, records with an image come first.
ORDERS = {
    "relevance": ("has_image", Order.Desc),
    "oldest": ("year_from", Order.Asc),
    "latest": ("year_to", Order.Desc),
    "added": ("created", Order.Desc),
    "given": ("id", Order.Asc),
}
DATED = Query.exists_query("year_from")
_MOST_CONCEPTS = 50
# Each may have to be tried against every word in the index.
MOST_WILDCARDS = 4
# In a partial match, what each word adds besides its own score, so that more words come first.
_SCORE_OF_A_WORD = 15.0
_PHRASE_WEIGHTS = {"title": 3.0}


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
    # Whether some of the words of `text` are enough.
    partial: bool = False

    @classmethod
    def of(cls, facet: str, value: str) -> "Selection":
        return cls(values=((facet, value),))

    def adding(self, facet: str, value: str) -> "Selection":
        return replace(self, values=tuple(dict.fromkeys((*self.values, (facet, value)))))

    def without(self, pair: tuple[str, str]) -> "Selection":
        values = tuple(other for other in self.values if other != pair)
        fields = tuple(other for other in self.fields if other != pair)
        return replace(self, values=values, fields=fields)

    def between(self, first: int | None, last: int | None) -> "Selection":
        return replace(self, first=first, last=last)

    @property
    def searches(self) -> list[SearchGroup]:
        texts = (self.text, *(words for _, words in self.fields))
        return [understand(text) for text in texts if text]

    @property
    def wildcards(self) -> int:
        return sum(map(wildcards, self.searches))


def query_for(search: Search, selection: Selection) -> Query:
    if selection.wildcards > MOST_WILDCARDS:
        raise QueryError(f"A search can have at most {MOST_WILDCARDS} words with * or ?. Remove some.")
    # Only words count towards a record's score.
    filters = [Query.const_score_query(query, 0.0) for query in _filters(search, selection)]
    words = [_in_field(search, field, text) for field, text in selection.fields]
    if selection.text:
        words.append(_anywhere(search, selection.text, selection.partial))
    return all_of(*words, *filters)


def _anywhere(search: Search, text: str, partial: bool) -> Query:
    queries = search.records.text
    understood = understand(text)
    if partial:
        each = [queries.query(item, WEIGHTS) for item in understood.must]
        return any_of(*each, *(Query.const_score_query(query, _SCORE_OF_A_WORD) for query in each))
    words = queries.query(understood, WEIGHTS)
    if len(text.split()) == 1:
        return words
    # A title that reads just as was typed, small words and all, comes first.
    as_typed = queries.query(Words(text, quoted=True), _PHRASE_WEIGHTS)
    return Query.boolean_query([(Occur.Must, words), (Occur.Should, as_typed)])


def _filters(search: Search, selection: Selection) -> list[Query]:
    filters = [_has_value(search, facet, value) for facet, value in selection.values]
    if selection.image:
        filters.append(Query.term_query(RECORD_SCHEMA, "has_image", True, "basic"))
    if selection.first is not None:
        filters.append(years_in("year_to", selection.first, None))
    if selection.last is not None:
        filters.append(years_in("year_from", None, selection.last))
    # A condition that no deleted record can meet makes this one needless.
    if not selection.image and all(search.facets[name].kept_when_deleted for name, _ in selection.values):
        filters.append(LIVE)
    return filters


def _has_value(search: Search, facet: str, value: str) -> Query:
    if facet not in search.facets:
        raise QueryError(f"This site cannot be searched by {facet} until its operator runs `ordito rebuild`.")
    return Query.term_query(search.records.schema, facet, value, "basic")


def records(search: Search, query: Query, order: str, start: int, size: int) -> list[Published]:
    """`order` is one of ORDERS, or "" to go by score."""
    searcher = search.records.searcher
    if start >= searcher.num_docs:
        return []
    field, direction = ORDERS[order] if order else (None, Order.Desc)
    found = searcher.search(query, size, count=False, order_by_field=field, offset=start, order=direction)
    return [search.at(address) for _, address in found.hits]


def count(search: Search, selection: Selection) -> int:
    return search.remembered(("total", selection), lambda: search.counter.total(query_for(search, selection)))


def _in_field(search: Search, field: str, text: str) -> Query:
    """Records that have the words in the field, or that are linked to a concept which the words name."""
    understood = understand(text, dates=False)
    written = search.records.text.query(understood, {field: WEIGHTS[field]})
    facets = [name for name, facet in search.facets.items() if field in facet.linked_from]
    if not facets or not is_plain(parse(text, every_word=True)):
        return written
    concepts = [uri for uri, _ in search.matching_concepts(understood, CONCEPT_WEIGHTS, _MOST_CONCEPTS)]
    linked = [Query.term_set_query(search.records.schema, facet, concepts) for facet in facets]
    return any_of(written, *linked)
