"""What the body of an OPTIONAL or a MINUS sees.

Oxigraph may start from a pattern outside, and hand its values to the body. A BIND, MINUS or OPTIONAL in there
then sees variables that are not yet bound. All up to such an OPTIONAL goes into a subquery, which runs alone.
"""

from collections.abc import Set
from typing import TypeGuard

from ..syntax.editing import edit, edit_inside, is_service
from ..syntax.scope import certain, columns, mentioned, possible
from ..syntax.tree import Bind, Block, Element, Exists, Filter, Group, Node, Select, Union, children, walk


def without_idle_minus(node: Node) -> Node | None:
    """A change for `edit`. A MINUS that shares no variable removes nothing, and is slow about it."""
    if _sees_outside(node):
        return node
    if not isinstance(node, Group):
        return None
    kept: list[Element] = []
    for element in edit_inside(node, without_idle_minus).elements:
        if not _is_block(element, "MINUS") or _may_share(kept, element.group):
            kept.append(element)
    return Group(tuple(kept))


def _may_share(before: list[Element], body: Group) -> bool:
    has_triple_term = any(isinstance(node, str) and node.startswith("<<") for node in walk(body, *before))
    return has_triple_term or bool(possible(*before) & possible(body))


def with_sealed_optionals(select: Select) -> Select:
    return edit_inside(select, lambda node: _sealed(node, set()))


def _sealed(node: Node, outside: Set[str]) -> Node | None:
    """`outside` has the variables of the patterns that the node is joined to."""
    if isinstance(node, Select):
        return with_sealed_optionals(node)
    if _sees_outside(node):
        return node
    return _sealed_group(node, outside) if isinstance(node, Group) else None


def _sees_outside(node: Node) -> bool:
    """It is meant to see outer variables, or is not ours to run."""
    return isinstance(node, Exists) or is_service(node) or _is_block(node, "LATERAL")


def _is_block(node: Node, keyword: str) -> TypeGuard[Block]:
    return isinstance(node, Block) and node.keyword == keyword


def _sealed_group(group: Group, outside: Set[str]) -> Group:
    patterns: list[Element] = []
    filters: list[Element] = []
    for at, element in enumerate(group.elements):
        if isinstance(element, Filter):
            filters.append(element)
            continue
        patterns.append(_inside(element, group, at, outside))
        if _is_block(element, "OPTIONAL"):
            inputs = outside | possible(*filter(_is_joined, group.elements[at + 1 :]))
            if inputs and _sees(element.group, inputs, is_body=True):
                patterns = [Select(Group(tuple(patterns)))]
    unchanged = patterns == [element for element in group.elements if not isinstance(element, Filter)]
    return group if unchanged else Group((*patterns, *filters))


def _inside(element: Element, group: Group, at: int, outside: Set[str]) -> Element:
    if not any(_is_block(node, "OPTIONAL") for node in walk(*children(element))):
        return element
    beside = outside | possible(*group.elements[:at], *group.elements[at + 1 :])
    return edit(element, lambda node: _sealed(node, beside))


def _is_joined(element: Element) -> bool:
    return not isinstance(element, Bind) and not (isinstance(element, Block) and not element.name)


def _sees(group: Group, inputs: Set[str], is_body: bool = False) -> bool:
    """Whether its solutions depend on values that are handed to it. A body's own filters may see them."""
    bound: set[str] = set()
    for element in group.elements:
        if _element_sees(element, inputs, bound):
            return True
        bound |= certain(element)
    filters = [element for element in group.elements if isinstance(element, Filter)]
    return not is_body and bool(mentioned(*filters) & inputs - bound)


def _element_sees(element: Element, inputs: Set[str], bound: set[str]) -> bool:
    match element:
        case Group() | Block("GRAPH"):
            return _sees(element.group if isinstance(element, Block) else element, inputs)
        case Union(branches):
            return any(_sees(branch, inputs) for branch in branches)
        case Block("MINUS", body) if not bound & certain(body):
            return True  # Any input would count as a shared variable.
        case Block(_, body):
            return bool(mentioned(body) & inputs - bound) or _sees(body, inputs, is_body=True)
        case Bind():
            return bool(mentioned(element) & inputs - bound)
        case Select():
            return not inputs.isdisjoint(columns(element))
    return False
