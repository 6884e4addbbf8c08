"""What Oxigraph parses, as the triples of a source's graph. The names of graphs are dropped."""

from collections.abc import Iterable, Iterator

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from ..graphs.rdf_xml import usual_iri
from ..graphs.statements import Thing, Triple

# Oxigraph needs a base for relative names. It is taken off again, so that moving a file changes no URI.
BASE = "ordito-file://source/"


def triples_of(quads: Iterable[Quad], faults: list[SyntaxError]) -> Iterator[Triple]:
    """Stops at the first fault, and adds it to `faults`."""
    try:
        for quad in quads:
            subject, thing = quad.subject, quad.object
            if not isinstance(subject, NamedNode | BlankNode):
                continue
            property = usual_iri(quad.predicate.value)
            if isinstance(thing, NamedNode | BlankNode):
                yield _name(subject), property, Thing(_name(thing), is_node=True)
            elif isinstance(thing, Literal) and thing.value.strip():
                yield _name(subject), property, Thing(thing.value.strip(), thing.language or "")
    except SyntaxError as fault:
        faults.append(fault)


def _name(node: NamedNode | BlankNode) -> str:
    if isinstance(node, BlankNode):
        return "_:" + node.value
    return usual_iri(node.value.removeprefix(BASE)) or "_:document"
