"""Keeps what the matcher made of each published value.

With that, review lists values without mapping anything, and a decision finds the records that it affects.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import cast

import orjson

from ...store.ledger.outcomes import StoredOutcome
from ...store.settings import SourceSettings
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker, decision_value
from ...vocabularies.matching.ranking import MOST_SUGGESTIONS
from ...vocabularies.model import Field, Link, Match, Mention
from ..mapping.description import Description
from .hashes import integer_hash

# For a name or a place, a wider search finds only namesakes.
_NOT_SEARCHED_WIDELY = ("agent", "place")


def outcomes_of(source: str, description: Description) -> list[StoredOutcome]:
    outcomes = []
    for finding in description.findings:
        if finding.kind == "match":
            mention, match = cast("tuple[Mention, Match]", finding.detail)
            outcomes.append(_outcome(source, mention, match))
    return outcomes


@lru_cache(maxsize=20_000)
def _outcome(source: str, mention: Mention, match: Match) -> StoredOutcome:
    packed_mention = ""
    if not match.links and mention.field not in _NOT_SEARCHED_WIDELY:
        asked = (mention.text, mention.lang, mention.scheme, mention.code, mention.dates)
        packed_mention = orjson.dumps(asked).decode()
    columns = (
        source,
        mention.field,
        decision_value(mention),
        _pack_links(match.links),
        _pack_links(match.suggestions),
        packed_mention,
    )
    return StoredOutcome(integer_hash(orjson.dumps(columns)), *columns)


class WideSearch:
    """Makes outcomes' rankings, which cost too much to make for every value of a build."""

    def __init__(self, vocabularies: Vocabularies, sources: Mapping[str, SourceSettings]) -> None:
        self._vocabularies = vocabularies
        self._sources = sources
        # By choice of vocabularies. Sources share them, since a linker builds indexes for its first search.
        self._linkers: dict[tuple[str, ...] | None, Linker] = {}
        # By outcome, all that it has made.
        self.rankings: dict[int, str] = {}

    def ranking(self, outcome: StoredOutcome) -> str:
        text, lang, scheme, code, dates = orjson.loads(outcome.mention)
        mention = Mention(text, cast("Field", outcome.field), lang, scheme, code, dates)
        candidates = self._linker(outcome.source).candidates(mention, MOST_SUGGESTIONS)
        self.rankings[outcome.id] = _pack_links(candidates)
        return self.rankings[outcome.id]

    def _linker(self, source: str) -> Linker:
        chosen = self._sources[source].vocabularies
        order = None if chosen is None else tuple(chosen)
        if order not in self._linkers:
            self._linkers[order] = Linker(self._vocabularies, order)
        return self._linkers[order]


def _pack_links(links: Iterable[Link]) -> str:
    return orjson.dumps([(link.concept, link.vocabulary, link.method, link.score) for link in links]).decode()


def unpack_links(packed: str | None) -> Sequence[Link]:
    return [Link(*link) for link in orjson.loads(packed or "[]")]
