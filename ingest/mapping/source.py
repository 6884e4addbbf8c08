"""A source, as a void:Dataset. Its location is never published: it may hold a password."""

from ...ontology.namespaces import DCTERMS, FOAF, RDF, SKOS, VOID
from ...ontology.quads import iri, literal, source_graph
from ...store.settings import SourceSettings
from .addresses import web_address


def source_path(name: str) -> str:
    return f"/id/source/{name}"


def describe_source(name: str, settings: SourceSettings) -> list[str]:
    title = literal(settings.title or name)
    statements = [
        (RDF + "type", iri(VOID + "Dataset")),
        (SKOS + "prefLabel", title),
        (DCTERMS + "title", title),
    ]
    if settings.description:
        statements.append((DCTERMS + "description", literal(settings.description)))
    if settings.licence:
        licence = web_address(settings.licence)
        statements.append((DCTERMS + "license", iri(licence) if licence else literal(settings.licence)))
    if homepage := web_address(settings.homepage):
        statements.append((FOAF + "homepage", iri(homepage)))
    subject, graph = iri(source_path(name)), iri(source_graph(name))
    return [f"{subject} <{predicate}> {thing} {graph} ." for predicate, thing in statements]
