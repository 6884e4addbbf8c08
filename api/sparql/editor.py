"""The editor's page: a form and a table, which static/editor.js turns into YASGUI."""

from functools import cache, partial
from typing import Any, NamedTuple
from urllib.parse import urlencode, urlsplit

from pyoxigraph import NamedNode
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import ORDITO, PREFIXES, compact
from ...ontology.syntaxes import HTML, RDF_FORMATS
from ...queries.examples import Example, examples
from ...queries.running import Answer
from ...queries.running.formats import TABLE_FORMATS
from ...queries.running.preview import read_preview
from ...store.settings.sparql import SparqlSettings
from ..web.context import href, page_path, service_of, snapshot_of
from ..web.errors import HttpError
from ..web.pages import render
from .protocol import QueryRequest, wanted_format
from .scripts import editor_settings

_START = """SELECT ?record ?title
WHERE {
  ?record a ordito:Resource ; skos:prefLabel ?title .
}
LIMIT 20
"""
# Longer addresses do not get through every proxy.
_LONGEST_ADDRESS = 7000


class EditorState(NamedTuple):
    asked: QueryRequest | None = None
    example: Example | None = None
    values: dict[str, str] | None = None
    answer: Answer | None = None
    failure: HttpError | None = None


async def page(request: Request, state: EditorState) -> Response:
    return await run_in_threadpool(_page, request, state)


def _page(request: Request, state: EditorState) -> Response:
    settings = editor_settings(request)
    portal = service_of(request).settings.portal
    asked = state.asked
    failure = state.failure
    text = asked.text if asked else _START
    dataset = asked.dataset_parameters() if asked else []
    context: dict[str, Any] = {
        **state._asdict(),
        "text": text,
        "dataset": dataset,
        "method": "get" if len(urlencode({"query": text})) < _LONGEST_ADDRESS else "post",
        "examples": examples().values(),
        "settings": settings,
        "for_script": {
            "endpoint": href(request, "/sparql"),
            "prefixes": PREFIXES,
            "start": _START,
            "given": asked is not None,
            "name": state.example and state.example.name,
            "dataset": dataset,
            "tiles": portal.tiles,
            "tilesCredit": portal.tiles_credit,
        },
    }
    if state.answer:
        context["preview"] = read_preview(state.answer.read())
        context["formats"] = TABLE_FORMATS if state.answer.form in ("SELECT", "ASK") else RDF_FORMATS
        context["link"] = cache(partial(_link, request))
    status, headers = (failure.status, failure.headers) if failure else (200, {})
    return render(request, "sparql.html", context, status=status, headers=headers, policy=_policy(settings))


def is_wanted(request: Request) -> bool:
    """Whether a failure is for a person, even one who asked for a download."""
    return wanted_format(request, (*TABLE_FORMATS, *RDF_FORMATS, HTML)) is HTML


def _link(request: Request, iri: str) -> tuple[str, str]:
    """The address and the text. Only a web address is ever followed as it is."""
    snapshot = snapshot_of(request)
    path = snapshot.path(iri)
    if iri.startswith(ORDITO) and not _is_described(request, iri):
        address = href(request, "/ns#" + iri.removeprefix(ORDITO))
    elif iri in snapshot.statistics.graphs:
        query = f"SELECT * WHERE {{ GRAPH <{iri}> {{ ?s ?p ?o }} }} LIMIT 100"
        address = href(request, "/sparql?" + urlencode({"query": query}))
    elif path.startswith("/doc/"):
        address = href(request, path)
    elif path == iri and iri.startswith(("http://", "https://")) and not _is_described(request, iri):
        address = iri
    else:
        address = href(request, page_path(snapshot, iri))
    return address, compact(path)


def _is_described(request: Request, iri: str) -> bool:
    return snapshot_of(request).describer.has_triples(NamedNode(iri))


def _policy(settings: SparqlSettings) -> dict[str, list[str]]:
    if not settings.editor_script:
        return {}
    # YASGUI's table has style attributes, and its stylesheet has its images inside it.
    return {
        "script-src": _source(settings.editor_script),
        "style-src": [*_source(settings.editor_stylesheet), "'unsafe-inline'"],
        "img-src": ["data:"],
    }


def _source(url: str) -> list[str]:
    """The one file, and not all that its host has."""
    parts = urlsplit(url)
    return [f"{parts.scheme}://{parts.netloc}{parts.path}"] if parts.netloc else []
