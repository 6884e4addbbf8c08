"""The facets. To add one, add a row to FACETS: the index, the portal and the search API follow from it.

A site gets a new facet with its next `ordito rebuild`. Until then it is served without that facet.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from .entry import Entry


class Heading(NamedTuple):
    english: str
    italian: str

    def in_language(self, lang: str) -> str:
        return self.italian if lang == "it" else self.english


class FacetKind(Enum):
    """What a facet's values are, which decides how they are labelled and laid out."""

    # Things in the graph, by IRI or by our path. Concepts and places come with their ancestors.
    AGENT = auto()
    CONCEPT = auto()
    PLACE = auto()
    # A thing from a short list, such as a theme or a language.
    TERM = auto()
    # The name of a source, shown as its title.
    SOURCE = auto()
    # The slug of a Minerva entity.
    ENTITY = auto()
    # A key of the row's `choices`, which the advanced form also lists.
    CHOICE = auto()
    # Shown as it is.
    TEXT = auto()


@dataclass(frozen=True)
class Facet:
    # The parameter in URLs, the key in JSON and the field in the index.
    # Not the name of a Dublin Core element, since those search an element's words.
    name: str
    heading: Heading
    kind: FacetKind
    # From the name of a record's source and its entry.
    values: Callable[[str, Entry], Sequence[str]]
    # How many of the commonest values a search counts. 0 counts them all, which suits a short list.
    most_counted: int = 0
    choices: Mapping[str, Heading] = field(default_factory=dict)
    # If set, a value's own page lists its records under this heading.
    records_heading: Heading | None = None
    # If set, values are suggested while a visitor types: the text fields that hold their names.
    named_in: tuple[str, ...] = ()
    # A search in one of these elements also finds records by this facet's linked concepts.
    linked_from: tuple[str, ...] = ()
    # Whether a deleted record keeps its values, as OAI-PMH sets need.
    kept_when_deleted: bool = False

    @property
    def has_named_things(self) -> bool:
        return self.kind in (FacetKind.AGENT, FacetKind.CONCEPT, FacetKind.PLACE)

    @property
    def has_ancestors(self) -> bool:
        return self.kind in (FacetKind.CONCEPT, FacetKind.PLACE)


# In the order of the panels beside the results.
_ROWS = (
    Facet(
        "who",
        Heading("Who", "Chi"),
        FacetKind.AGENT,
        lambda source, entry: entry.who,
        most_counted=30,
        records_heading=Heading("Works and contributions", "Opere e contributi"),
        named_in=("creator", "contributor", "publisher", "linked"),
        linked_from=("creator", "contributor", "publisher"),
    ),
    Facet(
        "what",
        Heading("What", "Cosa"),
        FacetKind.CONCEPT,
        lambda source, entry: entry.what,
        most_counted=120,
        records_heading=Heading("Records about it", "Schede collegate"),
        named_in=("linked", "broader"),
        linked_from=("subject", "type"),
    ),
    Facet(
        "where",
        Heading("Where", "Dove"),
        FacetKind.PLACE,
        lambda source, entry: entry.where,
        most_counted=80,
        records_heading=Heading("Records from this place", "Schede di questo luogo"),
        named_in=("coverage", "linked", "broader"),
    ),
    Facet(
        "themes",
        Heading("Theme", "Tema"),
        FacetKind.TERM,
        lambda source, entry: entry.themes,
        records_heading=Heading("Records on this theme", "Schede su questo tema"),
        kept_when_deleted=True,
    ),
    Facet(
        "provider",
        Heading("Source", "Fonte"),
        FacetKind.SOURCE,
        lambda source, entry: [source],
        kept_when_deleted=True,
    ),
    Facet(
        "types",
        Heading("Type", "Tipo"),
        FacetKind.TERM,
        lambda source, entry: entry.types,
        records_heading=Heading("Records of this type", "Schede di questo tipo"),
    ),
    Facet(
        "languages",
        Heading("Language", "Lingua"),
        FacetKind.TERM,
        lambda source, entry: entry.languages,
        records_heading=Heading("Records in this language", "Schede in questa lingua"),
    ),
    Facet(
        "kind",
        Heading("Kind", "Categoria"),
        FacetKind.CHOICE,
        lambda source, entry: [entry.kind],
        choices={
            "object": Heading("Object", "Oggetto"),
            "person": Heading("Person or body", "Persona o ente"),
            "place": Heading("Place", "Luogo"),
            "event": Heading("Event", "Evento"),
        },
    ),
    Facet(
        "entity",
        Heading("Minerva inventory", "Inventario Minerva"),
        FacetKind.ENTITY,
        lambda source, entry: [entry.entity] if entry.entity else [],
        kept_when_deleted=True,
    ),
)
FACETS = {facet.name: facet for facet in _ROWS}
