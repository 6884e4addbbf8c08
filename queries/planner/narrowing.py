"""A pattern whose variable a FILTER confines to a few values can look those up instead of scanning.

The FILTER stays in the query, so the list only has to hold every value that could pass.
"""

from collections.abc import Sequence, Set
from dataclasses import replace

from ..syntax.scope import mentioned
from ..syntax.tree import Block, Filter, Group, Triple, Values, is_iri, is_variable
from .catalogue import Catalogue
from .context import describe
from .estimates import FETCH, SCAN, Estimate
from .filters import integer_ranges, listed_iris, passing_share, reads_text

_MOST_PROBED = 10
_PROBE_CAP = 1000


def narrow(estimates: Sequence[Estimate], filters: Sequence[Filter], catalogue: Catalogue) -> set[str]:
    """Lowers the estimates of such patterns, says how each is run alone, and returns the variables."""
    lists, ranges = listed_iris(filters), integer_ranges(filters)
    narrowed = set(lists)
    if not lists and not ranges:
        return narrowed
    scans = [(estimate, triple) for estimate in estimates if isinstance(triple := estimate.element, Triple)]
    for estimate, triple in scans:
        if variable := next((v for v in (triple.subject, triple.object) if v in lists), None):
            rows = _rows_of_list(estimate, triple, variable, lists[variable], catalogue)
            _look_up(estimate, variable, lists[variable], rows)
    # A histogram takes a scan to make. That is not worth it beside a pattern that is selective already.
    smallest = min(estimate.rows for estimate in estimates) if estimates else 0
    for estimate, triple in scans:
        predicate = triple.predicate
        if triple.object not in ranges or not is_variable(triple.subject) or estimate.alone:
            continue
        if (
            isinstance(predicate, str)
            and is_iri(predicate)
            and catalogue.total(predicate) * SCAN <= smallest * 3
        ):
            counts = catalogue.integers(predicate)
            if counts is not None:
                passing = [value for value in counts if value in ranges[triple.object]]
                share = sum(counts[value] for value in passing) / catalogue.total(predicate)
                _look_up(estimate, triple.object, list(map(str, passing)), estimate.rows * share)
                narrowed.add(triple.object)
    return narrowed


def weigh(estimates: Sequence[Estimate], filters: Sequence[Filter], narrowed: Set[str]) -> None:
    """Oxigraph tests a filter on each row of the pattern that binds its variables, before any join."""
    for condition in filters:
        variables = mentioned(condition)
        for estimate in estimates:
            if variables and variables <= estimate.certain:
                estimate.cost += estimate.rows * FETCH * reads_text(condition)
                estimate.rows *= 1 if variables <= narrowed else passing_share(condition)


def _rows_of_list(
    estimate: Estimate, triple: Triple, variable: str, iris: Sequence[str], catalogue: Catalogue
) -> float:
    average = estimate.rows / estimate.spread[variable]
    if len(iris) > _MOST_PROBED or not isinstance(triple.predicate, str):
        return len(iris) * average
    placed = [
        replace(triple, subject=i) if variable == triple.subject else replace(triple, object=i) for i in iris
    ]
    counts = [catalogue.count(pattern, _PROBE_CAP) for pattern in placed]
    return sum(count if count < _PROBE_CAP else max(count, average) for count in counts)


def _look_up(estimate: Estimate, variable: str, terms: Sequence[str], rows: float) -> None:
    cost = len(terms) * (1 + estimate.lookups) + rows * SCAN
    estimate.rows = min(rows, estimate.rows)
    if cost < estimate.cost:
        estimate.cost = cost
        values = Values((variable,), tuple((term,) for term in terms))
        estimate.alone = (values, Block("LATERAL", Group((estimate.element,))))
        pattern = describe(estimate.element)
        estimate.notes = [f"Looked up the {len(terms)} values that FILTER allows {variable} in {pattern}."]
