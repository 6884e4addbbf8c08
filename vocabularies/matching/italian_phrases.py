"""Finds the terms in an Italian statement of materials and techniques: "legno intagliato e dorato"."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...base.text import words
from .glossary import LONGEST_TERM
from .ranking import Candidate
from .words import wordset

_PUNCTUATION = re.compile(r"[;|,/+:()\[\]]| [-–] ")
_ON = wordset("su sul sulla")
_CONJUNCTIONS = _ON | wordset("e ed con")
_OF = wordset("di d da del della")
_PREPOSITIONS = _OF | wordset("a ad al all alla in")
_ENDINGS = ("o", "a", "e", "i", "he", "hi")


def _in_any_gender(text: str) -> frozenset[str]:
    return wordset(text) | {word[:-1] + ending for word in text.split() for ending in _ENDINGS}


# Words that leave a material what it is.
_PLAIN_ADJECTIVES = _in_any_gender(
    """bianco nero rosso verde giallo azzurro blu grigio bruno marrone rosa colorato policromo monocromo
    chiaro scuro applicato incollato trasportato riportato montato parzialmente"""
)
# After these, the thing is not surely of the material: "avorio artificiale", "bronzo o ottone".
_DENIALS = _in_any_gender("finto falso artificiale sintetico vegetale imitazione") | wordset("o oppure")

# The candidates for some words, given whether they stand before "su".
LookUp = Callable[[Sequence[str], bool], list[Candidate]]


class FoundTerm(NamedTuple):
    candidates: list[Candidate]
    # Whether the words around it may change its sense.
    doubtful: bool


class Statement(NamedTuple):
    terms: list[FoundTerm]
    # Whether every word was understood.
    complete: bool


def read_statement(text: str, look_up: LookUp) -> Statement:
    terms: list[FoundTerm] = []
    complete = True
    for phrase, is_medium in _phrases(text):
        read = _read_phrase(phrase, is_medium, look_up)
        terms += read.terms
        complete = complete and read.complete
    return Statement(terms, complete)


def _phrases(text: str) -> Iterator[tuple[list[str], bool]]:
    """The words between punctuation and conjunctions, and whether a support follows them."""
    for piece in _PUNCTUATION.split(text):
        remaining = words(piece)
        phrase: list[str] = []
        for position, word in enumerate(remaining):
            if word in _CONJUNCTIONS:
                yield phrase, not _ON.isdisjoint(remaining[position:])
                phrase = []
            else:
                phrase.append(word)
        yield phrase, False


def _read_phrase(phrase: list[str], is_medium: bool, look_up: LookUp) -> Statement:
    terms: list[FoundTerm] = []
    complete = True
    position = 0
    while position < len(phrase):
        length, candidates = _longest_term(phrase[position:], is_medium, look_up)
        word = phrase[position]
        if candidates:
            terms.append(FoundTerm(candidates, doubtful=not complete))
        elif not _is_harmless(word, follows_term=bool(terms)):
            if terms and complete and _changes_sense(phrase[position - 1], word):
                terms[-1] = terms[-1]._replace(doubtful=True)
            complete = False
        position += length
    return Statement(terms, complete)


def _longest_term(phrase: list[str], is_medium: bool, look_up: LookUp) -> tuple[int, list[Candidate]]:
    for length in range(min(len(phrase), LONGEST_TERM), 0, -1):
        if length == 1 and _is_harmless(phrase[0], follows_term=True):
            break
        if candidates := look_up(phrase[:length], is_medium):
            return length, candidates
    return 1, []


def _is_harmless(word: str, follows_term: bool) -> bool:
    """A colour at the head of a phrase is a pigment: "bianco di zinco" is not zinc."""
    return word in _PREPOSITIONS or (follows_term and word in _PLAIN_ADJECTIVES)


def _changes_sense(previous: str, unknown: str) -> bool:
    """Marble that is "venato" is marble, but "noce di cocco" is not walnut."""
    return previous in _OF or (unknown in _DENIALS and previous not in _PREPOSITIONS)
