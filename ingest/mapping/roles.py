"""What kind of value a property takes, worked out from the profile."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from ...ontology.namespaces import DC, DCTERMS, FOAF, ORDITO, OWL, PICO, RDF, RDFS, SKOS, VCARD, VOID, split
from ...ontology.profile import profile
from ...ontology.quads import safe_iri

Kind = Literal[
    "title", "agent", "subject", "type", "material", "format", "date", "period", "place", "coverage",
    "language", "identifier", "rights", "relation", "url", "address", "theme", "text", "refused",
]  # fmt: skip


class Role(NamedTuple):
    property: str
    kind: Kind
    # Whether the text goes under the property itself too, beside its element.
    refines: bool
    # The properties that get a linked value, the most specific first.
    pointers: tuple[str, ...]
    # Whether semicolons separate several values.
    packed: bool
    # Whether the work's years can rule a name out. A publisher's or a donor's life says nothing.
    dated: bool = False


# These hold only IRIs, and the facets are counted from them.
POINTERS = {
    DCTERMS + name
    for name in ("creator", "contributor", "publisher", "subject", "type", "medium", "spatial", "language")
}
_BY_PROPERTY: dict[str, Kind] = {
    DCTERMS + "medium": "material",
    PICO + "materialAndTechnique": "material",
    DCTERMS + "temporal": "period",
    ORDITO + "period": "period",
    PICO + "dateOfBirth": "date",
    PICO + "dateOfDeath": "date",
    DCTERMS + "extent": "text",
    DCTERMS + "bibliographicCitation": "text",
    VCARD + "hasAddress": "address",
    ORDITO + "theme": "theme",
}
_BY_RANGE: dict[str, Kind] = {
    ORDITO + "Resource": "relation",
    FOAF + "Agent": "agent",
    RDFS + "Resource": "url",
    DCTERMS + "Location": "place",
}
_BY_ELEMENT: dict[str, Kind] = {
    "title": "title",
    "creator": "agent",
    "contributor": "agent",
    "publisher": "agent",
    "subject": "subject",
    "type": "type",
    "format": "format",
    "date": "date",
    "coverage": "coverage",
    "language": "language",
    "identifier": "identifier",
    "rights": "rights",
    "relation": "relation",
    "source": "relation",
}
_PACKED = ("agent", "subject", "type", "language", "place", "coverage", "theme")
_LINKED = ("agent", "subject", "type", "place", "language")
# A provider must not be able to say what mapping and publication vouch for.
_RESERVED = {
    *(ORDITO + name for name in ("yearFrom", "yearTo", "aboutYearFrom", "aboutYearTo")),
    *(ORDITO + name for name in ("value", "property", "concept", "method", "score", "localNode")),
    *(SKOS + "prefLabel", SKOS + "broader", FOAF + "primaryTopic", VOID + "inDataset"),
}
_XML_NAME = re.compile(r"[A-Za-z_À-ÖØ-öø-˿][A-Za-z0-9_.À-ÖØ-öø-˿-]*")


@lru_cache(maxsize=4096)
def role_of(given: str) -> Role:
    known = profile()
    property = known.canonical(given)
    if not _is_writable(property):
        return Role(property, "refused", False, (), False)
    element = known.element(property)
    name = split(element)[1]
    lineage = known.lineage(property)
    kind = (
        next((_BY_PROPERTY[step] for step in lineage if step in _BY_PROPERTY), None)
        or _BY_RANGE.get(known.range(property))
        or _BY_ELEMENT.get(name, "text")
    )
    general = property in (element, DCTERMS + name)
    own = DCTERMS + name if general else property
    pointers = [own, *(step for step in lineage[1:] if step in POINTERS)]
    if kind == "material":
        pointers = [DCTERMS + "medium"]
    elif kind in ("coverage", "address"):
        pointers = [DCTERMS + "spatial"]
    elif kind in ("subject", "type", "language"):
        pointers.append(DCTERMS + kind)

    refines = not general and property not in POINTERS and (kind not in _LINKED or not element)
    return Role(
        property, kind, refines, tuple(dict.fromkeys(pointers)), kind in _PACKED, element == DC + "creator"
    )


def _is_writable(property: str) -> bool:
    namespace, name = split(property)
    return (
        bool(namespace and _XML_NAME.fullmatch(name))
        and safe_iri(property) == property
        and not property.startswith((RDF, OWL, "http://www.w3.org/2000/xmlns", "http://www.w3.org/XML/"))
        and property not in _RESERVED
    )
