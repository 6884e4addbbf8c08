"""/reconcile/{vocab}: the Reconciliation Service API 0.2, which OpenRefine speaks."""

import asyncio
from html import escape
from typing import Annotated
from urllib.parse import parse_qs
from weakref import WeakKeyDictionary

import fastapi
from fastapi import APIRouter
from pydantic import TypeAdapter, ValidationError
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from ...ontology.namespaces import SKOS
from ...store.snapshot.reading import Snapshot
from ..web.context import href, location, page_path, snapshot_of
from ..web.errors import HttpError
from .models import (
    MOST_QUERIES,
    EntitySuggestion,
    EntitySuggestions,
    PreviewSize,
    ReconciliationQuery,
    ReconciliationResult,
    ServiceManifest,
    SuggestService,
    View,
)
from .reconciler import PROPERTIES, Reconciler

router = APIRouter(prefix="/reconcile", tags=["reconciliation"])

Prefix = Annotated[str, fastapi.Query(max_length=500, description="What the user has typed so far.")]
Id = Annotated[str, fastapi.Query(max_length=2000)]

_BATCH = TypeAdapter(dict[str, ReconciliationQuery])
_MOST_BYTES = 1 << 20
_MOST_SECONDS_TO_ARRIVE = 30
_PAGE = 10
_SHOWN_VARIANTS = 8
_FORM = {"type": "object", "properties": {"queries": {"type": "string", "description": "A batch, as JSON."}}}
# Unlike the portal's pages, a preview is made to be framed by other sites.
_PREVIEW_POLICY = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'"}
_reconcilers: WeakKeyDictionary[Snapshot, dict[str, Reconciler]] = WeakKeyDictionary()


def _reconciler(request: Request, vocab: str) -> Reconciler:
    snapshot = snapshot_of(request)
    loaded = snapshot.vocabularies.editions
    if vocab not in loaded:
        raise HttpError(
            404, f"No vocabulary {vocab[:50]} is loaded. There are: {', '.join(loaded) or 'none'}."
        )
    made = _reconcilers.setdefault(snapshot, {})
    return made.get(vocab) or made.setdefault(vocab, Reconciler(snapshot.vocabularies, vocab))


@router.get("/{vocab}")
@router.get("/{vocab}/", include_in_schema=False)
def manifest_or_answers(
    request: Request, vocab: str, queries: str = ""
) -> ServiceManifest | dict[str, ReconciliationResult]:
    """The service's manifest; with `queries`, a JSON object of queries by key, their candidates."""
    reconciler = _reconciler(request, vocab)
    return _answers(reconciler, queries) if queries else _manifest(request, reconciler)


@router.post(
    "/{vocab}",
    openapi_extra={"requestBody": {"content": {"application/x-www-form-urlencoded": {"schema": _FORM}}}},
)
@router.post("/{vocab}/", include_in_schema=False)
async def answers(request: Request, vocab: str) -> ServiceManifest | dict[str, ReconciliationResult]:
    """The candidates for each query of the form field `queries`."""
    queries = await _posted_queries(request) or request.query_params.get("queries", "")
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
    concept = reconciler.concept(id)
    names = dict.fromkeys([*concept.labels.values(), *(text for text, _ in concept.variants)])
    label = concept.label()
    others = "; ".join([name for name in names if name != label][:_SHOWN_VARIANTS])
    lines = (reconciler.gloss(concept), others, concept.uri, reconciler.edition.attribution)
    page = (
        f'<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>{escape(label)}</title>'
        "<style>body { font: 13px sans-serif } h1 { font-size: 15px } h1, p { margin: 4px 0 }</style>"
        f"<h1>{escape(label)}</h1>{''.join(f'<p>{escape(line)}</p>' for line in lines if line)}</html>"
    )
    return HTMLResponse(page, headers=_PREVIEW_POLICY)


@router.get("/{vocab}/view", response_class=RedirectResponse, status_code=303)
def view(request: Request, vocab: str, id: Id) -> Response:
    """Leads to the concept's page, which lists the records that link to it."""
    reconciler = _reconciler(request, vocab)
    concept = reconciler.concept(id)
    if reconciler.edition.concept(concept.uri) is None:  # a generated notation has no page until it is used
        return preview(request, vocab, id)
    return RedirectResponse(location(request, page_path(snapshot_of(request), concept.uri)), 303)


def _manifest(request: Request, reconciler: Reconciler) -> ServiceManifest:
    edition, snapshot = reconciler.edition, snapshot_of(request)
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


def _answers(reconciler: Reconciler, queries: str) -> dict[str, ReconciliationResult]:
    try:
        batch = _BATCH.validate_json(queries)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, ("queries", *fault["loc"][:3])))[:100]
        example = '{"q0": {"query": "Tiziano"}}'
        raise HttpError(400, f"{place}: {fault['msg']}. Send JSON such as {example}.") from None
    if len(batch) > MOST_QUERIES:
        raise HttpError(
            413, f"A batch has at most {MOST_QUERIES} queries, and this has {len(batch):,}. Split it."
        )
    return {key: reconciler.answer(query) for key, query in batch.items()}


async def _posted_queries(request: Request) -> str:
    body = bytearray()
    try:
        async with asyncio.timeout(_MOST_SECONDS_TO_ARRIVE):
            async for block in request.stream():
                body += block
                if len(body) > _MOST_BYTES:
                    raise HttpError(413, f"A batch has at most {_MOST_BYTES:,} bytes. Split it.")
        text = body.decode()
        if text.lstrip().startswith("{"):  # the batch itself, as scripts send it
            return text
        queries = parse_qs(text, errors="strict").get("queries", [""])[0]
    except (TimeoutError, ClientDisconnect):
        raise HttpError(408, "The body of the request did not arrive. Send it again.") from None
    except UnicodeDecodeError:
        raise HttpError(400, "The request is not in UTF-8.") from None
    if text and not queries:
        raise HttpError(400, "Send the batch as application/x-www-form-urlencoded, in the field queries.")
    return queries


def _containing(typed: str, names: dict[str, str]) -> EntitySuggestions:
    found = [(id, name) for id, name in names.items() if typed.strip().lower() in f"{id} {name}".lower()]
    return EntitySuggestions(result=[EntitySuggestion(id=id, name=name) for id, name in found])
