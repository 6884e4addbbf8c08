"""Joins on a computed value, in a query that is not planned.

Oxigraph joins only by variables that it knows to be bound. For any other it compares every pair of rows.
"""

from ..syntax.scope import certain, possible
from ..syntax.tree import Bind, Block, Element, Group, Node, Select, Triple, is_variable


def with_lookups(node: Node) -> Node:
    if not isinstance(node, Group):
        return node
    elements: list[Element] = []
    computed: set[str] = set()
    for element in node.elements:
        if computed and _hangs_on(element, computed) and not possible(element) & certain(*elements):
            elements.append(Block("LATERAL", Group((element,))))
        else:
            elements.append(element)
        computed |= _computed(element)
    return Group(tuple(elements))


def _hangs_on(element: Element, computed: set[str]) -> bool:
    """With a constant at one end, the pattern may be the better start."""
    if not isinstance(element, Triple):
        return False
    ends = {element.subject, element.object}
    return all(map(is_variable, ends)) and bool(ends & computed)


def _computed(element: Element) -> set[str]:
    members = (element.projection or ()) if isinstance(element, Select) else (element,)
    return {m.variable for m in members if isinstance(m, Bind) and not isinstance(m.expression, str)}
