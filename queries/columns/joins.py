"""Joins. In SPARQL an unbound variable matches anything, where in SQL a NULL matches nothing.

DuckDB cannot tell a rare property from a common one, so the order and the sides are chosen here.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations
from typing import TypeAlias

from .comparisons import same_term
from .relations import SqlRelation, union
from .sql import TRUE, all_of, any_of, negation
from .values import SqlValue, first_bound

# A further condition on the variables of two rows that match.
Condition: TypeAlias = Callable[[dict[str, SqlValue]], str]


def shared_variables(left: SqlRelation, right: SqlRelation) -> list[str]:
    return [name for name in left.variables if name in right.variables]


def joined_rows(left: SqlRelation, right: SqlRelation) -> float:
    spreads = [max(left.values_of(name), right.values_of(name)) for name in shared_variables(left, right)]
    return left.rows * right.rows / max(spreads, default=1)


def join_connected(relations: list[SqlRelation]) -> list[SqlRelation]:
    """Joins those that share a variable, the pair with the fewest rows first."""
    relations = list(relations)
    while pairs := [pair for pair in combinations(relations, 2) if shared_variables(*pair)]:
        left, right = min(pairs, key=lambda pair: (not _has_key(*pair), joined_rows(*pair)))
        relations = [relation for relation in relations if relation not in (left, right)]
        relations.append(join(left, right))
    return relations


def join(left: SqlRelation, right: SqlRelation) -> SqlRelation:
    for one, other in ((left, right), (right, left)):
        if parts := _split(one, other, join):
            return parts
    large, small = (left, right) if left.rows >= right.rows else (right, left)
    match, variables = matching(left.exported(), right.exported())
    result = SqlRelation(
        left.statement, f"{large.table} JOIN {small.table} ON {match}", joined_rows(left, right)
    )
    result.adopt(variables)
    for name in variables:
        result.spread[name] = min(side.values_of(name) for side in (left, right) if name in side.variables)
    result.order = left.order or right.order
    return result


def optional(left: SqlRelation, right: SqlRelation, condition: Condition | None = None) -> SqlRelation:
    if parts := _split(left, right, lambda one, other: optional(one, other, condition)):
        return parts
    kept, added = left.exported(), right.exported()
    match, variables = matching(kept, added)
    if condition:
        match = all_of([match, condition(variables)])
    if left.rows >= right.rows:
        source = f"{left.table} LEFT JOIN {right.table} ON {match}"
    else:
        source = f"{right.table} RIGHT JOIN {left.table} ON {match}"
    result = SqlRelation(left.statement, source, max(left.rows, joined_rows(left, right)))
    for name, value in added.items():
        value = replace(value, certain=False)
        kept[name] = first_bound([kept[name], value]) if name in kept else value
    result.adopt(kept)
    result.spread = right.spread | left.spread
    result.order = left.order
    return result


def having_match(
    left: SqlRelation, right: SqlRelation, condition: Condition | None, *, negated: bool
) -> SqlRelation:
    """The rows on the left that have a match on the right, or that have none."""
    if parts := _split(left, right, lambda one, other: having_match(one, other, condition, negated=negated)):
        return parts
    match, variables = matching(left.exported(), right.exported())
    if condition:
        match = all_of([match, condition(variables)])
    if match == TRUE:
        # One row on the right says it all.
        right = right.wrapped()
        right.clauses = "LIMIT 1"
    return _filtered_by(left, "ANTI" if negated else "SEMI", right, match)


def minus(left: SqlRelation, right: SqlRelation, graph_variable: str | None) -> SqlRelation:
    """A row is removed only by one with which it shares a variable, and that of GRAPH does not count."""
    shared = [name for name in shared_variables(left, right) if name != graph_variable]
    if not shared:
        return left
    kept, removing = left.exported(), right.exported()
    if len(shared) == 1:
        keys = shared_variables(left, right)
        match = all_of(same_term(kept[name], removing[name]) for name in keys)
    else:
        overlap = any_of(all_of([kept[name].bound, removing[name].bound]) for name in shared)
        match = all_of([matching(kept, removing)[0], overlap])
    return _filtered_by(left, "ANTI", right, match)


def _filtered_by(left: SqlRelation, kind: str, right: SqlRelation, match: str) -> SqlRelation:
    result = left.wrapped()
    result.source = f"{left.table} {kind} JOIN {right.table} ON {match}"
    result.rows /= 2
    return result


def matching(left: dict[str, SqlValue], right: dict[str, SqlValue]) -> tuple[str, dict[str, SqlValue]]:
    """The condition on which two rows are compatible, and the variables of the row that they make."""
    conditions = [TRUE]
    variables = left | right
    for name in left:
        if name in right:
            one, other = left[name], right[name]
            conditions.append(any_of([negation(one.bound), negation(other.bound), same_term(one, other)]))
            variables[name] = _merged(one, other)
    return all_of(conditions), variables


def _merged(one: SqlValue, other: SqlValue) -> SqlValue:
    if not (one.certain and other.certain):
        return first_bound(sorted([one, other], key=lambda value: not value.certain))
    handiest = min(one, other, key=lambda value: (not value.has_id, bool(value.listed_in)))
    types = one.types & other.types or handiest.types
    return replace(handiest, types=types, in_graph=one.in_graph or other.in_graph)


def _has_key(left: SqlRelation, right: SqlRelation) -> bool:
    return bool(left.certain & right.certain)


def _split(
    left: SqlRelation, right: SqlRelation, combine: Callable[[SqlRelation, SqlRelation], SqlRelation]
) -> SqlRelation | None:
    """Takes the rows that bind a variable apart from those that do not, if that gives a key to hash."""
    candidates = [name for name in shared_variables(left, right) if right.variables[name].certain]
    if _has_key(left, right) or not candidates:
        return None
    name = candidates[0]
    lefts, rights = left.shared(), right.shared()
    bound, unbound = lefts(), lefts()
    bound.keep(bound.variables[name].bound)
    bound.variables[name] = replace(bound.variables[name], certain=True)
    if not bound.variables[name].types:
        return combine(lefts([other for other in left.variables if other != name]), rights())
    unbound.keep(negation(unbound.variables.pop(name).bound), 0.1)
    return union([combine(bound, rights()), combine(unbound, rights())])
