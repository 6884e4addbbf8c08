"""A whole inventory, and what its records take from one another: Minerva's equivalence to DC.Culture."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from ....ontology.minerva import (
    DIGITAL_COLLECTION,
    INSTITUTION,
    PHYSICAL_COLLECTION,
    PROJECT,
    SERVICE,
    Entity,
)
from ....ontology.namespaces import CLD, DC, DCTERMS, ORDITO, VCARD
from ....ontology.profile import profile
from ....ontology.record import Record, Value
from ..tables.records import JOINED_BY

TITLE = DC + "title"
# A relation to an institution also gives its name, under the element that Minerva assigns.
AGENT_ELEMENTS = {
    ORDITO + "institutionInCharge": DC + "creator",
    ORDITO + "contributingInstitution": DC + "contributor",
    ORDITO + "publishingInstitution": DC + "publisher",
    CLD + "administrator": DC + "publisher",
}
# What a digital collection takes: from whom, through which relation, and which property as which.
_EQUIVALENCE = (
    (
        PROJECT,
        ORDITO + "project",
        {DC + "creator": DC + "creator", DC + "contributor": DC + "contributor", TITLE: DC + "relation"},
    ),
    (
        SERVICE,
        CLD + "hasLocation",
        {TITLE: DCTERMS + "alternative", CLD + "locator": CLD + "locator"}
        | {DC + name: DC + name for name in ("publisher", "description", "type")},
    ),
    (
        PHYSICAL_COLLECTION,
        CLD + "hasAssociation",
        {TITLE: DC + "source", DC + "description": DC + "description", DC + "format": DC + "format"},
    ),
)


@dataclass(eq=False)
class Entry:
    entity: Entity
    identifier: str
    values: list[Value] = field(default_factory=list)
    # (the relation as a value, its target), for those that lead to an entry of this inventory.
    links: list[tuple[Value, "Entry"]] = field(default_factory=list)

    def titles(self) -> list[Value]:
        return [value for value in self.values if value.property == TITLE]


def records(entries: list[Entry]) -> Iterator[Record]:
    related: dict[tuple[Entry, str], list[Entry]] = defaultdict(list)
    for entry in entries:
        for link, target in entry.links:
            related[entry, link.property].append(target)
            related[target, profile().inverse(link.property)].append(entry)
            if element := AGENT_ELEMENTS.get(link.property):
                entry.values += _names(target, element, link.origin)
    for entry in entries:
        values = [Value(DC + "type", entry.entity.iri, scheme="URI"), *entry.values]
        values += (link._replace(text=target.identifier) for link, target in entry.links)
        if entry.entity is INSTITUTION:
            values += (title._replace(property=VCARD + "fn") for title in entry.titles())
        if entry.entity is DIGITAL_COLLECTION:
            values += _borrowed(entry, related)
        yield Record(entry.identifier, tuple(dict.fromkeys(values)))


def _names(entry: Entry, element: str, through: str) -> list[Value]:
    """An entry's name for another record. Withholding either column withholds it."""
    names = [
        Value(element, title.text, title.lang, origin=JOINED_BY.join(filter(None, (through, title.origin))))
        for title in entry.titles()[:1]
    ]
    return names + _conditions(entry)


def _borrowed(collection: Entry, related: dict[tuple[Entry, str], list[Entry]]) -> Iterator[Value]:
    for entity, relation, taken in _EQUIVALENCE:
        for lender in dict.fromkeys(related.get((collection, relation), ())):
            if lender.entity is entity:
                yield from (
                    v._replace(property=taken[v.property]) for v in lender.values if v.property in taken
                )
                yield from _conditions(lender)
                for other in related.get((lender, ORDITO + "associatedProject"), ()):
                    yield from _names(other, DC + "relation", "")


def _conditions(lender: Entry) -> list[Value]:
    """Columns such as "Closed until" go with a lender's text, so a rule that hides it hides its copies."""
    return [value for value in lender.values if not value.property]
