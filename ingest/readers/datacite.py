"""DataCite's metadata, kernels 2 to 4, bare or in the oai_datacite wrapper."""

import re
from collections.abc import Callable, Iterator

from lxml import etree

from ...base.locations import is_web
from ...ontology.authorities import authority_iri, best_authority
from ...ontology.namespaces import DC, DCTERMS, ORDITO, PICO, expand
from ...ontology.record import Value
from .reader import ElementContext, OaiFormat, Reader
from .xml.values import XML_LANG, text_of

_KERNELS = ("2.0", "2.1", "2.2", "3", "3.0", "3.1", "4", *(f"4.{minor}" for minor in range(8)))
_DOI = re.compile(r"(?:doi:|https?://(?:dx\.)?doi\.org/)?(10\.\d+/\S+)", re.IGNORECASE)
_MAX_UNMAPPED = 200

# By contributorType: the property and the MARC relator. A contact is for enquiries, and made nothing.
_CONTRIBUTORS = {
    "ContactPerson": ("", ""),
    "DataCollector": (DC + "contributor", "col"),
    "DataCurator": (DC + "contributor", "cur"),
    "DataManager": (DC + "contributor", "dtm"),
    "Distributor": (PICO + "distributor", "dst"),
    "Editor": (PICO + "editor", "edt"),
    "Funder": (DC + "contributor", "fnd"),
    "HostingInstitution": (ORDITO + "heldBy", "his"),
    "Producer": (PICO + "producer", "pro"),
    "ProjectLeader": (DC + "contributor", "pdr"),
    "Researcher": (DC + "contributor", "res"),
    "RightsHolder": (DCTERMS + "rightsHolder", "cph"),
    "Sponsor": (DC + "contributor", "spn"),
    "Supervisor": (DC + "contributor", "dgs"),
    "Translator": (PICO + "translator", "trl"),
}
_DATES = {
    "Accepted": "dcterms:dateAccepted",
    "Available": "dcterms:available",
    "Collected": "dcterms:temporal",
    "Copyrighted": "dcterms:dateCopyrighted",
    "Coverage": "dcterms:temporal",
    "Created": "dcterms:created",
    "Issued": "dcterms:issued",
    "Submitted": "dcterms:dateSubmitted",
    "Updated": "dcterms:modified",
    "Valid": "dcterms:valid",
}
_RELATIONS = {
    "Cites": "dcterms:references",
    "HasPart": "dcterms:hasPart",
    "HasVersion": "dcterms:hasVersion",
    "IsCitedBy": "dcterms:isReferencedBy",
    "IsDerivedFrom": "dc:source",
    "IsNewVersionOf": "dcterms:replaces",
    "IsObsoletedBy": "dcterms:isReplacedBy",
    "IsOriginalFormOf": "dcterms:hasFormat",
    "IsPartOf": "dcterms:isPartOf",
    "IsPreviousVersionOf": "dcterms:isReplacedBy",
    "IsPublishedIn": "dcterms:isPartOf",
    "IsReferencedBy": "dcterms:isReferencedBy",
    "IsRequiredBy": "dcterms:isRequiredBy",
    "IsVariantFormOf": "dcterms:isFormatOf",
    "IsVersionOf": "dcterms:isVersionOf",
    "Obsoletes": "dcterms:replaces",
    "References": "dcterms:references",
    "Requires": "dcterms:requires",
}
_DESCRIPTIONS = {"Abstract": "dcterms:abstract", "TableOfContents": "dcterms:tableOfContents"}
_AS_GIVEN = {"format": DC + "format", "language": DC + "language", "size": DCTERMS + "extent"}
# DCMI's names for a point's and a box's numbers, in kernel 3's order, with kernel 4's elements.
_POINT = {"north": "pointLatitude", "east": "pointLongitude"}
_BOX = {
    "southlimit": "southBoundLatitude",
    "westlimit": "westBoundLongitude",
    "northlimit": "northBoundLatitude",
    "eastlimit": "eastBoundLongitude",
}


def _read_element(resource: etree._Element, context: ElementContext) -> list[Value]:
    values = list(dict.fromkeys(_values(resource, context.language)))
    issued = resource.findtext("{*}dates/{*}date[@dateType='Issued']", "").strip()
    if issued[:4] == _child_text(resource, "publicationYear"):
        values = [value for value in values if value.origin != "publicationYear"]
    mapped = [value for value in values if value.property]
    unmapped = [value for value in values if not value.property]
    return mapped + unmapped[:_MAX_UNMAPPED]


def _values(parent: etree._Element, language: str) -> Iterator[Value]:
    """Looks through the plural wrappers, such as <titles>."""
    for element in parent.iterchildren("*"):
        name = etree.QName(element).localname
        lang = element.get(XML_LANG, language)
        given = Value(_AS_GIVEN.get(name, ""), text_of(element).strip(), lang, origin=name)
        if name in _READ_BY:
            yield from (value for value in _READ_BY[name](element, given) if value.text or value.code)
        elif len(element):
            yield from _values(element, lang)
        elif given.text:
            yield given


def _typed(element: etree._Element, given: Value, attribute: str) -> tuple[str, Value]:
    """The element's type, and the value with that type in its origin, so that a rule can name either."""
    kind = element.get(attribute, "").strip()
    if not kind:
        return "", given
    return kind, given._replace(origin=f"{given.origin} + {given.origin}.{kind}")


def _child_text(element: etree._Element, name: str) -> str:
    return element.findtext("{*}" + name, "").strip()


def _address(text: str) -> str:
    """A DOI as a web address; anything else as it is."""
    doi = _DOI.fullmatch(text)
    return f"https://doi.org/{doi[1]}" if doi else text


