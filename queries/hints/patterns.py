"""The parts of a query that must match something for it to have a result."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..syntax.tree import (
    FIRST,
    REST,
    UNDEF,
    Block,
    Call,
    Exists,
    Expression,
    Filter,
    Group,
    Node,
    Operation,
    Path,
    Select,
    Triple,
    Union,
    Values,
    is_variable,
)
from ..text.arguments import TEXT_QUERY

_ANY = "?"


@dataclass
class Needs:
    """What one pair of braces asks for."""

    # The name of the GRAPH around it, or "".
    graph: str
    triples: list[Triple] = field(default_factory=list)
    # (variable, the terms of which it must be one)
    choices: list[tuple[str, list[str]]] = field(default_factory=list)
    # (left, operator, right), with the constant on the right
    comparisons: list[tuple[Expression, str, str]] = field(default_factory=list)


def needs_of(select: Select, *, with_optional: bool, graph: str = "") -> Iterator[Needs]:
    """MINUS, NOT EXISTS and SERVICE are left out, since what they lack here empties nothing."""
    elements = select.where.elements + ((select.values,) if select.values else ())
    return _in_group(elements, graph, with_optional)


def _in_group(elements: tuple[Node, ...], graph: str, with_optional: bool) -> Iterator[Needs]:
    needs = Needs(graph)
    inner: list[Node] = []
    for element in elements:
        match element:
            case Triple() if element.predicate not in (TEXT_QUERY, FIRST, REST):
                needs.triples.append(element)
            case Values():
                needs.choices += _columns(element)
            case Filter():
                inner += _read_condition(element.expression, needs)
            case _:
                inner.append(element)
    yield needs
    for node in inner:
        yield from _inside(node, graph, with_optional)


def _inside(node: Node, graph: str, with_optional: bool) -> Iterator[Needs]:
    match node:
        case Group():
            yield from _in_group(node.elements, graph, with_optional)
        case Union():
            for branch in node.branches:
                yield from _inside(branch, graph, with_optional)
        case Select():
            yield from needs_of(node, with_optional=with_optional, graph=graph)
        case Block("GRAPH" | "LATERAL"):
            yield from _inside(node.group, node.name or graph, with_optional)
        case Block("OPTIONAL") if with_optional:
            yield from _inside(node.group, graph, with_optional)


def _columns(values: Values) -> list[tuple[str, list[str]]]:
    columns = [(name, [row[at] for row in values.rows]) for at, name in enumerate(values.variables)]
    return [(name, terms) for name, terms in columns if UNDEF not in terms]


def _read_condition(condition: Expression, needs: Needs) -> list[Group]:
    """Adds to `needs`, and gives the patterns that must exist."""
    match condition:
        case Exists(group, False):
            return [group]
        case Operation(("&&", *_), operands):
            return [group for operand in operands for group in _read_condition(operand, needs)]
        case Operation(("IN",), (str(variable), Call("", terms))) if all(map(_is_constant, terms)):
            needs.choices.append((variable, [str(term) for term in terms]))
        case Operation((operator,), (left, right)) if operator in ("=", "<", "<=", ">", ">="):
            _read_comparison(left, operator, right, needs)
        case Call("LANGMATCHES", (left, right)):
            _read_comparison(left, "LANGMATCHES", right, needs)
    return []


def _read_comparison(left: Expression, operator: str, right: Expression, needs: Needs) -> None:
    if _is_constant(left):
        left, right = right, left
    if not _is_constant(right):
        return
    needs.comparisons.append((left, operator, str(right)))
    if operator == "=" and is_variable(left):
        needs.choices.append((str(left), [str(right)]))


def _is_constant(expression: Expression) -> bool:
    return isinstance(expression, str) and not is_variable(expression)


def steps(triple: Triple) -> Iterator[Triple]:
    """A path as plain triples. Each keeps those ends that are surely its own."""
    subject, path, value = triple.subject, triple.predicate, triple.object
    if isinstance(path, str):
        yield triple
    elif path.operator == "^":
        yield from steps(Triple(value, path.parts[0], subject))
    elif path.operator != "!":
        for at, part in enumerate(path.parts):
            yield from steps(_step(triple, path, at, part))


def _step(triple: Triple, path: Path, at: int, part: Path | str) -> Triple:
    if path.operator == "|":
        return Triple(triple.subject, part, triple.object)
    if path.operator == "/":
        is_last = at == len(path.parts) - 1
        return Triple(triple.subject if at == 0 else _ANY, part, triple.object if is_last else _ANY)
    return Triple(_ANY, part, _ANY)
