"""OAI-PMH requests. Sickle's own transport, parser and paging lose data silently, so they are replaced."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from email.message import Message
from urllib.parse import parse_qsl, urlsplit, urlunsplit

from sickle import Sickle

from ....base.archives.members import decompressed, open_file
from ....base.archives.streams import CHUNK
from ....base.encodings.markup import ascii_view
from ....base.errors import InputError
from ....ontology.record import ReadResult
from ...readers.xml.document import XmlDocument
from ...readers.xml.envelope import Envelope
from ..web import FetchError, Reply, Web, http_date

_ARGUMENTS = ("verb", "metadataprefix", "set", "from", "until", "resumptiontoken", "identifier")
_START = re.compile(rb"<(?:[\w.-]+:)?OAI-PMH[\s>]")
_END = re.compile(rb"</(?:[\w.-]+:)?(?:OAI-PMH|ListRecords|ListIdentifiers|GetRecord)\s*>")
_ERROR = re.compile(rb"""<(?:[\w.-]+:)?error\s+code\s*=\s*["'](?:bad[A-Z]|no[A-Z]|cannotDiss|idDoes)""")
_CONTENT = re.compile(rb"<(?:[\w.-]+:)?(?:List[A-Z]\w+|GetRecord|Identify)[\s/>]")
_OWN_ANSWER = re.compile(rb"""<(?:[\w.-]+:)?(?:Identify[\s>]|error\s+code\s*=\s*["']badVerb)""")
_RECORDS = re.compile(rb"<(?:[\w.-]+:)?(?:ListRecords|GetRecord)[\s/>]")
CUT_SHORT = "its answer was cut short"
# Optional verbs, and the first contact, get fewer tries.
FEW_RETRIES = 2


def split_address(location: str) -> tuple[str, dict[str, str]]:
    """The base URL, and the OAI-PMH arguments (in lower case) of an address pasted from a browser."""
    parts = urlsplit(location)
    given = {key.lower(): value for key, value in parse_qsl(parts.query) if key.lower() in _ARGUMENTS}
    if "verb" not in given:
        return location, {}
    kept = [pair for pair in parts.query.split("&") if pair.partition("=")[0].lower() not in _ARGUMENTS]
    return urlunsplit(parts._replace(query="&".join(kept), fragment="")), given


def is_endpoint(answer: Reply) -> bool:
    """Whether this answer to Identify, or to no verb, comes from an endpoint and not from a saved page."""
    head = ascii_view(answer.part(CHUNK))
    return bool(_START.search(head) and _OWN_ANSWER.search(head) and not _RECORDS.search(head))


@dataclass(frozen=True, slots=True)
class Identity:
    has_seconds: bool = False
    forgets_deletions: bool = False


class ResponsePage:
    """One response. Iterate over its records before the next request; then `envelope` has the rest."""

    def __init__(self, answer: Reply, where: str, web: Web, *, is_partial: bool = False) -> None:
        # Every try gave only the beginning.
        self.is_partial = is_partial
        self._answer, self._where, self._settings = answer, where, web.settings
        self.envelope = Envelope()
        self.cut_short = False
        self.verbs: set[str] = set()

    def __iter__(self) -> Iterator[ReadResult]:
        with open_file(self._answer.path, self._where, self._settings) as body:
            document = XmlDocument(decompressed(body), self._where, self._settings, self._charset())
            self.envelope, self.verbs = document.envelope, document.splitter.containers
            yield from document
            self.cut_short = document.splitter.cut_short

    def _charset(self) -> str:
        """For a response with no XML declaration. Latin-1 is servers' default, and is not believed."""
        header = Message()
        header["Content-Type"] = self._answer.headers.get("Content-Type", "")
        try:
            name = codecs.lookup(header.get_content_charset("utf-8")).name
        except (LookupError, ValueError):
            return ""
        return (
            name
            if name.startswith(("cp125", "iso8859", "koi8")) and name not in ("iso8859-1", "cp1252")
            else ""
        )

    def server_time(self) -> str:
        try:
            moment = datetime.fromisoformat(self.envelope.response_date)
            moment = moment.astimezone(UTC) if moment.tzinfo else moment
        except (ValueError, OverflowError):
            if not (sent := http_date(self._answer.headers.get("Date", ""))):
                return ""
            moment = sent
        return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


class Client(Sickle):  # type: ignore[misc]
    def __init__(self, base_url: str, web: Web) -> None:
        super().__init__(base_url)
        self.endpoint: str = base_url
        self.web = web

    def harvest(self, place: str = "", retries: int | None = None, **arguments: str) -> ResponsePage:
        """Raises FetchError, unless the answer is OAI-PMH and whole, or at least has a beginning to save."""
        where = f"{self.web.where}, {place or arguments['verb']}"
        try:
            return ResponsePage(self.ask(arguments, retries=retries), where, self.web)
        except FetchError as error:
            if not (error.answer and error.cause == CUT_SHORT and arguments["verb"] == "ListRecords"):
                raise
            return ResponsePage(error.answer, where, self.web, is_partial=True)

    def ask(self, arguments: dict[str, str], retries: int | None = None) -> Reply:
        answer = self.web.get(self.endpoint, arguments, judge=self._fault, retries=retries)
        if "verb=" not in answer.url and b"badVerb" in answer.part(CHUNK):
            # A redirect that drops the query has still told us the new address.
            self.endpoint = answer.url
            answer = self.web.get(self.endpoint, arguments, judge=self._fault, retries=retries)
        return answer

    def _fault(self, answer: Reply) -> str:
        head, tail = answer.part(CHUNK), answer.part(-CHUNK)
        if head.startswith(b"\x1f\x8b"):
            head, tail = self._unpacked_ends(answer)
        head = ascii_view(head)
        is_oai = _START.search(head)
        # Some providers send OAI-PMH errors, even "nothing new", with an HTTP error status.
        if is_oai and _ERROR.search(head) and answer.status not in (429, 503):
            return ""
        if answer.status >= 300:
            return answer.fault()
        if not is_oai:
            kind = (
                "a web page" if b"<html" in head.lower() else "something else" if head.strip() else "nothing"
            )
            return answer.broken or f"it sent {kind} in place of an OAI-PMH response"
        if not _END.search(tail.replace(b"\0", b"")):
            return CUT_SHORT
        return (
            ""
            if _CONTENT.search(head) or b"error" in head
            else "it sent an OAI-PMH response with nothing in it"
        )

    def _unpacked_ends(self, answer: Reply) -> tuple[bytes, bytes]:
        """For gzip that no header announces."""
        head = tail = b""
        try:
            with open_file(answer.path, self.web.where, self.web.settings) as body:
                content = decompressed(body)
                head = content.head
                while chunk := content.read(CHUNK):
                    tail = (tail + chunk)[-CHUNK:]
        except InputError:
            return head, b""
        return head, tail

    def envelope(self, retries: int = FEW_RETRIES, **arguments: str) -> Envelope:
        """The answer to a verb that a harvest can do without; empty if it fails."""
        try:
            page = self.harvest(retries=retries, place="", **arguments)
            for _ in page:
                pass
        except InputError:
            return Envelope(errors={"failed": ""})
        return page.envelope

    def identity(self) -> Identity:
        part = self.envelope(verb="Identify").parts.get("Identify")
        if part is None:
            return Identity()
        deletions = part.findtext("{*}deletedRecord", "").strip()
        return Identity("hh" in part.findtext("{*}granularity", "").lower(), deletions == "no")
