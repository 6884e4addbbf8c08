"""Valid ways of grouping that Oxigraph's parser refuses or misreads, put in words that it takes."""

from collections.abc import Sequence
from dataclasses import replace

from .aggregation import aggregates, grouped_apart, is_grouped, with_aggregates
from .editing import FreshVariables, edit_upwards
from .scope import mentioned
from .tree import Bind, Call, Expression, Node, Query, Select, is_variable


def respelled(query: Query, nodes: Sequence[Node]) -> Query:
    """The query itself if it needs no change. `nodes` is everything in it."""
    selects = [node for node in nodes if isinstance(node, Select)]
    if not any(any(map(_renames, select.group_by)) or _reuses_a_column(select) for select in selects):
        return query
    names = FreshVariables(nodes)

    def change(node: Node) -> Node:
        if not isinstance(node, Select):
            return node
        node = replace(node, group_by=tuple(new for key in node.group_by for new in _keys(key)))
        return grouped_apart(node, names) if _reuses_a_column(node) else node

    return replace(query, select=edit_upwards(query.select, change), misread=True)


def _renames(key: Bind | Expression) -> bool:
    return isinstance(key, Bind) and is_variable(key.expression)


def _keys(key: Bind | Expression) -> list[Bind | Expression]:
    """Oxigraph drops the new name in GROUP BY (?a AS ?b), but not that of a call."""
    if not isinstance(key, Bind) or not _renames(key):
        return [key]
    if key.expression == key.variable:
        return [key.variable]
    return [key.expression, Bind(Call("COALESCE", (key.expression,)), key.variable)]


def _reuses_a_column(select: Select) -> bool:
    """As in SELECT (COUNT(*) AS ?n) (?n * 2 AS ?m)."""
    if sum(isinstance(member, Bind) for member in select.projection or ()) < 2 or not is_grouped(select):
        return False
    outside_aggregates = with_aggregates(select, dict.fromkeys(aggregates(select), "0"))
    earlier: set[str] = set()
    for member in outside_aggregates.projection or ():
        if isinstance(member, Bind):
            if mentioned(member.expression) & earlier:
                return True
            earlier.add(member.variable)
    return False
