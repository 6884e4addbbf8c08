"""From a parsed search to a Tantivy query, with Italian and English stemming."""

import re
from collections.abc import Mapping
from functools import lru_cache, partial

from tantivy import Filter, Occur, Query, Schema, Searcher, TextAnalyzer, TextAnalyzerBuilder, Tokenizer

from .schema import WORDS
from .syntax import SearchGroup, Words

STEMMERS = {
    lang: TextAnalyzerBuilder(Tokenizer.whitespace()).filter(Filter.stemmer(name)).build()
    for lang, name in (("it", "italian"), ("en", "english"))
}
_SHORTEST_STEM = 3
_OTHER_FORM_WEIGHT = 0.6
_WILDCARD = re.compile(r"([*?]+)")


class TextQueries:
    def __init__(self, searcher: Searcher, schema: Schema) -> None:
        self._schema = schema
        # forms(field, word, lang): the other words in a field that share the stem of `word`.
        self.forms = lru_cache(maxsize=20_000)(partial(_forms, searcher))

    def query(self, search: Words | SearchGroup, weights: Mapping[str, float], lang: str = "") -> Query:
        """Searches the fields in `weights`. `lang` keeps stemming to one language."""
        if isinstance(search, Words):
            return Query.disjunction_max_query(
                [Query.boost_query(self._in_field(search, field, lang), by) for field, by in weights.items()],
                0.1,
            )
        parts = ((Occur.Must, search.must), (Occur.Should, search.should), (Occur.MustNot, search.must_not))
        clauses = [(occur, self.query(item, weights, lang)) for occur, items in parts for item in items]
        if search.must_not and not (search.must or search.should):
            clauses.append((Occur.Must, Query.all_query()))
        return Query.boolean_query(clauses)

    def _in_field(self, search: Words, field: str, lang: str) -> Query:
        if search.pattern:
            return self._wildcard(search.pattern, field)
        words = WORDS.analyze(search.text)
        if len(words) != 1:
            return Query.phrase_query(self._schema, field, [*words]) if words else Query.empty_query()
        exact = self._term(field, words[0])
        forms = () if search.quoted else self.forms(field, words[0], lang)
        others = [Query.boost_query(self._term(field, form), _OTHER_FORM_WEIGHT) for form in forms]
        return Query.disjunction_max_query([exact, *others]) if others else exact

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


def _forms(searcher: Searcher, field: str, word: str, lang: str) -> tuple[str, ...]:
    if not word.isalpha():
        return ()
    stemmers = [STEMMERS[lang]] if lang in STEMMERS else STEMMERS.values()
    found: set[str] = set()
    for stemmer in stemmers:
        found.update(_with_same_stem(searcher, field, word, stemmer))
    return tuple(sorted(found - {word}))


def _with_same_stem(searcher: Searcher, field: str, word: str, stemmer: TextAnalyzer) -> list[str]:
    (stem,) = stemmer.analyze(word)
    if len(stem) < _SHORTEST_STEM:
        return []
    start = stem
    # English stems may end in a letter that the word lacks: citi(es) and cit(y), hope and hop(ing).
    if stem[-1] in "ie" and len(stem) > _SHORTEST_STEM:
        start = stem[:-1]
    words = [term for term, _ in searcher.terms_with_prefix(field, start) if term.isalpha()]
    stems = stemmer.analyze(" ".join(words))
    return [term for term, its_stem in zip(words, stems, strict=True) if its_stem == stem]
