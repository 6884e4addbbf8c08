"""Checks a record's own triples against ontology/shapes.ttl.

pyshacl takes about 35 times as long, which would more than triple the report's time. So the part of SHACL
that the shapes use is here, and a shape that uses more is refused. A test has pyshacl as its referee.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, RdfFormat, parse

from ...base.errors import OrditoError
from ...ontology.namespaces import RDF, SH
from ...ontology.profile import profile
from ...ontology.quads import HOME

Objects = list[NamedNode | Literal]
# The objects of a record's own triples, by predicate.
OwnTriples = dict[str, Objects]
# Takes the objects of a shape's path, the constraint's parameter, and the whole record.
Check = Callable[[Objects, str, OwnTriples], bool]


class Constraint(NamedTuple):
    shape: str
    path: str
    check: Check
    parameter: str
    severity: str
    message: str

    def is_met_by(self, record: OwnTriples) -> bool:
        return self.check(record.get(self.path, []), self.parameter, record)


class NodeShape(NamedTuple):
    target_classes: frozenset[NamedNode]
    target_predicates: frozenset[str]
    constraints: list[Constraint]

    def applies_to(self, record: OwnTriples) -> bool:
        if not self.target_predicates.isdisjoint(record):
            return True
        return not self.target_classes.isdisjoint(record.get(RDF + "type", ()))


def own_triples(path: str, quads: list[str]) -> OwnTriples:
    """Of a description's quads, those about the record at `path`."""
    record: OwnTriples = defaultdict(list)
    subject = HOME + path
    # Lenient, since our own IRIs start with a placeholder here.
    for quad in parse("\n".join(quads), RdfFormat.N_QUADS, lenient=True):
        if isinstance(quad.subject, NamedNode) and quad.subject.value == subject:
            term = quad.object
            if isinstance(term, NamedNode | Literal):
                record[quad.predicate.value].append(term)
    return record


def violations(record: OwnTriples) -> list[Constraint]:
    """The constraints that the record does not meet."""
    broken = []
    for shape in _shapes():
        if shape.applies_to(record):
            broken += [constraint for constraint in shape.constraints if not constraint.is_met_by(record)]
    return broken


def _min_count(objects: Objects, limit: str, _record: OwnTriples) -> bool:
    return len(objects) >= int(limit)


def _max_count(objects: Objects, limit: str, _record: OwnTriples) -> bool:
    return len(objects) <= int(limit)


def _max_length(objects: Objects, limit: str, _record: OwnTriples) -> bool:
    return all(len(term.value) <= int(limit) for term in objects)


def _max_inclusive(objects: Objects, limit: str, _record: OwnTriples) -> bool:
    return all(int(term.value) <= int(limit) for term in objects)


def _has_value(objects: Objects, wanted: str, _record: OwnTriples) -> bool:
    return NamedNode(wanted) in objects


def _node_kind(objects: Objects, kind: str, _record: OwnTriples) -> bool:
    wanted = NamedNode if kind == SH + "IRI" else Literal
    return all(isinstance(term, wanted) for term in objects)


def _less_than_or_equals(objects: Objects, other_predicate: str, record: OwnTriples) -> bool:
    return all(_max_inclusive(objects, limit.value, record) for limit in record.get(other_predicate, ()))


_CHECKS: dict[str, Check] = {
    SH + "minCount": _min_count,
    SH + "maxCount": _max_count,
    SH + "maxLength": _max_length,
    SH + "maxInclusive": _max_inclusive,
    SH + "hasValue": _has_value,
    SH + "nodeKind": _node_kind,
    SH + "lessThanOrEquals": _less_than_or_equals,
}
# What else a property shape may say, and all that a node shape may.
_NOT_CONSTRAINTS = {RDF + "type", SH + "path", SH + "message", SH + "severity"}
_OF_NODE_SHAPES = {RDF + "type", SH + "targetClass", SH + "targetSubjectsOf", SH + "property"}


@cache
def _shapes() -> list[NodeShape]:
    return [_node_shape(shape) for shape in profile().subjects(RDF + "type", SH + "NodeShape")]


def _node_shape(shape: str) -> NodeShape:
    ontology = profile()
    for predicate in ontology.predicates(shape):
        if predicate not in _OF_NODE_SHAPES:
            raise _unsupported(shape, predicate)
    constraints: list[Constraint] = []
    for property_shape in ontology.objects(shape, SH + "property"):
        constraints += _constraints(property_shape)
    return NodeShape(
        target_classes=frozenset(map(NamedNode, ontology.objects(shape, SH + "targetClass"))),
        target_predicates=frozenset(ontology.objects(shape, SH + "targetSubjectsOf")),
        constraints=constraints,
    )


def _constraints(shape: str) -> Iterator[Constraint]:
    ontology = profile()
    (path,) = ontology.objects(shape, SH + "path")
    severities = ontology.objects(shape, SH + "severity") or [SH + "Violation"]
    severity = severities[0].removeprefix(SH).lower()
    # English comes first in the file.
    message = ontology.objects(shape, SH + "message")[0]
    for predicate in ontology.predicates(shape):
        if predicate in _NOT_CONSTRAINTS:
            continue
        if predicate not in _CHECKS:
            raise _unsupported(shape, predicate)
        for parameter in ontology.objects(shape, predicate):
            yield Constraint(shape, path, _CHECKS[predicate], parameter, severity, message)


def _unsupported(shape: str, predicate: str) -> OrditoError:
    return OrditoError(
        f"The shape {shape} uses {predicate}, which the report cannot check. "
        "Add it to ingest/report/shapes.py, or take it out of ontology/shapes.ttl."
    )
