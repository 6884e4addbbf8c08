"""/sparql."""

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.syntaxes import RDF_FORMATS
from ..context import service_of, snapshot_of
from ..errors import HttpError
from ..negotiation import negotiate, respond
from .description import service_description
from .endpoint import endpoint_of
from .protocol import asked, read_parameters, the_query

router = APIRouter()


async def sparql(request: Request) -> Response:
    endpoint = endpoint_of(request)
    parameters = await read_parameters(request, endpoint.settings.max_query_bytes)
    text = the_query(parameters, endpoint.settings.max_query_bytes)
    if text is None:
        if request.method == "POST":
            raise HttpError(400, "The request has no query. Send it in the parameter `query`.")
        format = negotiate(request, RDF_FORMATS)
        body = service_description(snapshot_of(request), service_of(request).settings, format)
        return respond(request, body, format.content_type)
    result = await endpoint.respond(request, asked(request, text, parameters))
    return result if isinstance(result, Response) else Response(result.body, media_type="application/json")


router.add_route("/sparql", sparql, ["GET", "POST"])
router.add_route("/sparql/", sparql, ["GET", "POST"])
