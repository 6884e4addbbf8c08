"""Reading a request as the SPARQL 1.1 Protocol has it, and as real clients send it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias
from urllib.parse import unquote_to_bytes

from pyoxigraph import NamedNode
from starlette.requests import Request

from ...ontology.syntaxes import HTML, Format
from ...queries.running.formats import GRAPH_FORMATS, TABLE_FORMATS, named
from ..web.bodies import read_body
from ..web.errors import HttpError
from ..web.negotiation import negotiate

Parameters: TypeAlias = dict[str, list[str]]

_FORM = "application/x-www-form-urlencoded"
_QUERY = "application/sparql-query"
_UPDATE = "application/sparql-update"
FORMAT_PARAMETERS = ("format", "output", "results")
# rdflib's Dataset sends this when it means no graph in particular.
_RDFLIB_DEFAULT = "urn:x-rdflib:default"
_MOST_PARAMETERS = 1000
# Room in a form for what is not the query.
_BESIDE_THE_QUERY = 1 << 16
_TABLES, _GRAPHS = (*TABLE_FORMATS, HTML), (*GRAPH_FORMATS, HTML)


class QueryRequest(NamedTuple):
    text: str
    # None where the client accepts nothing for that kind of result.
    table_format: Format | None
    graph_format: Format | None
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    # If set, browsers save the result under this name.
    download: str = ""

    def dataset_parameters(self) -> list[tuple[str, str]]:
        defaults = [("default-graph-uri", iri) for iri in self.default_graphs]
        return defaults + [("named-graph-uri", iri) for iri in self.named_graphs]


def longest_form(max_query_bytes: int) -> int:
    """The bytes of a body or an address that holds the longest query. Percent-encoding makes three of one."""
    return 3 * max_query_bytes + _BESIDE_THE_QUERY


async def read_parameters(request: Request, max_query_bytes: int) -> Parameters:
    """Those of the address and of the body together. A query sent as the body counts as `query`."""
    parameters = _decoded(request.scope["query_string"], {})
    # Some clients POST an empty body, with the query in the address.
    if request.method == "POST" and not ("query" in parameters and _is_empty(request)):
        kind, _, options = request.headers.get("content-type", "").lower().partition(";")
        kind = kind.strip()
        if kind == _UPDATE:
            raise _no_update()
        charset = options.partition("charset=")[2].partition(";")[0].strip(' "')
        if kind not in (_FORM, _QUERY) or (kind == _QUERY and charset not in ("", "utf-8", "utf8")):
            raise HttpError(415, f"Send the query in UTF-8, with Content-Type {_QUERY} or {_FORM}.")
        body = await read_body(request, longest_form(max_query_bytes), _too_long(max_query_bytes))
        if kind == _FORM:
            _decoded(body, parameters)
        else:
            parameters.setdefault("query", []).append(_text(body))
    if "update" in parameters:
        raise _no_update()
    return parameters


def the_query(parameters: Parameters, max_query_bytes: int) -> str | None:
    queries = parameters.get("query")
    if not queries:
        return None
    if len(queries) > 1:
        raise HttpError(400, "The request has more than one query. Send one at a time.")
    if len(queries[0].encode()) > max_query_bytes:
        raise HttpError(413, _too_long(max_query_bytes))
    return queries[0].removeprefix("\ufeff")


def query_request(request: Request, text: str, parameters: Parameters, name: str = "results") -> QueryRequest:
    values = (value for key in FORMAT_PARAMETERS for value in parameters.get(key, ()))
    hints = [hint for value in values for hint in value[:500].split(",")]
    return QueryRequest(
        text,
        wanted_format(request, _TABLES, hints),
        wanted_format(request, _GRAPHS, hints),
        _graphs(parameters, "default-graph-uri"),
        _graphs(parameters, "named-graph-uri"),
        name if "download" in parameters else "",
    )


def wanted_format(request: Request, formats: tuple[Format, ...], hints: Sequence[str] = ()) -> Format | None:
    """A format named in the address counts unless Accept names another, and a browser's Accept does not."""
    hinted = named(hints, formats) if hints else None
    with suppress(HttpError):
        accepted = negotiate(request, (hinted, *formats) if hinted else formats)
        if accepted is HTML and hinted:
            return hinted
        return accepted
    return hinted


def _is_empty(request: Request) -> bool:
    return request.headers.get("content-length", "0") == "0" and "transfer-encoding" not in request.headers


def _graphs(parameters: Parameters, key: str) -> tuple[str, ...]:
    if key not in parameters:
        return ()
    # Forms send an empty field. A graph named twice would give each of its triples twice.
    iris = tuple(dict.fromkeys(iri for iri in parameters[key] if iri not in ("", _RDFLIB_DEFAULT)))
    for iri in iris:
        try:
            NamedNode(iri)
        except ValueError:
            raise HttpError(400, f"{key} must be an absolute IRI, and {iri[:200]!r} is not one.") from None
    return iris


def _decoded(form: bytes, parameters: Parameters) -> Parameters:
    if form.count(b"&") > _MOST_PARAMETERS:
        raise HttpError(400, f"The request has more than {_MOST_PARAMETERS} parameters.")
    for pair in filter(None, form.replace(b"+", b" ").split(b"&")):
        key, _, value = pair.partition(b"=")
        parameters.setdefault(_text(unquote_to_bytes(key)), []).append(_text(unquote_to_bytes(value)))
    return parameters


def _text(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        raise HttpError(400, "The request is not in UTF-8. Encode the query as UTF-8.") from None


def _too_long(limit: int) -> str:
    return f"The query is longer than {limit:,} bytes (sparql.max_query_bytes). Split it up."


def _no_update() -> HttpError:
    return HttpError(403, "SPARQL Update is refused: this endpoint only answers queries.")
