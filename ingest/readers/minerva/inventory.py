"""A whole inventory, and what its records take from one another: Minerva's equivalence to DC.Culture."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from urllib.parse import quote

from ....ontology.dates import year_range
from ....ontology.minerva import (
    DIGITAL_COLLECTION,
    INSTITUTION,
    PHYSICAL_COLLECTION,
    PROJECT,
    SERVICE,
    Entity,
)
from ....ontology.namespaces import CLD, DC, DCTERMS, ORDITO, VCARD, compact
from ....ontology.profile import profile
from ....ontology.record import BORROWED, Record, Value
from ..tables.cells import JOINED_BY

TITLE = DC + "title"
_URI = re.compile(r"(?:https?|urn|oai|info|ark|doi|hdl):\S+", re.IGNORECASE)
_PROJECT_DATES = (ORDITO + "startDate", ORDITO + "completionDate")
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
class InventoryEntry:
    entity: Entity
    identifier: str
    values: list[Value] = field(default_factory=list)
    # (the relation as a value, its target), for those that lead to an entry of this inventory.
    links: list[tuple[Value, "InventoryEntry"]] = field(default_factory=list)

    def titles(self) -> list[Value]:
        return [value for value in self.values if value.property == TITLE]


# By an entry and a relation: the entries that it leads to, whichever of the two stated it.
_Related = dict[tuple[InventoryEntry, str], list[InventoryEntry]]


def qualified(entity: Entity, name: str) -> str:
    """A record's identifier: a URI as it is, else such as `project:1`, since each sheet may count from 1."""
    if not name or _URI.fullmatch(name):
        return name
    return f"{entity.slug}:{quote(name, safe='/:')}"


def records(entries: list[InventoryEntry]) -> Iterator[Record]:
    related: _Related = defaultdict(list)
    named = []
    for entry in entries:
        for link, target in entry.links:
            related[entry, link.property].append(target)
            related[target, profile().inverse(link.property)].append(entry)
            if element := AGENT_ELEMENTS.get(link.property):
                named.append((entry, names_of(target, element, link.origin)))
    for entry, names in named:
        entry.values += names
    for entry in entries:
        yield _record(entry, related)


def _record(entry: InventoryEntry, related: _Related) -> Record:
    values = [Value(DC + "type", entry.entity.iri, scheme="URI"), *entry.values]
    values += (link._replace(text=target.identifier) for link, target in entry.links)
    if entry.entity is INSTITUTION:
        values += (title._replace(property=VCARD + "fn") for title in entry.titles())
    if entry.entity is PROJECT:
        values += _duration(entry)
    if entry.entity is DIGITAL_COLLECTION:
        values += _borrowed(entry, related)
    return Record(entry.identifier, tuple(dict.fromkeys(values)))


def names_of(entry: InventoryEntry, element: str, through: str) -> list[Value]:
    """An entry's name for another record. Withholding either column withholds it."""
    names = [
        Value(element, title.text, title.lang, origin=_origin(through, title.origin))
        for title in entry.titles()[:1]
    ]
    return names + _conditions(entry)


def _borrowed(collection: InventoryEntry, related: _Related) -> Iterator[Value]:
    for entity, relation, taken in _EQUIVALENCE:
        for lender in dict.fromkeys(related.get((collection, relation), ())):
            if lender.entity is entity:
                yield from (
                    v._replace(property=taken[v.property]) for v in lender.values if v.property in taken
                )
                yield from _conditions(lender)
                for other in related.get((lender, ORDITO + "associatedProject"), ()):
                    yield from names_of(other, DC + "relation", "")


def _conditions(lender: InventoryEntry) -> list[Value]:
    """A lender's values go unpublished with its text, so a rule that hides it hides the borrower too."""
    copies = (
        Value("", value.text, scheme=BORROWED, origin=_origin(value.origin, compact(value.property)))
        for value in lender.values
    )
    # Entries that name one another would otherwise double their copies at each step.
    return list(dict.fromkeys(copies))


def _origin(*names: str) -> str:
    return JOINED_BY.join(filter(None, names))


def _duration(project: InventoryEntry) -> list[Value]:
    """Its start and completion as one date, which gives the record its years."""
    dates = [value for value in project.values if value.property in _PROJECT_DATES]
    years = [year for date in dates for year in year_range(date.text) or ()]
    if not years:
        return []
    text = "/".join(map(str, sorted({min(years), max(years)})))
    origin = _origin(*(name for date in dates for name in (date.origin, compact(date.property))))
    return [Value(DC + "date", text, origin=origin)]
