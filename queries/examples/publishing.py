"""The examples as RDF, by the convention of SIB's sparql-examples.

Its tools query the endpoint for them. They are no part of a site's data, so they are kept out of the
snapshot, and a query that asks for them is answered from a small store of their own.
"""

from functools import lru_cache

from pyoxigraph import Literal, NamedNode, Quad, Store, Triple

from ...ontology.namespaces import OWL, PREFERRED_PREFIXES, PREFIXES, RDF, RDFS, SCHEMA, SH, XSD
from ..syntax.parser import parse
from ..syntax.tree import walk
from . import examples

PATH = "/.well-known/sparql-examples"


def example_triples(base_url: str) -> list[Triple]:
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
    for name, example in examples().items():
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


def store_for(text: str, dataset: tuple[str, ...], base_url: str) -> Store | None:
    """The examples' store, if a query that has passed the guard names their graph or their terms."""
    graph = base_url + PATH
    if graph in dataset:
        return _store(base_url)
    if not any(word in text for word in ("sparql-examples", "SPARQLExecutable", "namespace")):
        return None
    query = parse(text, PREFIXES, base_url + "/sparql", max_nesting=len(text))
    named = {node for node in walk(query.select) if isinstance(node, str)} | {iri for _, iri in query.dataset}
    return _store(base_url) if named & {f"<{graph}>", f"<{SH}SPARQLExecutable>", f"<{SH}namespace>"} else None


@lru_cache(maxsize=1)
def _store(base_url: str) -> Store:
    store, graph = Store(), NamedNode(base_url + PATH)
    store.extend(Quad(*triple, graph) for triple in example_triples(base_url))  # type: ignore[call-arg]
    return store
