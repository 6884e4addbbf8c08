"""Answers from the statistics: counts and lists of graphs, predicates, classes and values."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ..syntax.aggregation import with_aggregates
from ..syntax.scope import mentioned, possible
from ..syntax.tree import TYPE, Aggregate, Filter, Group, Select, Triple, Values, is_iri, is_variable
from .catalogue import Catalogue
from .context import Context, describe
from .grouping import has_exists

# A row of VALUES costs about as much as scanning this many triples.
_ROWS_PER_VALUE = 20


def from_statistics(select: Select, found: list[Aggregate], context: Context) -> Select | None:
    """Puts a table of counts in the place of a lone triple pattern, and SUM in the place of COUNT."""
    filters = [element for element in select.where.elements if isinstance(element, Filter)]
    patterns = [element for element in select.where.elements if not isinstance(element, Filter)]
    if len(patterns) != 1 or not isinstance(triple := patterns[0], Triple) or not context.whole_store:
        return None
    if not (found or select.group_by or (select.modifier and select.projection)) or select.values:
        return None
    dimensions = _dimensions(triple, context.catalogue)
    if dimensions is None or has_exists(select):
        return None
    counts = [aggregate for aggregate in found if _counts_triples(aggregate, triple, select)]
    others = [aggregate for aggregate in found if aggregate not in counts]
    if not all(a.argument != "*" and (a.distinct or a.name in ("MIN", "MAX", "SAMPLE")) for a in others):
        return None
    shown = select.group_by if found or select.group_by else (*(select.projection or ()), *select.order_by)
    used = sorted(mentioned(*shown, *filters, *others) & possible(triple))
    if set(used) <= dimensions:
        rows = _rows(triple, context.catalogue)
    elif used == [triple.object] and (frequencies := _frequencies(triple, context.catalogue)):
        rows = (({triple.object: value}, count) for value, count in frequencies.items())
    else:
        return None
    table: Counter[tuple[str, ...]] = Counter()
    for row, count in rows:
        table[tuple([row[variable] for variable in used])] += count
    total = context.names.new()
    values = Values((*used, total), tuple([(*key, str(count)) for key, count in table.items()]))
    context.notes.append(f"Answered {describe(triple)} from the snapshot's statistics.")
    summed = with_aggregates(select, dict.fromkeys(counts, Aggregate("SUM", total)))
    return replace(summed, where=Group((values, *filters)))


def _dimensions(triple: Triple, catalogue: Catalogue) -> set[str] | None:
    """The variables by which the matches of the pattern are counted, if they are."""
    terms = [
        term for term in (triple.subject, triple.predicate, triple.object, triple.graph) if is_variable(term)
    ]
    if catalogue.known(triple) is None or len(terms) != len(set(terms)):
        return None
    # Only classes that are IRIs are counted.
    by_class = triple.predicate == TYPE and catalogue.classes[None].total() == catalogue.total(TYPE)
    return possible(triple) - {triple.subject} - (set() if by_class else {triple.object})


def _frequencies(triple: Triple, catalogue: Catalogue) -> dict[str, int] | None:
    """The counts of a property's values, if reading them is quicker than reading its triples."""
    if triple.graph or not is_iri(predicate := str(triple.predicate)):
        return None
    counts = catalogue.frequencies(predicate)
    return counts if counts and len(counts) * _ROWS_PER_VALUE <= catalogue.total(predicate) else None


def _counts_triples(aggregate: Aggregate, triple: Triple, select: Select) -> bool:
    if aggregate.name != "COUNT":
        return False
    if not aggregate.distinct:
        return aggregate.argument == "*" or aggregate.argument in possible(triple)
    # With the predicate and the object fixed, each triple has another subject.
    fixed = all(is_iri(term) or term in select.group_by for term in (triple.predicate, triple.object))
    return fixed and aggregate.argument == triple.subject


def _rows(triple: Triple, catalogue: Catalogue) -> Iterator[tuple[dict[object, str], int]]:
    by_class = triple.predicate == TYPE and (
        is_iri(triple.object) or catalogue.classes[None].total() == catalogue.total(TYPE)
    )
    term, tables = (
        (triple.object, catalogue.classes) if by_class else (triple.predicate, catalogue.predicates)
    )
    graphs = [graph for graph in tables if graph] if is_variable(triple.graph) else [triple.graph]
    for graph in graphs:
        for key, count in tables.get(graph, Counter()).items():
            if key == term or is_variable(term):
                yield {term: key, triple.graph: graph or ""}, count
