"""Dereferencing: /id/… leads to /doc/…, /resource describes any IRI, and /ns is the ontology."""

from functools import cache
from urllib.parse import quote

from fastapi import APIRouter
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, parse
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from ...exports.item import RECORDS, Item
from ...ontology.keys import document_path
from ...ontology.namespaces import PREFERRED_PREFIXES, RDFS
from ...ontology.profile import ONTOLOGY_FILES
from ...ontology.quads import safe_iri
from ...ontology.syntaxes import HTML, RDF_FORMATS, Format, write_rdf
from ...store.snapshot.describing import Described
from ..web.context import in_format, location, page_path, snapshot_of
from ..web.errors import HttpError
from ..web.negotiation import negotiate, respond
from .pages import pages_of
from .profiles import (
    OWN_PROFILE,
    RECORD_PROFILES,
    add_profile_links,
    asks_for_profile,
    choose_format,
    choose_profile,
    in_profile,
    named_format,
    profiles_of,
)
from .representations import representation

router = APIRouter()

FORMATS = (*RDF_FORMATS, HTML)
MOST_INCOMING = 200
_BY_SUFFIX = {format.suffix: format for format in FORMATS}
# A record with fewer triples is described sooner than a thread would be woken.
_QUICK = 300


async def thing(request: Request) -> Response:
    name, fixed = _without_suffix(request.path_params["name"])
    path = "/id/" + name
    if not snapshot_of(request).describer.has_triples(_our_node(request, path)):
        return _not_described(request, path, fixed)
    if item := _record_in_profile(request, path):
        return _see_profile(request, item, fixed)
    if not fixed:
        negotiate(request, FORMATS)
    return _with_profiles(request, _see_other(request, in_format(document_path(path), fixed)), path)


async def document(request: Request) -> Response:
    name, fixed = _without_suffix(request.path_params["name"])
    path = "/id/" + name
    node = _our_node(request, path)
    own = snapshot_of(request).describer.about(node, _QUICK)
    if not own:
        return _not_described(request, path, fixed)
    if item := _record_in_profile(request, path):
        return await run_in_threadpool(_profile_document, request, item, fixed)
    format = fixed or negotiate(request, FORMATS)
    if format.rdf and len(own) < _QUICK and path.startswith(RECORDS):
        response = _description(request, node, format, document_path(path), own)
    else:
        response = await run_in_threadpool(_description, request, node, format, document_path(path))
    return _with_profiles(request, response, path)


def resource(request: Request) -> Response:
    given = request.query_params.get("uri", "").strip().removeprefix("<").removesuffix(">")
    if not (iri := safe_iri(given)):
        raise HttpError(400, "Give an absolute IRI, as in /resource?uri=http://vocab.getty.edu/aat/300033618")
    suffix = request.query_params.get("format")
    if suffix and suffix not in _BY_SUFFIX:
        raise HttpError(400, f"format must be one of: {', '.join(_BY_SUFFIX)}.")
    fixed = _BY_SUFFIX.get(suffix or "")
    snapshot = snapshot_of(request)
    if not snapshot.describer.knows(NamedNode(iri)):
        return _not_described(request, snapshot.path(iri), fixed)
    route = "/resource?uri=" + quote(iri, safe="")
    return _description(request, NamedNode(iri), fixed or negotiate(request, FORMATS), route)


def ontology(request: Request) -> Response:
    suffix = request.path_params.get("suffix")
    if suffix and suffix not in _BY_SUFFIX:
        raise HttpError(404, f"The ontology is at /ns, and at /ns with one of: .{' .'.join(_BY_SUFFIX)}")
    format = _BY_SUFFIX[suffix] if suffix else negotiate(request, FORMATS)
    headers = _alternates(request, "/ns", format)
    if format is HTML:
        return pages_of(request).ontology(request, _ontology(), headers)
    return respond(request, write_rdf(_ontology(), format, PREFERRED_PREFIXES), format.content_type, headers)


router.add_route("/doc/{name:path}", document)
router.add_route("/id/{name:path}", thing)
router.add_route("/resource", resource)
router.add_route("/ns", ontology)
router.add_route("/ns.{suffix}", ontology)


def _with_profiles(request: Request, response: Response, path: str) -> Response:
    """EDM is listed unchecked: finding out whether a record qualifies would double a request's cost."""
    if path.startswith(RECORDS):
        add_profile_links(request, response, document_path(path), RECORD_PROFILES, OWN_PROFILE)
    return response


def _record_in_profile(request: Request, path: str) -> Item | None:
    """The record at that path, if the request asks for a profile."""
    if not (path.startswith(RECORDS) and asks_for_profile(request)):
        return None
    snapshot = snapshot_of(request)
    record = snapshot.search.record(path)
    return Item(snapshot, record) if record and record.live else None


