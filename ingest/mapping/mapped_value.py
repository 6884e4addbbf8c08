"""What one value adds to a record's description.

It never names the record, so that every record with the same value can share it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...ontology.decoding import Decoded
from ...ontology.namespaces import DCTERMS, ORDITO, PICO
from ...ontology.quads import iri, literal
from ...ontology.record import Value
from .description import Finding
from .normalise.gazetteer import Place
from .years import Dating

# A predicate's IRI, and an object as N-Quads writes it. The subject is the record.
Statement = tuple[str, str]
# The lists of the record's entry in the search index.
EntryList = Literal["who", "what", "where", "types", "languages", "themes", "linked", "broader"]
# What a record has only one of. "town" is where its buildings stand, and "entity" is Minerva's.
Single = Literal[
    "kind",
    "entity",
    "page",
    "image",
    "full image",
    "town",
    "height",
    "width",
    "depth",
    "birthYear",
    "deathYear",
]
# These are proposed as N-Quads terms, and each is published as the ordito: property of its name.
NUMBERS: tuple[Single, ...] = ("height", "width", "depth", "birthYear", "deathYear")

# Each facet is the objects of these properties, so that it equals its SPARQL pattern in docs/graph.md.
FACET_OF_PROPERTY: dict[str, EntryList] = {
    DCTERMS + "creator": "who",
    DCTERMS + "contributor": "who",
    DCTERMS + "publisher": "who",
    PICO + "commissioner": "who",
    ORDITO + "attributedTo": "who",
    ORDITO + "associatedArtist": "who",
    DCTERMS + "subject": "what",
    DCTERMS + "type": "what",
    DCTERMS + "medium": "what",
    DCTERMS + "spatial": "where",
    DCTERMS + "language": "languages",
    ORDITO + "theme": "themes",
}
_FACETS_WITH_ANCESTORS = ("what", "where")


class Proposal(NamedTuple):
    """One value's bid to be the record's page, image and so on. The first of the lowest rank wins."""

    single: Single
    rank: int
    text: str


class Title(NamedTuple):
    rank: int
    lang: str
    text: str


class Relation(NamedTuple):
    property: str
    # The name of the other record.
    alias: str
    # Published for as long as no record has that name.
    fallback: Statement | None = None


@dataclass(slots=True)
class MappedValue:
    # The values that are published, as given.
    values: list[Value] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    # The quads of agents, places and links, which records share.
    nodes: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    # Names by which other records may refer to this one, and its references to them.
    aliases: list[str] = field(default_factory=list)
    relations: list[Relation] = field(default_factory=list)

    # Settled only when all the record's values are known.
    proposals: list[Proposal] = field(default_factory=list)
    titles: list[Title] = field(default_factory=list)
    datings: list[Dating] = field(default_factory=list)
    points: list[tuple[float, float]] = field(default_factory=list)
    addresses: list[Decoded] = field(default_factory=list)
    # A name is linked with the help of the record's years, and a building is placed in the record's town.
    names: list[Value] = field(default_factory=list)
    buildings: list[Value] = field(default_factory=list)

    # The areas of the places that it names beyond doubt, and whether other values' could change its result.
    areas: list[Place] = field(default_factory=list)
    needs_context: bool = False
    may_name_place: bool = False
    # The paths of where the thing is kept, and of all that is around it.
    kept_in: list[str] = field(default_factory=list)

    # For the search index: (Dublin Core element, text), and items for the entry's lists.
    text: list[tuple[str, str]] = field(default_factory=list)
    indexed: list[tuple[EntryList, Sequence[str]]] = field(default_factory=list)

    def add_iri(self, predicate: str, target: str) -> None:
        self.statements.append((predicate, iri(target)))

    def add_text(self, predicate: str, text: str, lang: str = "") -> None:
        self.statements.append((predicate, literal(text, lang)))

    def link_to(self, predicates: Iterable[str], thing: str, ancestors: Sequence[str] = ()) -> None:
        """States the link by each predicate, and counts the record under the thing in their facets."""
        for predicate in predicates:
            self.add_iri(predicate, thing)
            facet = FACET_OF_PROPERTY.get(predicate)
            if facet in _FACETS_WITH_ANCESTORS:
                self.indexed.append((facet, (thing, *ancestors)))
            elif facet:
                self.indexed.append((facet, (thing,)))

    def search_by(self, labels: Iterable[str]) -> None:
        self.indexed.append(("linked", tuple(labels)))

    def search_by_broader(self, labels: Iterable[str]) -> None:
        """For the labels of wider concepts and places, which count for less in a search."""
        self.indexed.append(("broader", tuple(labels)))

    def propose(self, single: Single, rank: int, text: str) -> None:
        self.proposals.append(Proposal(single, rank, text))

    def report(self, kind: str, property: str, text: str, detail: object = None) -> None:
        self.findings.append(Finding(kind, property, text, detail))

    def winners(self) -> dict[Single, str]:
        best: dict[Single, Proposal] = {}
        for proposal in self.proposals:
            if proposal.single not in best or proposal.rank < best[proposal.single].rank:
                best[proposal.single] = proposal
        return {single: proposal.text for single, proposal in best.items()}

    def include(self, others: Iterable["MappedValue"]) -> None:
        """The context has done its work by now, so `areas` is left out."""
        for other in others:
            self.values += other.values
            self.statements += other.statements
            self.nodes += other.nodes
            self.findings += other.findings
            self.aliases += other.aliases
            self.relations += other.relations
            self.proposals += other.proposals
            self.titles += other.titles
            self.datings += other.datings
            self.points += other.points
            self.addresses += other.addresses
            self.names += other.names
            self.buildings += other.buildings
            self.kept_in += other.kept_in
            self.text += other.text
            self.indexed += other.indexed
