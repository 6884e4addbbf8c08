"""Brings a pattern into the form that the rules expect, with as much as possible in one flat group."""

from dataclasses import replace

from ..syntax.editing import FreshVariables, edit
from ..syntax.scope import certain, mentioned
from ..syntax.tree import (
    Bind,
    Block,
    Element,
    Exists,
    Expression,
    Filter,
    Group,
    Node,
    Operation,
    Select,
    Triple,
    Union,
    Values,
    is_iri,
    is_variable,
    walk,
)


def normalise(group: Group, names: FreshVariables) -> Group:
    """Subqueries and what follows EXISTS are left for their own turn."""
    found: list[Element] = []
    for element in group.elements:
        found += _spread(element, names)
    return Group(tuple(found))


def _spread(element: Element, names: FreshVariables) -> list[Element]:
    match element:
        case Triple():
            return _steps(element, names)
        case Filter(expression):
            return [Filter(part) for part in _conjuncts(expression)]
        case Bind(str(constant), variable) if is_iri(constant):
            return [Values((variable,), ((constant,),))]
        case Select(Group((Values() as values,)), kept) if element == Select(element.where, kept):
            if kept is None or set(kept) == set(values.variables):
                return [values]
        case Group():
            inner = normalise(element, names)
            return list(inner.elements) if _merges(inner) else [inner]
        case Union(branches):
            return [Union(tuple(normalise(branch, names) for branch in branches))]
        case Block("GRAPH", group, str(graph)) if _dissolves(group, graph):
            return _spread(_in_graph(group, graph), names)
        case Block("OPTIONAL" | "MINUS", group):
            return [replace(element, group=normalise(group, names))]
    return [element]


def _steps(triple: Triple, names: FreshVariables) -> list[Element]:
    """Sequences and inverses become plain patterns, as the specification has it."""
    path = triple.predicate
    if isinstance(path, str) or path.operator not in "^/":
        return [triple]
    if path.operator == "^":
        return _steps(Triple(triple.object, path.parts[0], triple.subject, triple.graph), names)
    stops = [triple.subject, *[names.new() for _ in path.parts[1:]], triple.object]
    legs = [Triple(stops[at], part, stops[at + 1], triple.graph) for at, part in enumerate(path.parts)]
    return [step for leg in legs for step in _steps(leg, names)]


def _conjuncts(expression: Expression) -> list[Expression]:
    if isinstance(expression, Operation) and expression.operators[0] == "&&":
        return [part for operand in expression.operands for part in _conjuncts(operand)]
    return [expression]


def _merges(group: Group) -> bool:
    """Its braces do nothing if it only joins, and its filters see only what it always binds."""
    filters = [element for element in group.elements if isinstance(element, Filter)]
    joins_only = all(isinstance(e, Triple | Values | Union | Group | Select | Filter) for e in group.elements)
    return joins_only and mentioned(*filters) <= certain(group)


def _dissolves(group: Group, graph: str) -> bool:
    """GRAPH can be put on each triple pattern when every group in it starts with one."""
    for node in walk(group):
        if isinstance(node, Select) or (isinstance(node, Block) and node.name):
            return False
        if isinstance(node, Group):
            first = next((element for element in node.elements if not isinstance(element, Filter)), None)
            if not isinstance(first, Triple | Group | Union):
                return False
    return not (is_variable(graph) and any(isinstance(node, Exists) for node in walk(group)))


def _in_graph(group: Group, graph: str) -> Group:
    def place(node: Node) -> Node | None:
        return replace(node, graph=graph) if isinstance(node, Triple) else None

    return edit(group, place)
