"""Ranked suggestions by likeness. They cost too much to make for every value of a harvest."""

import threading
from collections.abc import Sequence

from ..editions import Vocabularies
from ..model import Field, Link, Match, Mention
from .italian import ItalianTerms
from .lexicon import Lexicon
from .ranking import Candidate, ranked
from .scenes import content_words
from .similar_scenes import SimilarScenes
from .similar_terms import SimilarTerms
from .terms import parse_term

_MOST_WORDS = 6
_MOST_TRANSLATIONS = 3
_MOST_SIMILAR = 50
# Less alike than this is noise.
_LEAST_TERM_SCORE = 0.25


class Suggester:
    def __init__(self, vocabularies: Vocabularies, italian: ItalianTerms | None) -> None:
        self._vocabularies = vocabularies
        self._italian = italian
        self._scenes: dict[str, SimilarScenes] = {}
        self._terms: dict[tuple[str, Field], SimilarTerms] = {}
        # So that two requests at once do not both build an index.
        self._building = threading.Lock()

    def suggestions(self, mention: Mention, match: Match, lexicons: Sequence[Lexicon]) -> list[Link]:
        """The suggestions of `match` and those by likeness, best first. All score less than its links."""
        # The ranking of scenes has the matcher's scores among its evidence, so it takes their place.
        found = [link for link in match.suggestions if link.method != "description"]
        for lexicon in lexicons:
            for uri, method, score in ranked(self._similar(mention, lexicon))[:_MOST_SIMILAR]:
                found.append(Link(uri, lexicon.name, method, round(score, 2)))
        found.sort(key=lambda link: -link.score)
        ceiling = round(min((link.score for link in match.links), default=1.01) - 0.01, 2)
        return [link._replace(score=min(link.score, ceiling)) for link in found]

    def _similar(self, mention: Mention, lexicon: Lexicon) -> list[Candidate]:
        if lexicon.matcher == "scenes":
            matched = lexicon.candidates(mention, wide=True)
            return self._similar_scenes(lexicon).candidates(mention.text, mention.lang, matched)
        if lexicon.family != "aat" or mention.field in ("agent", "place"):
            return []
        found = self._similar_terms(lexicon, mention.field).candidates(self._spellings(mention))
        return [candidate for candidate in found if candidate.score >= _LEAST_TERM_SCORE]

    def _similar_scenes(self, lexicon: Lexicon) -> SimilarScenes:
        if lexicon.name not in self._scenes:
            languages = self._vocabularies.edition(lexicon.name).languages
            self._scenes[lexicon.name] = SimilarScenes(lexicon.db, languages)
        return self._scenes[lexicon.name]

    def _similar_terms(self, lexicon: Lexicon, field: Field) -> SimilarTerms:
        with self._building:
            if (lexicon.name, field) not in self._terms:
                self._terms[lexicon.name, field] = SimilarTerms(lexicon.db, field)
            return self._terms[lexicon.name, field]

    def _spellings(self, mention: Mention) -> list[tuple[str, float]]:
        """The value, its head, and their translations, each with how far it is trusted."""
        term = parse_term(mention.text).words
        asked = content_words(" ".join(term))[:_MOST_WORDS]
        if not asked:
            return []
        spellings = {" ".join(asked): 1.0}
        if self._italian is None or mention.lang not in ("it", ""):
            return list(spellings.items())
        for english in self._italian.translations(term)[:_MOST_TRANSLATIONS]:
            spellings.setdefault(english, 1.0)
        if len(asked) > 1:
            head, *others = (self._italian.translations([word]) or [word] for word in asked)
            rest = " ".join(english[0] for english in others)
            for english in head[:_MOST_TRANSLATIONS]:
                spellings.setdefault(f"{rest} {english}", 1.0)
                spellings.setdefault(english, 0.75)
        return list(spellings.items())