def _see_profile(request: Request, item: Item, fixed: Format | None) -> Response:
    """The address that it leads to keeps the choice of profile, so the client need not repeat it."""
    route = document_path(item.record.path)
    offered = profiles_of(item)
    fixed = fixed or named_format(request)
    profile = choose_profile(request, offered, fixed)
    response = _see_other(request, in_profile(route, profile, fixed))
    add_profile_links(request, response, route, offered, profile)
    return response


def _profile_document(request: Request, item: Item, fixed: Format | None) -> Response:
    route = document_path(item.record.path)
    offered = profiles_of(item)
    fixed = fixed or named_format(request)
    profile = choose_profile(request, offered, fixed)
    format = fixed or choose_format(request, profile)
    if profile is OWN_PROFILE:
        response = _description(request, NamedNode(item.uri), format, route)
    else:
        response = representation(request, item, offered, profile, format)
    add_profile_links(request, response, route, offered, profile)
    return response


def _description(
    request: Request, node: NamedNode, format: Format, route: str, own: list[Triple] | None = None
) -> Response:
    snapshot = snapshot_of(request)
    path = snapshot.path(node.value)
    is_record = path.startswith("/id/record/")
    found = snapshot.describer.describe(
        node,
        own or snapshot.describer.about(node),
        NamedNode(snapshot.iri(document_path(path))) if is_record else None,
        # A record's own triples already hold the inverses of relations to it.
        0 if is_record and format.rdf and route.startswith("/doc/") else MOST_INCOMING,
    )
    headers = _alternates(request, route, format)
    if format is HTML:
        return pages_of(request).resource(request, found, headers)
    labels = snapshot.describer.labels_around(found)
    triples = found.triples + found.incoming + labels + _note_on_missing_links(request, found, route)
    return respond(request, write_rdf(triples, format), format.content_type, headers)


def _note_on_missing_links(request: Request, found: Described, route: str) -> list[Triple]:
    if not found.more_incoming:
        return []
    snapshot = snapshot_of(request)
    page = NamedNode(snapshot.iri(route))
    query = quote(f"CONSTRUCT WHERE {{ ?s ?p {found.thing} }}", safe="")
    remark = f"Only {MOST_INCOMING} of the links to this resource are here. rdfs:seeAlso gives them all."
    return [
        Triple(page, NamedNode(RDFS + "comment"), Literal(remark, language="en")),
        Triple(page, NamedNode(RDFS + "seeAlso"), NamedNode(snapshot.iri("/sparql?query=" + query))),
    ]


def _not_described(request: Request, path: str, fixed: Format | None) -> Response:
    """For what the graph does not describe: it is corrected, linked or deleted, or never was."""
    snapshot = snapshot_of(request)
    if successor := snapshot.successor(path):
        return _moved(request, successor, fixed)
    if path.startswith("/id/record/") and snapshot.search.record(path):
        raise HttpError(410, "This record has been deleted or withdrawn.")
    if authority := snapshot.describer.authority(NamedNode(snapshot.iri(path))):
        return _see_other(request, in_format(page_path(snapshot, authority), fixed))
    raise _unknown()


def _moved(request: Request, path: str, fixed: Format | None) -> Response:
    """To the same kind of address, with the same suffix and parameters, where negotiation goes on."""
    if "name" not in request.path_params:
        route = in_format("/resource?uri=" + quote(snapshot_of(request).iri(path), safe=""), fixed)
    else:
        route = in_format(path if request.scope["endpoint"] is thing else document_path(path), fixed)
        if request.url.query:
            route += "?" + request.url.query
    # A browser would otherwise remember it for good, even after a withdrawal.
    return Response(
        status_code=301, headers={"Location": location(request, route), "Cache-Control": "no-cache"}
    )


def _our_node(request: Request, path: str) -> NamedNode:
    try:
        return NamedNode(snapshot_of(request).iri(path))
    except ValueError:
        raise _unknown() from None


def _unknown() -> HttpError:
    return HttpError(404, "This site describes nothing by that name. Check the address, or try the search.")


def _without_suffix(name: str) -> tuple[str, Format | None]:
    stem, _, suffix = name.rpartition(".")
    return (stem, _BY_SUFFIX[suffix]) if stem and suffix in _BY_SUFFIX else (name, None)


def _see_other(request: Request, route: str) -> Response:
    return Response(status_code=303, headers={"Location": location(request, route), "Vary": "Accept"})


def _alternates(request: Request, route: str, chosen: Format) -> dict[str, str]:
    address = location(request, route)
    links = (
        f'<{in_format(address, format)}>; rel="alternate"; type="{format.media_types[0]}"'
        for format in FORMATS
        if format is not chosen
    )
    return {"Link": ", ".join(links), "Content-Location": in_format(address, chosen)}


@cache
def _ontology() -> list[Triple]:
    files = (parse(path=file, format=RdfFormat.TURTLE, rename_blank_nodes=True) for file in ONTOLOGY_FILES)
    return list(dict.fromkeys(quad.triple for quads in files for quad in quads))
