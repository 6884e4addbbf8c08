"""The pages that a browser gets in the place of RDF. The application says what draws them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from pyoxigraph import Triple
from starlette.requests import Request
from starlette.responses import Response

from ...store.search.documents import Published
from ...store.snapshot.describing import Described


@dataclass(frozen=True)
class ResourcePages:
    """A page is given the request, what to show, and headers for the response."""

    resource: Callable[[Request, Described, Mapping[str, str]], Response]
    ontology: Callable[[Request, list[Triple], Mapping[str, str]], Response]
    # What a record's page tells search engines, as JSON-LD.
    schema_org: Callable[[Request, Published], dict[str, Any]]


def pages_of(request: Request) -> ResourcePages:
    pages: ResourcePages = request.app.state.resource_pages
    return pages
