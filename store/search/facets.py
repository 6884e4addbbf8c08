"""All the facets of a selection."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from .counting import Counts, Years
from .reading import Search
from .selection import Selection, count, query_for

# How many values are counted. What and Where come with their ancestors, of which the portal shows few.
OPEN_ENDED = {"what": 120, "who": 30, "where": 80}
# A longer list is counted each time, so that the memory of counts stays small.
LONGEST_KEPT = 1440
_FEW_VALUES = ("provider", "kind", "entity", "types", "languages", "themes")
# Tantivy counts on one core, without Python's lock.
_threads = ThreadPoolExecutor(4, "facets")
# These wait for those, so one pool could not serve both. As many as the server has for its routes.
_waiting = ThreadPoolExecutor(40, "searches")


@dataclass(frozen=True)
class Facets:
    total: int
    # Commonest first.
    values: dict[str, Counts]
    with_image: int
    years: Years


def facets(search: Search, selection: Selection) -> Facets:
    return search.counter.remembered(("facets", selection), lambda: count_facets(search, selection))


def start_facets(search: Search, selection: Selection) -> Future[Facets]:
    """They are counted while the caller gets on with the results."""
    return _waiting.submit(facets, search, selection)


def count_facets(search: Search, selection: Selection) -> Facets:
    counter, query = search.counter, query_for(search, selection)
    counting = _threads.submit(counter.in_full, query, (*_FEW_VALUES, "has_image", "year_from", "year_to"))
    total = counter.total(query)
    running = {
        field: _threads.submit(counter.commonest, query, total, field, size)
        for field, size in OPEN_ENDED.items()
    }
    few = counting.result()
    values = {field: counted.result() for field, counted in running.items()}
    values |= {field: list(few[field].items()) for field in _FEW_VALUES}
    return Facets(total, values, few["has_image"].get(1, 0), Years(few["year_from"], few["year_to"]))


def commonest(search: Search, selection: Selection, field: str, size: int, prefix: str = "") -> Counts:
    """More of one facet's values than `facets` gives, or those that start with `prefix`."""

    def work() -> Counts:
        total = count(search, selection)
        return search.counter.commonest(query_for(search, selection), total, field, size, prefix)

    return (
        work() if size > LONGEST_KEPT else search.counter.remembered((selection, field, size, prefix), work)
    )
