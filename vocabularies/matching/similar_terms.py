"""Finds the AAT labels that are spelt like a value or its translation. Many terms of art are cognates."""

import math
import re
import sqlite3
from array import array
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache

from ..edition_format import PREFERRED
from ..model import Field
from .facets import weight
from .ranking import Candidate

_LABELS = """
SELECT uri, text, match_terms.kind, branches, narrower
FROM match_terms JOIN concepts ON id = match_terms.concept JOIN match_senses USING (concept)
WHERE lang IN ('en', 'it', '')
"""
# What Italian and English spell differently in words from Latin and Greek.
_SPELLINGS = {"ph": "f", "th": "t", "ch": "c", "k": "c", "y": "i", "x": "s", "ct": "t", "pt": "t", "z": "t"}
_SPELLING = re.compile("|".join(_SPELLINGS))
_DOUBLED = re.compile(r"(.)\1")
_ENDING = re.compile(r"(?<=\w{3})[aeiou]*s?\b")
_MOST_COMPARED = 300
_BEST_SCORE = 0.66


@lru_cache(maxsize=20_000)
def _respelt(word: str) -> str:
    word = _SPELLING.sub(lambda found: _SPELLINGS[found[0]], word)
    return _ENDING.sub("", _DOUBLED.sub(r"\1", word))


def _trigrams(text: str) -> set[str]:
    # The start of a word counts twice, since it is what cognates keep.
    padded = [f"  {_respelt(word)} " for word in text.split()]
    return {word[start : start + 3] for word in padded for start in range(len(word) - 2)}


class SimilarTerms:
    """An index, in memory, of the labels in the parts of AAT that suit one field."""

    def __init__(self, db: sqlite3.Connection, field: Field) -> None:
        self._uris: list[str] = []
        self._sizes = array("H")
        self._priors = array("f")
        labels_with: defaultdict[str, array[int]] = defaultdict(lambda: array("I"))
        for uri, text, kind, branches, narrower in db.execute(_LABELS):
            suited = weight(field, branches)
            if suited is None:
                continue
            trigrams = _trigrams(text)
            for trigram in trigrams:
                labels_with[trigram].append(len(self._uris))
            self._uris.append(uri)
            self._sizes.append(len(trigrams))
            self._priors.append(_prior(suited, kind, narrower))
        self._labels_with = dict(labels_with)

    def candidates(self, spellings: Sequence[tuple[str, float]]) -> list[Candidate]:
        """Each spelling is in folded words, and comes with how far it is trusted, from 0 to 1."""
        found = []
        for text, trust in spellings:
            trigrams = _trigrams(text)
            shared: Counter[int] = Counter()
            for trigram in trigrams:
                shared.update(self._labels_with.get(trigram, ()))
            for label, count in self._closest(shared, len(trigrams)):
                likeness = 2 * count / (len(trigrams) + self._sizes[label])
                score = _BEST_SCORE * trust * likeness * self._priors[label]
                found.append(Candidate(self._uris[label], "similar", score))
        return found

    def _closest(self, shared: Counter[int], size: int) -> list[tuple[int, int]]:
        enough = [(label, count) for label, count in shared.items() if 3 * count > size]
        enough.sort(key=lambda pair: (-pair[1] / (size + self._sizes[pair[0]]), pair[0]))
        return enough[:_MOST_COMPARED]


def _prior(suited: float, kind: int, narrower: int) -> float:
    """Up to 1, for a preferred label of a broad concept in the branch that suits the field best."""
    breadth = min(math.log1p(narrower), 3)
    return 0.8 + 0.03 * min(suited, 2) + 0.05 * (kind == PREFERRED) + 0.03 * breadth
