"""The examples as RDF, by the convention of SIB's sparql-examples.

Its tools query the endpoint for them. They are no part of a site's data, so they are kept out of the
snapshot, and a query that asks for them is answered from a small store of their own.
"""

from pyoxigraph import Literal, NamedNode, Quad, Store, Triple

from ...ontology.namespaces import OWL, PREFERRED_PREFIXES, RDF, RDFS, SCHEMA, SH, XSD
from ...store.settings.sparql import SparqlSettings
from ...store.snapshot.reading import Snapshot
from ..guard import check
from ..syntax.tree import walk
from .defaults import examples_for

PATH = "/.well-known/sparql-examples"


def example_triples(snapshot: Snapshot) -> list[Triple]:
    base_url = snapshot.base_url
    graph = base_url + PATH
    prefixes = graph + "#prefixes"
    facts: list[tuple[str, str, NamedNode | Literal]] = [
        (prefixes, RDF + "type", NamedNode(OWL + "Ontology"))
    ]
    facts += [
        (prefixes, SH + "declare", NamedNode(f"{graph}#prefix-{prefix}")) for prefix in PREFERRED_PREFIXES
    ]
    for prefix, namespace in PREFERRED_PREFIXES.items():
        facts += [
            (f"{graph}#prefix-{prefix}", SH + "prefix", Literal(prefix)),
            (
                f"{graph}#prefix-{prefix}",
                SH + "namespace",
                Literal(namespace, datatype=NamedNode(XSD + "anyURI")),
            ),
        ]
    for name, example in examples_for(snapshot).items():
        node = f"{graph}#{name}"
        facts += [
            (node, RDF + "type", NamedNode(SH + "SPARQLExecutable")),
            (node, RDF + "type", NamedNode(f"{SH}SPARQL{example.form.title()}Executable")),
            *(
                (node, RDFS + "comment", Literal(text, language=lang))
                for lang, text in example.titles.items()
            ),
            (node, SH + "prefixes", NamedNode(prefixes)),
            (node, SH + example.form.lower(), Literal(example.query(base_url))),
            (node, SCHEMA + "target", NamedNode(base_url + "/sparql")),
            (node, RDFS + "seeAlso", NamedNode(f"{base_url}/queries/{name}")),
        ]
    return [Triple(NamedNode(subject), NamedNode(predicate), value) for subject, predicate, value in facts]


def store_for(
    text: str, dataset: tuple[str, ...], snapshot: Snapshot, settings: SparqlSettings
) -> Store | None:
    """The examples' store, if the query names their graph or their terms."""
    graph = snapshot.iri(PATH)
    if graph in dataset:
        return _store(snapshot)
    if not any(word in text for word in ("sparql-examples", "SPARQLExecutable", "namespace")):
        return None
    query = check(text, settings, snapshot.iri("/sparql")).query
    named = {node for node in walk(query.select) if isinstance(node, str)} | {iri for _, iri in query.dataset}
    return _store(snapshot) if named & {f"<{graph}>", f"<{SH}SPARQLExecutable>", f"<{SH}namespace>"} else None


def _store(snapshot: Snapshot) -> Store:
    store, graph = Store(), NamedNode(snapshot.iri(PATH))
    store.extend(Quad(*triple, graph) for triple in example_triples(snapshot))  # type: ignore[call-arg]
    return store
