"""The search pages."""

from concurrent.futures import Future
from typing import NamedTuple

from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import DC
from ...ontology.profile import profile
from ...store.search.documents import Published
from ...store.search.facet_counts import FacetCounts, commonest, facet_counts, start_counting_facets
from ...store.search.facets import FACETS, FacetKind
from ...store.search.highlighting import Highlighter
from ...store.search.schema import ELEMENTS
from ...store.search.selection import Selection, query_for, records
from ..web.context import href, snapshot_of
from ..web.errors import HttpError
from ..web.pages import here, render
from .cards import card
from .labels import LEVELS, Labeller, PageLink, level_of
from .meanings import meanings, things_named
from .paging import pager, values_to_count
from .refining import Refiner
from .state import MOST_RESULTS, order_of, page_of, parameters, search_href, selection_of, typed_text

PAGE_SIZE = 20
_VALUES_A_PAGE = 120
_SORTS = {
    "relevance": "Relevance",
    "oldest": "Oldest first",
    "latest": "Latest first",
    "added": "Newly added",
}
_ADVANCED_FIELDS = (
    "title",
    "creator",
    "subject",
    "description",
    "coverage",
    "publisher",
    "type",
    "identifier",
)


class Results(NamedTuple):
    selection: Selection
    counting: Future[FacetCounts]
    page: int
    records: list[Published]


def run_search(request: Request, size: int) -> Results:
    search = snapshot_of(request).search
    selection = selection_of(request)
    order = order_of(request)
    page = page_of(request, size)
    by_score = order == "relevance" and bool(selection.text or selection.fields)
    query = query_for(search, selection)
    counting = start_counting_facets(search, selection)
    found = records(search, query, "" if by_score else order, (page - 1) * size, size)
    return Results(selection, counting, page, found)


def search_page(request: Request) -> Response:
    labeller = Labeller(request)
    selection, counting, page, listed = run_search(request, PAGE_SIZE)
    refiner = Refiner(labeller, selection)
    marks = Highlighter(selection.searches)
    cards = [card(labeller, record, marks) for record in listed]
    found = counting.result()
    context = {
        "selection": selection,
        "typed": typed_text(request),
        "parameters": parameters(selection),
        "total": found.total,
        "cards": cards,
        "start": (page - 1) * PAGE_SIZE + 1,
        "pager": pager(request, page, min(found.total, MOST_RESULTS), PAGE_SIZE),
        "conditions": refiner.conditions(),
        "meanings": meanings(labeller, selection, found) if page == 1 else [],
        "places": _places(labeller, selection),
        "panels": refiner.panels(found),
        "when": refiner.when(found) if found.years.dated else None,
        "order": order_of(request),
        "sorts": {
            key: PageLink(labeller.translate(name), search_href(request, selection, sort=key))
            for key, name in _SORTS.items()
        },
        "advanced": search_href(request, selection, "/search/advanced"),
        "as_json": search_href(request, selection, "/api/search"),
    }
    return render(request, "search.html", context)


def advanced_page(request: Request) -> Response:
    labeller = Labeller(request)
    selection = selection_of(request)
    given = dict(parameters(selection))
    fields = [name for name in ELEMENTS if name in given and name not in _ADVANCED_FIELDS]
    labels = {
        name: labeller.translator.choose(profile().labels(DC + name))[0]
        for name in (*_ADVANCED_FIELDS, *fields)
    }
    with_choices = [facet for facet in labeller.search.facets.values() if facet.choices]
    in_the_form = {"q", "from", "to", "image", *labels, *(facet.name for facet in with_choices)}
    context = {
        "given": given,
        "fields": labels,
        "with_choices": with_choices,
        "kept": [pair for pair in parameters(selection) if pair[0] not in in_the_form],
    }
    return render(request, "advanced.html", context)


def values_page(request: Request) -> Response:
    """All the values of one facet, for a search."""
    facet = request.path_params["facet"]
    if facet not in snapshot_of(request).search.facets:
        raise HttpError(404, "There is no such facet.")
    labeller = Labeller(request)
    selection = selection_of(request)
    page = page_of(request, _VALUES_A_PAGE)
    levels = list(LEVELS) if FACETS[facet].kind is FacetKind.PLACE else []
    level = request.query_params.get("level", "")
    if level not in levels:
        level = ""
    counts = commonest(
        labeller.search,
        selection,
        facet,
        MOST_RESULTS if level else values_to_count(page, _VALUES_A_PAGE),
        LEVELS.get(level, ""),
    )
    counts = [pair for pair in counts if not level or level_of(pair[0]) == level]
    refiner = Refiner(labeller, selection)
    context = {
        "heading": labeller.heading(facet),
        "conditions": refiner.conditions(),
        "back": search_href(request, selection),
        "levels": {one: href(request, here(request, level=one, page="")) for one in levels},
        "level": level,
        "values": refiner.links(facet, counts[(page - 1) * _VALUES_A_PAGE : page * _VALUES_A_PAGE]),
        "pager": pager(request, page, len(counts), _VALUES_A_PAGE),
    }
    return render(request, "values.html", context)


def _places(labeller: Labeller, selection: Selection) -> list[PageLink]:
    """Few places have a record, so a search for places also gives those that records name."""
    if ("kind", "place") not in selection.values:
        return []
    wider = selection.without(("kind", "place"))
    text = " ".join((selection.text, *(words for _, words in selection.fields))).strip()
    named = list(things_named(labeller, text, "where", 200))
    places = named or [place for place, _ in facet_counts(labeller.search, wider).values["where"]]
    return [labeller.link(place) for place in places[:30]]
