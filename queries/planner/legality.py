"""When patterns may be moved, or run once for each row of what came before, with no change of answer."""

from collections.abc import Set
from dataclasses import dataclass

from ..syntax.scope import certain, mentioned, possible
from ..syntax.tree import Bind, Block, Element, Filter, Group, Triple, Union, Values


@dataclass(slots=True)
class GroupParts:
    """A group, taken apart: `joins` in any order, then `tail` in its order, then `filters`."""

    joins: list[Element]
    tail: list[Element]
    filters: list[Filter]

    def group(self) -> Group:
        return Group((*self.joins, *self.tail, *self.filters))


def is_join(element: Element) -> bool:
    if isinstance(element, Block):
        return element.keyword == "GRAPH"
    return not isinstance(element, Bind | Filter)


def take_apart(group: Group) -> GroupParts:
    """A join moves ahead of OPTIONAL, MINUS and BIND if it binds nothing new that they mention."""
    parts = GroupParts([], [], [])
    sensitive: set[str] = set()
    for element in group.elements:
        if isinstance(element, Filter):
            parts.filters.append(element)
        elif not is_join(element):
            sensitive |= mentioned(element) - certain(*parts.joins)
            parts.tail.append(element)
        else:
            (parts.tail if sensitive and sensitive & possible(element) else parts.joins).append(element)
    return parts


def takes_input(element: Element, inputs: Set[str]) -> bool:
    """Whether running it with `inputs` already bound is the same as joining it to them afterwards."""
    match element:
        case Triple():
            return True
        case Values(variables):
            return inputs.isdisjoint(variables)  # LATERAL forbids the overlap.
        case Union(branches):
            return all(takes_input(branch, inputs) for branch in branches)
        case Group(elements):
            filters = [inner for inner in elements if isinstance(inner, Filter)]
            return body_takes_input(element, inputs) and mentioned(*filters) & inputs <= certain(element)
    return False


def body_takes_input(body: Group, inputs: Set[str]) -> bool:
    """The same for the body of OPTIONAL or EXISTS, whose own filters are meant to see the inputs."""
    bound: set[str] = set()
    for element in body.elements:
        match element:
            case Filter():
                fits = True
            case Bind(_, variable):
                fits = variable not in inputs and mentioned(element) & inputs <= bound
            case Block("OPTIONAL", group):
                fits = mentioned(group) & inputs <= bound and body_takes_input(group, inputs)
            case _:
                fits = takes_input(element, inputs)
        if not fits:
            return False
        bound |= certain(element)
    return True
