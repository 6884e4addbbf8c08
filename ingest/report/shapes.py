"""Checks a description against ontology/shapes.ttl, without building a graph.

Only the part of SHACL that the shapes use is here, and a shape that uses more is refused. A test compares the
results with pyshacl's.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from ...base.errors import OrditoError
from ...ontology.namespaces import RDF, SH
from ...ontology.profile import profile
from ...ontology.quads import iri

# The terms of a record's own triples, by predicate.
Terms = dict[str, list[str]]
Test = Callable[[list[str], str, Terms], bool]

_ESCAPE = re.compile(r"\\.")
_TESTS: dict[str, Test] = {
    "minCount": lambda terms, limit, _: len(terms) >= int(limit),
    "maxCount": lambda terms, limit, _: len(terms) <= int(limit),
    "maxLength": lambda terms, limit, _: all(
        len(_ESCAPE.sub("_", _text(term))) <= int(limit) for term in terms
    ),
    "maxInclusive": lambda terms, limit, _: all(int(_text(term)) <= int(limit) for term in terms),
    "hasValue": lambda terms, wanted, _: iri(wanted) in terms,
    "nodeKind": lambda terms, kind, _: all((term[0] == "<") == (kind == SH + "IRI") for term in terms),
    "lessThanOrEquals": lambda terms, other, record: all(
        int(_text(term)) <= int(_text(limit)) for term in terms for limit in record.get(other, ())
    ),
}
_NOT_CONSTRAINTS = {RDF + "type", *(SH + name for name in ("path", "message", "severity"))}
_OF_NODE_SHAPES = {RDF + "type", *(SH + name for name in ("targetClass", "targetSubjectsOf", "property"))}


class Constraint(NamedTuple):
    shape: str
    path: str
    test: Test
    parameter: str
    severity: str
    message: str


class NodeShape(NamedTuple):
    classes: frozenset[str]
    subjects_of: frozenset[str]
    constraints: list[Constraint]


def own_terms(path: str, quads: list[str]) -> Terms:
    start = iri(path) + " <"
    record: Terms = defaultdict(list)
    for quad in quads:
        if quad.startswith(start):
            predicate, _, rest = quad[len(start) :].partition("> ")
            record[predicate].append(rest[: rest.rindex(" <")])
    return record


def violations(path: str, quads: list[str]) -> list[Constraint]:
    """The constraints that the record at `path` does not meet."""
    record = own_terms(path, quads)
    return [
        constraint
        for shape in _shapes()
        if not (
            shape.classes.isdisjoint(record.get(RDF + "type", ())) and shape.subjects_of.isdisjoint(record)
        )
        for constraint in shape.constraints
        if not constraint.test(record.get(constraint.path, []), constraint.parameter, record)
    ]


def _text(term: str) -> str:
    return term[1 : term.rindex('"')]


@cache
def _shapes() -> list[NodeShape]:
    known = profile()
    shapes = []
    for shape in known.subjects(RDF + "type", SH + "NodeShape"):
        for predicate in set(known.predicates(shape)) - _OF_NODE_SHAPES:
            raise _unsupported(shape, predicate)
        shapes.append(
            NodeShape(
                frozenset(map(iri, known.objects(shape, SH + "targetClass"))),
                frozenset(known.objects(shape, SH + "targetSubjectsOf")),
                [found for part in known.objects(shape, SH + "property") for found in _constraints(part)],
            )
        )
    return shapes


def _constraints(shape: str) -> Iterator[Constraint]:
    known = profile()
    (path,) = known.objects(shape, SH + "path")
    severity = (*known.objects(shape, SH + "severity"), SH + "Violation")[0].removeprefix(SH).lower()
    # English comes first in the file.
    message = known.objects(shape, SH + "message")[0]
    for predicate in known.predicates(shape):
        if predicate not in _NOT_CONSTRAINTS:
            if (test := _TESTS.get(predicate.removeprefix(SH))) is None:
                raise _unsupported(shape, predicate)
            for parameter in known.objects(shape, predicate):
                yield Constraint(shape, path, test, parameter, severity, message)


def _unsupported(shape: str, predicate: str) -> OrditoError:
    return OrditoError(
        f"The shape {shape} uses {predicate}, which the report cannot check. "
        "Add it to ingest/report/shapes.py, or take it out of ontology/shapes.ttl."
    )
