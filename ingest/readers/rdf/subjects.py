"""Which subjects of a plain graph are records, and which are only their agents, places and images."""

from collections.abc import Iterator

from ....ontology.namespaces import DC, DCMITYPE, DCTERMS, FOAF, PICO, RDFS, SCHEMA, VOID
from ....ontology.record import Record, Value
from ..graphs.statements import TYPE, Properties, SourceGraph, is_blank
from ..graphs.values import NodeValues, is_relation, links_between_records, profile_property
from . import arco, schema_org

_TITLES = (DC + "title", DCTERMS + "title")
_NAMES = (SCHEMA + "name", SCHEMA + "headline")
# These describe data, a vocabulary or a web site, even when they have a title.
_NEVER_RECORDS = {
    "Ontology", "ConceptScheme", "Concept", "Class", "Property", "ObjectProperty", "DatatypeProperty",
    "CatalogRecord", "Catalog", "DataCatalog", "Distribution", "DataDownload", "WebResource", "WebSite",
    "BreadcrumbList", "ItemList", "ListItem", "DataFeed", "DataFeedItem", "LicenseDocument",
    "RightsStatement", "License",
}  # fmt: skip
# These are records only if they are described as one, with a title in Dublin Core.
_CONTEXTS = {
    "Agent", "Person", "Organization", "Organisation", "Group", "Corporation", "Museum", "Library",
    "ArchiveOrganization", "EducationalOrganization", "CollegeOrUniversity", "GovernmentOrganization",
    "NGO", "LocalBusiness", "Place", "Location", "City", "Country", "State", "AdministrativeArea",
    "PostalAddress", "GeoCoordinates", "TimeSpan", "PeriodOfTime", "DefinedTerm", "DefinedTermSet",
    "Language", "PropertyValue", "QuantitativeValue", "Offer", "Role", "Occupation", "ContactPoint",
}  # fmt: skip
_PAGE_OF = (FOAF + "primaryTopic", SCHEMA + "mainEntity")
_PAGES = (FOAF + "isPrimaryTopicOf", SCHEMA + "mainEntityOfPage")


def plain_records(graph: SourceGraph) -> Iterator[Record]:
    borders = (*links_between_records(), *schema_org.RELATIONS)
    for node in graph.subjects():
        if is_record(graph, node):
            roots = [node, *arco.catalogue_records(graph, node)]
            yield Record(graph.identifier(node), _values(graph, node), original=graph.excerpt(roots, borders))


def is_record(graph: SourceGraph, node: str) -> bool:
    if arco.is_described(graph, node):
        return arco.is_cultural_property(graph, node)
    properties = graph.about(node)
    has_title = not properties.keys().isdisjoint(_TITLES)
    fields = _fields(properties)
    if not fields or _is_of_another_kind(graph, node, has_title):
        return False
    is_named = has_title or not properties.keys().isdisjoint(_NAMES)
    ways_in = (given for given, subject in graph.referrers(node) if subject != node)
    return all(_leads_to_work(given, node, is_named, fields) for given in ways_in)


def _is_of_another_kind(graph: SourceGraph, node: str, has_title: bool) -> bool:
    classes = graph.classes(node)
    if (
        classes & _NEVER_RECORDS
        or graph.things(node, *_PAGE_OF)
        or VOID + "Dataset" in graph.texts(node, TYPE)
    ):
        return True
    return bool(classes & _CONTEXTS) and not has_title


def _fields(properties: Properties) -> int:
    """How many of the properties describe a work. When a description was changed says nothing of one."""
    in_dublin_core = [name for name in properties if name.startswith((DC, DCTERMS, PICO))]
    in_schema_org = [name for name in properties if schema_org.property_of(name)]
    return len({*in_dublin_core, *in_schema_org} - {DCTERMS + "modified"})


def _leads_to_work(given: str, node: str, is_named: bool, fields: int) -> bool:
    """False where the property makes the node a mere value of another: its maker, its image, a heading."""
    property = schema_org.property_of(given) or profile_property(given)
    is_described = is_named and fields > 2
    if is_relation(property):
        return is_described or not is_blank(node)
    if property == DC + "subject":
        return is_described
    return not property and given not in _PAGES and (is_named or not is_blank(node))


def _values(graph: SourceGraph, node: str) -> tuple[Value, ...]:
    values = NodeValues(graph)
    if arco.is_described(graph, node):
        arco.add_cultural_property(values, node)
        return values.values()
    schema_org.add_work(values, node)
    values.add_node(node, [RDFS + "label", *filter(schema_org.property_of, graph.about(node))])
    title = "" if values.has(DC + "title") else DC + "title"
    values.add(title, graph.things(node, RDFS + "label"), RDFS + "label")
    for kind in graph.texts(node, TYPE):
        if kind.startswith(DCMITYPE):
            values.put(Value(DC + "type", kind, origin="rdf:type"))
    return values.values()
