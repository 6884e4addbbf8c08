"""Property paths.

Oxigraph drops the duplicates of `p|q`, and some of those of `!p`. And it finds no path of length zero from a
term that is not in the graph.
"""

from collections.abc import Callable
from itertools import chain

from ..syntax.editing import FreshVariables, edit_inside
from ..syntax.tree import (
    Block,
    Call,
    Element,
    Filter,
    Group,
    Node,
    Operation,
    Path,
    Triple,
    Union,
    Values,
    is_variable,
)
from .templates import expression


class PathMender:
    """`occurs` tells whether a term is certain to be in the default graph."""

    def __init__(self, names: FreshVariables, occurs: Callable[[str], bool]) -> None:
        self._names = names
        self._occurs = occurs

    def change(self, node: Node) -> Node | None:
        """A change for `edit`."""
        if isinstance(node, Block) and node.name:
            in_graph = PathMender(self._names, lambda _: False)
            return edit_inside(node, in_graph.change) if node.keyword == "GRAPH" else node
        if not isinstance(node, Group):
            return None
        elements: list[Element] = []
        for element in edit_inside(node, self.change).elements:
            elements += self._patterns(element) if isinstance(element, Triple) else [element]
        return Group(tuple(elements))

    def is_affected(self, start: str, path: Path | str, end: str) -> bool:
        if isinstance(path, str):
            return False
        if path.operator in "|!":
            return True
        if path.operator == "^":
            return self.is_affected(end, path.parts[0], start)
        if path.operator == "/":
            steps = _steps(Triple(start, path, end), path, lambda: "?stop")
            return any(self.is_affected(step.subject, step.predicate, step.object) for step in steps)
        constants = set(filter(_is_constant, (start, end)))
        return len(constants) == 1 and _may_be_empty(path) and not self._occurs(*constants)

    def _patterns(self, triple: Triple) -> list[Element]:
        start, path, end = triple.subject, triple.predicate, triple.object
        if isinstance(path, str) or not self.is_affected(start, path, end):
            return [triple]
        if path.operator == "^":
            return self._patterns(Triple(end, path.parts[0], start))
        if path.operator == "|":
            return [Union(tuple(Group(tuple(self._patterns(Triple(start, p, end)))) for p in path.parts))]
        if path.operator == "!":
            return [self._other_properties(start, path, end)]
        if path.operator == "/":
            return list(chain.from_iterable(map(self._patterns, _steps(triple, path, self._names.new))))
        return [_with_empty_path(triple)]

    def _other_properties(self, start: str, path: Path, end: str) -> Element:
        forward = tuple(part for part in path.parts if isinstance(part, str))
        backward = tuple(str(part.parts[0]) for part in path.parts if isinstance(part, Path))
        branches = []
        for subject, excluded, target in ((start, forward, end), (end, backward, start)):
            if excluded:
                property = self._names.new()
                test = Operation(("NOT IN",), (property, Call("", excluded)))
                branches.append(Group((Triple(subject, property, target), Filter(test))))
        return Union(tuple(branches)) if len(branches) > 1 else branches[0]


def _steps(triple: Triple, sequence: Path, new_variable: Callable[[], str]) -> list[Triple]:
    stops = [triple.subject, *[new_variable() for _ in sequence.parts[1:]], triple.object]
    return [Triple(stops[at], part, stops[at + 1]) for at, part in enumerate(sequence.parts)]


def _is_constant(term: str) -> bool:
    return not is_variable(term) and not term.startswith("_:")


def _may_be_empty(path: Path | str) -> bool:
    if isinstance(path, str) or path.operator == "!":
        return False
    if path.operator == "/":
        return all(map(_may_be_empty, path.parts))
    return path.operator in "*?" or any(map(_may_be_empty, path.parts))


def _with_empty_path(triple: Triple) -> Element:
    if triple.subject == triple.object:
        return Group(())
    variable, constant = triple.subject, triple.object
    if not is_variable(variable):
        variable, constant = constant, variable
    elsewhere = Filter(expression("!sameTerm(?end, ?start)", end=variable, start=constant))
    return Union((Group((Values((variable,), ((constant,),)),)), Group((triple, elsewhere))))
