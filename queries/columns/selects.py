"""What follows a pattern: grouping, projection, DISTINCT, ORDER BY and LIMIT."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...store.columns.terms import TermType
from ..syntax.aggregation import aggregates, with_aggregates
from ..syntax.scope import columns, mentioned
from ..syntax.tree import Aggregate, Bind, Call, Expression, Select, is_variable
from .aggregates import aggregated, count_rows
from .comparisons import sort_keys
from .joins import join
from .patterns import PatternTranslator
from .relations import SqlRelation, distinct, grouped
from .sql import NULL, NotTranslated
from .tallies import tallied_first
from .values import UNBOUND, SqlValue, computed

_MOST_ROWS = 2**60


def select_relation(patterns: PatternTranslator, select: Select) -> SqlRelation:
    """Besides the selected variables it has those of its order."""
    if patterns.graph.variable:
        raise NotTranslated("has a subquery in GRAPH, and no named graph")
    select = tallied_first(select, patterns.statement)
    relation = patterns.group(select.where)
    names = columns(select)
    results = {aggregate: relation.statement.variable() for aggregate in aggregates(select)}
    if results or select.group_by:
        relation = _grouped(patterns, relation, select, results)
        select = with_aggregates(select, results)
    for test in select.having:
        relation = patterns.filtered(relation, test)
    if select.values:
        relation = join(relation, patterns.scans.values(select.values))
    relation = _with_computed_columns(patterns, relation, select)
    relation = _sorted_and_distinct(patterns, relation, select, names)
    if select.limit is not None or select.offset:
        relation = _sliced(relation, select, names)
    return relation.wrapped([*names, *[name for name, _ in relation.order]])


def _with_computed_columns(patterns: PatternTranslator, relation: SqlRelation, select: Select) -> SqlRelation:
    for member in select.projection or ():
        if isinstance(member, Bind):
            relation.variables[member.variable] = patterns.expressions(relation).value(member.expression)
            relation = relation.wrapped()
    return relation


def _as_variable(patterns: PatternTranslator, relation: SqlRelation, expression: Bind | Expression) -> str:
    if isinstance(expression, Bind):
        relation.variables[expression.variable] = patterns.expressions(relation).value(expression.expression)
        return expression.variable
    if isinstance(expression, str) and is_variable(expression):
        return expression
    name = relation.statement.variable()
    relation.variables[name] = patterns.expressions(relation).value(expression)
    return name


def _grouped(
    patterns: PatternTranslator, rows: SqlRelation, select: Select, results: dict[Aggregate, str]
) -> SqlRelation:
    visible = columns(Select(select.where))
    keys = [_as_variable(patterns, rows, key) for key in select.group_by]
    arguments = {a: _as_variable(patterns, rows, a.argument) for a in results if a.argument != "*"}
    groups = grouped(rows, keys)
    for aggregate, name in results.items():
        if aggregate in arguments:
            groups.variables[name] = _of_group(rows, aggregate, arguments[aggregate], has_rows=bool(keys))
        else:
            groups.variables[name] = count_rows(_read(rows, visible), distinct=aggregate.distinct)
    if not keys:
        # SQL groups only if an aggregate is selected, and none may be needed.
        groups.export("count(*)")
    return groups.wrapped()


def _of_group(rows: SqlRelation, aggregate: Aggregate, argument: str, *, has_rows: bool) -> SqlValue:
    # The standard promises no order here, but people sort in a subquery to get one.
    order = order_terms(rows) if aggregate.name in ("GROUP_CONCAT", "SAMPLE") else []
    value, *inputs = _read(rows, [argument, *sorted(mentioned(aggregate.argument))])
    result = aggregated(aggregate, value, inputs, ", ".join(order))
    if has_rows and value.certain and aggregate.name in ("MIN", "MAX", "SAMPLE"):
        return replace(result, certain=True)
    return result


def _read(rows: SqlRelation, names: Iterable[str]) -> list[SqlValue]:
    values = rows.exported()
    return [values.get(name, UNBOUND) for name in names]


def _sorted_and_distinct(
    patterns: PatternTranslator, relation: SqlRelation, select: Select, names: Sequence[str]
) -> SqlRelation:
    keys_are_selected = mentioned(*select.order_by) <= set(names)
    if select.modifier and keys_are_selected:
        inherited = relation.order if not select.order_by else ()
        relation = _first_of_each(relation, names) if inherited else distinct(relation, names)
    if select.order_by:
        order = []
        for ordering in select.order_by:
            name = relation.statement.variable()
            if ordering.expression == Call("RAND", ()):
                relation.variables[name] = computed(TermType.DOUBLE, "random()", certain=True)
            else:
                relation.variables[name] = patterns.expressions(relation).value(ordering.expression)
            order.append((name, ordering.descending))
        relation.order = tuple(order)
    if select.modifier and not keys_are_selected:
        relation = _first_of_each(relation, names)
    return relation


def _first_of_each(relation: SqlRelation, names: Sequence[str]) -> SqlRelation:
    """DISTINCT, where the order depends on something that is not selected."""
    firsts = relation.wrapped()
    identities = _identities(relation, names)
    window = f"PARTITION BY {', '.join(identities)}" if identities else ""
    if terms := order_terms(relation):
        window += f" ORDER BY {', '.join(terms)}"
    firsts.clauses = f"QUALIFY row_number() OVER ({window}) = 1"
    return firsts.wrapped()


def _sliced(relation: SqlRelation, select: Select, names: Sequence[str]) -> SqlRelation:
    """Ties are broken, or DuckDB's threads would put a row on two pages and another on none."""
    page = relation.wrapped()
    terms = [*order_terms(relation), *_identities(relation, names)]
    clauses = [f"ORDER BY {', '.join(terms)}"] if terms else []
    if select.limit is not None:
        clauses.append(f"LIMIT {min(select.limit, _MOST_ROWS)}")
        page.rows = min(page.rows, select.limit)
    page.clauses = " ".join([*clauses, f"OFFSET {min(select.offset, _MOST_ROWS)}"])
    return page.wrapped()


def _identities(relation: SqlRelation, names: Iterable[str]) -> list[str]:
    values: list[SqlValue] = [relation.variables[name] for name in names if name in relation.variables]
    values.sort(key=lambda value: not value.has_id)
    return [relation.export(column) for value in values for column in value.identity() if column != NULL]


def order_terms(relation: SqlRelation) -> list[str]:
    """For an ORDER BY in a query that reads the relation."""
    return [
        f"{relation.export(key)} {'DESC NULLS LAST' if descending else 'NULLS FIRST'}"
        for name, descending in relation.order
        for key in sort_keys(relation.variables[name])
    ]
