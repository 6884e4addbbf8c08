"""Finds ICONCLASS notations from the words of a subject. Its labels are descriptions, not headings."""

import re
import sqlite3
from os.path import commonprefix
from typing import NamedTuple

from ...base.text import words
from .bloom_filter import BloomFilter, key_of
from .ranking import LEAD, LINK, SUGGEST, Candidate
from .terms import country_names
from .words import wordset

_EMPTY_WORDS = wordset(
    """il lo la i gli le l un uno una di d del dello della dei degli delle dell a ad al allo alla ai agli alle
    all da dal dallo dalla dai dagli dalle dall in nel nello nella nei negli nelle nell con col su sul sullo
    sulla sui sugli sulle sull per tra fra e ed che si suo sua suoi sue
    the an of and with on at to into by from his her s"""
)
_SAME_WORD = {"sant": "san", "santo": "san", "st": "saint", "gesu": "cristo", "jesus": "christ"}
_ASIDES = re.compile(r"\([^()]*\)")
_CLAUSES = re.compile(r"[;:,]")
_TITLES = re.compile(r"(?<!\w)'([^']{3,80})'(?!\w)")
_ATTRIBUTES = re.compile(r"; (?:possible attributes|attributi)")
_SAINTS = re.compile(r"11HH?\([^()]+\)")
_SAINT = ("san", "santa", "saint")
# Feast days, lists of worthies and passages of books, which repeat the names of scenes and persons.
REPEATS_NAMES = re.compile(r"11Q76|43A14|46AA?126|11L|8[356]")
# Religion, seasons and nature, the Bible, myth, and the episodes of ancient history.
SELF_EVIDENT = re.compile(r"1|23[A-R]|2[4-6]|7|9[1-7]|98.+\)\d")
# The best score of a label that has other words than those asked for.
_PARAPHRASE = 0.85
# Shorter notations are whole cycles and branches.
_A_SCENE = 5
_MOST_HITS = 60


def content_words(text: str) -> list[str]:
    return [_SAME_WORD.get(word, word) for word in words(text) if word not in _EMPTY_WORDS]


def synonyms_of(word: str) -> list[str]:
    """The other words that `content_words` turns into this one."""
    return [written for written, read in _SAME_WORD.items() if read == word]


class SceneWords(NamedTuple):
    """A label's content words, each part joined by spaces."""

    # The first clause, which says what the notation is.
    lead: str
    # Names for the scene, which labels give in quotes.
    titles: str
    body: str


