"""/reconcile/{vocab}: the Reconciliation Service API 0.2, which OpenRefine speaks."""

import asyncio
from typing import Annotated
from weakref import WeakKeyDictionary

import fastapi
from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from ...base.text import fold
from ...ontology.namespaces import SKOS
from ...store.snapshot.reading import Snapshot
from ..web.context import href, location, page_path, snapshot_of
from ..web.errors import HttpError
from .batches import answer_batch, posted_queries
from .models import (
    EntitySuggestion,
    EntitySuggestions,
    PreviewSize,
    ReconciliationResult,
    ServiceManifest,
    SuggestService,
    View,
)
from .preview import preview_page
from .reconciler import PROPERTIES, Reconciler

router = APIRouter(prefix="/reconcile", tags=["reconciliation"])

Prefix = Annotated[str, fastapi.Query(max_length=500, description="What the user has typed so far.")]
Id = Annotated[str, fastapi.Query(max_length=2000)]

_PAGE = 10
_FORM = {"type": "object", "properties": {"queries": {"type": "string", "description": "A batch, as JSON."}}}
_reconcilers: WeakKeyDictionary[Snapshot, dict[str, Reconciler]] = WeakKeyDictionary()


def _reconciler(request: Request, vocab: str) -> Reconciler:
    snapshot = snapshot_of(request)
    loaded = snapshot.vocabularies.editions
    if vocab not in loaded:
        raise HttpError(
            404, f"No vocabulary {vocab[:50]} is loaded. There are: {', '.join(loaded) or 'none'}."
        )
    made = _reconcilers.setdefault(snapshot, {})
    if vocab not in made:
        made[vocab] = Reconciler(snapshot.vocabularies, vocab)
    return made[vocab]


@router.get("/{vocab}", response_model_exclude_none=True)
@router.get("/{vocab}/", include_in_schema=False, response_model_exclude_none=True)
def manifest_or_answers(
    request: Request, vocab: str, queries: str = ""
) -> ServiceManifest | dict[str, ReconciliationResult]:
    """The service's manifest; with `queries`, a JSON object of queries by key, their candidates."""
    reconciler = _reconciler(request, vocab)
    return answer_batch(reconciler, queries) if queries else _manifest(request, reconciler)


@router.post(
    "/{vocab}",
    response_model_exclude_none=True,
    openapi_extra={"requestBody": {"content": {"application/x-www-form-urlencoded": {"schema": _FORM}}}},
)
@router.post("/{vocab}/", include_in_schema=False, response_model_exclude_none=True)
async def answers(request: Request, vocab: str) -> ServiceManifest | dict[str, ReconciliationResult]:
    """The candidates for each query of the form field `queries`."""
    queries = await posted_queries(request) or request.query_params.get("queries", "")
    return await asyncio.to_thread(manifest_or_answers, request, vocab, queries)


@router.get("/{vocab}/suggest/entity")
def suggest_entity(
    request: Request,
    vocab: str,
    prefix: Prefix = "",
    cursor: Annotated[int, fastapi.Query(ge=0, le=1000)] = 0,
    lang: Annotated[str, fastapi.Query(max_length=35)] = "",
) -> EntitySuggestions:
    """Concepts with a label whose words start with those typed."""
    return EntitySuggestions(result=_reconciler(request, vocab).suggest(prefix, lang.lower(), cursor, _PAGE))


@router.get("/{vocab}/suggest/type")
def suggest_type(request: Request, vocab: str, prefix: Prefix = "") -> EntitySuggestions:
    """The kinds of value, which narrow the search."""
    return _containing(prefix, {each.id: each.name for each in _reconciler(request, vocab).types.values()})


@router.get("/{vocab}/suggest/property")
def suggest_property(request: Request, vocab: str, prefix: Prefix = "") -> EntitySuggestions:
    """What other columns can add to a query, such as life dates."""
    _reconciler(request, vocab)
    return _containing(prefix, PROPERTIES)


@router.get("/{vocab}/preview", response_class=HTMLResponse)
def preview(request: Request, vocab: str, id: Id) -> HTMLResponse:
    """A small page about a concept, for a frame."""
    reconciler = _reconciler(request, vocab)
    return preview_page(reconciler, reconciler.concept(id))


@router.get("/{vocab}/view", response_class=RedirectResponse, status_code=303)
def view(request: Request, vocab: str, id: Id) -> Response:
    """Leads to the concept's page, which lists the records that link to it."""
    reconciler = _reconciler(request, vocab)
    concept = reconciler.concept(id)
    if reconciler.edition.concept(concept.uri) is None:  # a generated notation has no page until it is used
        return preview(request, vocab, id)
    return RedirectResponse(location(request, page_path(snapshot_of(request), concept.uri)), 303)


def _manifest(request: Request, reconciler: Reconciler) -> ServiceManifest:
    edition = reconciler.edition
    snapshot = snapshot_of(request)
    address = location(request, f"/reconcile/{edition.name}")
    if address.startswith("/"):  # reached by another name than the base URL's; clients need it absolute
        address = f"{request.url.scheme}://{request.url.netloc}" + href(request, f"/reconcile/{edition.name}")
    return ServiceManifest(
        versions=["0.2"],
        name=f"{edition.title} ({snapshot.manifest.settings.name})",
        identifierSpace=reconciler.namespace or edition.scheme,
        schemaSpace=SKOS + "Concept",
        defaultTypes=list(reconciler.types.values()),
        view=View(url=address + "/view?id={{id}}"),
        preview=PreviewSize(url=address + "/preview?id={{id}}", width=430, height=160),
        suggest={
            kind: SuggestService(service_url=address, service_path=f"/suggest/{kind}")
            for kind in ("entity", "type", "property")
        },
        batchSize=50,
    )


def _containing(typed: str, names: dict[str, str]) -> EntitySuggestions:
    found = [(id, name) for id, name in names.items() if fold(typed.strip()) in fold(f"{id} {name}")]
    return EntitySuggestions(result=[EntitySuggestion(id=id, name=name) for id, name in found])
