"""EDM: the object, the authorities that it is linked to, and its aggregation, in the schema's order."""

from collections.abc import Iterator

from pyoxigraph import NamedNode

from ..ontology.keys import document_path
from ..ontology.namespaces import DC, DCTERMS, EDM, ORDITO, ORE, PICO, RDF, SKOS, compact
from ..ontology.profile import profile
from .edm_requirements import REFINEMENTS
from .item import RECORDS, Item
from .markup import attribute, element, schema_location, wrap

SCHEMA = EDM + "EDM.xsd"

_NAMESPACES = {"rdf": RDF, "dc": DC, "dcterms": DCTERMS, "edm": EDM, "ore": ORE, "skos": SKOS}
_ROOT = "".join(f' xmlns:{prefix}="{iri}"' for prefix, iri in _NAMESPACES.items()) + schema_location(
    RDF, SCHEMA
)
# Our predicate, with EDM's and the class of what it leads to.
_LINKS = {
    DCTERMS + "creator": ("dc:creator", "edm:Agent"),
    DCTERMS + "contributor": ("dc:contributor", "edm:Agent"),
    PICO + "commissioner": ("dc:contributor", "edm:Agent"),
    DCTERMS + "publisher": ("dc:publisher", "edm:Agent"),
    DCTERMS + "subject": ("dc:subject", "skos:Concept"),
    DCTERMS + "type": ("dc:type", "skos:Concept"),
    DCTERMS + "medium": ("dcterms:medium", "skos:Concept"),
    DCTERMS + "spatial": ("dcterms:spatial", "edm:Place"),
    ORDITO + "period": ("dcterms:temporal", "edm:TimeSpan"),
}


def edm(item: Item) -> str:
    """Only for an item whose assessment found no problem."""
    links = list(dict.fromkeys(_links(item)))
    described = [
        element(compact(name), text, attribute("xml:lang", lang)) for name, text, lang in item.edm.texts
    ]
    described += (_reference(name, target) for name, target, _ in links)
    described.append(element("edm:type", item.edm.type))
    classes = {target: kind for _, target, kind in links if kind}
    parts = [
        wrap("edm:ProvidedCHO", described, attribute("rdf:about", item.uri)),
        *(_authority(item, target, kind) for target, kind in classes.items()),
        _aggregation(item),
    ]
    return wrap("rdf:RDF", parts, _ROOT)


def _links(item: Item) -> Iterator[tuple[str, str, str]]:
    """(EDM's property, the target, its class). Another record has no class, and is not described here."""
    agents = item.snapshot.iri("/id/agent/")
    records = item.snapshot.iri(RECORDS)
    for predicate, targets in item.links.items():
        for target in targets:
            if target.startswith(records):
                yield _relation(predicate), target, ""
            # An unlinked name says no more than its text.
            elif predicate in _LINKS and not target.startswith(agents):
                name, kind = _LINKS[predicate]
                yield name, target, kind


def _relation(predicate: str) -> str:
    for step in profile().lineage(predicate):
        if step in REFINEMENTS:
            return compact(step)
    return "dc:relation"


def _authority(item: Item, iri: str, kind: str) -> str:
    labels = sorted(item.snapshot.describer.labels(NamedNode(iri)).items())
    if not labels:
        return ""
    children = (element("skos:prefLabel", text, attribute("xml:lang", lang)) for lang, text in labels)
    return wrap(kind, children, attribute("rdf:about", iri))


def _aggregation(item: Item) -> str:
    found = item.edm
    source = item.source
    own_page = "" if found.shown_by else item.snapshot.iri(document_path(item.record.path))
    children = (
        _reference("edm:aggregatedCHO", item.uri),
        element("edm:dataProvider", source.edm.data_provider or source.title or item.record.source),
        _reference("edm:isShownAt", found.shown_at or own_page),
        _reference("edm:isShownBy", found.shown_by),
        _reference("edm:object", found.preview),
        element("edm:provider", source.edm.provider or item.snapshot.manifest.settings.name),
        _reference("edm:rights", found.rights),
    )
    return wrap("ore:Aggregation", children, attribute("rdf:about", item.uri + "#aggregation"))


def _reference(name: str, iri: str) -> str:
    return f"<{name}{attribute('rdf:resource', iri)}/>" if iri else ""
