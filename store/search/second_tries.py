"""What to search for when no record has all the words: another spelling, or else some of the words."""

import re
from dataclasses import replace
from itertools import islice, pairwise, product

from ...base.text import fold_words
from .phrasing import bare_word, understand, without_dashes
from .reading import Search
from .selection import Selection, count
from .small_words import SMALL_WORDS
from .spelling import differ_in_doubles, near_words
from .syntax import has_operators

_MOST_CORRECTED = 8
_MOST_TRIES = 12
# Where no other word confirms it, only a word as long as this is corrected.
_SHORTEST_UNCONFIRMED = 6
_LETTERS = re.compile(r"[^\W\d_]+")


def with_second_try(search: Search, selection: Selection) -> Selection:
    """Only the words decide, so that a click on a facet never changes how they are read.

    Whoever types operators, quotes or wildcards gets just what they asked for.
    """
    text = selection.text
    if not text or has_operators(without_dashes(text)) or _finds(search, text):
        return selection
    text, partial = search.remembered(("second try", text), lambda: _second_try(search, selection.text))
    return replace(selection, text=text, partial=partial)


def _second_try(search: Search, text: str) -> tuple[str, bool]:
    """The words to search for, and whether some of them are enough."""
    typed = text.split()
    choices = [[word] for word in typed]
    joined = []
    if len(typed) <= _MOST_CORRECTED:
        choices = [_spellings(search, word) for word in typed]
        joined = _with_two_joined(typed)
    for words in (*joined, *islice(product(*choices), _MOST_TRIES)):
        if _finds(search, " ".join(words)):
            return " ".join(words), False
    likeliest = " ".join(
        spellings[0] if len(word) >= _SHORTEST_UNCONFIRMED else word
        for word, spellings in zip(typed, choices, strict=True)
    )
    if len(understand(likeliest).must) > 1 and count(search, Selection(likeliest, partial=True)):
        return likeliest, True
    return text, False


def _with_two_joined(words: list[str]) -> list[list[str]]:
    """For "michel angelo"."""
    return [
        [*words[:position], first + second, *words[position + 2 :]]
        for position, (first, second) in enumerate(pairwise(words))
        if first.isalpha() and second.isalpha() and SMALL_WORDS.isdisjoint((first.lower(), second.lower()))
    ]


def _spellings(search: Search, typed: str) -> list[str]:
    """The likeliest first. Each is found in a published record, unless it is the word as typed."""
    letters = _LETTERS.findall(bare_word(typed))
    if len(letters) != 1 or fold_words(letters[0]) in SMALL_WORDS:
        return [typed]
    word = fold_words(letters[0])
    near = near_words(search.records.searcher, word)
    known = _finds(search, typed)
    if known:
        # A word that the site has can still be a slip for another: "regia di Caserta".
        near = [other for other in near if differ_in_doubles(word, other)]
    others = [typed.replace(letters[0], other) for other in near if _finds(search, f'"{other}"')]
    # An unknown word may yet be right, as "secolo" is in a date.
    return [typed, *others] if known else [*others, typed]


def _finds(search: Search, text: str) -> bool:
    return count(search, Selection(text)) > 0
