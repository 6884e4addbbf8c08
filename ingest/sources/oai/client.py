"""OAI-PMH requests. Sickle makes them, over our connection, and reads Identify, the formats and the sets.

Lists of records are followed by listing.py, as Sickle's paging cannot resume and does not notice a gap.
"""

from functools import partial
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlsplit, urlunsplit

from sickle import Sickle
from sickle.iterator import OAIItemIterator

from ....base.errors import InputError
from ...readers.xml.envelope import Envelope
from ..web import FetchError, ProviderConnection, SavedResponse
from .checks import CUT_SHORT, check_oai_response
from .pages import ResponsePage

# For the first contact, and for the verbs that a harvest can do without.
FEW_RETRIES = 2
_ESSENTIAL_VERBS = ("ListRecords", "ListMetadataFormats")
_ARGUMENTS = ("verb", "metadataprefix", "set", "from", "until", "resumptiontoken", "identifier")
_MAX_PAGES_OF_SETS = 1000


def split_address(location: str) -> tuple[str, dict[str, str]]:
    """The base URL, and the OAI-PMH arguments (in lower case) of an address pasted from a browser."""
    parts = urlsplit(location)
    pasted = {key.lower(): value for key, value in parse_qsl(parts.query) if key.lower() in _ARGUMENTS}
    if "verb" not in pasted:
        return location, {}
    kept = [pair for pair in parts.query.split("&") if pair.partition("=")[0].lower() not in _ARGUMENTS]
    return urlunsplit(parts._replace(query="&".join(kept), fragment="")), pasted


class ProviderIdentity(NamedTuple):
    name: str = ""
    # Whether `from` may have a time of day.
    has_seconds: bool = False
    forgets_deletions: bool = False


class OaiClient(Sickle):  # type: ignore[misc]
    """Its methods raise InputError rather than give a part of an answer."""

    endpoint: str

    def __init__(self, base_url: str, connection: ProviderConnection, max_retries: int | None = None) -> None:
        super().__init__(base_url, iterator=_CheckedIterator)
        self.connection = connection
        self._retry_limit = max_retries
        # The source's mapping, by which its records are read.
        self.mapping: Path | None = None

    def identity(self) -> ProviderIdentity:
        identify = self.Identify()
        return ProviderIdentity(
            name=identify.repositoryName or "",
            has_seconds="hh" in (identify.granularity or "").lower(),
            forgets_deletions=identify.deletedRecord == "no",
        )

    def formats(self) -> dict[str, str]:
        """The namespace of each metadataPrefix."""
        entries = self.ListMetadataFormats()
        return {
            entry.metadataPrefix: entry.metadataNamespace or "" for entry in entries if entry.metadataPrefix
        }

    def sets(self) -> dict[str, str]:
        """The name of each setSpec. Empty if the provider has no sets."""
        entries = self.ListSets()
        names = {entry.setSpec: entry.setName or "" for entry in entries if entry.setSpec}
        if len(names) < entries.announced_size:
            raise InputError(
                f"{self.connection.where} lists only {len(names):,} of its {entries.announced_size:,} sets. "
                "Tell the provider."
            )
        return names

    def page(self, **arguments: str) -> ResponsePage:
        """One response: whole OAI-PMH, or at least the beginning of a list of records."""
        page: ResponsePage = self.harvest(**arguments).http_response
        return page

    def identifiers(self, **arguments: str) -> Envelope:
        """One page of ListIdentifiers."""
        return self.page(verb="ListIdentifiers", **arguments).read_envelope()

    def _request(self, arguments: dict[str, str]) -> ResponsePage:
        """Sickle sends every request through this method."""
        verb = arguments["verb"]
        is_partial = False
        try:
            response = self._get(arguments)
            if "verb=" not in response.url and b"badVerb" in response.head():
                # A redirect that drops the query has still told us the new address.
                self.endpoint = response.url
                response = self._get(arguments)
        except FetchError as error:
            if error.response is None or error.cause != CUT_SHORT or verb != "ListRecords":
                raise
            response = error.response
            is_partial = True
        return ResponsePage(
            response, self.connection.where, verb, self.connection.settings, is_partial=is_partial
        )

    def _get(self, arguments: dict[str, str]) -> SavedResponse:
        max_retries = self._retry_limit
        if max_retries is None and arguments["verb"] not in _ESSENTIAL_VERBS:
            max_retries = FEW_RETRIES
        check = partial(check_oai_response, settings=self.connection.settings)
        return self.connection.get(self.endpoint, arguments, check=check, max_retries=max_retries)


class _CheckedIterator(OAIItemIterator):  # type: ignore[misc]
    """Sickle's own iterator follows resumption tokens for ever, and ignores completeListSize."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        self.announced_size = 0
        self._pages_seen: set[int] = set()
        super().__init__(*arguments, **options)

    def _next_response(self) -> None:
        super()._next_response()
        page = self.oai_response.http_response
        fingerprint = hash(page.content)
        if fingerprint in self._pages_seen or len(self._pages_seen) >= _MAX_PAGES_OF_SETS:
            where = self.sickle.connection.where
            raise InputError(f"{where} answers {self.verb} with a list that has no end. Tell the provider.")
        self._pages_seen.add(fingerprint)
        self.announced_size = max(self.announced_size, page.envelope.list_size)
