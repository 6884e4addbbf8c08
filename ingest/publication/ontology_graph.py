"""The profile's classes and properties as a named graph, so that queries can use them."""

from functools import cache

from pyoxigraph import NamedNode, RdfFormat, parse

from ...ontology.namespaces import OWL, RDF, RDFS, SKOS
from ...ontology.profile import ONTOLOGY_FILES, profile
from .hashes import digest

_KINDS = (OWL + "Ontology", OWL + "Class", RDFS + "Class")
# The shared graph says these of the types that are in use, and no triple may be in two graphs.
_SHARED_PREDICATES = (SKOS + "prefLabel", SKOS + "broader")
_CONCEPT = NamedNode(SKOS + "Concept")


@cache
def ontology_triples() -> bytes:
    """As N-Triples."""
    terms = {term for kind in _KINDS for term in profile().subjects(RDF + "type", kind)}
    terms |= profile().properties
    lines = set()
    for file in ONTOLOGY_FILES:
        for quad in parse(path=file, format=RdfFormat.TURTLE):
            is_term = isinstance(quad.subject, NamedNode) and quad.subject.value in terms
            says_concept = quad.predicate.value == RDF + "type" and quad.object == _CONCEPT
            if is_term and not says_concept and quad.predicate.value not in _SHARED_PREDICATES:
                lines.add(f"{quad.triple} .\n")
    return "".join(sorted(lines)).encode()


@cache
def ontology_version() -> str:
    return digest(b"".join(file.read_bytes() for file in ONTOLOGY_FILES)).hex()
