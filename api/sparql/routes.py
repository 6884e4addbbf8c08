"""/sparql, the examples at /queries, and their description at /.well-known/sparql-examples."""

import orjson
from fastapi import APIRouter
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from ...base.errors import UsageError
from ...ontology.namespaces import PREFERRED_PREFIXES
from ...ontology.syntaxes import HTML, RDF_FORMATS, Format, write_rdf
from ...queries.examples import Example
from ...queries.examples.defaults import example_for, examples_for
from ...queries.examples.publishing import PATH, example_triples
from ..web.context import service_of, snapshot_of
from ..web.errors import HttpError
from ..web.negotiation import negotiate, respond
from . import completion, editor, scripts
from .description import service_description
from .endpoint import endpoint_of
from .protocol import FORMAT_PARAMETERS, Parameters, query_request, read_parameters, the_query

router = APIRouter()

_JSON = Format("JSON", "json", ("application/json",))
# Any other parameter of /queries/{name} is the example's own, so that a misspelt one is noticed.
_GENERAL = {*FORMAT_PARAMETERS, "download", "edit", "lang", "default-graph-uri", "named-graph-uri"}


async def sparql(request: Request) -> Response:
    longest = endpoint_of(request).settings.max_query_bytes
    parameters = await read_parameters(request, longest)
    if (text := the_query(parameters, longest)) is not None:
        return await _answer_or_edit(request, text, parameters)
    if request.method == "POST":
        raise HttpError(400, "The request has no query. Send it in the parameter `query`.")
    format = negotiate(request, (*RDF_FORMATS, HTML))
    if format is HTML:
        return await editor.page(request, editor.EditorState())
    body = service_description(snapshot_of(request), service_of(request).settings, format)
    return respond(request, body, format.content_type)


async def named_query(request: Request) -> Response:
    try:
        found = await run_in_threadpool(example_for, snapshot_of(request), request.path_params["name"])
    except UsageError as error:
        raise HttpError(404, str(error)) from None
    parameters = await read_parameters(request, endpoint_of(request).settings.max_query_bytes)
    own = [name for name in parameters if name in found.parameters or name not in _GENERAL]
    values = {name: parameters[name][-1] for name in own}
    text = found.query(snapshot_of(request).base_url, values)
    return await _answer_or_edit(request, text, parameters, found, values)


async def named_queries(request: Request) -> Response:
    format = negotiate(request, (_JSON, *RDF_FORMATS, HTML))
    if format is _JSON:
        examples = await run_in_threadpool(examples_for, snapshot_of(request))
        summaries = [found.summary() for found in examples.values()]
        return respond(request, orjson.dumps(summaries), format.content_type)
    return await _all_examples(request, format)


async def published_examples(request: Request) -> Response:
    return await _all_examples(request, negotiate(request, (*RDF_FORMATS, HTML)))


router.add_route("/sparql", sparql, ["GET", "POST"])
router.add_route("/sparql/", sparql, ["GET", "POST"])
router.add_route("/queries", named_queries)
router.add_route("/queries/{name}", named_query)
router.add_route(PATH, published_examples)
router.include_router(completion.router)
router.include_router(scripts.router)


async def _answer_or_edit(
    request: Request,
    text: str,
    parameters: Parameters,
    found: Example | None = None,
    values: dict[str, str] | None = None,
) -> Response:
    query = query_request(request, text, parameters, found.name if found else "results")
    if "edit" in parameters:
        return await editor.page(request, editor.EditorState(query, found, values))
    try:
        result = await endpoint_of(request).respond(request, query)
    except HttpError as error:
        if not editor.is_wanted(request):
            raise
        return await editor.page(request, editor.EditorState(query, found, values, failure=error))
    if isinstance(result, Response):
        return result
    with result:
        return await editor.page(request, editor.EditorState(query, found, values, result))


async def _all_examples(request: Request, format: Format) -> Response:
    if format is HTML:
        return await editor.page(request, editor.EditorState())
    triples = await run_in_threadpool(example_triples, snapshot_of(request))
    return respond(request, write_rdf(triples, format, PREFERRED_PREFIXES), format.content_type)
