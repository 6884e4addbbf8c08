"""From a parsed search to a Tantivy query, which also finds the other forms of each word."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from os.path import commonprefix

from tantivy import FieldType, Occur, Query, Schema, Searcher

from .inflection import LANGUAGES, inflections
from .schema import RECORD_SCHEMA, WORDS
from .syntax import SearchGroup, Words
from .usage import WordUsage

# These hold names and codes, which have no other forms.
_UNINFLECTED = ("creator", "contributor", "publisher", "identifier")
# Times the weight of its field, the score of another form: less than the exact word has anywhere.
_OTHER_FORM_SCORE = 0.0001
# What the other forms count for when nothing has the exact word.
_ONLY_FORM_WEIGHT = 0.6
# For a record that touches the years asked for, and again if it lies wholly within them.
_YEARS_SCORE = 10.0
_SHORTEST_LISTED = 3
_WILDCARD = re.compile(r"([*?]+)")


class TextQueries:
    def __init__(self, searcher: Searcher, schema: Schema, usage: WordUsage | None = None) -> None:
        """Without `usage`, any word may be of either language."""
        self._schema = schema
        # _has(field, word). Most fields lack most words, and a query is quicker without them.
        self._has = lru_cache(maxsize=50_000)(searcher.doc_freq)
        languages = lru_cache(maxsize=20_000)(usage.languages) if usage else _either_language
        # forms(field, word, lang): the other forms of `word` that a field has.
        self.forms = lru_cache(maxsize=20_000)(partial(_forms, searcher, languages))

    def query(self, search: Words | SearchGroup, weights: Mapping[str, float], lang: str = "") -> Query:
        """Searches the fields in `weights`. `lang` keeps the other forms to one language."""
        if isinstance(search, Words):
            return Query.disjunction_max_query(self._in_fields(search, weights, lang), 0.1)
        parts = ((Occur.Must, search.must), (Occur.Should, search.should), (Occur.MustNot, search.must_not))
        clauses = [(occur, self.query(item, weights, lang)) for occur, items in parts for item in items]
        if search.must_not and not (search.must or search.should):
            clauses.append((Occur.Must, Query.all_query()))
        query = Query.boolean_query(clauses)
        return any_of(query, *_of_years(*search.years)) if search.years else query

    def _in_fields(self, search: Words, weights: Mapping[str, float], lang: str) -> list[Query]:
        if search.pattern:
            return [Query.boost_query(self._wildcard(search.pattern, one), by) for one, by in weights.items()]
        words = WORDS.analyze(search.text)
        if not words:
            return []
        exact = [
            Query.boost_query(self._phrase(field, words), by)
            for field, by in weights.items()
            if self._has_all(field, words)
        ]
        if search.quoted or len(words) > 1:
            return exact
        return exact + self._other_forms(words[0], weights, lang, beside_exact=bool(exact))

    def _has_all(self, field: str, words: list[str]) -> bool:
        return all(self._has(field, word) for word in words)

    def _other_forms(
        self, word: str, weights: Mapping[str, float], lang: str, *, beside_exact: bool
    ) -> list[Query]:
        forms = [
            (self._term(field, form), by)
            for field, by in weights.items()
            for form in self.forms(field, word, lang)
        ]
        if beside_exact:
            return [Query.const_score_query(form, by * _OTHER_FORM_SCORE) for form, by in forms]
        return [Query.boost_query(form, by * _ONLY_FORM_WEIGHT) for form, by in forms]

    def _phrase(self, field: str, words: list[str]) -> Query:
        if len(words) == 1:
            return self._term(field, words[0])
        return Query.phrase_query(self._schema, field, [*words])

    def _term(self, field: str, word: str) -> Query:
        return Query.term_query(self._schema, field, word, "freq")

    def _wildcard(self, text: str, field: str) -> Query:
        pieces = [_as_regex(piece) for piece in _WILDCARD.split(text)]
        try:
            queries = [Query.regex_query(self._schema, field, word) for word in "".join(pieces).split()]
        except ValueError:  # Tantivy bounds the size of a pattern
            return Query.empty_query()
        return Query.boolean_query([(Occur.Must, query) for query in queries])


def _as_regex(piece: str) -> str:
    """A piece is either a run of wildcards or the text between two runs."""
    if not _WILDCARD.match(piece):
        return " ".join(WORDS.analyze(piece))
    regex = "." * piece.count("?")
    if "*" in piece:
        regex += ".*"
    return regex


def _either_language(word: str) -> frozenset[str]:
    return frozenset(LANGUAGES)


def _forms(
    searcher: Searcher,
    languages_of: Callable[[str], frozenset[str]],
    field: str,
    word: str,
    lang: str,
) -> tuple[str, ...]:
    if field in _UNINFLECTED:
        return ()
    found: set[str] = set()
    for language in (lang,) if lang in LANGUAGES else LANGUAGES:
        present = _present(searcher, field, inflections(word, language))
        if present and language in languages_of(word):
            found.update(form for form in present if language in languages_of(form))
    return tuple(sorted(found))


def _present(searcher: Searcher, field: str, words: frozenset[str]) -> list[str]:
    """Listing the words that start alike is quicker than asking for each, unless the start is short."""
    start = _common_start(words)
    if len(start) < _SHORTEST_LISTED:
        return [word for word in words if searcher.doc_freq(field, word)]
    return [word for word, _ in searcher.terms_with_prefix(field, start) if word in words]


@lru_cache(maxsize=64)
def _common_start(words: frozenset[str]) -> str:
    return commonprefix(list(words))  # noqa: RUF071 (these are words, not paths)


def any_of(*queries: Query) -> Query:
    return Query.boolean_query([(Occur.Should, query) for query in queries])


def years_in(field: str, first: int | None, last: int | None) -> Query:
    # There are few years, so reading their lists beats reading every record's year.
    return Query.range_query(RECORD_SCHEMA, field, FieldType.Integer, first, last, use_inverted_index=True)


def _of_years(first: int, last: int) -> list[Query]:
    touching = years_in("year_to", first, None).and_must_match(years_in("year_from", None, last))
    within = years_in("year_from", first, last).and_must_match(years_in("year_to", first, last))
    return [Query.const_score_query(query, _YEARS_SCORE) for query in (touching, within)]
