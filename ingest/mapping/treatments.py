"""How each property's values are treated, worked out from the profile."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from ...ontology.decoding import Decoded, decode
from ...ontology.namespaces import DC, DCTERMS, FOAF, ORDITO, OWL, PICO, RDF, RDFS, SKOS, VCARD, VOID, split
from ...ontology.profile import profile
from ...ontology.quads import safe_iri
from ...ontology.record import Value
from .context import RecordContext
from .normalise.gazetteer import Place

Kind = Literal[
    "title", "agent", "subject", "type", "material", "format", "date", "period", "place", "coverage",
    "language", "identifier", "rights", "relation", "url", "address", "theme",
    "text", "extent", "number", "refused",
]  # fmt: skip


class Treatment(NamedTuple):
    # In the profile's spelling.
    property: str
    kind: Kind
    # Whether the text is published under the property itself too, beside its Dublin Core element.
    keeps_own_text: bool = False
    # The properties that lead to what the value names, the most specific first.
    link_properties: tuple[str, ...] = ()
    # Whether semicolons separate several values.
    splits: bool = False
    # Whether the work's years can rule a name out. A publisher's or a donor's life says nothing.
    names_maker: bool = False


class ParsedValue(NamedTuple):
    """A single value, with what the functions that map it need to know."""

    value: Value
    decoded: Decoded
    treatment: Treatment
    # None at first. A value that asks for it is mapped again, once the rest of the record is known.
    context: RecordContext | None = None

    @property
    def areas(self) -> frozenset[Place]:
        return self.context.areas if self.context else frozenset()


# These never hold text, since the facets are counted from them.
IRI_ONLY = {
    DCTERMS + name
    for name in ("creator", "contributor", "publisher", "subject", "type", "medium", "spatial", "language")
}
# A property's kind comes from the first of these three tables that has it.
_KIND_BY_PROPERTY: dict[str, Kind] = {
    DCTERMS + "medium": "material",
    PICO + "materialAndTechnique": "material",
    DCTERMS + "temporal": "period",
    ORDITO + "period": "period",
    PICO + "dateOfBirth": "date",
    PICO + "dateOfDeath": "date",
    DCTERMS + "extent": "extent",
    DCTERMS + "bibliographicCitation": "text",
    VCARD + "hasAddress": "address",
    ORDITO + "theme": "theme",
    ORDITO + "position": "number",
}
_KIND_BY_RANGE: dict[str, Kind] = {
    ORDITO + "Resource": "relation",
    FOAF + "Agent": "agent",
    RDFS + "Resource": "url",
    DCTERMS + "Location": "place",
}
_KIND_BY_ELEMENT: dict[str, Kind] = {
    DC + "title": "title",
    DC + "creator": "agent",
    DC + "contributor": "agent",
    DC + "publisher": "agent",
    DC + "subject": "subject",
    DC + "type": "type",
    DC + "format": "format",
    DC + "date": "date",
    DC + "coverage": "coverage",
    DC + "language": "language",
    DC + "identifier": "identifier",
    DC + "rights": "rights",
    DC + "relation": "relation",
    DC + "source": "relation",
}
_SPLIT_KINDS = ("agent", "subject", "type", "language", "place", "coverage", "theme")
_LINKED_KINDS = ("agent", "subject", "type", "place", "language")
# A provider must not be able to say what mapping and publication vouch for.
_RESERVED = {
    *(ORDITO + name for name in ("yearFrom", "yearTo", "aboutYearFrom", "aboutYearTo")),
    *(
        ORDITO + name
        for name in ("date", "yearsApproximate", "aboutYearsApproximate", "birthYear", "deathYear")
    ),
    *(ORDITO + name for name in ("height", "width", "depth")),
    *(ORDITO + name for name in ("value", "property", "concept", "method", "score", "localNode")),
    SKOS + "prefLabel",
    SKOS + "broader",
    FOAF + "primaryTopic",
    VOID + "inDataset",
}
_RESERVED_NAMESPACES = (RDF, OWL, "http://www.w3.org/2000/xmlns", "http://www.w3.org/XML/")
_XML_NAME = re.compile(r"[A-Za-z_À-ÖØ-öø-˿][A-Za-z0-9_.À-ÖØ-öø-˿-]*")


def parse_value(value: Value) -> ParsedValue:
    return ParsedValue(value, decode(value), treatment_of(value.property))


@lru_cache(maxsize=4096)
def treatment_of(given: str) -> Treatment:
    property = profile().canonical(given)
    if not _is_writable(property):
        return Treatment(property, "refused")
    element = profile().element(property)
    kind = _kind(property, element)

    # dc:creator and dcterms:creator are both the element itself. Of the two, dcterms: takes the links.
    in_dcterms = DCTERMS + split(element)[1]
    is_element = property in (element, in_dcterms)
    own_link_property = in_dcterms if is_element else property
    holds_only_links = property in IRI_ONLY or (kind in _LINKED_KINDS and bool(element))
    return Treatment(
        property,
        kind,
        keeps_own_text=not is_element and not holds_only_links,
        link_properties=_link_properties(property, own_link_property, kind),
        splits=kind in _SPLIT_KINDS,
        names_maker=element == DC + "creator",
    )


def _kind(property: str, element: str) -> Kind:
    for ancestor in profile().lineage(property):
        if ancestor in _KIND_BY_PROPERTY:
            return _KIND_BY_PROPERTY[ancestor]
    return _KIND_BY_RANGE.get(profile().range(property)) or _KIND_BY_ELEMENT.get(element, "text")


def _link_properties(property: str, own: str, kind: Kind) -> tuple[str, ...]:
    if kind == "material":
        return (DCTERMS + "medium",)
    if kind in ("coverage", "address"):
        return (DCTERMS + "spatial",)
    properties = [own]
    properties += [ancestor for ancestor in profile().lineage(property)[1:] if ancestor in IRI_ONLY]
    if kind in ("subject", "type", "language"):
        properties.append(DCTERMS + kind)
    return tuple(dict.fromkeys(properties))


def _is_writable(property: str) -> bool:
    """Every triple must be writable as RDF/XML, where a property is an element's name."""
    namespace, name = split(property)
    if not namespace or not _XML_NAME.fullmatch(name) or safe_iri(property) != property:
        return False
    return property not in _RESERVED and not property.startswith(_RESERVED_NAMESPACES)
