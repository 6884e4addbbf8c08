"""The site's own words that a misspelt one may stand for."""

import re
from collections import Counter
from string import ascii_lowercase

from rapidfuzz import process
from rapidfuzz.distance import OSA
from tantivy import Searcher

_FIELDS = ("title", "creator", "contributor", "subject", "coverage", "type", "description", "linked")
# Shorter words are one letter away from too many others.
_SHORTEST = 4
_SHORTEST_WITH_TWO_SLIPS = 8
_LONGEST = 30
_MOST = 4
_REPEATED = re.compile(r"(.)\1+")


def near_words(searcher: Searcher, word: str) -> list[str]:
    """The closest first, and then the commonest.

    The index also lists words of deleted and withheld records. Show none that a search has not found.
    """
    if not word.isalpha() or not _SHORTEST <= len(word) <= _LONGEST:
        return []
    uses = _words_to_compare(searcher, word)
    allowed = 2 if len(word) >= _SHORTEST_WITH_TWO_SLIPS else 1
    ranked = []
    for other, slips, _ in process.extract(word, list(uses), scorer=OSA.distance, score_cutoff=2, limit=None):
        if differ_in_doubles(word, other):
            ranked.append((0.0, -uses[other], other))
        elif 0 < slips <= allowed and other.isalpha():
            ranked.append((slips, -uses[other], other))
    return [other for _, _, other in sorted(ranked)[:_MOST]] + _as_two_words(searcher, word)


def differ_in_doubles(word: str, other: str) -> bool:
    """The commonest slip in Italian: "ufizzi" for "uffizi"."""
    return word != other and _REPEATED.sub(r"\1", word) == _REPEATED.sub(r"\1", other)


def _words_to_compare(searcher: Searcher, word: str) -> Counter[str]:
    """Those that start with the same two letters, and those that differ by one slip in these two."""
    uses: Counter[str] = Counter()
    slips = _early_slips(word)
    for field in _FIELDS:
        uses.update(dict(searcher.terms_with_prefix(field, word[:2])))
        uses.update({other: searcher.doc_freq(field, other) for other in slips})
    return +uses


def _early_slips(word: str) -> set[str]:
    found = set()
    for position in (0, 1):
        head, tail = word[:position], word[position:]
        found.add(head + tail[1:])
        found.add(head + tail[1] + tail[0] + tail[2:])
        for letter in ascii_lowercase:
            found.update((head + letter + tail, head + letter + tail[1:]))
    return {other for other in found if other[:2] != word[:2]}


def _as_two_words(searcher: Searcher, word: str) -> list[str]:
    """ "monalisa" as "mona lisa", if a field has both."""
    pairs = [(word[:cut], word[cut:]) for cut in range(2, len(word) - 2)]
    return [
        f"{first} {second}"
        for first, second in pairs
        if any(searcher.doc_freq(field, first) and searcher.doc_freq(field, second) for field in _FIELDS)
    ]
