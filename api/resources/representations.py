"""A record in the profiles other than our own."""

from collections.abc import Sequence

import orjson
from pyoxigraph import Literal, parse
from starlette.requests import Request
from starlette.responses import Response

from ...exports.europeana import edm
from ...exports.item import Item
from ...exports.markup import DECLARATION
from ...ontology.keys import document_path
from ...ontology.namespaces import PREFERRED_PREFIXES, SCHEMA
from ...ontology.syntaxes import JSON_LD, RDF_XML, Format, write_rdf
from ..web.context import location
from ..web.negotiation import respond
from ..web.statements import Statements
from .pages import pages_of
from .profiles import EDM_PROFILE, LIST_PROFILE, OWN_PROFILE, SCHEMA_PROFILE, DataProfile, in_profile

_ALTR = LIST_PROFILE.uri + "#"
_PROF = "http://www.w3.org/ns/dx/prof/"
# Given in full, so that no reader has to fetch schema.org's own.
_SCHEMA_CONTEXT = {"@vocab": SCHEMA, **{name: {"@type": "@id"} for name in ("image", "url", "license")}}


def representation(
    request: Request, item: Item, offered: Sequence[DataProfile], profile: DataProfile, format: Format
) -> Response:
    route = in_profile(document_path(item.record.path), profile, format)
    headers = {"Content-Location": location(request, route)}
    if profile is EDM_PROFILE:
        body = _converted((DECLARATION + edm(item)).encode(), RDF_XML, format, item.uri)
    elif profile is SCHEMA_PROFILE:
        data = {**pages_of(request).schema_org(request, item.record), "@context": _SCHEMA_CONTEXT}
        body = _converted(orjson.dumps(data), JSON_LD, format, item.uri)
        # Its labels are those of the page, in the visitor's language.
        headers["Vary"] = "Accept, Accept-Language, Cookie"
    else:
        body = write_rdf(_listing(item, offered).triples(), format, {"altr": _ALTR, "prof": _PROF})
    return respond(request, body, format.content_type, headers)


def _converted(document: bytes, written_in: Format, wanted: Format, base_iri: str) -> bytes:
    if wanted is written_in:
        return document
    quads = parse(document, written_in.rdf, base_iri=base_iri)
    return write_rdf(dict.fromkeys(quad.triple for quad in quads), wanted, PREFERRED_PREFIXES)


def _listing(item: Item, offered: Sequence[DataProfile]) -> Statements:
    """In W3C's Alternate Representations Data Model."""
    statements = Statements()
    document = item.snapshot.iri(document_path(item.record.path))
    default = in_profile(document, OWN_PROFILE, OWN_PROFILE.formats[0])
    statements.add(item.uri, _ALTR + "hasDefaultRepresentation", default)
    for profile in offered:
        statements.add(profile.uri, "rdf:type", _PROF + "Profile")
        statements.add(profile.uri, _PROF + "hasToken", Literal(profile.token))
        for format in profile.formats:
            address = in_profile(document, profile, format)
            statements.add(item.uri, _ALTR + "hasRepresentation", address)
            statements.add(address, "rdf:type", _ALTR + "Representation")
            statements.add(address, "dcterms:conformsTo", profile.uri)
            statements.add(address, "dcterms:format", Literal(format.media_types[0]))
    return statements
