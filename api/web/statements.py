"""Small RDF documents that the server composes itself."""

from pyoxigraph import Literal, NamedNode, Triple
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import XSD, expand
from ...ontology.syntaxes import N_QUADS, RDF_FORMATS, TRIG, write_rdf
from .negotiation import negotiate, respond


class Statements:
    """Subjects, predicates and plain strings are IRIs, which may have a well-known prefix."""

    def __init__(self) -> None:
        self._by_subject: dict[str, dict[Triple, None]] = {}

    def add(self, subject: str, predicate: str, *things: str | int | Literal) -> None:
        triples = self._by_subject.setdefault(subject, {})
        for thing in things:
            triples[Triple(NamedNode(subject), NamedNode(expand(predicate)), _term(thing))] = None

    def triples(self) -> list[Triple]:
        return [triple for group in self._by_subject.values() for triple in group]

    def response(self, request: Request, prefixes: dict[str, str]) -> Response:
        format = negotiate(request, (*RDF_FORMATS, TRIG, N_QUADS))
        return respond(request, write_rdf(self.triples(), format, prefixes), format.content_type)


def _term(thing: str | int | Literal) -> NamedNode | Literal:
    if isinstance(thing, str):
        return NamedNode(expand(thing))
    if isinstance(thing, int):
        return Literal(thing)
    return thing


def instant(time: str) -> Literal:
    return Literal(time, datatype=NamedNode(XSD + "dateTime"))
