"""Writing into a Part: statements in the source's graph, and the nodes and facets that go with them."""

from collections.abc import Iterable, Mapping

from ...ontology.namespaces import DCTERMS, ORDITO, PICO
from ...ontology.quads import iri, literal, source_graph
from ...vocabularies.editions import Vocabularies
from .description import Finding
from .nodes import profile_nodes, shared_node
from .part import EntryList, MappedValue

# Each facet is the objects of these properties, so that it equals its SPARQL pattern in docs/graph.md.
FACETS: dict[str, EntryList] = {
    **dict.fromkeys((DCTERMS + "creator", DCTERMS + "contributor", DCTERMS + "publisher"), "who"),
    **dict.fromkeys((PICO + "commissioner", ORDITO + "attributedTo", ORDITO + "associatedArtist"), "who"),
    **dict.fromkeys((DCTERMS + "subject", DCTERMS + "type", DCTERMS + "medium"), "what"),
    DCTERMS + "spatial": "where",
    DCTERMS + "language": "languages",
    ORDITO + "theme": "themes",
}


class Writer:
    def __init__(self, source: str, vocabularies: Vocabularies) -> None:
        self.source = source
        self.vocabularies = vocabularies
        self.end = f"{iri(source_graph(source))} ."

    def say(self, part: MappedValue, predicate: str, term: str) -> None:
        part["statements"].append(f" <{predicate}> {term} {self.end}")

    def write(self, part: MappedValue, predicate: str, text: str, lang: str = "") -> None:
        part["statements"].append(f" <{predicate}> {literal(text, lang)} {self.end}")

    def point(
        self, part: MappedValue, predicates: Iterable[str], thing: str, above: Iterable[str] = ()
    ) -> None:
        """`above` is what skos:broader+ gives for the thing."""
        for predicate in predicates:
            self.say(part, predicate, iri(thing))
            if facet := FACETS.get(predicate):
                things = (thing, *above) if facet in ("what", "where") else (thing,)
                part[facet] += things

    def label(self, part: MappedValue, thing: str, labels: Mapping[str, str]) -> None:
        """Names a thing that is not ours, unless a loaded vocabulary does: no triple is in two graphs."""
        if not self.vocabularies.concept(thing):
            part["nodes"].append(shared_node(thing, labels))

    def label_from_profile(self, part: MappedValue, term: str) -> None:
        if not self.vocabularies.concept(term):
            part["nodes"] += profile_nodes(term)

    def search_by(self, part: MappedValue, labels: Iterable[str], field: EntryList = "linked") -> None:
        part[field] += labels

    def offer(self, part: MappedValue, what: str, rank: int, text: str) -> None:
        part["offers"].append((what, rank, text))

    def note(self, part: MappedValue, kind: str, property: str, text: str, detail: object = None) -> None:
        part["findings"].append(Finding(kind, property, text, detail))
