"""Finds the concepts of a thesaurus that a term may mean."""

import math
import re
import sqlite3
from functools import cache, lru_cache
from typing import NamedTuple

from ...base.text import words
from ..edition_format import PREFERRED
from ..model import Field
from .bloom_filter import BloomFilter, key_of
from .facets import weight
from .inflection import same_but_for_number, stem, stems
from .ranking import LEAD, SUGGEST, Candidate
from .words import wordset

_QUALIFIED = re.compile(r"([^(\[]+)[(\[]([^()\[\]]*)[)\]]\W*")
# Evidence is counted in points; a homonym must lead by this many to be linked.
_POINTS_TO_LEAD = 0.8
_AS_WRITTEN = 2.5
_PREFERRED = 2.0
# For each e-fold in the number of narrower concepts, which is how a main sense shows.
_BREADTH = 0.35
_MOST_BREADTH = 30
_DOUBT = 0.3
ACRONYM = 2
# The lowest score of a preferred label.
PREFERRED_LABEL = 0.9
# What cataloguers write when no term applies.
_NO_TERM = {
    (word,)
    for word in wordset("other others altro altri general misc miscellaneous various vari unknown none")
}
# DCMI's broad types. AAT has these words for a layout feature and a strait.
_DCMI_TYPES = {("text",), ("sound",)}
# Without one of these, "Hopi" is a people.
_LANGUAGE_WORDS = wordset(
    """language languages dialect dialects alphabet script scripts writing creole pidgin
    lingua lingue dialetto dialetti alfabeto scrittura langue langues lengua lenguas idioma sprache"""
)


class Term(NamedTuple):
    words: tuple[str, ...]
    qualifier: tuple[str, ...]


def parse_term(text: str) -> Term:
    text = text.replace("&", " and ").replace("'s ", "s ")
    if ("(" in text or "[" in text) and (found := _QUALIFIED.fullmatch(text)):
        return Term(tuple(words(found[1])), tuple(words(found[2])))
    return Term(tuple(words(text)), ())


class TermLabel(NamedTuple):
    uri: str
    text: str
    qualifier: str
    lang: str
    kind: int
    # 0 for a label in lower case, 1 with a capital, or ACRONYM.
    capitals: int
    # For AAT only: where the concept is, and how many concepts are below it.
    branches: str | None
    narrower: int | None


_LABELS = """
SELECT uri, text, qualifier, lang, match_terms.kind, capitals, branches, narrower
FROM match_terms JOIN concepts ON id = match_terms.concept LEFT JOIN match_senses USING (concept)
WHERE stems = ?
"""


class Terms:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._keys = BloomFilter(db)

    def candidates(self, text: str, field: Field, lang: str) -> list[Candidate]:
        labels = self._with_same_stems(text)
        if not labels:
            return []
        term = _term_and_key(text)[0]
        if term.words in _NO_TERM or (field == "type" and term.words in _DCMI_TYPES):
            return []
        rated = []
        for label in labels:
            if found := _rate(label, term, text, field, lang):
                rated.append(found)
        return _scored_by_lead(rated) if rated else []

    def labels(self, text: str) -> list[TermLabel]:
        """Those that are the text, in either number and whatever their qualifiers."""
        term = _term_and_key(text)[0]
        return [
            label
            for label in self._with_same_stems(text)
            if tuple(label.text.split()) == term.words or _is_inflection(label, term, "")
        ]

    def _with_same_stems(self, text: str) -> list[TermLabel]:
        _, key, hashed = _term_and_key(text)
        if not self._keys.may_hold(hashed):
            return []
        return [TermLabel(*row) for row in self._db.execute(_LABELS, (key,))]


@lru_cache(maxsize=16)
def _term_and_key(text: str) -> tuple[Term, str, int]:
    """Cached because each vocabulary is asked in turn."""
    term = parse_term(text)
    key = stems(term.words)
    return term, key, key_of(key)


def _scored_by_lead(rated: list[tuple[float, Candidate]]) -> list[Candidate]:
    """Points only say who leads; how the leader matched says how good the link is."""
    top, best = max(rated)
    step = LEAD / _POINTS_TO_LEAD
    candidates = []
    for points, candidate in rated:
        score = best.score - (top - points) * step
        floor = min(candidate.score, SUGGEST)
        candidates.append(candidate._replace(score=max(score, floor)))
    return candidates


