"""Tells the core of a pattern from what only adds columns to it, such as labels."""

from collections.abc import Callable, Set
from dataclasses import dataclass

from ..syntax.scope import certain, mentioned, possible
from ..syntax.tree import Bind, Block, Element, Filter, Group, Triple, is_iri, is_variable
from .filters import tests_language
from .legality import GroupParts, body_takes_input, take_apart


@dataclass(frozen=True, slots=True)
class Decorated:
    """The group gives the same solutions as the core, then `decorations` in order, then `filters`."""

    core: GroupParts
    decorations: list[Element]
    filters: list[Filter]


def split(group: Group, needed: Set[str], may_wait: Callable[[Element, GroupParts], bool]) -> Decorated:
    """No decoration binds a `needed` variable. `may_wait(element, rest)` says if putting it off pays."""
    core = take_apart(group)
    needed = needed | mentioned(*[condition for condition in core.filters if not tests_language(condition)])
    decorations: list[Element] = []
    while core.tail:
        last, rest = core.tail[-1], GroupParts(core.joins, core.tail[:-1], core.filters)
        if needed & (possible(last) - certain(*core.joins)) or not (
            _adds_only(last, rest) and may_wait(last, rest)
        ):
            break
        decorations.insert(0, core.tail.pop())
    while not core.tail and (leaf := _leaf(core, needed, may_wait)) is not None:
        decorations.insert(0, core.joins.pop(leaf))
    added = possible(*decorations) - certain(*core.joins)
    waiting = [condition for condition in core.filters if added & mentioned(condition)]
    core.filters = [condition for condition in core.filters if condition not in waiting]
    return Decorated(core, decorations, waiting)


def _adds_only(element: Element, rest: GroupParts) -> bool:
    if isinstance(element, Block) and element.keyword == "OPTIONAL":
        return body_takes_input(element.group, possible(*rest.joins, *rest.tail))
    return isinstance(element, Bind)


def _leaf(core: GroupParts, needed: Set[str], may_wait: Callable[[Element, GroupParts], bool]) -> int | None:
    """The place of a `?thing property ?value` whose value nothing else joins on."""
    for at, triple in reversed(list(enumerate(core.joins))):
        if not isinstance(triple, Triple) or not is_iri(triple.predicate) or is_variable(triple.graph):
            continue
        if not is_variable(triple.object) or triple.object in needed:
            continue
        rest = GroupParts(core.joins[:at] + core.joins[at + 1 :], [], core.filters)
        if (
            triple.subject in certain(*rest.joins)
            and triple.object not in possible(*rest.joins)
            and may_wait(triple, rest)
        ):
            return at
    return None
