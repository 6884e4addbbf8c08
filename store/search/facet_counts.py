"""The counts of all the facets, for a selection."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from .counting import Counts, Years
from .reading import Search
from .selection import Selection, count, query_for

# A longer list is counted each time, so that the memory of counts stays small.
LONGEST_KEPT = 1440
# Tantivy counts a field on one core and without Python's lock, so several are counted at once.
_field_threads = ThreadPoolExecutor(4, "facets")
# A task here waits for tasks in _field_threads. In a single pool, waiting tasks could take every thread
# and never end. There are as many threads as the server has for requests.
_selection_threads = ThreadPoolExecutor(40, "searches")


@dataclass(frozen=True)
class FacetCounts:
    total: int
    # For each facet that the index has, commonest first.
    values: dict[str, Counts]
    with_image: int
    years: Years


def facet_counts(search: Search, selection: Selection) -> FacetCounts:
    return search.remembered(("facets", selection), lambda: count_facets(search, selection))


def start_counting_facets(search: Search, selection: Selection) -> Future[FacetCounts]:
    """They are counted while the caller reads the results."""
    return _selection_threads.submit(facet_counts, search, selection)


def count_facets(search: Search, selection: Selection) -> FacetCounts:
    counter = search.counter
    query = query_for(search, selection)
    short_lists = [name for name, facet in search.facets.items() if not facet.most_counted]
    one_pass = _field_threads.submit(
        counter.in_full, query, [*short_lists, "has_image", "year_from", "year_to"]
    )
    total = search.remembered(("total", selection), lambda: counter.total(query))
    long_lists = {
        name: _field_threads.submit(counter.commonest, query, total, name, facet.most_counted)
        for name, facet in search.facets.items()
        if facet.most_counted
    }
    in_full = one_pass.result()
    values = {name: counting.result() for name, counting in long_lists.items()}
    for name in short_lists:
        values[name] = list(in_full[name].items())
    years = Years(in_full["year_from"], in_full["year_to"])
    return FacetCounts(total, values, in_full["has_image"].get(1, 0), years)


def commonest(search: Search, selection: Selection, facet: str, size: int, prefix: str = "") -> Counts:
    """More of one facet's values than `facet_counts` gives, or those that start with `prefix`."""

    def work() -> Counts:
        total = count(search, selection)
        return search.counter.commonest(query_for(search, selection), total, facet, size, prefix)

    if size > LONGEST_KEPT:
        return work()
    return search.remembered((selection, facet, size, prefix), work)
