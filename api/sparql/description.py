"""The SPARQL 1.1 Service Description."""

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ...ontology.namespaces import DCTERMS, RDF, RDFS, TEXT, VOID
from ...ontology.syntaxes import Format, write_rdf
from ...store.settings import Settings
from ...store.snapshot.reading import Snapshot

SD = "http://www.w3.org/ns/sparql-service-description#"
_FORMATS = "http://www.w3.org/ns/formats/"
_RESULT_FORMATS = (
    *("SPARQL_Results_JSON", "SPARQL_Results_XML", "SPARQL_Results_CSV", "SPARQL_Results_TSV"),
    *("Turtle", "JSON-LD", "RDF_XML", "N-Triples", "N-Quads", "TriG"),
)


def service_description(snapshot: Snapshot, settings: Settings, format: Format) -> bytes:
    triples: list[Triple] = []

    def add(
        subject: NamedNode | BlankNode, predicate: str, *values: str | NamedNode | BlankNode | Literal
    ) -> None:
        for value in values:
            triples.append(
                Triple(subject, NamedNode(predicate), NamedNode(value) if isinstance(value, str) else value)
            )

    def graph(name: str, size: int) -> BlankNode:
        node = BlankNode(name)
        add(node, RDF + "type", SD + "Graph")
        add(node, VOID + "triples", Literal(size))
        return node

    service = NamedNode(snapshot.iri("/sparql"))
    dataset = BlankNode("dataset")
    add(service, RDF + "type", SD + "Service")
    add(service, DCTERMS + "title", Literal(settings.name))
    add(service, SD + "endpoint", service)
    add(service, SD + "supportedLanguage", SD + "SPARQL11Query")
    add(service, SD + "resultFormat", *(_FORMATS + name for name in _RESULT_FORMATS))
    add(service, SD + "feature", SD + "UnionDefaultGraph")
    if settings.sparql.allowed_services:
        add(service, SD + "feature", SD + "BasicFederatedQuery")
    add(service, SD + "propertyFeature", TEXT + "query")
    add(service, SD + "defaultEntailmentRegime", "http://www.w3.org/ns/entailment/Simple")
    add(
        service,
        RDFS + "seeAlso",
        snapshot.iri("/.well-known/void"),
        snapshot.iri("/.well-known/sparql-examples"),
    )
    add(service, SD + "defaultDataset", dataset)
    add(dataset, RDF + "type", SD + "Dataset")
    add(dataset, SD + "defaultGraph", graph("union", snapshot.statistics.triples))
    for number, (name, counts) in enumerate(sorted(snapshot.statistics.graphs.items())):
        entry = BlankNode(f"named{number}")
        add(dataset, SD + "namedGraph", entry)
        add(entry, RDF + "type", SD + "NamedGraph")
        add(entry, SD + "name", snapshot.iri(name))
        add(entry, SD + "graph", graph(f"graph{number}", counts.triples))
    triples.sort(key=lambda triple: str(triple.subject))
    return write_rdf(triples, format, {"sd": SD, "formats": _FORMATS, "void": VOID, "dcterms": DCTERMS})
