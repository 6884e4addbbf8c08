"""Finds the concepts of a thesaurus that a term may mean."""

import math
import re
import sqlite3
from functools import cache
from typing import NamedTuple

from ..model import Field
from .facets import weight
from .inflection import same_but_for_number, stems
from .ranking import LEAD, Candidate
from .words import words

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


class Term(NamedTuple):
    words: tuple[str, ...]
    qualifier: tuple[str, ...]


def parse_term(text: str) -> Term:
    text = text.replace("&", " and ").replace("'s ", "s ")
    if ("(" in text or "[" in text) and (found := _QUALIFIED.fullmatch(text)):
        return Term(tuple(words(found[1])), tuple(words(found[2])))
    return Term(tuple(words(text)), ())


class _Label(NamedTuple):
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
FROM match_terms JOIN concepts ON id = match_terms.concept LEFT JOIN match_senses USING (concept) WHERE stems = ?
"""


class Terms:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def candidates(self, text: str, field: Field, lang: str) -> list[Candidate]:
        term = parse_term(text)
        labels = [_Label(*row) for row in self._db.execute(_LABELS, (stems(term.words),))]
        if not labels:
            return []
        weighed = [found for label in labels if (found := _weigh(label, term, text, field, lang))]
        if not weighed:
            return []
        # Points only say who leads; how the leader matched says how good the link is.
        top, best = max(weighed)
        step = LEAD / _POINTS_TO_LEAD
        return [c._replace(score=min(c.score, best.score - (top - points) * step)) for points, c in weighed]


def _weigh(label: _Label, term: Term, text: str, field: Field, lang: str) -> tuple[float, Candidate] | None:
    own = tuple(label.text.split())
    if label.capitals == ACRONYM and not (text.isupper() and own == term.words):  # "cats" are not CAT scans
        return None
    if own == term.words:
        points, method, score = _AS_WRITTEN, "label", 0.95
    elif label.capitals and label.branches is not None and len(own) == 1:
        return None  # AAT gives capitals to proper names only, and "cars" are not the Car language
    elif label.lang in ("en", "it", "") and same_but_for_number(own, term.words, label.lang or lang):
        points, method, score = 0.0, "inflected-label", 0.9
    else:
        return None
    points += _PREFERRED if label.kind == 0 else 0
    score -= 0.03 if label.kind else 0
    doubts = _is_foreign(label, term, lang, inflected=own != term.words)
    if label.branches is not None:
        suited = weight(field, label.branches)
        if suited is None:
            doubts += 1
        points += suited or 0
        if label.branches != "organisms":  # where the larger taxon is not the likelier one
            points += _BREADTH * math.log1p(min(label.narrower or 0, _MOST_BREADTH))
        # To a cataloguer "Turkey" and "China" are not a bird and a ware.
        doubts += field == "subject" and " ".join(term.words) in country_names()
    elif label.qualifier and not term.qualifier:
        points -= 1.0
    if term.qualifier:
        if set(stems(term.qualifier).split()) & set(stems(label.qualifier.split()).split()):
            points += 5 + 5 * (" ".join(term.qualifier) == label.qualifier)
        elif label.qualifier or field == "subject":
            doubts += 1
    if not lang and label.lang not in ("en", "it", ""):
        points -= 1.5
    return points - 20 * doubts, Candidate(label.uri, method, score - _DOUBT * doubts)


def _is_foreign(label: _Label, term: Term, lang: str, inflected: bool) -> int:
    """One word in another language may be a false friend ("camera", "cane"); a phrase is not."""
    if not lang or not label.lang or label.lang == lang:
        return 0
    return 2 if inflected else int(len(term.words) == 1)


@cache
def country_names() -> frozenset[str]:
    from babel import Locale

    return frozenset(
        " ".join(words(name)) for lang in ("en", "it") for name in Locale(lang).territories.values()
    )
