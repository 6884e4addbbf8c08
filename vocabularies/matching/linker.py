"""The one matcher behind mapping, `ordito link`, review and reconciliation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from ..model import Concept, Link, Match, Mention
from .identifiers import find_identifier
from .names import parse_name
from .words import words

if TYPE_CHECKING:
    from ..editions import Vocabularies


def decision_value(mention: Mention) -> str:
    if mention.field != "agent":
        return " ".join(mention.text.split())
    name = parse_name(mention.text, mention.dates)
    return f"{name.text} ({name.life})" if name.life else name.text


class Linker:
    def __init__(
        self,
        vocabularies: Vocabularies,
        order: Sequence[str] | None = None,
        decisions: Mapping[tuple[str, str], str] | None = None,
    ) -> None:
        self._vocabularies = vocabularies
        self._order = sorted(vocabularies.editions) if order is None else order
        self._decisions = decisions or {}

    def match(self, mention: Mention) -> Match:
        found = find_identifier(mention.code or mention.text, mention.scheme)
        links = (
            [Link(found.uri, found.vocabulary, "identifier", 1.0)] if found else self.candidates(mention, 2)
        )
        match = Match(tuple(links)) if len(links) == 1 else Match((), tuple(links))
        if mention.field != "agent":
            return match
        name = parse_name(mention.text, mention.dates)
        return match._replace(attribution=name.attribution, name=name.text, dates=str(name.life))

    def candidates(self, mention: Mention, limit: int) -> list[Link]:
        text = parse_name(mention.text).text if mention.field == "agent" else mention.text
        query = "SELECT uri FROM match_keys JOIN concepts ON id = concept WHERE key = ?"
        return [
            Link(uri, name, "label", 0.9)
            for name in self._order
            if name in self._vocabularies.editions and (name == "ulan") == (mention.field == "agent")
            for (uri,) in self._vocabularies.editions[name].db.execute(
                query, (" ".join(sorted(words(text))),)
            )
        ][:limit]

    def generated(self, uri: str) -> tuple[Concept, ...]:
        return ()
