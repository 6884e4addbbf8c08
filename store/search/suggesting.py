"""What half-typed words may lead to."""

from tantivy import Occur, Query

from .documents import Published
from .reading import LIVE, Search, all_of
from .schema import RECORD_SCHEMA, WORDS
from .selection import records
from .small_words import SMALL_WORDS

_COMPLETIONS = 12
_MOST_WORDS = 8


def typed_words(text: str) -> list[str]:
    """Without small words, but for the last, which may be the start of a longer one."""
    words = WORDS.analyze(text[:200])
    whole = [word for word in words[:-1] if word not in SMALL_WORDS]
    return [*whole, *words[-1:]][:_MOST_WORDS]


def begins(name: str, words: list[str]) -> bool:
    """Whether the name has all the words, of which the last may be unfinished."""
    name_words = WORDS.analyze(name)
    return all(word in name_words for word in words[:-1]) and any(
        one.startswith(words[-1]) for one in name_words
    )


def titles(search: Search, words: list[str], size: int) -> list[Published]:
    return records(search, _starting(search, words, ("title",)), "", 0, size)


def candidates(search: Search, words: list[str], facet: str, size: int) -> list[str]:
    """The commonest values of the records that name such a thing. The caller checks which one it is."""
    counter = search.counter

    def work() -> list[str]:
        query = _starting(search, words, search.facets[facet].named_in)
        return [value for value, _ in counter.commonest(query, counter.total(query), facet, size)]

    return search.remembered(("candidates", *words, facet, size), work)


def names(search: Search, words: list[str], size: int) -> list[str]:
    """The IRIs of the agents and places that have all the words, of which the last may be unfinished."""
    index = search.names
    if index is None or not words:
        return []
    *whole, last = words
    queries = [Query.term_query(index.schema, "label", word) for word in whole]
    unfinished = Query.regex_query(index.schema, "label", last + ".*")
    finished = Query.term_query(index.schema, "label", last)
    queries.append(Query.boolean_query([(Occur.Should, unfinished), (Occur.Should, finished)]))
    return [
        index.searcher.doc(address)["uri"][0].decode() for _, address in index.best(all_of(*queries), size)
    ]


def _starting(search: Search, words: list[str], fields: tuple[str, ...]) -> Query:
    def any_of(terms: list[tuple[str, str]]) -> Query:
        queries = (Query.term_query(RECORD_SCHEMA, field, word, "freq") for field, word in terms)
        return Query.boolean_query([(Occur.Should, query) for query in queries])

    *whole, last = words
    searcher = search.records.searcher
    # The list may hold words of deleted records. They find nothing, and are never shown.
    endings = [
        (field, word)
        for field in fields
        for word in {last, *(term for term, _ in searcher.terms_with_prefix(field, last, None, _COMPLETIONS))}
    ]
    return all_of(*(any_of([(field, word) for field in fields]) for word in whole), any_of(endings), LIVE)
