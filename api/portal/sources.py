"""Sources, and the index that leads to every record in three links: source, year, record."""

import math
import re
from typing import Any, NamedTuple

from starlette.requests import Request
from starlette.responses import Response
from tantivy import Occur, Query

from ...base.text import fold
from ...store.search.facet_counts import facet_counts
from ...store.search.highlighting import shorten
from ...store.search.reading import all_of
from ...store.search.selection import DATED, Selection, query_for, records
from ...store.search.text import years_in
from ..web.errors import HttpError
from ..web.pages import render
from .cards import cards_of, makers_of, title_of
from .labels import Labeller, PageLink
from .paging import pager
from .records import rights_link
from .state import page_of, search_href

UNDATED = "undated"
_LEAST_PAGE_SIZE = 200


class Year(NamedTuple):
    link: PageLink
    # The addresses of its pages after the first.
    further: list[str]


def sources_page(request: Request) -> Response:
    labeller = Labeller(request)
    manifest = labeller.snapshot.manifest
    sources = [
        (labeller.source(name, manifest.records.get(name, 0)), source.description)
        for name, source in manifest.settings.sources.items()
    ]
    context = {
        "sources": sorted(sources, key=lambda pair: fold(pair[0].label)),
        "has_inventory": bool(facet_counts(labeller.search, Selection()).values["entity"]),
        "vocabularies": [
            (edition, rights_link(edition.licence))
            for edition in labeller.snapshot.vocabularies.editions.values()
        ],
    }
    return render(request, "sources.html", context)


def source_context(labeller: Labeller, name: str) -> dict[str, Any]:
    source = labeller.snapshot.manifest.settings.sources[name]
    selection = Selection.of("provider", name)
    counts = _years(labeller, name)
    translator = labeller.translator
    size = _page_size(sum(counts.values()))
    index: dict[str, list[Year]] = {}
    for year, number in counts.items():
        address = labeller.href(f"/sources/{name}/{UNDATED if year is None else year}")
        link = PageLink(
            translator("Undated") if year is None else translator.year(year), address, records=number
        )
        further = [f"{address}?page={page}" for page in range(2, math.ceil(number / size) + 1)]
        century = "" if year is None else translator.century_of(year)
        index.setdefault(century, []).append(Year(link, further))
    return {
        "name": name,
        "heading": labeller.source(name),
        "source": source,
        "licence": rights_link(source.licence) if source.licence else None,
        "total": sum(counts.values()),
        "search": search_href(labeller.request, selection),
        "has_inventory": bool(facet_counts(labeller.search, selection).values["entity"]),
        "cards": cards_of(labeller, selection, 4),
        "index": index,
    }


def year_page(request: Request) -> Response:
    labeller = Labeller(request)
    name = request.path_params["name"]
    given = request.path_params["year"]
    counts = _years(labeller, name) if name in labeller.snapshot.manifest.records else {}
    year = int(given) if re.fullmatch("-?[0-9]{1,12}", given) else None
    if year not in counts or (year is None and given != UNDATED):
        raise HttpError(404, "This source has no records of that year.")
    size = _page_size(sum(counts.values()))
    page = page_of(request, size, None)
    query = query_for(labeller.search, Selection.of("provider", name))
    if year is None:
        query = Query.boolean_query([(Occur.Must, query), (Occur.MustNot, DATED)])
    else:
        query = all_of(query, years_in("year_from", year, year))
    links = []
    for record in records(labeller.search, query, "given", (page - 1) * size, size):
        title, lang = title_of(labeller, record)
        maker = next(iter(makers_of(record)), "")
        links.append(
            PageLink(
                shorten(title, 150), labeller.page(record.path), labeller.foreign(lang), shorten(maker, 60)
            )
        )
    context = {
        "source": labeller.source(name),
        "heading": labeller.translate("Undated") if year is None else labeller.translator.year(year),
        "total": counts[year],
        "links": links,
        "pager": pager(request, page, counts[year], size),
    }
    return render(request, "year.html", context)


def _years(labeller: Labeller, source: str) -> dict[int | None, int]:
    def work() -> dict[int | None, int]:
        counter = labeller.search.counter
        query = query_for(labeller.search, Selection.of("provider", source))
        counts: dict[int | None, int] = dict(
            sorted(counter.in_full(query, ["year_from"])["year_from"].items())
        )
        undated = counter.total(query) - sum(counts.values())
        if undated:
            counts[None] = undated
        return counts

    return labeller.search.remembered(("years", source), work)


def _page_size(total: int) -> int:
    """A source's page links to every page of every year, so both grow with the root of its size."""
    return max(_LEAST_PAGE_SIZE, math.isqrt(total) // 100 * 100)
