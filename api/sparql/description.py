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

    def say(
        subject: NamedNode | BlankNode, predicate: str, *values: str | NamedNode | BlankNode | Literal
    ) -> None:
        for value in values:
            triples.append(
                Triple(subject, NamedNode(predicate), NamedNode(value) if isinstance(value, str) else value)
            )

    def graph(name: str, size: int) -> BlankNode:
        node = BlankNode(name)
        say(node, RDF + "type", SD + "Graph")
        say(node, VOID + "triples", Literal(size))
        return node

    service, dataset = NamedNode(snapshot.iri("/sparql")), BlankNode("dataset")
    say(service, RDF + "type", SD + "Service")
    say(service, DCTERMS + "title", Literal(settings.name))
    say(service, SD + "endpoint", service)
    say(service, SD + "supportedLanguage", SD + "SPARQL11Query")
    say(service, SD + "resultFormat", *(_FORMATS + name for name in _RESULT_FORMATS))
    say(service, SD + "feature", SD + "UnionDefaultGraph")
    if settings.sparql.allowed_services:
        say(service, SD + "feature", SD + "BasicFederatedQuery")
    say(service, SD + "propertyFeature", TEXT + "query")
    say(service, SD + "defaultEntailmentRegime", "http://www.w3.org/ns/entailment/Simple")
    say(
        service,
        RDFS + "seeAlso",
        snapshot.iri("/.well-known/void"),
        snapshot.iri("/.well-known/sparql-examples"),
    )
    say(service, SD + "defaultDataset", dataset)
    say(dataset, RDF + "type", SD + "Dataset")
    say(dataset, SD + "defaultGraph", graph("union", snapshot.statistics.triples))
    for number, (name, counts) in enumerate(sorted(snapshot.statistics.graphs.items())):
        entry = BlankNode(f"named{number}")
        say(dataset, SD + "namedGraph", entry)
        say(entry, RDF + "type", SD + "NamedGraph")
        say(entry, SD + "name", snapshot.iri(name))
        say(entry, SD + "graph", graph(f"graph{number}", counts.triples))
    triples.sort(key=lambda triple: str(triple.subject))
    return write_rdf(triples, format, {"sd": SD, "formats": _FORMATS, "void": VOID, "dcterms": DCTERMS})
