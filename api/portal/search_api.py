"""The same search as JSON, and suggestions."""

from itertools import islice
from typing import Annotated, Any

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.keys import document_path
from ...store.search.documents import Published
from ...store.search.facets import OPEN_ENDED, Facets
from ...store.search.highlighting import Highlighter, shorten
from ...store.search.schema import ELEMENTS, FACETS
from ...store.search.selection import ORDERS, Selection
from ...store.search.suggesting import titles, typed_words
from ..web.negotiation import respond
from .cards import card, makers_of, title_of
from .meanings import kind_of_value, things_named
from .names import Labeller
from .periods import Span, histogram, periods
from .searching import PAGE_SIZE, run_search
from .state import search_href

router = APIRouter(prefix="/api", tags=["search"])

_VALUES = 30


class SearchResult(BaseModel):
    uri: str
    page: str = Field(description="The record's page on this site.")
    title: str
    kind: str
    source: str
    creators: list[str]
    year_from: int | None
    year_to: int | None
    excerpt: str = Field(description="Plain text.")
    highlights: list[tuple[int, int]] = Field(description="Start and end of each match in the excerpt.")
    image: str | None
    provider_page: str | None


class FacetValue(BaseModel):
    value: str = Field(
        description="For the parameter of the facet's name; first/last year for `when` and `period`."
    )
    label: str
    count: int


class SearchAnswer(BaseModel):
    total: int
    page: int
    results: list[SearchResult]
    facets: dict[str, list[FacetValue]] = Field(
        description=f"Up to {_VALUES} values each, with exact counts."
    )


class Suggestion(BaseModel):
    label: str
    note: str
    href: str


class Suggestions(BaseModel):
    suggestions: list[Suggestion]


def _parameter(name: str, description: str, **schema: object) -> dict[str, Any]:
    return {"name": name, "in": "query", "description": description, "schema": schema or {"type": "string"}}


_LANG = _parameter("lang", "The language of labels; by default, by Accept-Language.", enum=["it", "en"])
_PARAMETERS = [
    _parameter(
        "q", 'Words, "phrases", wild*cards, AND, OR, NOT and brackets.', type="string", maxLength=1000
    ),
    *(_parameter(name, f"The same, in dc:{name} only.") for name in ELEMENTS),
    *(
        _parameter(name, "Facet values; all must hold.", type="array", items={"type": "string"})
        for name in FACETS
    ),
    _parameter("from", "The first year; 550 BC is -550.", type="integer"),
    _parameter("to", "The last year.", type="integer"),
    _parameter("image", "Only records with an image.", type="boolean"),
    _parameter("sort", "The order of the results.", enum=list(ORDERS)),
    _parameter("page", "Pages reach the first 10,000 results.", type="integer", minimum=1),
    _LANG,
]
_REFUSAL: dict[int | str, dict[str, Any]] = {
    400: {"description": "What is wrong with the request.", "content": {"text/plain": {}}}
}


@router.get(
    "/search", response_model=SearchAnswer, responses=_REFUSAL, openapi_extra={"parameters": _PARAMETERS}
)
def search(request: Request, size: Annotated[int, Query(ge=1, le=100)] = PAGE_SIZE) -> Response:
    """Search the records, and count them by facet."""
    names = Labeller(request)
    selection, counting, page, listed = run_search(request, size)
    marks = Highlighter(selection.searches)
    results = [_result(names, record, marks) for record in listed]
    found = counting.result()
    return _json(
        request,
        SearchAnswer(total=found.total, page=page, results=results, facets=_facets(names, selection, found)),
    )


@router.get("/suggest", response_model=Suggestions, responses=_REFUSAL, openapi_extra={"parameters": [_LANG]})
def suggest(request: Request, q: Annotated[str, Query(max_length=1000)] = "") -> Response:
    """People, concepts, places and titles for half-typed words."""
    names, words, found = Labeller(request), typed_words(q), []
    if len("".join(words)) >= 2:
        offered: set[str] = set()
        for facet in ("who", "what", "where"):
            for value in islice((one for one in things_named(names, q, facet, 100) if one not in offered), 2):
                offered.add(value)
                link = names.link(value, to=search_href(request, Selection.of(facet, value)))
                note = " · ".join(filter(None, (kind_of_value(names, facet, value), link.note)))
                found.append(Suggestion(label=shorten(link.label, 80), note=note, href=link.href))
        for record in titles(names.search, words, 9 - len(found)):
            years = names.say.years(record.entry.year_from, record.entry.year_to)
            note = " · ".join(filter(None, (names.say("Record"), years)))
            title = shorten(title_of(names, record)[0], 80)
            found.append(Suggestion(label=title, note=note, href=names.page(record.path)))
    return _json(request, Suggestions(suggestions=found))


def _json(request: Request, answer: BaseModel) -> Response:
    return respond(
        request, answer.model_dump_json().encode(), "application/json", {"Vary": "Accept-Language, Cookie"}
    )


def _result(names: Labeller, record: Published, marks: Highlighter) -> SearchResult:
    entry, excerpt, highlights = record.entry, "", []
    for text, marked in card(names, record, marks).excerpt:
        highlights += [(len(excerpt), len(excerpt + text))] * marked
        excerpt += text
    return SearchResult(
        uri=names.snapshot.iri(record.path),
        page=names.snapshot.iri(document_path(record.path)),
        title=title_of(names, record)[0],
        kind=entry.kind,
        source=record.source,
        creators=makers_of(record)[:20],
        year_from=entry.year_from,
        year_to=entry.year_to,
        excerpt=excerpt,
        highlights=highlights,
        image=entry.image or None,
        provider_page=entry.page or None,
    )


def _facets(names: Labeller, selection: Selection, found: Facets) -> dict[str, list[FacetValue]]:
    values = {
        facet: [
            FacetValue(
                value=names.snapshot.iri(value),
                label=(names.label(value) if facet in OPEN_ENDED else names.value(facet, value))[0],
                count=records,
            )
            for value, records in counts[:_VALUES]
        ]
        for facet, counts in found.values.items()
    }
    chosen = (found.years, selection.first, selection.last, names.say)
    with_image = FacetValue(value="true", label=names.say("With an image"), count=found.with_image)
    return values | {
        "when": [_span(span) for span in histogram(*chosen) if span.records],
        "period": [_span(span) for span in periods(*chosen)],
        "image": [with_image] if found.with_image else [],
    }


def _span(span: Span) -> FacetValue:
    ends = ("" if year is None else str(year) for year in (span.first, span.last))
    return FacetValue(value="/".join(ends), label=span.label, count=span.records)
