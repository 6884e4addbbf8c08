"""EDM: the object, the authorities that it is linked to, and its aggregation, in the schema's order."""

from collections.abc import Iterator

from ..ontology.decoding import decode
from ..ontology.keys import document_path
from ..ontology.namespaces import DC, DCTERMS, EDM, ESE, GEO, ORDITO, ORE, OWL, PICO, RDF, SKOS, compact
from ..ontology.profile import profile
from .edm_entities import AGENT, CONCEPT, PLACE, TIME_SPAN, entities, life_years, same_agents
from .edm_requirements import REFINEMENTS
from .item import RECORDS, Item
from .markup import attribute, element, reference, schema_location, wrap

SCHEMA = EDM + "EDM.xsd"

_NAMESPACES = {
    "rdf": RDF,
    "dc": DC,
    "dcterms": DCTERMS,
    "edm": EDM,
    "ore": ORE,
    "skos": SKOS,
    "owl": OWL,
    "wgs84_pos": GEO,
}
_ROOT = "".join(f' xmlns:{prefix}="{iri}"' for prefix, iri in _NAMESPACES.items()) + schema_location(
    RDF, SCHEMA
)
# Our predicate, with EDM's and the class of what it leads to.
_LINKS = {
    DCTERMS + "creator": ("dc:creator", AGENT),
    DCTERMS + "contributor": ("dc:contributor", AGENT),
    PICO + "commissioner": ("dc:contributor", AGENT),
    DCTERMS + "publisher": ("dc:publisher", AGENT),
    DCTERMS + "subject": ("dc:subject", CONCEPT),
    DCTERMS + "type": ("dc:type", CONCEPT),
    DCTERMS + "medium": ("dcterms:medium", CONCEPT),
    DCTERMS + "spatial": ("dcterms:spatial", PLACE),
    ORDITO + "period": ("dcterms:temporal", TIME_SPAN),
}


def edm(item: Item) -> str:
    """Only for an item whose assessment found no problem."""
    links = list(dict.fromkeys(_links(item)))
    described = [
        element(compact(name), text, attribute("xml:lang", lang)) for name, text, lang in item.edm.texts
    ]
    described += (reference(name, target) for name, target, _ in links)
    described.append(element("edm:type", item.edm.type))
    classes = {target: kind for _, target, kind in links if kind}
    parts = [
        wrap("edm:ProvidedCHO", described, attribute("rdf:about", item.uri)),
        *entities(item.snapshot, classes),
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
            elif predicate in _LINKS:
                if target.startswith(agents) and not _says_more_than_its_name(item, target):
                    continue
                name, kind = _LINKS[predicate]
                yield name, target, kind


def _relation(predicate: str) -> str:
    for step in profile().lineage(predicate):
        if step in REFINEMENTS:
            return compact(step)
    return "dc:relation"


def _says_more_than_its_name(item: Item, agent: str) -> bool:
    return life_years(item.snapshot, agent) != (None, None) or bool(same_agents(item.snapshot, agent))


def _data_provider(item: Item) -> str:
    if item.source.edm.data_provider:
        return item.source.edm.data_provider
    for value in item.values:
        if value.property in (ORDITO + "heldBy", EDM + "dataProvider", ESE + "dataProvider"):
            return decode(value).text
    return item.source.title or item.record.source


def _aggregation(item: Item) -> str:
    found = item.edm
    source = item.source
    own_page = "" if found.shown_by else item.snapshot.iri(document_path(item.record.path))
    children = (
        reference("edm:aggregatedCHO", item.uri),
        element("edm:dataProvider", _data_provider(item)),
        *(reference("edm:hasView", view) for view in item.links.get(EDM + "hasView", ())),
        reference("edm:isShownAt", found.shown_at or own_page),
        reference("edm:isShownBy", found.shown_by),
        reference("edm:object", found.preview),
        element("edm:provider", source.edm.provider or item.snapshot.manifest.settings.name),
        reference("edm:rights", found.rights),
    )
    return wrap("ore:Aggregation", children, attribute("rdf:about", item.uri + "#aggregation"))
