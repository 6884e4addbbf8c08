"""Sources, and the index that leads to every record in three links: source, year, record."""

import math
import re
from typing import Any, NamedTuple

from starlette.requests import Request
from starlette.responses import Response
from tantivy import Occur, Query

from ...store.search.facets import facets
from ...store.search.highlighting import shorten
from ...store.search.reading import all_of
from ...store.search.selection import DATED, Selection, query_for, records, years_in
from ..web.errors import HttpError
from .cards import cards_of, makers_of, title_of
from .names import Labeller, PageLink
from .pages import render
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
    names = Labeller(request)
    manifest = names.snapshot.manifest
    sources = [
        (names.source(name, manifest.records.get(name, 0)), source.description)
        for name, source in manifest.settings.sources.items()
    ]
    context = {
        "sources": sorted(sources, key=lambda pair: pair[0].label.casefold()),
        "has_inventory": bool(facets(names.search, Selection()).values["entity"]),
        "vocabularies": [
            (edition, rights_link(edition.licence))
            for edition in names.snapshot.vocabularies.editions.values()
        ],
    }
    return render(request, "sources.html", context)


def source_context(names: Labeller, name: str) -> dict[str, Any]:
    source, selection = names.snapshot.manifest.settings.sources[name], Selection.of("provider", name)
    counts, say = _years(names, name), names.say
    size = _page_size(sum(counts.values()))
    index: dict[str, list[Year]] = {}
    for year, number in counts.items():
        address = names.href(f"/sources/{name}/{UNDATED if year is None else year}")
        link = PageLink(say("Undated") if year is None else say.year(year), address, records=number)
        further = [f"{address}?page={page}" for page in range(2, math.ceil(number / size) + 1)]
        index.setdefault("" if year is None else say.century(year // 100 + (year >= 0)), []).append(
            Year(link, further)
        )
    return {
        "name": name,
        "heading": names.source(name),
        "source": source,
        "licence": rights_link(source.licence) if source.licence else None,
        "total": sum(counts.values()),
        "search": search_href(names.request, selection),
        "has_inventory": bool(facets(names.search, selection).values["entity"]),
        "cards": cards_of(names, selection, 4),
        "index": index,
    }


def year_page(request: Request) -> Response:
    names, name, given = Labeller(request), request.path_params["name"], request.path_params["year"]
    counts = _years(names, name) if name in names.snapshot.manifest.records else {}
    year = int(given) if re.fullmatch("-?[0-9]{1,12}", given) else None
    if year not in counts or (year is None and given != UNDATED):
        raise HttpError(404, "This source has no records of that year.")
    size = _page_size(sum(counts.values()))
    page, query = page_of(request, size, None), query_for(names.search, Selection.of("provider", name))
    if year is None:
        query = Query.boolean_query([(Occur.Must, query), (Occur.MustNot, DATED)])
    else:
        query = all_of(query, years_in("year_from", year, year))
    links = []
    for record in records(names.search, query, "given", (page - 1) * size, size):
        (title, lang), maker = title_of(names, record), "".join(makers_of(record)[:1])
        links.append(
            PageLink(shorten(title, 150), names.page(record.path), names.foreign(lang), shorten(maker, 60))
        )
    context = {
        "source": names.source(name),
        "heading": names.say("Undated") if year is None else names.say.year(year),
        "total": counts[year],
        "links": links,
        "pager": pager(request, page, counts[year], size),
    }
    return render(request, "year.html", context)


def _years(names: Labeller, source: str) -> dict[int | None, int]:
    def work() -> dict[int | None, int]:
        counter, query = names.search.counter, query_for(names.search, Selection.of("provider", source))
        counts: dict[int | None, int] = dict(
            sorted(counter.in_full(query, ["year_from"])["year_from"].items())
        )
        undated = counter.total(query) - sum(counts.values())
        return counts | ({None: undated} if undated else {})

    return names.search.counter.remembered(("years", source), work)


def _page_size(total: int) -> int:
    """A source's page links to every page of every year, so both grow with the root of its size."""
    return max(_LEAST_PAGE_SIZE, math.isqrt(total) // 100 * 100)
