"""Ranks the ICONCLASS notations that share words with a subject, for a person to choose from.

The edition's own index of words gives a shortlist, in the manner of BM25. A linear model then orders it.
"""

import math
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from heapq import nlargest

from ..edition_format import KEYWORD, LABEL_BITS
from .ranking import Candidate
from .scene_features import AskedSubject, SceneText, points, root, roots
from .scenes import content_words, describe, synonyms_of

_LABELS_WITH = f"""
SELECT concept, lang, kind, length(text) FROM label_words
CROSS JOIN labels ON labels.rowid = label_words.rowid & {(1 << LABEL_BITS) - 1}
WHERE label_words MATCH ?
"""
_CONCEPT = """
SELECT uri, notation, linkable, (SELECT min(above.id) FROM broader JOIN concepts above ON above.uri = parent
    WHERE concept = concepts.id)
FROM concepts WHERE id = ?
"""
_ENDINGS = ("", "a", "e", "i", "o", "s", "es")
_MOST_WORDS = 20
_SHORTLIST = 80
_MOST_ANCESTORS = 12
# A word in a label of this many characters counts half, as does a keyword.
_LONG_LABEL = 150
_BEST_SCORE = 0.79
_LEAST_SCORE = 0.03


class SimilarScenes:
    def __init__(self, db: sqlite3.Connection, languages: Sequence[str]) -> None:
        self._db = db
        self._languages = languages
        self._count = db.execute("SELECT count(*) FROM concepts").fetchone()[0]
        self._bearers = lru_cache(maxsize=200)(self._find_bearers)
        self._text = lru_cache(maxsize=5_000)(self._read_text)

    def candidates(self, text: str, lang: str, matched: Sequence[Candidate]) -> list[Candidate]:
        """`matched` is what the matcher found, whose scores are part of the evidence."""
        found = []
        for scene, features in self.shortlist(text, lang, matched):
            chance = 1 / (1 + math.exp(-points(features)))
            # One chance in four scores 0.5, which review takes to be worth a look.
            score = _BEST_SCORE * math.cbrt(chance)
            if score >= _LEAST_SCORE:
                found.append(Candidate(scene.uri, "similar", score))
        return found

    def shortlist(
        self, text: str, lang: str, matched: Sequence[Candidate]
    ) -> list[tuple[SceneText, dict[str, float]]]:
        asked = list(dict.fromkeys(content_words(text)))[:_MOST_WORDS]
        if lang not in self._languages:
            lang = self._likeliest_language(asked)
        rarities = {}
        totals: defaultdict[int, float] = defaultdict(float)
        for word in asked:
            bearers = self._bearers(word).get(lang, {})
            if bearers:
                rarity = rarities[root(word)] = math.log(1 + self._count / len(bearers))
                for concept, share in bearers.items():
                    totals[concept] += rarity * share
        if not rarities:
            return []
        scores = {candidate.uri: candidate.score for candidate in sorted(matched, key=lambda c: c.score)}
        subject = AskedSubject(roots(text), rarities, scores)
        concepts = nlargest(_SHORTLIST, totals, key=totals.__getitem__)
        return [(scene, subject.features(scene)) for scene in self._with_parents(concepts, lang)]

    def _likeliest_language(self, asked: list[str]) -> str:
        known = Counter(lang for word in asked for lang in sorted(self._bearers(word)))
        return max(known, key=lambda lang: (known[lang], lang == "en"), default="")

    def _with_parents(self, concepts: list[int], lang: str) -> list[SceneText]:
        scenes = {}
        for concept in concepts:
            scene = self._text(concept, lang, _MOST_ANCESTORS)
            for each in (scene, scene.parent):
                if each and each.linkable:
                    scenes[each.uri] = each
        return list(scenes.values())

    def _find_bearers(self, word: str) -> dict[str, dict[int, float]]:
        """By language, the concepts that have the word in either number, and how much it counts in each."""
        forms = [word, *synonyms_of(word), *(root(word) + ending for ending in _ENDINGS)]
        query = " OR ".join(f'"{form}"' for form in dict.fromkeys(forms))
        bearers: dict[str, dict[int, float]] = {}
        for concept, lang, kind, length in self._db.execute(_LABELS_WITH, (query,)):
            share = 0.5 if kind == KEYWORD else _LONG_LABEL / (_LONG_LABEL + length)
            shares = bearers.setdefault(lang, {})
            shares[concept] = max(share, shares.get(concept, 0))
        return bearers

    def _read_text(self, concept: int, lang: str, depth: int) -> SceneText:
        uri, notation, linkable, above = self._db.execute(_CONCEPT, (concept,)).fetchone()
        parent = self._text(above, lang, depth - 1) if above and depth else None
        query = "SELECT text, kind FROM labels WHERE concept = ? AND lang = ? ORDER BY kind"
        rows = self._db.execute(query, (concept, lang)).fetchall()
        label = next((text for text, kind in rows if kind != KEYWORD), "")
        keywords = tuple(roots(text) for text, kind in rows if kind == KEYWORD)
        description = describe(label)
        own = frozenset(roots(label)).union(*keywords)
        inherited = parent.own | parent.inherited if parent else frozenset()
        lead, body = roots(description.lead), roots(description.body)
        return SceneText(uri, notation, bool(linkable), lead, body, keywords, own, inherited, parent)
