"""What element, attribute and scheme names mean, through all the ways providers misspell a namespace."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from ....ontology.namespaces import DC, DCMITYPE, DCTERMS, EDM, ESE, PICO, PREFIXES, RDF
from ....ontology.profile import profile
from ..dspace_notes import may_hold_note

OAI = "http://www.openarchives.org/OAI/2.0/"
# Given to a prefix that is neither declared nor usual; it counts as no namespace.
UNDECLARED = "urn:ordito:undeclared"
USUAL_PREFIXES = {
    **PREFIXES,
    "dim": "http://www.dspace.org/xmlns/dspace/dim",
    "europeana": ESE,
    "gml": "http://www.opengis.net/gml",
    "lido": "http://www.lido-schema.org",
    "mag": "http://www.iccu.sbn.it/metaAG1.pdf",
    "marc": "http://www.loc.gov/MARC21/slim",
    "mets": "http://www.loc.gov/METS/",
    "mods": "http://www.loc.gov/mods/v3",
    "oai": OAI,
    "oai_dc": OAI + "oai_dc/",
    "olac": "http://www.language-archives.org/OLAC/1.1/",
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
}
_LOOK_ALIKES = tuple(
    (re.compile(rf"(?:https?://)?(?:www\.)?(?:{pattern})[/#]*", re.IGNORECASE), namespace)
    for pattern, namespace in (
        (r"purl\.(?:oclc\.)?org/(?:dc(?:/elements?(?:/1\.[01])?)?|metadata/dublin_core)", DC),
        (r"dublincore\.org/documents/(?:[\d/]+)?dces", DC),
        (r"purl\.org/(?:dc/terms(?:/1\.[01])?|dcterms|dc/qualifiers/1\.0)", DCTERMS),
        (r"dublincore\.org/(?:documents/(?:[\d/]+)?dcmi-terms|2000/03/13/dcq)", DCTERMS),
        (r"purl\.org/dc/dcmitype", DCMITYPE),
        (r"purl\.org/pico(?:/1\.0)?|culturaitalia\.it/(?:pico|opencms/[\w/]*)/schemas/1\.0", PICO),
        (r"europeana\.eu/schemas/ese", ESE),
        (r"europeana\.eu/schemas/edm", EDM),
    )
)
# An element with no prefix falls into its envelope's namespace, which says nothing about it.
NO_NAMESPACE = ("", UNDECLARED, OAI, OAI + "oai_dc/", OAI + "static-repository")
_WRAPPERS = (
    "record",
    "records",
    "dc",
    "qualifieddc",
    "dcterms",
    "pico",
    "metadata",
    "dublincore",
    "simpledc",
)
_CONTAINERS = ("dc", "qualifieddc", "qdc", "dcterms", "dublincore", "simpledc", "olac", "pico")
_MEMORY = 10_000

Meaning = TypeVar("Meaning")


class _Memo(dict[str, Meaning]):
    """A cache whose hits cost no function call: it is read for every element of a harvest."""

    def __init__(self, meaning: Callable[[str], Meaning]) -> None:
        self._meaning = meaning

    def __missing__(self, name: str) -> Meaning:
        if len(self) > _MEMORY:
            self.clear()
        found = self[name] = self._meaning(name)
        return found


@lru_cache(maxsize=1024)
def _namespace(written: str) -> str:
    """Ready for a local name to be appended, or empty."""
    if written in NO_NAMESPACE:
        return ""
    usual = next((namespace for pattern, namespace in _LOOK_ALIKES if pattern.fullmatch(written)), written)
    return usual if usual.endswith(("/", "#")) else usual + "#"


def split_name(name: str) -> tuple[str, str]:
    """lxml's `{namespace}local` as its two parts."""
    namespace, _, local = name.rpartition("}")
    return namespace[1:], local


def _is_field(namespace: str, local: str) -> bool:
    return namespace in (DC, DCTERMS, PICO) and local.lower() not in _WRAPPERS


def _element(tag: str) -> tuple[str, str, bool]:
    written, local = split_name(tag)
    if namespace := _namespace(written):
        return namespace + local, "", _is_field(namespace, local)
    # Exports often drop the namespaces: <title> in a record is Dublin Core's.
    meant = profile().canonical(DC + local) if written != UNDECLARED else ""
    known = meant in profile().properties and meant.startswith((DC, DCTERMS))
    return meant if known else "", local, known


def _attribute_role(name: str) -> str:
    namespace, local = split_name(name)
    if local == "type":
        return "type" if "XMLSchema-instanc" in namespace else ""
    if (local == "code" and "language-archives.org" in namespace) or (namespace, local) == (RDF, "resource"):
        return "code"
    return local if local in ("lang", "scheme", "qualifier") else ""


# By lxml's name for a tag: its property, its origin, and whether it is a field and never a wrapper.
ELEMENTS = _Memo(_element)
LOCAL_NAMES = _Memo(lambda tag: split_name(tag)[1].lower())
ATTRIBUTE_ROLES = _Memo(_attribute_role)
# By property.
MAY_HOLD_NOTE = _Memo(may_hold_note)


def is_field(tag: str) -> bool:
    """Whether a parsed tag is a Dublin Core or PICO element."""
    return ELEMENTS[tag][2]


@lru_cache(maxsize=1024)
def is_dublin_core_container(tag: str) -> bool:
    """Whether a parsed tag says that what it holds is Dublin Core, or one of its profiles."""
    namespace, local = split_name(tag)
    if local.lower() in _CONTAINERS:
        return True
    return local.lower() in _WRAPPERS and _namespace(namespace) in (DC, DCTERMS, PICO, ESE)


def scheme_iri(namespace: str, local: str) -> str:
    return _namespace(namespace) + local if local else ""


def names_field(namespace: str, local: str) -> bool:
    """Whether a tag, not yet parsed, is a Dublin Core or PICO element."""
    return _is_field(_namespace(namespace), local)
