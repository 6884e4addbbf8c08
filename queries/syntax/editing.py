"""Making a changed copy of a tree."""

from collections.abc import Callable, Iterable
from dataclasses import fields, replace
from typing import Any, TypeVar, cast

from .scope import columns
from .tree import Aggregate, Block, Group, Node, Query, Select, Triple, Values, walk

N = TypeVar("N", bound=Node)


def edit(node: N, change: Callable[[Node], Node | None]) -> N:
    """Puts `change(part)` in the place of each part, outermost first; where it gives None, looks inside."""
    changed = change(node)
    return edit_inside(node, change) if changed is None else cast(N, changed)


def edit_inside(node: N, change: Callable[[Node], Node | None]) -> N:
    """The same for the parts of a node alone. Terms and VALUES are not opened."""
    if isinstance(node, str | Values):
        return node

    def edited(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(edited, value))
        return value if value is None or isinstance(value, str | int) else edit(value, change)

    parts: Any = node
    return cast(N, type(parts)(*[edited(getattr(parts, field.name)) for field in fields(parts)]))


def edit_upwards(node: N, change: Callable[[Node], Node]) -> N:
    """Puts `change(part)` in the place of each part, innermost first. A SERVICE is left as it is."""
    if is_service(node):
        return node
    return cast(N, change(edit_inside(node, lambda part: edit_upwards(part, change))))


def is_service(node: Node) -> bool:
    return isinstance(node, Block) and node.keyword.startswith("SERVICE")


class FreshVariables:
    """Makes variables that the query does not have."""

    def __init__(self, nodes: Iterable[Node]) -> None:
        self._taken = {node for node in nodes if isinstance(node, str)}
        self._count = 0

    def new(self) -> str:
        while True:
            self._count += 1
            if (name := f"?_{self._count}") not in self._taken:
                return name


def fix_columns(query: Query) -> Query | None:
    """Spells out `*`, so that new variables stay out of the result. None if that would leave no column."""
    select = query.select
    if query.form in ("ASK", "CONSTRUCT") or select.projection is not None:
        return query
    names = tuple(columns(select))
    return replace(query, select=replace(select, projection=names)) if names else None


def with_room_for_variables(query: Query) -> tuple[Query, FreshVariables]:
    """The same query, in which new variables and new braces change nothing; and a source of them."""
    nodes = list(walk(query.select, *query.template))
    names = FreshVariables(nodes)
    if any(isinstance(node, str) and node.startswith("<<") for node in nodes):
        return query, names  # Its columns are not all known.
    select = (fix_columns(query) or query).select
    if Aggregate("COUNT", "*", distinct=True) in nodes:
        select = edit_upwards(select, _with_fixed_rows)
    return replace(query, select=name_blanks(select, names)), names


def _with_fixed_rows(node: Node) -> Node:
    """COUNT(DISTINCT *) looks at all the variables of the pattern."""
    if isinstance(node, Select) and Aggregate("COUNT", "*", distinct=True) in walk(node):
        return replace(node, where=Group((Select(node.where),)))
    return node


def name_blanks(select: Select, names: FreshVariables) -> Select:
    """Turns blank nodes into variables, which unlike them may be shared between braces."""
    variables: dict[str, str] = {}

    def term(text: str) -> str:
        if text.startswith("_:") and text not in variables:
            variables[text] = names.new()
        return variables.get(text, text)

    def change(node: Node) -> Node | None:
        if isinstance(node, Triple):
            return Triple(term(node.subject), node.predicate, term(node.object), node.graph)
        if isinstance(node, Select) and node.projection is None and (visible := columns(node)):
            return edit_inside(replace(node, projection=tuple(visible)), change)
        return None

    return edit_inside(select, change)
