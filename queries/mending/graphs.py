"""GRAPH blocks.

SPARQL matches the pattern in each graph, and then binds the graph's variable. Oxigraph puts the variable on
each triple pattern instead. Where that is not the same, the block is written out once for each graph.
"""

from collections.abc import Sequence
from itertools import takewhile

from ..guard import TooLarge
from ..syntax.scope import certain, mentioned
from ..syntax.tree import (
    Bind,
    Block,
    Element,
    Exists,
    Filter,
    Group,
    Node,
    Select,
    Union,
    Values,
    children,
    is_variable,
    walk,
)

_MOST_PARTS = 200_000
_MOST_BRANCHES = 100


def is_misread_graph(node: Node) -> bool:
    if not isinstance(node, Block) or node.keyword != "GRAPH":
        return False
    name = str(node.name)
    pending: list[Node] = [node.group]
    for inner in pending:
        if isinstance(inner, Select):
            if not _lists_graphs(inner, name):
                return True
        elif isinstance(inner, Group) and (_ignores_the_graph(inner) or _confuses(inner, name)):
            return True
        else:
            pending += children(inner)
    return False


def _lists_graphs(select: Select, variable: str) -> bool:
    """A table whose rows name their own graph, as the hits of a text search do."""
    match select.where.elements:
        case (Values() as table,):
            return select == Select(select.where) and variable in certain(table)
    return False


def _ignores_the_graph(group: Group) -> bool:
    """It starts with patterns that have solutions of their own, whatever the graph."""
    joined = list(takewhile(_is_joined, [e for e in group.elements if not isinstance(e, Filter)]))
    return bool(joined) and all(isinstance(element, Values | Block) for element in joined)


def _is_joined(element: Element) -> bool:
    return bool(element.name) if isinstance(element, Block) else not isinstance(element, Bind)


def _confuses(group: Group, variable: str) -> bool:
    """Whether a part of it would take the graph's variable for one that the pattern has bound."""
    if not is_variable(variable):
        return False
    for at, element in enumerate(group.elements):
        if isinstance(element, Filter | Bind | Block) and variable in mentioned(element):
            return True
        match element:
            case Block("MINUS", body) if not certain(*group.elements[:at]) & certain(body):
                return True
    return False


def for_each_graph(block: Block, graphs: Sequence[str]) -> Element:
    """`graphs` has at least the named graphs of the dataset."""
    variable = str(block.name)
    if not is_variable(variable):
        return Group((block, _exists(variable)))
    size = sum(len(node.rows) if isinstance(node, Values) else 1 for node in walk(block))
    if len(graphs) * size > _MOST_PARTS:
        raise TooLarge(
            f"GRAPH {variable} has to be run once for each of {len(graphs):,} graphs, and is too large for "
            "that. Name fewer with FROM NAMED, or move its subquery or MINUS out of it."
        )
    branches = [
        Group((Block("GRAPH", block.group, graph), Values((variable,), ((graph,),)), _exists(graph)))
        for graph in graphs
    ]
    return _union(branches) if branches else Values((variable,), ())


def _exists(graph: str) -> Filter:
    return Filter(Exists(Group((Block("GRAPH", Group(()), graph),))))


def _union(branches: list[Group]) -> Element:
    """In batches, since Oxigraph recurses once for each branch."""
    if len(branches) > _MOST_BRANCHES:
        starts = range(0, len(branches), _MOST_BRANCHES)
        return _union([Group((_union(branches[at : at + _MOST_BRANCHES]),)) for at in starts])
    return Union(tuple(branches)) if len(branches) > 1 else branches[0]
