"""The quads of things that records share. A thing's text depends only on its IRI and the vocabularies."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from ...ontology.dates import parse_life
from ...ontology.keys import key_for
from ...ontology.namespaces import DCTERMS, FOAF, GEO, ORDITO, RDF, SKOS
from ...ontology.profile import profile
from ...ontology.quads import SHARED_GRAPH, iri, literal, source_graph, typed
from ...vocabularies.model import Concept, Link
from .normalise.gazetteer import Place

TYPE, LABEL, BROADER = RDF + "type", SKOS + "prefLabel", SKOS + "broader"
Statements = list[tuple[str, str]]


def shared_node(thing: str, labels: Mapping[str, str], statements: Iterable[tuple[str, str]] = ()) -> str:
    named = [(LABEL, literal(text, lang)) for lang, text in sorted(labels.items())]
    return _node(thing, [*statements, *named], SHARED_GRAPH)


@lru_cache(maxsize=1024)
def profile_nodes(term: str) -> tuple[str, ...]:
    """A type, a theme or a Minerva term, and the terms above it."""
    parents = profile().objects(term, BROADER)
    statements = [(BROADER, iri(parent)) for parent in parents]
    if SKOS + "Concept" in profile().objects(term, TYPE):
        statements.append((TYPE, iri(SKOS + "Concept")))
    own = shared_node(term, profile().labels(term), statements)
    return (own, *(node for parent in parents for node in profile_nodes(parent)))


def generated_node(concept: Concept) -> str:
    statements = [(TYPE, iri(SKOS + "Concept")), *((BROADER, iri(parent)) for parent in concept.broader)]
    if concept.notation:
        statements.append((SKOS + "notation", literal(concept.notation)))
    return shared_node(concept.uri, concept.labels, statements)


@lru_cache(maxsize=16384)
def place_node(place: Place) -> str:
    statements = [(TYPE, iri(DCTERMS + "Location")), (SKOS + "notation", literal(place.code))]
    if place.parent:
        statements.append((BROADER, iri(place.parent.path)))
    if place.geonames_id:
        statements.append((SKOS + "exactMatch", iri(f"https://sws.geonames.org/{place.geonames_id}/")))
    if place.latitude is not None and place.longitude is not None:
        statements += coordinates(place.latitude, place.longitude)
    return shared_node(place.path, place.labels, statements)


def coordinates(latitude: float, longitude: float) -> Statements:
    return [(GEO + "lat", decimal_term(latitude)), (GEO + "long", decimal_term(longitude))]


def local_agent(source: str, name: str, dates: str, authority: str | None) -> tuple[str, str]:
    """The path and the node. Life dates, or an id of VIAF or the like, tell namesakes apart."""
    label = f"{name} ({dates})" if dates else name
    identity = f"{authority}\n{label}" if authority else label
    path = f"/id/agent/{source}/{key_for(identity)}"
    statements = [(TYPE, iri(FOAF + "Agent")), (LABEL, literal(label))]
    life = parse_life(dates)
    for property, year in ((ORDITO + "birthYear", life.born), (ORDITO + "deathYear", life.died)):
        if year is not None:
            statements.append((property, typed(year, "integer")))
    if authority:
        statements.append((SKOS + "exactMatch", iri(authority)))
    return path, _node(path, statements, source_graph(source))


def place_path(source: str, name: str, within: Place | None) -> str:
    """Every town has its "Palazzo Comunale", so the place around is part of the key."""
    identity = f"{within.code}\n{name}" if within else name
    return f"/id/place/{source}/{key_for(identity)}"


def local_place_node(path: str, source: str, name: str, within: Place | None) -> str:
    statements = [(TYPE, iri(DCTERMS + "Location")), (LABEL, literal(name))]
    if within:
        statements.append((BROADER, iri(within.path)))
    return _node(path, statements, source_graph(source))


def link_node(source: str, property: str, text: str, link: Link, local: str = "") -> str:
    score = decimal_term(link.score)
    statements = [
        (TYPE, iri(ORDITO + "Link")),
        (ORDITO + "value", literal(text)),
        (ORDITO + "property", iri(property)),
        (ORDITO + "concept", iri(link.concept)),
        (ORDITO + "method", literal(link.method)),
        (ORDITO + "score", score),
    ]
    if local:
        statements.append((ORDITO + "localNode", iri(local)))
    key = key_for("\n".join((property, link.concept, link.method, score, local, text)))
    return _node(f"/id/link/{source}/{key}", statements, source_graph(source))


def decimal_term(number: float) -> str:
    """As the store spells it: no trailing zeros, and no -0."""
    rounded = round(number, 5) or 0.0
    digits = f"{rounded:.5f}".rstrip("0").rstrip(".")
    return typed(digits, "decimal")


def _node(thing: str, statements: Statements, graph: str) -> str:
    subject, end = iri(thing), f"{iri(graph)} .\n"
    return "".join(f"{subject} <{predicate}> {term} {end}" for predicate, term in dict.fromkeys(statements))
