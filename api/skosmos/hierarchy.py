"""One vocabulary's concepts and their neighbours, in the words of Skosmos's answers."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from pyoxigraph import NamedNode, Quad

from ...ontology.namespaces import SKOS
from ...store.snapshot.reading import Snapshot
from ...vocabularies.model import Concept
from ..web.errors import HttpError

Entry = dict[str, Any]

MOST_LISTED = 10_000
_PARENTLESS = """
    SELECT uri FROM concepts WHERE kind != 'group' AND NOT EXISTS
    (SELECT 1 FROM broader JOIN concepts above ON above.uri = parent WHERE concept = concepts.id)
"""


class ServedVocabulary:
    """Labels and parents come from the edition. The graph has the other links, and all of them backwards."""

    def __init__(self, snapshot: Snapshot, name: str, lang: str = "") -> None:
        loaded = snapshot.vocabularies.editions
        if name not in loaded:
            raise HttpError(
                404, f"No vocabulary {name[:50]} is loaded. There are: {', '.join(loaded) or 'none'}."
            )
        self.snapshot = snapshot
        self.edition = loaded[name]
        self.default_language = "en"
        if self.edition.languages and "en" not in self.edition.languages:
            self.default_language = self.edition.languages[0]
        self.asked_lang = lang.lower()
        self.lang = self.asked_lang or self.default_language

    def concept(self, uri: str) -> Concept:
        concept = self.edition.concept(uri)
        if not concept:
            raise HttpError(404, f"{self.edition.name} has no concept {uri[:200]}.")
        return concept

    def entry(self, concept: Concept) -> Entry:
        entry = {"uri": concept.uri, "prefLabel": concept.label(self.lang)}
        if concept.notation:
            entry["notation"] = concept.notation
        return entry

    def broader(self, concept: Concept) -> list[Concept]:
        return self._concepts(concept.broader)

    def narrower(self, concept: Concept) -> list[Concept]:
        return self._concepts(self.subjects("broader", concept.uri))

    def related(self, concept: Concept) -> list[Concept]:
        return self._concepts([*self.objects(concept.uri, "related"), *self.subjects("related", concept.uri)])

    def transitive(self, start: Concept, direction: str, limit: int) -> dict[str, Entry]:
        """By URI, the nearest first, each with its own neighbours in that direction."""
        step: Callable[[Concept], list[Concept]] = self.broader if direction == "broader" else self.narrower
        entries: dict[str, Entry] = {}
        queue, seen = [start], {start.uri}
        for concept in queue:
            if len(entries) == limit:
                break
            entries[concept.uri] = self.entry(concept)
            neighbours = step(concept)
            if neighbours:
                entries[concept.uri][direction] = [neighbour.uri for neighbour in neighbours]
            queue += [neighbour for neighbour in neighbours if neighbour.uri not in seen]
            seen.update(neighbour.uri for neighbour in neighbours)
            if len(seen) > MOST_LISTED:
                raise self._too_many()
        return entries

    def schemes(self) -> list[Concept]:
        """The main one first."""
        schemes = [group for group in self._groups_and_schemes() if self.is_scheme(group)]
        return sorted(schemes, key=lambda scheme: scheme.uri != self.edition.scheme)

    def top_concepts(self, scheme: str) -> list[Entry]:
        """Those that are declared; where the main scheme declares none, those without a parent."""
        scheme = scheme or self.edition.scheme
        tops = []
        if self.edition.concept(scheme):
            tops = self._concepts(self.subjects("topConceptOf", scheme))
        if not tops and scheme == self.edition.scheme:
            tops = self._concepts(uri for (uri,) in self.edition.db.execute(_PARENTLESS))
        entries = []
        for concept in tops:
            entry = self.entry(concept)
            entry["label"] = entry.pop("prefLabel")
            entry["topConceptOf"] = scheme
            entry["hasChildren"] = self._holds(None, "broader", NamedNode(concept.uri))
            entries.append(entry)
        return entries

    def groups(self) -> list[Entry]:
        groups = {group.uri: group for group in self._groups_and_schemes() if not self.is_scheme(group)}
        entries = {uri: self.entry(group) for uri, group in groups.items()}
        for uri, entry in entries.items():
            entry["hasMembers"] = self._holds(NamedNode(uri), "member", None)
            for parent in self.subjects("member", uri):
                if parent in entries:
                    entries[parent].setdefault("childGroups", []).append(uri)
        return list(entries.values())

    def is_scheme(self, group: Concept) -> bool:
        scheme = NamedNode(SKOS + "ConceptScheme")
        return any(self.snapshot.store.quads_for_pattern(NamedNode(group.uri), None, scheme))

    def type_of(self, concept: Concept) -> str:
        if concept.kind != "group":
            return "skos:Concept"
        if self.is_scheme(concept):
            return "skos:ConceptScheme"
        return "skos:Collection"

    def subjects(self, relation: str, uri: str) -> list[str]:
        return self._iris(quad.subject for quad in self._quads(None, relation, NamedNode(uri)))

    def objects(self, uri: str, relation: str) -> list[str]:
        return self._iris(quad.object for quad in self._quads(NamedNode(uri), relation, None))

    def _quads(self, subject: NamedNode | None, relation: str, target: NamedNode | None) -> list[Quad]:
        """A list, since Oxigraph's iterator must not travel to another thread in a refusal's traceback."""
        found = self.snapshot.store.quads_for_pattern(subject, NamedNode(SKOS + relation), target)
        return list(islice(found, MOST_LISTED + 1))

    def _holds(self, subject: NamedNode | None, relation: str, target: NamedNode | None) -> bool:
        return any(self.snapshot.store.quads_for_pattern(subject, NamedNode(SKOS + relation), target))

    def _groups_and_schemes(self) -> list[Concept]:
        rows = self.edition.db.execute("SELECT uri FROM concepts WHERE kind = 'group'")
        return self._concepts(uri for (uri,) in rows)

    def _iris(self, terms: Iterable[object]) -> list[str]:
        return self._bounded(term.value for term in terms if isinstance(term, NamedNode))

    def _concepts(self, uris: Iterable[str]) -> list[Concept]:
        """Those that this vocabulary describes."""
        found = map(self.edition.concept, self._bounded(uris))
        return [concept for concept in found if concept]

    def _bounded(self, uris: Iterable[str]) -> list[str]:
        listed = list(islice(uris, MOST_LISTED + 1))
        if len(listed) > MOST_LISTED:
            raise self._too_many()
        return sorted(set(listed))

    def _too_many(self) -> HttpError:
        dump = self.snapshot.iri(f"/rest/v1/{self.edition.name}/data")
        return HttpError(400, f"The answer would list over {MOST_LISTED:,} concepts. Take them from {dump}.")