def _identifier(element: etree._Element, given: Value) -> Iterator[Value]:
    address = _address(given.text)
    yield Value(DC + "identifier", address, origin=given.origin)
    if is_web(address):
        yield Value(ORDITO + "page", address, origin=given.origin)


def _alternate_identifier(element: etree._Element, given: Value) -> Iterator[Value]:
    kind = element.get("alternateIdentifierType", "").upper()
    scheme = kind if kind in ("ISBN", "ISSN") else ""
    yield Value(DC + "identifier", given.text, scheme=scheme, origin=given.origin)


def _title(element: etree._Element, given: Value) -> Iterator[Value]:
    kind, value = _typed(element, given, "titleType")
    is_title = kind in ("", "TranslatedTitle")
    yield value._replace(property=DC + "title" if is_title else DCTERMS + "alternative")


def _agent(element: etree._Element, given: Value) -> Iterator[Value]:
    kind, value = _typed(element, given, "contributorType")
    property, role = _CONTRIBUTORS.get(kind, (DC + given.origin, ""))
    family, forename = _child_text(element, "familyName"), _child_text(element, "givenName")
    name = _child_text(element, f"{given.origin}Name")
    if not name or (family and forename and "," not in name):
        name = ", ".join(filter(None, (family, forename)))
    iris = [
        authority_iri(key.text or "", key.get("nameIdentifierScheme", ""))
        for key in element.iterfind("{*}nameIdentifier")
    ]
    if name:
        yield Value(property, name, code=best_authority(iris), origin=value.origin, role=role)
    for affiliation in element.iterfind("{*}affiliation"):
        yield Value("", text_of(affiliation).strip(), origin="affiliation")


def _publisher(element: etree._Element, given: Value) -> Iterator[Value]:
    code = authority_iri(element.get("publisherIdentifier", ""), element.get("publisherIdentifierScheme", ""))
    yield given._replace(property=DC + "publisher", code=code)


def _year(element: etree._Element, given: Value) -> Iterator[Value]:
    yield Value(DCTERMS + "issued", given.text, origin=given.origin)


def _date(element: etree._Element, given: Value) -> Iterator[Value]:
    kind, value = _typed(element, given, "dateType")
    yield Value(expand(_DATES.get(kind, "")), value.text, origin=value.origin)


def _subject(element: etree._Element, given: Value) -> Iterator[Value]:
    scheme = element.get("subjectScheme", "").strip()
    code = authority_iri(element.get("valueURI") or element.get("classificationCode", ""), scheme)
    # The attribute is free text, and often a sentence or a code.
    yield given._replace(property=DC + "subject", scheme=scheme if scheme.isalpha() else "", code=code)


def _type(element: etree._Element, given: Value) -> Iterator[Value]:
    yield Value(DC + "type", element.get("resourceTypeGeneral", "").strip(), origin=given.origin)
    yield given._replace(property=DC + "type")


def _description(element: etree._Element, given: Value) -> Iterator[Value]:
    kind, value = _typed(element, given, "descriptionType")
    yield value._replace(property=expand(_DESCRIPTIONS.get(kind, "dc:description")))


def _rights(element: etree._Element, given: Value) -> Iterator[Value]:
    iri = element.get("rightsURI", "").strip()
    if is_web(iri):
        yield given._replace(property=DC + "rights", text=given.text or iri, code=iri)
    else:
        property = DCTERMS + "accessRights" if iri.startswith("info:eu-repo/") else DC + "rights"
        yield given._replace(property=property, text=given.text or iri)


def _relation(element: etree._Element, given: Value) -> Iterator[Value]:
    """A related item has creators and titles of its own, which are not the record's."""
    kind, value = _typed(element, given, "relationType")
    text = value.text
    if len(element):
        text = _child_text(element, "titles/{*}title") or _child_text(element, "relatedItemIdentifier")
    yield Value(expand(_RELATIONS.get(kind, "dc:relation")), _address(text), origin=value.origin)


def _place(element: etree._Element, given: Value) -> Iterator[Value]:
    name = _child_text(element, "geoLocationPlace")
    shapes = list(_shapes(element))
    if name and not shapes:
        yield given._replace(property=DCTERMS + "spatial", text=name)
    for scheme, numbers in shapes:
        label = re.sub(r"([;=\\])", r"\\\1", name)
        text = f"name={label}; {numbers}" if name else numbers
        yield given._replace(property=DCTERMS + "spatial", text=text, scheme=scheme)


def _shapes(place: etree._Element) -> Iterator[tuple[str, str]]:
    for shape, parts in (("Point", _POINT), ("Box", _BOX)):
        for element in place.iterfind("{*}geoLocation" + shape):
            numbers = (element.text or "").split() or [_child_text(element, name) for name in parts.values()]
            if len(numbers) == len(parts) and all(numbers):
                yield DCTERMS + shape, "; ".join(map("=".join, zip(parts, numbers, strict=True)))


_READ_BY: dict[str, Callable[[etree._Element, Value], Iterator[Value]]] = {
    "alternateIdentifier": _alternate_identifier,
    "contributor": _agent,
    "creator": _agent,
    "date": _date,
    "description": _description,
    "geoLocation": _place,
    "identifier": _identifier,
    "publicationYear": _year,
    "publisher": _publisher,
    "relatedIdentifier": _relation,
    "relatedItem": _relation,
    "resourceType": _type,
    "rights": _rights,
    "subject": _subject,
    "title": _title,
}

READER = Reader(
    name="DataCite",
    elements=("resource",),
    namespaces=tuple(f"http://datacite.org/schema/kernel-{version}" for version in _KERNELS),
    read_element=_read_element,
    oai_formats=(OaiFormat(56, r"(oai_)?datacite\d?", r"datacite\.org/(schema/kernel|oai/)"),),
)
