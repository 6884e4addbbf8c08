"""Queries that the planner leaves as they are."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ..syntax.scope import certain, columns, mentioned
from ..syntax.tree import (
    Aggregate,
    Bind,
    Block,
    Call,
    Exists,
    Filter,
    Group,
    Node,
    Path,
    Select,
    Triple,
    children,
    is_variable,
    walk,
)

# Planning takes time quadratic in the patterns of a group, and doubles with each level of braces.
_MOST_NODES = 2000
_MOST_PATTERNS = 60
_MOST_LEVELS = 6
_RANDOM = frozenset({"RAND", "UUID", "STRUUID", "BNODE"})


def obstacle(select: Select, nodes: Sequence[Node]) -> str:
    """Why not, to follow "the query"; or nothing. `nodes` is everything in it."""
    patterns = sum(isinstance(node, Triple | Path | Group) for node in nodes)
    if len(nodes) > _MOST_NODES or patterns > _MOST_PATTERNS:
        return "is too large"
    for node in nodes:
        if reason := _obstacle_in(node, select):
            return reason
    if any(map(_is_random_call, nodes)) and _is_random(select):
        return "has a random function in its pattern"
    if any(isinstance(node, Exists) for node in nodes) and _exists_may_leak(select.where):
        return "has a nested EXISTS that names a variable from outside its group"
    if _levels(select.where) > _MOST_LEVELS:
        return "is too deeply nested"
    return ""


def _obstacle_in(node: Node, outermost: Select) -> str:
    match node:
        case str() if node.startswith("<<"):
            return "has a triple term"
        case Block(keyword) if keyword not in ("OPTIONAL", "MINUS", "GRAPH"):
            return f"has {keyword}"
        case Aggregate(argument="*", distinct=True):
            return "has COUNT(DISTINCT *)"
        case Exists() if any(map(_hides_variables, walk(node))):
            return "has MINUS or a subquery inside EXISTS"
        case Select() if node is not outermost and not columns(node):
            return "has a subquery without variables"
    return ""


def _is_random_call(node: Node) -> bool:
    return isinstance(node, Call) and node.name in _RANDOM


def _hides_variables(node: Node) -> bool:
    return isinstance(node, Select) or (isinstance(node, Block) and node.keyword == "MINUS")


def _is_random(select: Select) -> bool:
    """Only a plain ORDER BY RAND(), as in taking a sample, is certain to be evaluated as often as before."""
    rest = replace(select, order_by=tuple(o for o in select.order_by if o.expression != Call("RAND", ())))
    return any(map(_is_random_call, walk(rest)))


def _exists_may_leak(where: Group) -> bool:
    """Whether Oxigraph lets such a test see the outer variable depends on its order of joins."""
    everywhere = Counter(filter(is_variable, walk(where)))
    for group in walk(*where.elements):
        if isinstance(group, Group):
            own = walk(*[element for element in group.elements if isinstance(element, Filter | Bind)])
            free = mentioned(*[node for node in own if isinstance(node, Exists)]) - certain(group)
            if free and free & (everywhere - Counter(filter(is_variable, walk(group)))).keys():
                return True
    return False


def _levels(node: Node) -> int:
    if isinstance(node, str | Triple):
        return 0
    return isinstance(node, Group) + max(map(_levels, children(node)), default=0)
