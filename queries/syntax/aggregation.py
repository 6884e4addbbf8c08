"""The aggregates of a query, and what may be selected beside them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from .editing import FreshVariables, edit
from .tree import Aggregate, Bind, Call, Exists, Expression, Group, Node, Select, children, is_variable


def aggregates(select: Select) -> list[Aggregate]:
    """Those of this query, not of its subqueries."""
    found: dict[Aggregate, None] = {}
    pending: list[Node] = [*(select.projection or ()), *select.having, *select.order_by]
    for node in pending:
        if isinstance(node, Aggregate):
            found[node] = None
        elif not isinstance(node, Exists):
            pending += children(node)
    return list(found)


def with_aggregates(select: Select, instead: Mapping[Aggregate, Expression]) -> Select:
    def change(node: Node) -> Node | None:
        if isinstance(node, Aggregate):
            return instead.get(node, node)
        return node if isinstance(node, Exists) else None

    return edit_clauses(select, change)


def edit_clauses(select: Select, change: Callable[[Node], Node | None]) -> Select:
    """Edits what is evaluated after grouping."""
    return replace(
        select,
        projection=select.projection and tuple(edit(member, change) for member in select.projection),
        having=tuple(edit(condition, change) for condition in select.having),
        order_by=tuple(edit(ordering, change) for ordering in select.order_by),
    )


def is_grouped(select: Select) -> bool:
    return bool(select.group_by or aggregates(select))


def group_variables(select: Select) -> list[str]:
    """The variables that keep a value when rows are grouped."""
    names = []
    for key in select.group_by:
        parts = (key.expression, key.variable) if isinstance(key, Bind) else (key,)
        names += [str(part) for part in parts if is_variable(part)]
    return list(dict.fromkeys(names))


def ungrouped_variable(select: Select) -> tuple[int, str] | None:
    """The first selected variable that has no one value in a group, with the number of its column."""
    if not is_grouped(select):
        return None
    known = {*group_variables(select), *(select.values.variables if select.values else ())}
    for column, member in enumerate(select.projection or ()):
        for variable in _needed(member.expression if isinstance(member, Bind) else member):
            if variable not in known:
                return column, variable
        if isinstance(member, Bind):
            known.add(member.variable)
    return None


def _needed(node: Node) -> Iterator[str]:
    """The variables without which an expression has no value."""
    match node:
        case str() if is_variable(node):
            yield node
        case Aggregate() | Exists() | Call("BOUND" | "COALESCE"):
            pass
        case _:
            for child in children(node):
                yield from _needed(child)


def grouped_apart(select: Select, names: FreshVariables) -> Select:
    """The same query with its grouping in a subquery, so that the rest works on plain rows."""
    rest = replace(select, group_by=(), having=())
    variables = {aggregate: names.new() for aggregate in aggregates(rest)}
    results = [Bind(aggregate, variable) for aggregate, variable in variables.items()]
    members: list[Bind | str] = [*group_variables(select), *results]
    projection = tuple(members or [Bind(Aggregate("COUNT", "*"), names.new())])
    groups = Select(select.where, projection, group_by=select.group_by, having=select.having)
    return replace(with_aggregates(rest, variables), where=Group((groups,)))
