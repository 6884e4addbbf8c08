"""The pages that people read."""

from collections.abc import Mapping
from html import escape

from fastapi import APIRouter
from pyoxigraph import Triple
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.syntaxes import HTML
from ...store.describing import Described
from ..negotiation import respond
from .assets import static_file
from .pages import render

router = APIRouter()
router.add_route("/static/{name}", static_file)


def resource_page(request: Request, found: Described, headers: Mapping[str, str]) -> Response:
    return ontology_page(request, found.triples + found.incoming + found.labels, headers)


def ontology_page(request: Request, triples: list[Triple], headers: Mapping[str, str]) -> Response:
    body = "<!doctype html><title>Ordito</title><pre>" + escape("\n".join(map(str, triples))) + "</pre>"
    return respond(request, body.encode(), HTML.content_type, headers)


def error_page(request: Request, status: int, message: str, headers: Mapping[str, str]) -> Response:
    context = {"status": status, "heading": "Error", "message": message}
    return render(request, "error.html", context, status=status, headers=headers)
