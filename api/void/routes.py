"""/.well-known/void."""

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import PREFERRED_PREFIXES
from ..web.context import service_of, snapshot_of
from .catalogue import DCATAPIT
from .description import SD, SiteDescription

router = APIRouter(include_in_schema=False)


@router.get("/.well-known/void")
def void(request: Request) -> Response:
    description = SiteDescription(snapshot_of(request), service_of(request).settings)
    description.add_site()
    description.add_vocabularies()
    description.add_sources()
    return description.response(request, {**PREFERRED_PREFIXES, "sd": SD, "dcatapit": DCATAPIT})
