"""When an EXISTS is a join.

SPARQL puts a row's values into the pattern, and then matches it. A join matches the pattern once, by itself.
The two agree unless something inside would have seen one of those values.
"""

from collections.abc import Iterable

from ..syntax.scope import certain, mentioned
from ..syntax.tree import Block, Element, Filter, Group, Select, Triple, Union, Values, walk
from .sql import NotTranslated


def check_joinable(group: Group, outer: Iterable[str]) -> None:
    """The group's own filters may see outer variables, since they become conditions of the join."""
    names = set(outer)
    scoped = [
        node
        for node in walk(group)
        if isinstance(node, Select) or (isinstance(node, Block) and node.keyword == "MINUS")
    ]
    patterns = [element for element in group.elements if not isinstance(element, Filter)]
    if mentioned(*scoped) & names or not _is_blind(patterns, names):
        raise NotTranslated("has an EXISTS that uses outer variables in a nested pattern")


def _is_blind(elements: Iterable[Element], outer: set[str]) -> bool:
    bound: set[str] = set()
    filters = []
    for element in elements:
        match element:
            case Triple() | Values():
                pass
            case Filter():
                filters.append(element)
            case Group(inner) | Block("GRAPH", Group(inner)):
                if not _is_blind(inner, outer):
                    return False
            case Union(branches):
                if not _is_blind(branches, outer):
                    return False
            case _ if not mentioned(element) & outer <= bound:
                return False
        bound |= certain(element)
    return mentioned(*filters) & outer <= bound