def _rate(label: TermLabel, term: Term, text: str, field: Field, lang: str) -> tuple[float, Candidate] | None:
    """The label's points among its homonyms, and its candidate. None if it is another word."""
    as_written = tuple(label.text.split()) == term.words
    if not _may_stand_for(label, text, as_written):
        return None
    if not as_written and not _is_inflection(label, term, lang):
        return None
    doubts = _language_doubts(label, term, text, lang, as_written) + _sense_doubts(label, term, field)
    points = _points(label, term, field, lang, as_written) - 20 * doubts
    method, score = ("label", 0.95) if as_written else ("inflected-label", PREFERRED_LABEL)
    if label.kind != PREFERRED:
        score -= 0.07
    return points, Candidate(label.uri, method, score - _DOUBT * doubts)


def _is_inflection(label: TermLabel, term: Term, lang: str) -> bool:
    if label.lang not in ("en", "it", ""):
        return False
    return same_but_for_number(label.text.split(), term.words, label.lang or lang)


def _points(label: TermLabel, term: Term, field: Field, lang: str, as_written: bool) -> float:
    points = _AS_WRITTEN * as_written + _PREFERRED * (label.kind == PREFERRED)
    if label.branches is not None:
        points += weight(field, label.branches) or 0
        points += _breadth_points(label)
    elif label.qualifier and not term.qualifier:
        points -= 1.0
    if _qualifiers_agree(label, term):
        points += 10 if " ".join(term.qualifier) == label.qualifier else 5
    if not lang and label.lang not in ("en", "it", ""):
        points -= 1.5
    return points


def _breadth_points(label: TermLabel) -> float:
    if label.branches == "organisms":  # the larger taxon is not the likelier one
        return 0
    return _BREADTH * math.log1p(min(label.narrower or 0, _MOST_BREADTH))


def _qualifiers_agree(label: TermLabel, term: Term) -> bool:
    if not term.qualifier:
        return False
    return not set(map(stem, term.qualifier)).isdisjoint(map(stem, label.qualifier.split()))


def _sense_doubts(label: TermLabel, term: Term, field: Field) -> int:
    doubts = 0
    if label.branches is not None and _is_out_of_place(label.branches, term, field):
        doubts += 1
    if term.qualifier and not _qualifiers_agree(label, term) and (label.qualifier or field == "subject"):
        doubts += 1
    if is_language(label) and _LANGUAGE_WORDS.isdisjoint(term.words + term.qualifier):
        doubts += 1
    return doubts


def is_language(label: TermLabel) -> bool:
    return label.qualifier == "language" or (label.branches == "languages" and label.capitals > 0)


def _may_stand_for(label: TermLabel, text: str, as_written: bool) -> bool:
    """Cats are not CAT scans, nor Catalan by its code, and cars are not the Car language."""
    if label.capitals == ACRONYM:
        return as_written and text.isupper()
    if label.branches is None or " " in label.text:
        return True
    # AAT gives capitals to proper names only.
    return as_written if label.capitals else label.branches != "languages" or len(label.text) > 3


def _is_out_of_place(branches: str, term: Term, field: Field) -> bool:
    suited = weight(field, branches)
    if suited is None or field != "subject":
        return suited is None
    # As subjects, "Turkey" and "China" are not a bird and a ware, and "Blacks" are not a colour.
    return " ".join(term.words) in country_names() or (
        len(term.words) == 1 and branches in ("attributes", "colours")
    )


def _language_doubts(label: TermLabel, term: Term, text: str, lang: str, as_written: bool) -> int:
    """One word of another language may be a false friend ("camera", "cane"); a phrase is not."""
    if label.lang in (lang, "") or (not lang and label.lang in ("en", "it")):
        return 0
    if not as_written:
        return 2
    if len(term.words) > 1:
        return 0
    # With no language to go by, only an accent shows that a word is not English.
    return int(bool(lang) or text.isascii())


@cache
def country_names() -> frozenset[str]:
    from babel import Locale

    return frozenset(
        " ".join(words(name)) for lang in ("en", "it") for name in Locale(lang).territories.values()
    )
