"""Finds ICONCLASS notations from the words of a subject. Its labels are descriptions, not headings."""

import re
import sqlite3
from typing import NamedTuple

from .ranking import Candidate
from .terms import country_names
from .words import words, wordset

_EMPTY_WORDS = wordset(
    "il lo la i gli le l un uno una di d del dello della dei degli delle dell a ad al allo alla ai agli alle all "
    "da dal dallo dalla dai dagli dalle dall in nel nello nella nei negli nelle nell con col su sul sullo sulla "
    "sui sugli sulle sull per tra fra e ed che si suo sua suoi sue the an of and with on at to by from his her s"
)
_SAME_WORD = {"sant": "san", "santo": "san", "st": "saint", "gesu": "cristo", "jesus": "christ"}
_ASIDES = re.compile(r"\([^()]*\)")
_CLAUSES = re.compile(r"[;:,]")
_TITLES = re.compile(r"(?<!\w)'([^']{3,80})'(?!\w)")
_ATTRIBUTES = re.compile(r"; (?:possible attributes|attributi)")
_SAINTS = re.compile(r"11HH?\([^()]+\)")
_MOST_HITS = 60


def content_words(text: str) -> list[str]:
    return [_SAME_WORD.get(word, word) for word in words(text) if word not in _EMPTY_WORDS]


class Description(NamedTuple):
    """A label's content words, each part joined by spaces."""

    # The first clause, which says what the notation is.
    lead: str
    # Names for the scene, which labels give in quotes.
    titles: str
    body: str


def describe(label: str) -> Description:
    label = _ASIDES.sub(" ", _ATTRIBUTES.split(label)[0])
    lead = content_words(_CLAUSES.split(label)[0])
    titles = "|".join(" ".join(content_words(title)) for title in _TITLES.findall(label))
    return Description(" ".join(lead), titles, " ".join(content_words(label)))


class _Hit(NamedTuple):
    uri: str
    notation: str
    lang: str
    lead: str
    titles: str
    body: str


class Scenes:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def candidates(self, text: str, lang: str, wide: bool) -> list[Candidate]:
        asked = content_words(text)
        if not asked or not all(map(self._is_known, asked)):
            return []
        hits = [hit for hit in self._search(asked) if lang in ("", hit.lang) or len(asked) > 1]
        scored = [(score, hit) for hit in hits if (score := _score(asked, hit)) >= (0.2 if wide else 0.4)]
        if not scored:
            return []
        top = max(score for score, _ in scored)
        rivals = [hit.notation for score, hit in scored if score > top - 0.04]
        broadest = min(rivals, key=len)
        # Among equals, the one that the others only refine is the safe choice.
        refined = all(notation.startswith(broadest) for notation in rivals)
        doubt = 0.3 if " ".join(asked) in country_names() else 0
        return [
            Candidate(
                hit.uri, "description", score - doubt - (0.1 if refined and hit.notation != broadest else 0)
            )
            for score, hit in scored
        ]

    def _is_known(self, word: str) -> bool:
        return bool(self._db.execute("SELECT 1 FROM match_scene_words WHERE word = ?", (word,)).fetchone())

    def _search(self, asked: list[str]) -> list[_Hit]:
        query = (
            "SELECT uri, code, lang, lead, titles, body FROM match_scenes JOIN concepts ON id = concept "
            "WHERE match_scenes MATCH ? ORDER BY length(lead), code, lang LIMIT ?"
        )
        column = "{lead titles}" if len(asked) == 1 else "body"
        expression = f"{column}: (" + " ".join(f'"{word}"' for word in asked) + ")"
        return [_Hit(*row) for row in self._db.execute(query, (expression, _MOST_HITS))]


def _score(asked: list[str], hit: _Hit) -> float:
    phrase, lead, wanted = " ".join(asked), hit.lead.split(), set(asked)
    if phrase == hit.body:
        return 0.95
    if phrase == hit.lead:
        return 0.9
    if phrase in hit.titles.split("|"):
        return 0.86
    if len(asked) == 1:
        return 0.3 / len(lead) + 0.15 if lead else 0
    if _SAINTS.fullmatch(hit.notation) and (hit.lead + " ").startswith(phrase + " "):
        return 0.88
    if wanted.issubset(lead):
        return 0.6 + 0.3 * len(wanted) / len(set(lead))
    return 0.4 + 0.3 * len(wanted) / len(set(hit.body.split()))
