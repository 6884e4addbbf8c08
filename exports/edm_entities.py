"""EDM's contextual entities. Europeana counts one only if it has its years, coordinates or parent."""

from collections.abc import Iterator

from pyoxigraph import Literal, NamedNode

from ..ontology.dates import parse_life
from ..ontology.namespaces import GEO, SKOS
from ..store.snapshot.reading import Snapshot
from .markup import attribute, element, reference, wrap

AGENT, CONCEPT, PLACE, TIME_SPAN = "edm:Agent", "skos:Concept", "edm:Place", "edm:TimeSpan"


def entities(snapshot: Snapshot, classes: dict[str, str]) -> Iterator[str]:
    """`classes` has the class of each IRI. Europeana cannot look up our places, so their parents come too."""
    waiting = list(classes.items())
    listed = set(classes)
    # The list grows while it is read.
    for iri, kind in waiting:
        labels = _labels(snapshot, iri)
        if not labels:
            continue
        parents = _objects(snapshot, iri, SKOS + "broader")
        if kind == AGENT:
            children = [*labels, *_agent_details(snapshot, iri)]
        elif kind == CONCEPT:
            children = [*labels, *(reference("skos:broader", parent) for parent in parents)]
        else:
            wholes = [reference("dcterms:isPartOf", parent) for parent in parents]
            children = [*_coordinates(snapshot, iri), *labels, *wholes]
        yield wrap(kind, children, attribute("rdf:about", iri))
        if kind == PLACE:
            waiting += [(parent, PLACE) for parent in parents if parent not in listed]
            listed.update(parents)


def life_years(snapshot: Snapshot, agent: str) -> tuple[int | None, int | None]:
    concept = snapshot.vocabularies.concept(agent)
    if concept:
        return concept.born, concept.died
    # A local agent's label is "Name (1571-1610)".
    label = snapshot.describer.labels(NamedNode(agent)).get("", "")
    _, bracket, dates = label.rpartition(" (")
    life = parse_life(dates.removesuffix(")") if bracket else "")
    return life.born, life.died


def same_agents(snapshot: Snapshot, agent: str) -> list[str]:
    """Without our own, which come and go with other records and do not move this one's datestamp."""
    others = _objects(snapshot, agent, SKOS + "exactMatch")
    return [other for other in others if snapshot.path(other) == other]


def _agent_details(snapshot: Snapshot, agent: str) -> Iterator[str]:
    born, died = life_years(snapshot, agent)
    if born is not None:
        yield element("edm:begin", str(born))
    if died is not None:
        yield element("edm:end", str(died))
    for other in same_agents(snapshot, agent):
        yield reference("owl:sameAs", other)


def _coordinates(snapshot: Snapshot, place: str) -> Iterator[str]:
    for axis in ("lat", "long"):
        for degrees in _objects(snapshot, place, GEO + axis)[:1]:
            yield element(f"wgs84_pos:{axis}", degrees)


def _labels(snapshot: Snapshot, iri: str) -> list[str]:
    labels = sorted(snapshot.describer.labels(NamedNode(iri)).items())
    return [element("skos:prefLabel", text, attribute("xml:lang", lang)) for lang, text in labels]


def _objects(snapshot: Snapshot, iri: str, predicate: str) -> list[str]:
    quads = snapshot.store.quads_for_pattern(NamedNode(iri), NamedNode(predicate), None)
    return sorted(quad.object.value for quad in quads if isinstance(quad.object, NamedNode | Literal))
