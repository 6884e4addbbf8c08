"""Walking a ListRecords list to its end, whatever the provider does on the way."""

from hashlib import sha256
from typing import NamedTuple

from ....base.errors import InputError
from ....ontology.record import Notice, SetAside
from ..job import RecordCollector
from ..web import TRY_LATER, FetchError
from .checks import CUT_SHORT
from .client import OaiClient
from .pages import ResponsePage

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

    def is_bad_request(self) -> bool:
        return "badArgument" in self.codes or self.cause.endswith("HTTP 400")


class _LoopDetector:
    """Notices a list that will never end."""

    def __init__(self, max_empty_pages: int) -> None:
        self._max_empty_pages = max_empty_pages
        self._pages_seen: set[bytes] = set()
        # Pages in a row with no records, and with only records that came before.
        self._empty_pages = 0
        self._stale_pages = 0

    def check(self, token: str, digest: str, *, is_progress: bool) -> Stop | None:
        """Call it for each page. `digest` stands for the page's records, and is empty if it has none."""
        fingerprint = sha256(f"{token} {digest}".encode()).digest()
        is_repeat = fingerprint in self._pages_seen
        self._pages_seen.add(fingerprint)
        if is_progress:
            self._stale_pages = 0
        if not digest:
            return self._check_empty(is_repeat)
        self._empty_pages = 0
        if not is_progress:
            self._stale_pages += 1
        if is_repeat or self._stale_pages >= _MAX_STALE_PAGES:
            return Stop("the provider's resumption tokens go round in a loop")
        return None

    def _check_empty(self, is_repeat: bool) -> Stop | None:
        self._empty_pages += 1
        empty = self._empty_pages
        if empty >= self._max_empty_pages or (is_repeat and empty >= _MAX_STALE_PAGES):
            advice = "Tell the provider, or raise harvest.max_empty_pages."
            return Stop(f"the provider sent {empty} empty pages in a row, with no end", advice)
        return None


class ListWalker:
    def __init__(self, client: OaiClient, collector: RecordCollector, set_spec: str) -> None:
        self.client = client
        self.collector = collector
        self.run = collector.writer.run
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
        first_page = run.page
        stop = self._follow()
        if stop is None:
            return None
        # A token kept from an earlier harvest may fail in any way at all.
        old_token_failed = first_page > 0 and run.page == first_page
        if not old_token_failed and not self._token_expired(stop):
            return stop
        for _ in range(_MAX_RESTARTS):
            listed_before = run.listed
            self.rewind()
            stop = self._follow()
            if stop is None or not self._token_expired(stop) or run.listed <= listed_before:
                break
        return stop

    def _token_expired(self, stop: Stop) -> bool:
        return bool(self.run.token and stop.codes & _TOKEN_ERRORS)

    def _follow(self) -> Stop | None:
        run = self.run
        detector = _LoopDetector(self.client.connection.settings.max_empty_pages)
        resuming = run.page > 0
        while True:
            listed_before = run.listed
            token_sent = run.token
            try:
                page, digest = self._read_page()
            except InputError as error:
                return self._failed(error)
            stop = self._refusal(page, bool(digest), resuming=resuming)
            if stop:
                return stop
            resuming = False
            self._advance(page)
            if not run.token:
                return None
            has_new_records = run.listed > listed_before
            # After a restart, the pages that were read before are expected to bring nothing new.
            is_reread = run.page <= run.deepest_page
            stop = detector.check(run.token, digest, is_progress=has_new_records or is_reread)
            if stop:
                return stop
            if run.token == token_sent and has_new_records:
                run.moving_token = True

    def _read_page(self) -> tuple[ResponsePage, str]:
        """The page, and a digest of its identifiers that is empty if it has no records."""
        run = self.run
        arguments = {"resumptionToken": run.token} if run.token else self.arguments()
        page = self.client.page(verb="ListRecords", **arguments)
        digest = sha256()
        has_records = False
        for result in page.records(f"page {run.page + 1}", self.client.mapping):
            if not isinstance(result, Notice):
                digest.update(result.identifier.encode() + b"\n")
                has_records = True
            # The next harvest asks for a cut page again, so the record that was cut is not set aside.
            was_cut = page.is_partial and isinstance(result, SetAside) and "cut short" in result.reason
            if not was_cut:
                self.collector.add(result)
        if not has_records:
            return page, ""
        return page, digest.hexdigest()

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
            return Stop(CUT_SHORT, TRY_LATER, resumable=True)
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
        self.collector.commit()
