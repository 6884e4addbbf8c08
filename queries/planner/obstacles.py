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
    if len(nodes) > _MOST_NODES or sum(isinstance(n, Triple | Path | Group) for n in nodes) > _MOST_PATTERNS:
        return "is too large"
    for node in nodes:
        if isinstance(node, str):
            if node.startswith("<<"):
                return "has a triple term"
        elif isinstance(node, Block) and node.keyword not in ("OPTIONAL", "MINUS", "GRAPH"):
            return f"has {node.keyword}"
        elif isinstance(node, Path) and node.operator == "!":
            return "has a negated path, whose duplicates depend on the order of joins"
        elif isinstance(node, Aggregate) and node.distinct and node.argument == "*":
            return "has COUNT(DISTINCT *)"
        elif isinstance(node, Exists) and any(map(_hides_variables, walk(node))):
            return "has MINUS or a subquery inside EXISTS"
        elif isinstance(node, Select) and node is not select and not columns(node):
            return "has a subquery without variables"
    if any(isinstance(node, Call) and node.name in _RANDOM for node in nodes) and _is_random(select):
        return "has a random function in its pattern"
    if any(isinstance(node, Exists) for node in nodes) and _exists_may_leak(select.where):
        return "has a nested EXISTS that names a variable from outside its group"
    return "is too deeply nested" if _levels(select.where) > _MOST_LEVELS else ""


def _hides_variables(node: Node) -> bool:
    return isinstance(node, Select) or (isinstance(node, Block) and node.keyword == "MINUS")


def _is_random(select: Select) -> bool:
    """Only a plain ORDER BY RAND(), as in taking a sample, is certain to be evaluated as often as before."""
    rest = replace(select, order_by=tuple(o for o in select.order_by if o.expression != Call("RAND", ())))
    return any(isinstance(node, Call) and node.name in _RANDOM for node in walk(rest))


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
