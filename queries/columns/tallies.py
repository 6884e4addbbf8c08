"""Counting by a computed key, such as the century of a year.

The rows are first counted by what the key is computed from. It is then computed once for each year, say, and
not once for each work.
"""

from dataclasses import replace

from ..syntax.aggregation import aggregates, with_aggregates
from ..syntax.scope import mentioned
from ..syntax.tree import Aggregate, Bind, Exists, Filter, Group, Select, is_variable, walk
from .relations import SqlStatement


def tallied_first(select: Select, statement: SqlStatement) -> Select:
    """The same query with a subquery that counts; or as it is, if that would not help."""
    pattern, binds = _without_last_binds(select.where)
    made = {bind.variable for bind in binds}
    keys = [key.expression if isinstance(key, Bind) else key for key in select.group_by]
    inputs = tuple(sorted(mentioned(*keys, *binds) - made))
    if not keys or not inputs or not _helps(select, binds, made):
        return select
    counts = {count: statement.variable() for count in aggregates(select)}
    tallies = Select(pattern, (*inputs, *[Bind(*item) for item in counts.items()]), group_by=inputs)
    sums = {count: Aggregate("SUM", variable) for count, variable in counts.items()}
    return with_aggregates(replace(select, where=Group((tallies, *binds))), sums)


def _helps(select: Select, binds: list[Bind], made: set[str]) -> bool:
    if not binds and all(map(is_variable, select.group_by)):
        return False
    if any(isinstance(node, Exists) for node in walk(*select.group_by, *binds)):
        return False
    return all(_adds_up(aggregate, made) for aggregate in aggregates(select))


def _adds_up(aggregate: Aggregate, made: set[str]) -> bool:
    return aggregate.name == "COUNT" and not aggregate.distinct and not mentioned(aggregate) & made


def _without_last_binds(group: Group) -> tuple[Group, list[Bind]]:
    """A BIND stays if a filter looks at it."""
    filters = [element for element in group.elements if isinstance(element, Filter)]
    patterns = [element for element in group.elements if not isinstance(element, Filter)]
    binds: list[Bind] = []
    while patterns and isinstance(patterns[-1], Bind) and patterns[-1].variable not in mentioned(*filters):
        binds.insert(0, patterns[-1])
        patterns.pop()
    return Group((*patterns, *filters)), binds
