"""Walking a ListRecords list to its end, whatever the provider does on the way."""

from hashlib import sha256
from typing import NamedTuple

from ....base.errors import InputError
from ....ontology.record import Notice, SetAside
from ..job import RecordCollector
from ..web import FetchError
from .client import CUT_SHORT, Client, ResponsePage

_MAX_RESTARTS = 3
_MAX_STALE_PAGES = 10
_TOKEN_ERRORS = {"badResumptionToken", "badArgument"}


class Stop(NamedTuple):
    """Why a list was not followed to its end."""

    cause: str
    advice: str = "Tell the provider."
    # Asking again with the last token may get further.
    resumable: bool = False
    # The OAI-PMH error codes, if that is how it stopped.
    codes: frozenset[str] = frozenset()


class ListWalker:
    def __init__(self, client: Client, receiver: RecordCollector, set_spec: str) -> None:
        self.client, self.receiver, self.run = client, receiver, receiver.intake.run
        self._set = set_spec
        # Whether any request gave a list, even an empty one.
        self.answered = False

    def arguments(self) -> dict[str, str]:
        wanted = {"metadataPrefix": self.run.prefix, "set": self._set, "from": self.run.since}
        return {name: value for name, value in wanted.items() if value}

    def rewind(self) -> None:
        """Datestamps come in no order, so there is no way back into a list but from its start."""
        run = self.run
        run.deepest_page = max(run.deepest_page, run.page)
        run.token, run.page, run.listed_all = "", 0, False

    def walk(self) -> Stop | None:
        """From the run's token, if any. When a token expires it starts again, while that gets further."""
        run = self.run
        for restarts in range(_MAX_RESTARTS + 1):
            resumed_at, listed = run.page, run.listed
            stop = self._follow()
            if stop is None:
                return None
            # A token kept from an earlier day may fail in any way at all.
            stale = resumed_at and run.page == resumed_at and not restarts
            expired = run.token and stop.codes & _TOKEN_ERRORS and (not restarts or run.listed > listed)
            if not (stale or expired) or restarts == _MAX_RESTARTS:
                break
            self.rewind()
        return stop

    def _follow(self) -> Stop | None:
        run, settings = self.run, self.client.web.settings
        met: set[bytes] = set()
        resumed_at = run.page
        empty = stale = 0
        while True:
            listed, sent = run.listed, run.token
            try:
                page, content = self._take_page()
            except InputError as error:
                return self._failed(error)
            envelope = page.envelope
            if stop := self._refusal(
                page, bool(content), resuming=bool(resumed_at) and run.page == resumed_at
            ):
                return stop
            self._advance(page)
            if not envelope.token:
                return None
            empty = 0 if content else empty + 1
            stale = 0 if run.listed > listed or run.page <= run.deepest_page else stale + bool(content)
            fingerprint = sha256(f"{envelope.token} {content}".encode()).digest()
            if (fingerprint in met and content) or stale >= _MAX_STALE_PAGES:
                return Stop("the provider's resumption tokens go round in a loop")
            if empty >= settings.max_empty_pages or (fingerprint in met and empty >= _MAX_STALE_PAGES):
                advice = "Tell the provider, or raise harvest.max_empty_pages."
                return Stop(f"the provider sent {empty} empty pages in a row, with no end", advice)
            run.moving_token |= envelope.token == sent and run.listed > listed
            met.add(fingerprint)

    def _take_page(self) -> tuple[ResponsePage, str]:
        """The page, and a digest of its identifiers that is empty if it has no records."""
        run = self.run
        arguments = {"resumptionToken": run.token} if run.token else self.arguments()
        page = self.client.harvest(f"page {run.page + 1}", None, verb="ListRecords", **arguments)
        digest, any_record = sha256(), False
        for arrival in page:
            if not isinstance(arrival, Notice):
                digest.update(arrival.identifier.encode() + b"\n")
                any_record = True
            # The next harvest asks for a cut page again; half a record is no news about the record.
            if not (isinstance(arrival, SetAside) and page.is_partial and "cut short" in arrival.reason):
                self.receiver.take(arrival)
        return page, digest.hexdigest() if any_record else ""

    def _failed(self, error: InputError) -> Stop:
        if isinstance(error, FetchError):
            return Stop(error.cause, error.advice, resumable=True)
        return Stop(str(error).rstrip("."), "", resumable=True)

    def _refusal(self, page: ResponsePage, has_records: bool, *, resuming: bool) -> Stop | None:
        envelope = page.envelope
        codes = frozenset(envelope.errors)
        self.answered |= has_records
        if codes == {"noRecordsMatch"} and not resuming:
            return None
        if codes:
            return Stop(
                f"it answered {envelope.complaint()}", resumable=not codes & _TOKEN_ERRORS, codes=codes
            )
        if page.cut_short or page.is_partial or envelope.token_lost:
            return Stop(CUT_SHORT, "Try again later; if it lasts, tell the provider.", resumable=True)
        if "ListRecords" not in page.verbs:
            return Stop("its answer to ListRecords is not a list of records", "Check the address.")
        return None

    def _advance(self, page: ResponsePage) -> None:
        run = self.run
        envelope = page.envelope
        self.answered = True
        run.server_time = run.server_time or page.server_time()
        run.token, run.page = envelope.token, run.page + 1
        # A list that shrinks on the way shifts its pages, and may skip records, so the largest size counts.
        run.size = max(run.size, envelope.list_size)
        run.listed_all = not envelope.token
        self.receiver.commit()
