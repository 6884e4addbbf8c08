"""What the body of an OPTIONAL sees.

Oxigraph may start from a pattern outside, and hand its values to the body. A BIND, MINUS or OPTIONAL in there
then sees variables that are not yet bound. All up to such an OPTIONAL goes into a subquery, which runs alone.
"""

from collections.abc import Set

from ..syntax.editing import edit, edit_inside
from ..syntax.scope import certain, columns, mentioned, possible
from ..syntax.tree import Bind, Block, Element, Exists, Filter, Group, Node, Select, Union, children, walk


def with_sealed_optionals(select: Select) -> Select:
    return edit_inside(select, lambda node: _sealed(node, set()))


def _sealed(node: Node, outside: Set[str]) -> Node | None:
    """`outside` has the variables of the patterns that the node is joined to."""
    if isinstance(node, Select):
        return with_sealed_optionals(node)
    # These are meant to see outer variables, or are not ours to run.
    if isinstance(node, Exists) or (isinstance(node, Block) and node.keyword.startswith(("LAT", "SERVICE"))):
        return node
    if not isinstance(node, Group):
        return None
    patterns: list[Element] = []
    filters: list[Element] = []
    for at, element in enumerate(node.elements):
        if isinstance(element, Filter):
            filters.append(element)
            continue
        patterns.append(_inside(element, node, at, outside) if _has_optional(element) else element)
        if isinstance(element, Block) and element.keyword == "OPTIONAL":
            joined = [later for later in node.elements[at + 1 :] if _is_joined(later)]
            inputs = outside | possible(*joined)
            if inputs and _sees(element.group, inputs, is_body=True):
                patterns = [Select(Group(tuple(patterns)))]
    unchanged = patterns == [element for element in node.elements if not isinstance(element, Filter)]
    return node if unchanged else Group((*patterns, *filters))


def _inside(element: Element, group: Group, at: int, outside: Set[str]) -> Element:
    beside = outside | possible(*group.elements[:at], *group.elements[at + 1 :])
    return edit(element, lambda node: _sealed(node, beside))


def _has_optional(element: Element) -> bool:
    return any(isinstance(node, Block) and node.keyword == "OPTIONAL" for node in walk(*children(element)))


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
