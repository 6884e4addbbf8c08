"""Telling from a response's first and last bytes whether it is whole OAI-PMH, before it is parsed."""

import re

from ....base.archives.members import decompressed, open_file
from ....base.archives.streams import CHUNK
from ....base.encodings.markup import ascii_view
from ....base.errors import InputError
from ....base.http import HttpFailure, status_failure
from ....store.settings.harvest import HarvestSettings
from ..web import TRY_LATER, SavedResponse

CUT_SHORT = "its answer was cut short"
_GZIP_START = b"\x1f\x8b"
_START = re.compile(rb"<(?:[\w.-]+:)?OAI-PMH[\s>]")
_END = re.compile(rb"</(?:[\w.-]+:)?(?:OAI-PMH|ListRecords|ListIdentifiers|GetRecord)\s*>")
_ERROR = re.compile(rb"""<(?:[\w.-]+:)?error\s+code\s*=\s*["'](?:bad[A-Z]|no[A-Z]|cannotDiss|idDoes)""")
_CONTENT = re.compile(rb"<(?:[\w.-]+:)?(?:List[A-Z]\w+|GetRecord|Identify)[\s/>]")
_IDENTIFY_OR_BAD_VERB = re.compile(rb"""<(?:[\w.-]+:)?(?:Identify[\s>]|error\s+code\s*=\s*["']badVerb)""")
_RECORDS = re.compile(rb"<(?:[\w.-]+:)?(?:ListRecords|GetRecord)[\s/>]")


def is_endpoint(response: SavedResponse) -> bool:
    """Whether this answer to Identify, or to no verb, comes from an endpoint and not from a saved page."""
    head = ascii_view(response.head())
    return bool(_START.search(head) and _IDENTIFY_OR_BAD_VERB.search(head) and not _RECORDS.search(head))


def check_oai_response(response: SavedResponse, settings: HarvestSettings) -> None:
    """Raises HttpFailure unless it is a whole OAI-PMH response."""
    head, tail = _head_and_tail(response, settings)
    head = ascii_view(head)
    is_oai = _START.search(head)
    # Some providers send OAI-PMH errors, even "nothing new", with an HTTP error status.
    if is_oai and _ERROR.search(head) and response.status not in (429, 503):
        return
    if response.status >= 300:
        raise status_failure(response.status, response.headers)
    if not is_oai:
        raise response.interruption or _unusable(f"it sent {_kind_of(head)} in place of an OAI-PMH response")
    _check_whole(head, tail)


def _check_whole(head: bytes, tail: bytes) -> None:
    # In UTF-16 and UTF-32, the letters of a tag have zero bytes between them.
    if not _END.search(tail.replace(b"\0", b"")):
        raise _unusable(CUT_SHORT)
    if not _CONTENT.search(head) and b"error" not in head:
        raise _unusable("it sent an OAI-PMH response with nothing in it")


def _unusable(cause: str) -> HttpFailure:
    return HttpFailure(cause, TRY_LATER, transient=True)


def _kind_of(head: bytes) -> str:
    if b"<html" in head.lower():
        return "a web page"
    if head.strip():
        return "something else"
    return "nothing"


def _head_and_tail(response: SavedResponse, settings: HarvestSettings) -> tuple[bytes, bytes]:
    head = response.head()
    if not head.startswith(_GZIP_START):
        return head, response.tail()
    # It is gzipped, though no header said so.
    head = tail = b""
    try:
        with open_file(response.path, "the response", settings) as body:
            content = decompressed(body)
            head = content.head
            while chunk := content.read(CHUNK):
                tail = (tail + chunk)[-CHUNK:]
    except InputError:
        return head, b""
    return head, tail
