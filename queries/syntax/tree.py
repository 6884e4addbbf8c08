"""A parsed query.

A term is a string in one canonical spelling: `?name`, `<absolute IRI>`, `_:label`, `"text"@it`,
`"text"^^<IRI>`, a number, `true`, `false` or `<<( s p o )>>`. Abbreviations (`;`, `[]`, lists,
annotations) are expanded to triples.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from ...ontology.namespaces import RDF

Form: TypeAlias = Literal["SELECT", "ASK", "CONSTRUCT", "DESCRIBE"]

TYPE = f"<{RDF}type>"
FIRST = f"<{RDF}first>"
REST = f"<{RDF}rest>"
NIL = f"<{RDF}nil>"
UNDEF = "UNDEF"


@dataclass(frozen=True, slots=True)
class Path:
    """`operator` is one of `/ | ^ * + ? !`."""

    operator: str
    parts: tuple[Path | str, ...]


@dataclass(frozen=True, slots=True)
class Operation:
    """A run of infix operators of one precedence. It is flat, so a long sum does not make a deep tree."""

    operators: tuple[str, ...]
    operands: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Call:
    """A function or a prefix operator. With an empty name, the list after IN."""

    name: str
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Aggregate:
    name: str
    argument: Expression  # "*" in COUNT(*)
    distinct: bool = False
    separator: str | None = None


@dataclass(frozen=True, slots=True)
class Exists:
    group: Group
    negated: bool = False


@dataclass(frozen=True, slots=True)
class Triple:
    subject: str
    predicate: Path | str
    object: str
    graph: str | None = None  # Set only by the planner, which dissolves GRAPH blocks.


@dataclass(frozen=True, slots=True)
class Group:
    elements: tuple[Element, ...]


@dataclass(frozen=True, slots=True)
class Union:
    branches: tuple[Group, ...]


@dataclass(frozen=True, slots=True)
class Block:
    """OPTIONAL, MINUS or LATERAL; or GRAPH, SERVICE or SERVICE SILENT, which have a name."""

    keyword: str
    group: Group
    name: str | None = None


@dataclass(frozen=True, slots=True)
class Filter:
    expression: Expression


@dataclass(frozen=True, slots=True)
class Bind:
    """BIND, and `(expression AS ?variable)` in SELECT and GROUP BY."""

    expression: Expression
    variable: str


@dataclass(frozen=True, slots=True)
class Values:
    variables: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class Ordering:
    expression: Expression
    descending: bool = False


@dataclass(frozen=True, slots=True)
class Select:
    """A subquery, or the pattern and modifiers of a query of any form."""

    where: Group
    projection: tuple[Bind | str, ...] | None = None  # None is `*`.
    modifier: str = ""  # DISTINCT or REDUCED
    group_by: tuple[Bind | Expression, ...] = ()
    having: tuple[Expression, ...] = ()
    order_by: tuple[Ordering, ...] = ()
    limit: int | None = None
    offset: int = 0
    values: Values | None = None


@dataclass(frozen=True, slots=True)
class Query:
    form: Form
    select: Select  # For DESCRIBE, its projection holds what is described.
    template: tuple[Triple, ...] = ()
    dataset: tuple[tuple[str, str], ...] = ()  # ("FROM" or "FROM NAMED", IRI)
    base: str | None = None
    # Oxigraph would read the text that it came from otherwise, so it has to be written afresh.
    misread: bool = field(default=False, compare=False)


Expression: TypeAlias = str | Operation | Call | Aggregate | Exists
Element: TypeAlias = Triple | Group | Union | Block | Filter | Bind | Values | Select
Node: TypeAlias = Expression | Element | Path | Ordering


def children(node: Node) -> tuple[Node, ...]:
    """What is directly inside a node. The rows of VALUES are data, and are left out."""
    match node:
        case str():
            return ()
        case Triple():
            terms = (node.subject, node.predicate, node.object)
            return (*terms, node.graph) if node.graph else terms
        case Group():
            return node.elements
        case Operation():
            return node.operands
        case Call():
            return node.arguments
        case Filter() | Ordering():
            return (node.expression,)
        case Block():
            return (node.name, node.group) if node.name else (node.group,)
        case Bind():
            return (node.expression, node.variable)
        case Aggregate():
            return (node.argument,)
        case Path():
            return node.parts
        case Union():
            return node.branches
        case Exists():
            return (node.group,)
        case Values():
            return node.variables
        case Select():
            clauses = (*(node.projection or ()), node.where, *node.group_by, *node.having, *node.order_by)
            return (*clauses, node.values) if node.values else clauses


def walk(*roots: Node) -> Iterator[Node]:
    """The nodes and everything inside them, terms included, parents first."""
    nodes = list(roots)
    for node in nodes:
        if not isinstance(node, str):
            nodes.extend(children(node))
    return iter(nodes)


def is_variable(node: Node | None) -> bool:
    return isinstance(node, str) and node[0] == "?"


def is_iri(node: Node) -> bool:
    return isinstance(node, str) and node[0] == "<" and node[1] != "<"
