"""Answering an OAI-PMH request from any repository: our own, or a file behind the gateway."""

import gzip
import re
from collections.abc import Iterable
from typing import NamedTuple, Protocol
from urllib.parse import parse_qsl

from starlette.requests import Request
from starlette.responses import Response

from ...exports.markup import DECLARATION, OAI, attribute, element, schema_location, wrap
from ..web.bodies import read_body
from .arguments import ListRequest, OaiError, as_uri, bad_token, checked

_LONGEST_FORM = 16_384
_ROOT = f' xmlns="{OAI}"' + schema_location(OAI, OAI + "OAI-PMH.xsd")
_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))")


class ListPage(NamedTuple):
    entries: list[str]
    # With the list's size, and with `after` at the last entry.
    selection: ListRequest
    more: bool


class Repository(Protocol):
    """Each method gives the XML inside the verb's element, or raises OaiError."""

    base_url: str
    response_date: str
    has_seconds: bool

    def identify(self) -> Iterable[str]: ...
    def formats(self, identifier: str) -> Iterable[str]: ...
    def sets(self) -> Iterable[str]: ...
    def record(self, identifier: str, prefix: str) -> str: ...
    def page(self, selection: ListRequest, *, headers_only: bool) -> ListPage: ...


async def given_arguments(request: Request) -> list[tuple[str, str]]:
    """Those of the address and, for POST, those of the form."""
    form = b""
    if request.method == "POST":
        form = await read_body(
            request, _LONGEST_FORM, f"An OAI-PMH request has at most {_LONGEST_FORM:,} bytes."
        )
    posted = parse_qsl(form.decode(errors="replace").strip(), keep_blank_values=True)
    return [*request.query_params.multi_items(), *posted]


def answer(request: Request, repository: Repository, pairs: list[tuple[str, str]]) -> Response:
    # The protocol repeats the arguments only when they are legal.
    arguments: dict[str, str] = {}
    try:
        arguments = checked(pairs, seconds=repository.has_seconds)
        content = wrap(arguments["verb"], _content(repository, arguments))
    except OaiError as error:
        content = element("error", str(error), attribute("code", error.code))
    repeated = (
        attribute(name, as_uri(text) if name == "identifier" else text) for name, text in arguments.items()
    )
    parts = (
        element("responseDate", repository.response_date),
        element("request", repository.base_url, "".join(repeated)),
        content,
    )
    body = (DECLARATION + wrap("OAI-PMH", (f"\n{part}" for part in parts), _ROOT) + "\n").encode()
    # A cached responseDate would do no harm, but a cached record may since have been withheld.
    headers = {
        "Content-Type": "text/xml; charset=utf-8",
        "Cache-Control": "no-cache",
        "Vary": "Accept-Encoding",
    }
    if _GZIP.search(request.headers.get("accept-encoding", "")[:200]):
        body, headers["Content-Encoding"] = gzip.compress(body, 1), "gzip"
    return Response(body, headers=headers)


def no_such_item() -> OaiError:
    return OaiError("idDoesNotExist", "No item has that identifier. ListIdentifiers gives them all.")


def no_such_format(available: Iterable[str]) -> OaiError:
    return OaiError("cannotDisseminateFormat", f"Ask for one of these formats: {', '.join(available)}.")


def _content(repository: Repository, arguments: dict[str, str]) -> Iterable[str]:
    match arguments["verb"]:
        case "Identify":
            return repository.identify()
        case "ListMetadataFormats":
            return repository.formats(arguments.get("identifier", ""))
        case "ListSets" if "resumptionToken" in arguments:
            raise bad_token("The list of sets has no tokens.")
        case "ListSets":
            return repository.sets()
        case "GetRecord":
            return [repository.record(arguments["identifier"], arguments["metadataPrefix"])]
        case verb:
            return _listed(repository.page(ListRequest.of(arguments), headers_only=verb == "ListIdentifiers"))


def _listed(page: ListPage) -> list[str]:
    entries, selection, more = page
    if not entries:
        raise OaiError("noRecordsMatch", "No record is in that set, format and span of time.")
    lines = [f"\n{entry}" for entry in entries]
    if more or selection.cursor:
        sent = selection.cursor + len(entries)
        # A list grows when there is a publication on the way, and some harvesters stop at the stated size.
        least_size = sent + 1 if more else sent
        size = attribute("completeListSize", str(selection.size)) if least_size <= selection.size else ""
        token = selection._replace(cursor=sent).token() if more else ""
        lines.append("\n" + element("resumptionToken", token, f'{size} cursor="{selection.cursor}"'))
    return lines
