"""Where the words of a search stand in a text."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import lru_cache

from .schema import WORDS
from .syntax import SearchGroup, sought
from .text import STEMMERS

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
        self._stems: set[tuple[str, str]] = set()
        self._patterns: list[str] = []
        for words in (words for search in searches for words in sought(search)):
            if not words.quoted and _WILDCARD.search(text := words.text.rstrip("?")):
                pieces = _WILDCARD.split(text)
                folded = (one if one in ("*", "?") else " ".join(WORDS.analyze(one)) for one in pieces)
                self._patterns += "".join(folded).split()
                continue
            self._whole.update(found := WORDS.analyze(words.text))
            if len(found) == 1 and not words.quoted:
                self._stems.update(_forms(found[0])[1])
        self._whole = {word for word in self._whole if len(word) >= _SHORTEST_MARKED} or self._whole
        self._openings = {word[:2] for word in (*self._whole, *(stem for _, stem in self._stems))}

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
        if spans and spans[0][1] > length - _LEAD_IN and len(text) > length:
            start = max(spans[0][0] - _LEAD_IN, 0)
            text = "…" + text[max(text.find(" ", start, spans[0][0]) + 1, start) :]
        return self.mark(shorten(text, length))

    def _spans(self, text: str) -> list[tuple[int, int]]:
        if not (self._whole or self._patterns):
            return []
        return [word.span() for word in _WORD.finditer(text, 0, _MOST_CHARACTERS) if self._matches(word[0])]

    def _matches(self, word: str) -> bool:
        # Stemming every word of every result would cost more than the search.
        if not self._patterns and word.isascii() and word[:2].lower() not in self._openings:
            return False
        folded, stems = _forms(word)
        return (
            folded in self._whole
            or not self._stems.isdisjoint(stems)
            or any(fnmatchcase(folded, pattern) for pattern in self._patterns)
        )


def shorten(text: str, length: int) -> str:
    """On one line, and cut between words where there are any."""
    text = " ".join(text[: length * 4].split())
    if len(text) <= length:
        return text
    cut = text.rfind(" ", length // 2, length)
    return text[: cut if cut > 0 else length].rstrip(" ,;:.") + "…"


@lru_cache(maxsize=50_000)
def _forms(word: str) -> tuple[str, tuple[tuple[str, str], ...]]:
    folded = "".join(WORDS.analyze(word))
    stems = ((lang, stem) for lang, stemmer in STEMMERS.items() for stem in stemmer.analyze(folded))
    return folded, tuple(one for one in stems if len(one[1]) >= _SHORTEST_MARKED)
