"""How the site's own records use a word: in which languages, and whether as a name.

The index does not keep this, so it is read from a few of the records that have the word.
"""

import re

from tantivy import Occur, Query, Searcher

from ...base.text import fold, fold_words, words
from .documents import decode
from .entry import Entry
from .inflection import LANGUAGES
from .schema import RECORD_SCHEMA
from .small_words import language_of

_SAMPLE = 4
_NAMING = ("creator", "contributor", "coverage")
_PROSE = ("title", "subject", "description", "type", "format")
# These hold the labels of linked things, in every language that their vocabulary has.
_LABELS = ("linked", "broader")
_NAME_PARTS = re.compile(r"[,;()]")


class WordUsage:
    def __init__(self, searcher: Searcher) -> None:
        self._searcher = searcher

    def languages(self, word: str) -> frozenset[str]:
        """Those in which the word has other forms: none for a name, and both where the records don't tell."""
        if self._is_name(word):
            return frozenset()
        if self._fields_with(word, _LABELS):
            return frozenset(LANGUAGES)
        found = {lang for entry in self._sample(word, _PROSE) for lang in _languages_in(entry, word)}
        if not found or "" in found:
            return frozenset(LANGUAGES)
        return frozenset(found)

    def _is_name(self, word: str) -> bool:
        """It is a surname, a given name or a place's whole name, and is not also a common noun."""
        if self._searcher.doc_freq("type", word):
            return False
        if not any(_names(entry, word) for entry in self._sample(word, _NAMING)):
            return False
        return not any(_as_common_noun(entry, word) for entry in self._sample(word, _PROSE))

    def _fields_with(self, word: str, fields: tuple[str, ...]) -> list[str]:
        return [field for field in fields if self._searcher.doc_freq(field, word)]

    def _sample(self, word: str, fields: tuple[str, ...]) -> list[Entry]:
        terms = [
            (Occur.Should, Query.term_query(RECORD_SCHEMA, field, word, "freq"))
            for field in self._fields_with(word, fields)
        ]
        if not terms:
            return []
        hits = self._searcher.search(Query.boolean_query(terms), _SAMPLE, count=False).hits
        return [decode(self._searcher.doc(address)).entry for _, address in hits]


def _texts(entry: Entry, fields: tuple[str, ...]) -> list[str]:
    return [text for field in fields for text in entry.text.get(field, ())]


def _names(entry: Entry, word: str) -> bool:
    parts = (part for text in _texts(entry, _NAMING) for part in _NAME_PARTS.split(text))
    return word in map(fold_words, parts)


def _as_common_noun(entry: Entry, word: str) -> bool:
    """In lower case, or opening a text as in "Chiesa di San Rocco"."""
    written = re.compile(rf"\b{word}\b|^{word.capitalize()} (?:di|dei|del\w*|of)\b")
    return any(map(written.search, _texts(entry, _PROSE)))


def _languages_in(entry: Entry, word: str) -> set[str]:
    """Of the values that have the word. One with no tag is taken to be in the language of its record."""
    tags = {value.lang.partition("-")[0] for value in entry.values if word in fold(value.text)}
    if "" in tags:
        tags.remove("")
        tags.add(language_of(words(" ".join(_texts(entry, _PROSE))[:1000])))
    return tags
