"""PICO: a record's values as they were given, so that a harvester can make of them all that we did."""

import re

from pyoxigraph import NamedNode

from ..ontology.namespaces import DC, DCTERMS, PICO, RDF, split
from ..ontology.profile import profile
from ..ontology.quads import safe_iri
from ..ontology.record import Value
from .dublin_core import SCHEMES
from .identifiers import oai_identifier, repository_identifier
from .item import RECORDS, Item
from .markup import OLAC, QualifiedNames, attribute, element, schema_location, wrap

SCHEMA = "http://www.culturaitalia.it/pico/schemas/1.0/pico.xsd"

_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
# Readers of tables and MARC name a scheme without its namespace.
_NAMESPACES = dict.fromkeys(SCHEMES, DCTERMS) | dict.fromkeys(
    ("Thesaurus", "Anchor", "ISTAT", "PostalAddress"), PICO
)


def pico(item: Item) -> str:
    names = QualifiedNames()
    root = names.of(PICO + "record")
    values = [_with_target(item, value) for value in item.values]
    values += _provider_identifier(item)
    children = dict.fromkeys(_element(names, value) for value in values)
    return wrap(root, children, names.declarations() + schema_location(PICO, SCHEMA))


def _with_target(item: Item, value: Value) -> Value:
    """A harvester knows our records by their OAI identifiers, so a relation to one's URI gets that too."""
    snapshot = item.snapshot
    if value.code or not item.online or not value.text.startswith(snapshot.iri(RECORDS)):
        return value
    if profile().element(value.property) not in (DC + "relation", DC + "source"):
        return value
    repository = repository_identifier(snapshot.manifest.settings, snapshot.base_url)
    return value._replace(code=oai_identifier(repository, snapshot.path(value.text)))


def _provider_identifier(item: Item) -> list[Value]:
    """The header has our identifier. The provider's is added if it is the only value, page or link target."""
    identifier = item.record.provenance.identifier
    values = item.entry.values
    if any(value.text == identifier and value.property == DC + "identifier" for value in values):
        return []
    if not values or item.entry.page == safe_iri(identifier) or _is_referred_to(item):
        return [Value(DC + "identifier", identifier)]
    return []


def _is_referred_to(item: Item) -> bool:
    records = item.snapshot.iri(RECORDS)
    quads = item.snapshot.store.quads_for_pattern(None, None, NamedNode(item.uri))
    return any(
        isinstance(quad.subject, NamedNode) and quad.subject.value.startswith(records) for quad in quads
    )


def _element(names: QualifiedNames, value: Value) -> str:
    attributes = attribute("xml:lang", value.lang)
    if value.scheme:
        attributes += _scheme(names, _NAMESPACES.get(value.scheme, "") + value.scheme)
    if value.code:
        carrier = RDF + "resource" if safe_iri(value.code) == value.code else OLAC + "code"
        attributes += attribute(names.of(carrier), value.code)
    return element(names.of(value.property), value.text, attributes)


def _scheme(names: QualifiedNames, scheme: str) -> str:
    namespace, name = split(scheme)
    if not _NAME.fullmatch(name) or (namespace and safe_iri(namespace) != namespace):
        return attribute("scheme", scheme)
    return attribute("xsi:type", names.of(scheme) if namespace else name)
