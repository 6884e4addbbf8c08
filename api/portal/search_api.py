"""The same search as JSON, and suggestions."""

from itertools import islice
from typing import Annotated, Any

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.keys import document_path
from ...store.search.documents import Published
from ...store.search.facet_counts import FacetCounts
from ...store.search.facets import FACETS, Facet, FacetKind
from ...store.search.highlighting import Highlighter, shorten
from ...store.search.schema import ELEMENTS, facet_fields
from ...store.search.selection import ORDERS, Selection
from ...store.search.suggesting import titles, typed_words
from ..web.negotiation import respond
from .cards import card, makers_of, title_of
from .labels import Labeller, dotted
from .meanings import kind_of_value, things_named
from .periods import Span, histogram, periods
from .searching import PAGE_SIZE, run_search
from .state import search_href, typed_text

_VALUES = 30
_SUGGESTIONS = 9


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
    corrected: str | None = Field(
        default=None, description="The words that were searched for instead, if those of `q` find nothing."
    )
    partial: bool = Field(
        default=False, description="True if no record has all the words, so the results have only some."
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
_REFUSAL: dict[int | str, dict[str, Any]] = {
    400: {"description": "What is wrong with the request.", "content": {"text/plain": {}}}
}


def search_router() -> APIRouter:
    router = APIRouter(prefix="/api", tags=["search"], responses=_REFUSAL)
    router.add_api_route(
        "/search", search, response_model=SearchAnswer, openapi_extra={"parameters": _search_parameters()}
    )
    router.add_api_route(
        "/suggest", suggest, response_model=Suggestions, openapi_extra={"parameters": [_LANG]}
    )
    return router


def _search_parameters() -> list[dict[str, Any]]:
    """For OpenAPI. The route reads them itself, in the same way as the search page."""
    syntax = 'Words, "phrases", wild*cards, AND, OR, NOT and brackets.'
    elements = [_parameter(name, f"The same, in dc:{name} only.") for name in ELEMENTS]
    facets = [
        _parameter(name, "Facet values; all must hold.", type="array", items={"type": "string"})
        for name in facet_fields()
    ]
    return [
        _parameter("q", syntax, type="string", maxLength=1000),
        *elements,
        *facets,
        _parameter("from", "The first year; 550 BC is -550.", type="integer"),
        _parameter("to", "The last year.", type="integer"),
        _parameter("image", "Only records with an image.", type="boolean"),
        _parameter("sort", "The order of the results.", enum=list(ORDERS)),
        _parameter("page", "Pages reach the first 10,000 results.", type="integer", minimum=1),
        _LANG,
    ]


def search(request: Request, size: Annotated[int, Query(ge=1, le=100)] = PAGE_SIZE) -> Response:
    """Search the records, and count them by facet."""
    labeller = Labeller(request)
    selection, counting, page, listed = run_search(request, size)
    marks = Highlighter(selection.searches)
    results = [_result(labeller, record, marks) for record in listed]
    found = counting.result()
    answer = SearchAnswer(
        total=found.total,
        page=page,
        results=results,
        facets=_facets(labeller, selection, found),
        corrected=selection.text if selection.text != typed_text(request) else None,
        partial=selection.partial,
    )
    return _json(request, answer)


def suggest(request: Request, q: Annotated[str, Query(max_length=1000)] = "") -> Response:
    """People, concepts, places and titles for half-typed words."""
    labeller = Labeller(request)
    words = typed_words(q)
    found = []
    if len("".join(words)) >= 2:
        found = _suggested_values(labeller, q)
        for record in titles(labeller.search, words, max(_SUGGESTIONS - len(found), 1)):
            found.append(_suggested_record(labeller, record))
    return _json(request, Suggestions(suggestions=found))


def _suggested_values(labeller: Labeller, text: str) -> list[Suggestion]:
    found: dict[str, Suggestion] = {}
    for name, facet in labeller.search.facets.items():
        if not facet.named_in:
            continue
        unseen = (value for value in things_named(labeller, text, name, 100) if value not in found)
        for value in islice(unseen, 2):
            link = labeller.value(name, value, to=search_href(labeller.request, Selection.of(name, value)))
            note = dotted(kind_of_value(labeller, name, value), link.note)
            found[value] = Suggestion(label=shorten(link.label, 80), note=note, href=link.href)
    return list(found.values())


def _suggested_record(labeller: Labeller, record: Published) -> Suggestion:
    title, _ = title_of(labeller, record)
    years = labeller.translator.years(record.entry.year_from, record.entry.year_to)
    note = dotted(labeller.translate("Record"), years)
    return Suggestion(label=shorten(title, 80), note=note, href=labeller.page(record.path))


def _json(request: Request, answer: BaseModel) -> Response:
    return respond(
        request, answer.model_dump_json().encode(), "application/json", {"Vary": "Accept-Language, Cookie"}
    )


def _result(labeller: Labeller, record: Published, marks: Highlighter) -> SearchResult:
    entry, excerpt, highlights = record.entry, "", []
    for text, marked in card(labeller, record, marks).excerpt:
        if marked:
            highlights.append((len(excerpt), len(excerpt) + len(text)))
        excerpt += text
    return SearchResult(
        uri=labeller.snapshot.iri(record.path),
        page=labeller.snapshot.iri(document_path(record.path)),
        title=title_of(labeller, record)[0],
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


def _facets(labeller: Labeller, selection: Selection, found: FacetCounts) -> dict[str, list[FacetValue]]:
    values = {
        facet: [_facet_value(labeller, FACETS[facet], value, records) for value, records in counts[:_VALUES]]
        for facet, counts in found.values.items()
    }
    chosen = (found.years, selection.first, selection.last, labeller.translator)
    with_image = FacetValue(value="true", label=labeller.translate("With an image"), count=found.with_image)
    return values | {
        "when": [_span(span) for span in histogram(*chosen) if span.records],
        "period": [_span(span) for span in periods(*chosen)],
        "image": [with_image] if found.with_image else [],
    }


def _span(span: Span) -> FacetValue:
    ends = ("" if year is None else str(year) for year in (span.first, span.last))
    return FacetValue(value="/".join(ends), label=span.label, count=span.records)


def _facet_value(labeller: Labeller, facet: Facet, value: str, records: int) -> FacetValue:
    if facet.has_named_things:
        label, _ = labeller.label(value)
    else:
        label = labeller.value(facet.name, value).label
    if facet.kind is not FacetKind.TEXT:
        value = labeller.snapshot.iri(value)
    return FacetValue(value=value, label=label, count=records)
