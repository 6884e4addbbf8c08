"""Simple and qualified Dublin Core, valid by DCMI's schemas whatever the provider sent."""

import re
from collections.abc import Callable
from datetime import date

from ..ontology.namespaces import DC, DCTERMS, compact
from ..ontology.quads import safe_iri
from . import edm_requirements as edm
from .dumbdown import dumb_down
from .item import Item
from .markup import OAI, attribute, element, schema_location, wrap
from .qualified import Qualified, qualified_values

OAI_DC = OAI + "oai_dc/"
OAI_DC_SCHEMA = OAI + "oai_dc.xsd"
QDC = "http://worldcat.org/xmlschemas/qdc-1.0/"
QDC_SCHEMA = "http://worldcat.org/xmlschemas/qdc/1.0/qdc-1.0.xsd"

_SIMPLE_ROOT = f' xmlns:oai_dc="{OAI_DC}" xmlns:dc="{DC}"' + schema_location(OAI_DC, OAI_DC_SCHEMA)
_QUALIFIED_ROOT = f' xmlns:oai_qdc="{QDC}" xmlns:dc="{DC}" xmlns:dcterms="{DCTERMS}"' + schema_location(
    QDC, QDC_SCHEMA
)
_REFINEMENTS = edm.REFINEMENTS | {
    DCTERMS + name
    for name in (
        *("abstract", "valid", "available", "modified", "dateAccepted", "dateCopyrighted", "dateSubmitted"),
        *("audience", "accrualMethod", "accrualPeriodicity", "accrualPolicy", "instructionalMethod"),
        *("rightsHolder", "mediator", "educationLevel", "accessRights", "license", "bibliographicCitation"),
    )
}
_LINKS = ("creator", "contributor", "publisher", "subject", "type", "medium", "spatial")
_AS_URI = ' xsi:type="dcterms:URI"'
_DCMI_TYPES = {
    *("Collection", "Dataset", "Event", "Image", "MovingImage", "StillImage", "InteractiveResource"),
    *("Service", "Software", "Sound", "Text", "PhysicalObject"),
}
_LANGUAGE = re.compile(r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*")
_DATE = re.compile(
    r"(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(?:[01]\d|2[0-3])(?::[0-5]\d){2}(?:\.\d+)?(?:Z|[+-](?:0\d|1[0-3]):[0-5]\d)?)?)?)?",
    re.ASCII,
)


def is_date(text: str) -> bool:
    """Whether XML Schema takes it for a year, a month, a day or an instant."""
    found = _DATE.fullmatch(text)
    if not found:
        return False
    year, month, day = found.groups(default="1")
    try:
        date(int(year), int(month), int(day))
    except ValueError:
        return False
    return True


# DCMI's encoding schemes, each with what its schema asks of the text. `bool` takes any that is not empty.
SCHEMES: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("LCSH", "MESH", "DDC", "LCC", "UDC", "TGN", "IMT", "Period", "Point", "Box"), bool),
    **dict.fromkeys(("ISO639-2", "ISO639-3", "ISO3166"), bool),
    **dict.fromkeys(("RFC1766", "RFC3066", "RFC4646"), _LANGUAGE.fullmatch),
    "W3CDTF": is_date,
    "DCMIType": lambda text: text in _DCMI_TYPES,
    "URI": lambda text: safe_iri(text) == text,
}
_SCHEME_NAMES = {name.lower(): name for name in SCHEMES}


def simple(item: Item) -> str:
    values = dumb_down(item.values)
    given = {text for name, text, _ in values if name == "identifier"}
    values += (("identifier", url, "") for url in item.identifiers() if url not in given)
    children = (element("dc:" + name, text, attribute("xml:lang", lang)) for name, text, lang in values)
    return wrap("oai_dc:dc", children, _SIMPLE_ROOT)


def qualified(item: Item) -> str:
    values = list(qualified_values(item.values, _REFINEMENTS))
    given = {value.text for value in values if value.property == DC + "identifier"}
    children = [_qualified_element(value) for value in values]
    children += (element("dc:identifier", url, _AS_URI) for url in item.identifiers() if url not in given)
    for name in _LINKS:
        children += (element("dcterms:" + name, iri, _AS_URI) for iri in item.authorities(DCTERMS + name))
    return wrap("oai_qdc:qualifieddc", dict.fromkeys(children), _QUALIFIED_ROOT)


def _qualified_element(value: Qualified) -> str:
    """The schema allows an encoding scheme or a language, never both."""
    name = compact(value.property)
    scheme = _SCHEME_NAMES.get(value.scheme)
    text = value.given if scheme in ("Period", "Point", "Box") else value.text
    if scheme and SCHEMES[scheme](text):
        return element(name, text, f' xsi:type="dcterms:{scheme}"')
    return element(name, value.text, attribute("xml:lang", value.lang))
