"""What a snapshot keeps of each record beside its triples: for search, facets and OAI-PMH."""

from dataclasses import dataclass, field

from ...ontology.record import Value


@dataclass(slots=True)
class Entry:
    """Things are named by IRI, or by path ("/id/agent/…") when they are ours. Nothing withheld is here."""

    title: str = ""
    # object, person, place or event. An institution counts as a person.
    kind: str = "object"
    # Readable text by Dublin Core element ("title", "creator", …), refinements dumbed down.
    text: dict[str, list[str]] = field(default_factory=dict)
    # Labels of linked concepts and places, and of their ancestors, so that search finds the record by them.
    linked: list[str] = field(default_factory=list)
    broader: list[str] = field(default_factory=list)
    # Facets. `what` and `where` include ancestors.
    who: list[str] = field(default_factory=list)
    what: list[str] = field(default_factory=list)
    where: list[str] = field(default_factory=list)
    types: list[str] = field(default_factory=list)
    languages: list[str] = field(default_factory=list)
    themes: list[str] = field(default_factory=list)
    year_from: int | None = None
    year_to: int | None = None
    # http(s) URLs of the preview image and of the provider's own page.
    image: str = ""
    page: str = ""
    # For a Minerva inventory: institution, project, digital-collection, physical-collection or service.
    entity: str = ""
    # The record's published values, as given.
    values: tuple[Value, ...] = ()
