"""Recognises the commonest small query, on which planning would take longer than it could save.

It starts from a constant that matches few things and asks for their properties. Oxigraph does just that.
"""

from ..syntax.tree import (
    TYPE,
    Bind,
    Block,
    Element,
    Exists,
    Filter,
    Select,
    Triple,
    Union,
    is_iri,
    is_variable,
    walk,
)
from .catalogue import Catalogue

_FEW_THINGS = 1000
_FEW_TO_SORT = 50
_FEW_BRANCHES = 10


def is_small_star(select: Select, catalogue: Catalogue) -> bool:
    elements = select.where.elements
    starts = [element for element in elements if isinstance(element, Union) or _is_anchor(element)]
    if len(starts) != 1 or select.values:
        return False
    (start,) = starts
    # Oxigraph would start from a class test rather than from a UNION.
    classes_wait = not isinstance(start, Union)
    branches = [branch.elements for branch in start.branches] if isinstance(start, Union) else [(start,)]
    if len(branches) > _FEW_BRANCHES:
        return False
    anchors = [
        first for first, *_ in filter(None, branches) if isinstance(first, Triple) and _is_anchor(first)
    ]
    if len(anchors) < len(branches) or len({anchor.subject for anchor in anchors}) > 1:
        return False
    at = elements.index(start)
    rest = [*elements[:at], *elements[at + 1 :], *[element for branch in branches for element in branch[1:]]]
    if not all(isinstance(element, Triple | Filter) for element in elements[:at]):
        return False
    if not all(_follows(element, anchors[0].subject, classes_wait) for element in rest):
        return False
    things = sum(catalogue.count(anchor, _FEW_THINGS) for anchor in anchors)
    return things < (_FEW_TO_SORT if select.order_by else _FEW_THINGS)


def _is_anchor(element: Element) -> bool:
    if not isinstance(element, Triple) or not is_iri(element.predicate) or element.predicate == TYPE:
        return False
    return is_variable(element.subject) and (is_iri(element.object) or element.object[0] == '"')


def _follows(element: Element, thing: str, classes_wait: bool) -> bool:
    match element:
        case Triple(subject, str(predicate), value):
            return subject == thing and (is_variable(value) or (classes_wait and predicate == TYPE))
        case Block("OPTIONAL", group):
            return all(_follows(inner, thing, True) for inner in group.elements)
        case Filter(expression) | Bind(expression):
            return not any(isinstance(node, Exists) for node in walk(expression))
    return False
