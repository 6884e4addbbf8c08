"""Aggregates first, then joins labels to the groups instead of to every row."""

from dataclasses import replace

from ..syntax.aggregation import with_aggregates
from ..syntax.scope import certain, mentioned, possible
from ..syntax.tree import (
    Aggregate,
    Bind,
    Block,
    Element,
    Exists,
    Filter,
    Group,
    Ordering,
    Select,
    Triple,
    is_variable,
    walk,
)
from .context import Context
from .decorations import Decorated, split
from .legality import GroupParts
from .sorting import sort_keys

# Repeating a row does not change these.
_IDEMPOTENT = ("MIN", "MAX", "SAMPLE")


def has_exists(select: Select) -> bool:
    """Outside its pattern, that is."""
    clauses = (*(select.projection or ()), *select.group_by, *select.having, *select.order_by)
    return any(isinstance(node, Exists) for node in walk(*clauses))


def aggregate_early(select: Select, found: list[Aggregate], context: Context) -> Select | None:
    """An inner query counts by the variables that the decorations hang on; the outer adds the counts up."""
    if not select.group_by or not all(map(_divides, found)) or has_exists(select):
        return None
    counted = mentioned(*[aggregate for aggregate in found if aggregate.name == "COUNT"])
    parts = split(select.where, counted, lambda element, rest: _hangs_on_groups(element, rest, counted))
    if not parts.decorations:
        return None
    core = parts.core.group()
    inner = [a for a in found if a.name == "COUNT" or (a.name in _IDEMPOTENT and a.argument in certain(core))]
    outer = [aggregate for aggregate in found if aggregate not in inner]
    keys = mentioned(*parts.decorations, *parts.filters, *select.group_by, *outer) & possible(core)
    # A decoration that fills in an unbound key would merge two inner groups.
    settled = keys & possible(*parts.decorations) <= certain(core)
    one_inner_group_each = settled and keys <= set(select.group_by)
    if not keys or (any(a.name == "COUNT" and a.distinct for a in inner) and not one_inner_group_each):
        return None
    partial = {aggregate: context.names.new() for aggregate in inner}
    by = tuple(sorted(keys))
    subquery = Select(core, (*by, *[Bind(a, variable) for a, variable in partial.items()]), group_by=by)
    select = replace(select, where=Group((subquery, *parts.decorations, *parts.filters)))
    context.notes.append(f"Aggregated by {' '.join(by)} before adding the other columns.")
    if one_inner_group_each and not outer and context.whole_store and _one_row_each(select, parts, keys):
        return replace(with_aggregates(select, partial), group_by=())
    if one_inner_group_each and (order_by := _order_of_groups(select, parts, keys, inner)):
        page = replace(subquery, order_by=order_by, limit=select.limit, offset=select.offset)
        select = replace(select, where=Group((page, *parts.decorations)), limit=None, offset=0)
        context.notes.append("Chose the groups within the LIMIT before adding the other columns.")
    return with_aggregates(select, {a: Aggregate(_combiner(a), name) for a, name in partial.items()})


def _order_of_groups(
    select: Select, parts: Decorated, keys: set[str], inner: list[Aggregate]
) -> tuple[Ordering, ...]:
    """The inner query's order, if each of its groups gives one result and already decides its rank."""
    if select.limit is None or select.having or select.modifier or select.values or parts.filters:
        return ()
    if set(select.group_by) != keys or any(isinstance(element, Triple) for element in parts.decorations):
        return ()
    # A plain COUNT grows with the number of labels.
    steady = [*keys, *[a for a in inner if a.name in ("MIN", "MAX") or (a.name == "COUNT" and a.distinct)]]
    order_by = sort_keys(select) or ()
    return order_by if all(key.expression in steady for key in order_by) else ()


def _divides(aggregate: Aggregate) -> bool:
    if aggregate.name == "COUNT":
        return is_variable(aggregate.argument) or aggregate == Aggregate("COUNT", "*")
    return aggregate.name in _IDEMPOTENT or (aggregate.name == "GROUP_CONCAT" and aggregate.distinct)


def _combiner(aggregate: Aggregate) -> str:
    if aggregate.name == "COUNT":
        return "SAMPLE" if aggregate.distinct else "SUM"
    return aggregate.name


def _hangs_on_groups(element: Element, rest: GroupParts, counted: set[str]) -> bool:
    """Many rows share an object, a predicate or a graph. Grouping by a subject would save nothing."""
    hooks = mentioned(element) & possible(*rest.joins, *rest.tail)
    triples = [node for node in walk(*rest.joins, *rest.tail) if isinstance(node, Triple)]
    shared = {term for triple in triples for term in (triple.predicate, triple.object, triple.graph)}
    return hooks <= shared - counted


def _one_row_each(select: Select, parts: Decorated, keys: set[str]) -> bool:
    """No two rows agree on the grouping variables, so grouping them again would change nothing."""
    if select.having or select.values or not all(map(is_variable, select.group_by)):
        return False
    for element in parts.decorations:
        body = element.group.elements if isinstance(element, Block) else ()
        if not all(
            isinstance(e, Filter) or (isinstance(e, Triple) and isinstance(e.predicate, str)) for e in body
        ):
            return False
    # Two OPTIONALs that bind one variable could reach the same row in two ways.
    added = [possible(element) - keys for element in parts.decorations]
    optional = [names for names, e in zip(added, parts.decorations, strict=True) if isinstance(e, Block)]
    apart = sum(map(len, optional)) == len(set().union(*optional))
    return apart and set().union(*added) <= set(select.group_by)
