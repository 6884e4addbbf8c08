"""One vocabulary's answers to reconciliation queries, from the matcher that the pipeline uses."""

import re
from urllib.parse import quote, unquote

from ...ontology.dates import year_range
from ...vocabularies.editions import Vocabularies
from ...vocabularies.known import vocabulary_of
from ...vocabularies.matching import Linker
from ...vocabularies.model import Concept, Field, Mention
from ..web.errors import HttpError
from .models import (
    MOST_CANDIDATES,
    EntitySuggestion,
    Named,
    ReconciliationCandidate,
    ReconciliationQuery,
    ReconciliationResult,
)

PROPERTIES = {
    "dates": "Life dates, as written",
    "born": "Year of birth",
    "died": "Year of death",
    "made": "Date of the work",
    "lang": "Language of the term",
    "id": "Identifier or notation",
}
_TYPES: dict[Field, str] = {
    "agent": "Person or body",
    "subject": "Subject",
    "type": "Object type",
    "material": "Material or technique",
    "period": "Style or period",
    "place": "Place",
}
_USUAL_LIMIT = 5
_YEAR = re.compile(r"\d{3,4}")


class Reconciler:
    def __init__(self, vocabularies: Vocabularies, name: str) -> None:
        self.edition = vocabularies.edition(name)
        self._vocabularies = vocabularies
        self._linker = Linker(vocabularies, [name])
        self.gloss = self._linker.gloss
        self.types = {field: Named(id=field, name=_TYPES[field]) for field in self._linker.fields_of(name)}
        # Ids are short where the vocabulary has one namespace, since clients put them into templates.
        self.namespace = self.edition.namespaces[0] if len(self.edition.namespaces) == 1 else ""
        known = vocabulary_of(self.namespace)
        self._quoted_ids = bool(known and known.quoted_ids)

    def answer(self, query: ReconciliationQuery) -> ReconciliationResult:
        mention = self._mention(query)
        if not mention.text and not mention.code:
            return ReconciliationResult(result=[], warning=_ignored(query))
        match = self._linker.match(mention)
        # A cell has room for one concept, and none for "workshop of".
        sure = match.links[0].concept if len(match.links) == 1 and match.attribution == "plain" else None
        limit = min(_USUAL_LIMIT if query.limit is None else query.limit, MOST_CANDIDATES)
        return ReconciliationResult(
            result=[
                ReconciliationCandidate(
                    **self._suggestion(concept, mention.lang).model_dump(),
                    score=round(link.score * 100),
                    match=link.concept == sure,
                    type=[self.types[mention.field]],
                )
                for link in self._linker.candidates(mention, limit)
                if link.vocabulary == self.edition.name and (concept := self._linker.concept(link.concept))
            ],
            warning=_ignored(query),
        )

    def suggest(self, prefix: str, lang: str, start: int, count: int) -> list[EntitySuggestion]:
        found = self._vocabularies.search(prefix, self.edition.name, limit=2 * (start + count))
        linkable = [concept for concept in found if concept.linkable]
        return [self._suggestion(concept, lang) for concept in linkable[start : start + count]]

    def concept(self, id: str) -> Concept:
        local = quote(id, safe="") if self._quoted_ids else id
        for uri in (self.namespace + local, id):
            if (concept := self._linker.concept(uri)) and concept.vocabulary == self.edition.name:
                return concept
        raise HttpError(404, f"{self.edition.name} has no concept {id[:200]}.")

    def _suggestion(self, concept: Concept, lang: str) -> EntitySuggestion:
        id = concept.uri.removeprefix(self.namespace)
        return EntitySuggestion(
            id=unquote(id) if self._quoted_ids else id,
            name=concept.label(lang),
            description=self.gloss(concept, lang),
        )

    def _mention(self, query: ReconciliationQuery) -> Mention:
        given = {property.pid: property.text[:200] for property in query.properties}
        return Mention(
            "" if query.query is None else str(query.query).strip(),
            self._field(query),
            given.get("lang", "").lower(),
            self.edition.name,
            given.get("id", ""),
            given.get("dates") or _life_dates(given.get("born", ""), given.get("died", "")),
            year_range(given["made"]) if given.get("made") else None,
        )

    def _field(self, query: ReconciliationQuery) -> Field:
        """The type that the query asks for, or else the vocabulary's usual one."""
        asked = [query.type] if isinstance(query.type, str) else query.type or []
        for field in self.types:
            if field in asked:
                return field
        return next(iter(self.types))


def _ignored(query: ReconciliationQuery) -> str | None:
    unknown = {property.pid[:50] for property in query.properties} - PROPERTIES.keys()
    if not unknown:
        return None
    return f"Unknown properties were ignored: {', '.join(sorted(unknown))}. Use {', '.join(PROPERTIES)}."


def _life_dates(born: str, died: str) -> str:
    first, last = _year_in(born), _year_in(died)
    return f"{first}-{last}" if first or last else ""


def _year_in(text: str) -> str:
    found = _YEAR.search(text)
    return found[0] if found else ""