def describe(label: str) -> SceneWords:
    label = _ASIDES.sub(" ", _ATTRIBUTES.split(label)[0])
    lead = content_words(_CLAUSES.split(label)[0])
    titles = "|".join(" ".join(content_words(title)) for title in _TITLES.findall(label))
    return SceneWords(" ".join(lead), titles, " ".join(content_words(label)))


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
        self._keys = BloomFilter(db)

    def candidates(self, text: str, lang: str, wide: bool) -> list[Candidate]:
        asked = content_words(text)
        if asked[:1] == ["saint"] and (saints := self._saints(text)):
            return saints
        is_acronym = text.isupper() and len(text) < 5
        if not asked or is_acronym:
            return []
        hits = self._hits(asked, lang)
        if not hits:
            return []
        found = self._rank(asked, hits)
        return [candidate for candidate in found if wide or candidate.score >= SUGGEST]

    def _hits(self, asked: list[str], lang: str) -> list[_Hit]:
        if not all(map(self._keys.may_hold, map(key_of, asked))):
            return []
        # One word of another language may be a false friend.
        return [hit for hit in self._search(asked) if lang in ("", hit.lang) or len(asked) > 1]

    def _rank(self, asked: list[str], hits: list[_Hit]) -> list[Candidate]:
        """At most one notation scores enough to be linked."""
        country_doubt = 0.3 if " ".join(asked) in country_names() else 0
        scored = [(_score(asked, hit) - country_doubt - _doubt(asked, hit), hit) for hit in hits]
        top = max(score for score, _ in scored)
        chosen = [Candidate(uri, "description", top) for uri in self._safe_choice(scored, top)]
        ceiling = top - 0.1 if chosen else min(top, LINK - 0.05)
        return chosen + [Candidate(hit.uri, "description", min(score, ceiling)) for score, hit in scored]

    def _safe_choice(self, scored: list[tuple[float, _Hit]], top: float) -> list[str]:
        """Among equals, the notation that all the others only refine."""
        exact = top > _PARAPHRASE
        margin = LEAD if exact else 0.15
        rivals = {hit.notation for score, hit in scored if score > top - margin}
        broadest = commonprefix(list(rivals))  # noqa: RUF071
        if broadest in rivals or (exact and len(broadest) >= _A_SCENE):
            return self._uri(broadest)
        return []

    def _uri(self, notation: str) -> list[str]:
        query = "SELECT uri FROM match_codes JOIN concepts ON id = concept WHERE code = ?"
        return [uri for (uri,) in self._db.execute(query, (notation.replace(" ", "").casefold(),))]

    def _saints(self, text: str) -> list[Candidate]:
        """A saint's notation holds the English name, which the English label may not."""
        name = "".join(words(text)[1:])
        return [
            Candidate(uri, "description", 0.95)
            for stem in ("11H", "11HH")
            for uri in self._uri(f"{stem}({name})")
        ]

    def _search(self, asked: list[str]) -> list[_Hit]:
        query = (
            "SELECT uri, code, lang, lead, titles, body FROM match_scenes JOIN concepts ON id = concept "
            "WHERE match_scenes MATCH ? ORDER BY length(lead), code, lang LIMIT ?"
        )
        column = "{lead titles}" if len(asked) == 1 else "body"
        expression = f"{column}: (" + " ".join(f'"{word}"' for word in asked) + ")"
        return [_Hit(*row) for row in self._db.execute(query, (expression, _MOST_HITS))]


def _doubt(asked: list[str], hit: _Hit) -> float:
    doubt = 0.1 if REPEATS_NAMES.match(hit.notation) else 0
    is_whole_phrase = len(asked) > 1 and " ".join(asked) in (hit.lead, hit.body)
    # In most branches a word has the sense that the branch gives it: "Rome" is one of the four world empires.
    if not is_whole_phrase and not SELF_EVIDENT.match(hit.notation):
        doubt += 0.15
    return doubt


def _score(asked: list[str], hit: _Hit) -> float:
    phrase, lead, body = " ".join(asked), hit.lead.split(), hit.body.split()
    if _SAINTS.fullmatch(hit.notation) and asked[0] in _SAINT and len(asked) > 1:
        return _saint_score(asked, lead, hit.notation)
    if phrase == hit.body:
        return 0.92
    if phrase == hit.lead:
        # One word before a comma may only be the subject of a long sentence.
        return 0.9 if len(asked) > 1 or len(body) <= 3 else 0.7
    if phrase in hit.titles.split("|"):
        return 0.87
    return _partial_score(asked, lead, body)


def _partial_score(asked: list[str], lead: list[str], body: list[str]) -> float:
    """For a label that has more words than were asked for."""
    wanted = set(asked)
    if len(asked) == 1:
        return 0.15 + 0.3 / max(len(lead), 1)
    if wanted.issubset(lead):
        # A first word that was not asked for changes the scene: "preparations for the flagellation".
        return (0.7 if lead[0] in wanted else 0.55) + 0.15 * len(wanted) / len(set(lead))
    return 0.35 + 0.3 * len(wanted) / len(set(body))


def _saint_score(asked: list[str], lead: list[str], notation: str) -> float:
    """The label goes on to say who the saint was, so only its start need agree."""
    if lead[: len(asked)] != asked:
        return 0.84 if lead[:2] == asked[:2] else 0.5
    # "San Pietro" is 11H(PETER) rather than 11H(PETER MARTYR).
    return 0.95 if notation.count(" ") < len(asked) - 1 else 0.9
