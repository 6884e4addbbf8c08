"""Applies the rules to a query and to each of its subqueries."""

from dataclasses import replace
from math import prod

from ..syntax.aggregation import aggregates
from ..syntax.editing import FreshVariables, fix_columns, name_blanks
from ..syntax.scope import columns, mentioned
from ..syntax.tree import (
    Group,
    Path,
    Query,
    Select,
    walk,
)
from .catalogue import Catalogue
from .classes import without_implied_classes
from .context import Context
from .counts import from_statistics
from .estimates import Estimate
from .grouping import aggregate_early, has_exists
from .joins import GroupPlanner
from .normal import normalise
from .obstacles import obstacle
from .pipeline import Pipeline
from .sorting import sort_keys, split_for_sorting, values_in_order
from .stars import is_small_star

# A row in a hash table takes about 300 bytes, and half of a worker's memory is left for the rest.
_HASHED_ROWS_PER_MB = 1500


def plan(
    query: Query, catalogue: Catalogue, whole_store: bool, memory_mb: int
) -> tuple[Query | None, list[str]]:
    """The faster query, or None to run it as it is; and notes on what was done."""
    if is_small_star(query.select, catalogue):
        return None, ["Not planned: the query starts from few things, and is quick as it is."]
    nodes = list(walk(query.select))
    if reason := obstacle(query.select, nodes):
        return None, [f"Not planned: the query {reason}."]
    fixed = fix_columns(query)
    if fixed is None:
        return None, []
    context = Context(
        catalogue,
        FreshVariables([*nodes, *walk(*query.template)]),
        whole_store,
        memory_mb * _HASHED_ROWS_PER_MB,
    )
    select = fixed.select
    if any(isinstance(node, Path) or (isinstance(node, str) and node[0] == "_") for node in nodes):
        select = name_blanks(select, context.names)
    planned = _SelectPlanner(context).plan(select, first_row_only=query.form == "ASK").element
    assert isinstance(planned, Select)
    notes = list(dict.fromkeys(context.notes))
    return replace(query, select=planned) if notes else None, notes


class _SelectPlanner:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._groups = GroupPlanner(context, self._subquery)

    def _subquery(self, select: Select) -> Estimate:
        estimate = self.plan(select)
        estimate.alone = (estimate.element,)
        return estimate

    def plan(self, select: Select, first_row_only: bool = False) -> Estimate:
        context = self._context
        found = aggregates(select)
        if select.values and not (found or select.group_by or select.having):
            select = replace(select, where=Group((select.where, select.values)), values=None)
        where = normalise(select.where, context.names)
        if found or select.group_by or (select.limit is None and not first_row_only):
            where = without_implied_classes(where, context)
        select = replace(select, where=where)
        if rewritten := from_statistics(select, found, context) or aggregate_early(select, found, context):
            select, found = rewritten, aggregates(rewritten)
        grouped = bool(found or select.group_by)
        pipeline = None if grouped else self._sorted_early(select)
        if pipeline:
            select = replace(select, order_by=())
        else:
            stops_early = first_row_only or select.limit is not None
            streaming = stops_early and not grouped and not select.order_by
            pipeline = self._groups.plan(select.where, Pipeline(streaming=streaming, room=context.room))
        context.notes += pipeline.notes
        return _estimate(replace(select, where=Group(tuple(pipeline.elements))), pipeline, grouped)

    def _sorted_early(self, select: Select) -> Pipeline | None:
        """Sorts the core, then looks up the rest row by row: that keeps the order, and stops at the LIMIT."""
        context = self._context
        if select.limit is None or not select.order_by or select.having or has_exists(select):
            return None
        keys = sort_keys(select)
        if keys is None or not all(mentioned(key) for key in keys):
            return None
        parts = split_for_sorting(select, keys, context.catalogue)
        core = parts.core
        if values := values_in_order(select, keys, parts, context):
            pipeline = self._groups.plan(Group((values,)), Pipeline())
            rest = [*core.joins, *parts.decorations, *core.filters, *parts.filters]
            pipeline.notes.append(f"Read the values of {values.variables[0]} in order instead of sorting.")
        elif parts.decorations:
            pipeline = self._groups.plan(core.group(), Pipeline(room=context.room))
            pipeline.elements = [Select(Group(tuple(pipeline.elements)), order_by=keys)]
            rest = [*parts.decorations, *parts.filters]
            pipeline.notes.append("Sorted first, and added the other columns only to the rows returned.")
        else:
            return None
        pipeline.streaming = True
        self._groups.extend(rest, pipeline)
        return pipeline


def _groups(select: Select, pipeline: Pipeline) -> float:
    rows = pipeline.rows
    spreads = (pipeline.spread.get(key, rows) if isinstance(key, str) else rows for key in select.group_by)
    return min(rows, prod(spreads))


def _estimate(select: Select, pipeline: Pipeline, grouped: bool) -> Estimate:
    rows = _groups(select, pipeline) if grouped else pipeline.rows
    if select.limit is not None:
        rows = min(rows, select.limit)
    spread = {variable: pipeline.spread.get(variable, rows) for variable in columns(select)}
    return Estimate(select, rows, pipeline.cost, spread)
