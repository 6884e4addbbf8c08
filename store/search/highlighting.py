"""Where the words of a search stand in a text."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import lru_cache

from .inflection import LANGUAGES, inflections
from .schema import WORDS
from .syntax import SearchGroup, Words, sought

# Pieces of text, each with whether it is a match.
Marked = list[tuple[str, bool]]

_WORD = re.compile(r"(?:[^\W_]|[\u0300-\u036f])+")
_WILDCARD = re.compile(r"([*?])")
_MOST_CHARACTERS = 5000
_LEAD_IN = 60
# Marking every "di" and "the" would hide the words that matter.
_SHORTEST_MARKED = 3


class Highlighter:
    def __init__(self, searches: Iterable[SearchGroup]) -> None:
        self._whole: set[str] = set()
        self._patterns: list[str] = []
        for search in searches:
            for words in sought(search):
                self._add(words)
        long_words = {word for word in self._whole if len(word) >= _SHORTEST_MARKED}
        if long_words:
            self._whole = long_words
        # The first two letters of whatever may match.
        self._openings = {word[:2] for word in self._whole}

    def _add(self, words: Words) -> None:
        if words.pattern:
            self._patterns += _folded_pattern(words.pattern).split()
            return
        folded = WORDS.analyze(words.text)
        self._whole.update(folded)
        if len(folded) == 1 and not words.quoted:
            for lang in LANGUAGES:
                self._whole.update(inflections(folded[0], lang))

    def mark(self, text: str) -> Marked:
        pieces: Marked = []
        done = 0
        for start, end in self._spans(text):
            pieces += ((text[done:start], False), (text[start:end], True))
            done = end
        return [piece for piece in (*pieces, (text[done:], False)) if piece[0]]

    def finds(self, text: str) -> bool:
        return bool(self._spans(text))

    def excerpt(self, text: str, length: int) -> Marked:
        """About `length` characters, around the first match."""
        text = " ".join(text[:_MOST_CHARACTERS].split())
        spans = self._spans(text)
        if spans and len(text) > length:
            match_start, match_end = spans[0]
            if match_end > length - _LEAD_IN:
                start = max(match_start - _LEAD_IN, 0)
                word_start = text.find(" ", start, match_start) + 1
                text = "…" + text[max(word_start, start) :]
        return self.mark(shorten(text, length))

    def _spans(self, text: str) -> list[tuple[int, int]]:
        if not (self._whole or self._patterns):
            return []
        return [word.span() for word in _WORD.finditer(text, 0, _MOST_CHARACTERS) if self._matches(word[0])]

    def _matches(self, word: str) -> bool:
        # Folding every word of every result would cost more than the search.
        if not self._patterns and word.isascii() and word[:2].lower() not in self._openings:
            return False
        folded = _folded(word)
        return folded in self._whole or any(fnmatchcase(folded, pattern) for pattern in self._patterns)


def shorten(text: str, length: int) -> str:
    """On one line, and cut between words where there are any."""
    text = " ".join(text[: length * 4].split())
    if len(text) <= length:
        return text
    cut = text.rfind(" ", length // 2, length)
    return text[: cut if cut > 0 else length].rstrip(" ,;:.") + "…"


@lru_cache(maxsize=50_000)
def _folded(word: str) -> str:
    return "".join(WORDS.analyze(word))


def _folded_pattern(pattern: str) -> str:
    pieces = _WILDCARD.split(pattern)
    return "".join(piece if piece in ("*", "?") else " ".join(WORDS.analyze(piece)) for piece in pieces)
