"""One harvest of an OAI-PMH endpoint: what to ask for, and whether all of it came."""

from ...ontology.errors import InputError
from ...store.harvest_state import Run
from ..readers.web import Web
from ..readers.xml.formats import by_richness
from ..receiver import Job, Outcome
from .client import Client, split_address
from .gaps import fetch_skipped
from .listing import Listing, Stop

_DAY = len("2026-01-05")
_MAX_EXTRA_PASSES = 2
_WRONG_FORMAT = frozenset({"cannotDisseminateFormat", "badArgument"})


def harvest_endpoint(job: Job, web: Web) -> Outcome:
    return _EndpointHarvest(job, web).run()


class _EndpointHarvest:
    def __init__(self, job: Job, web: Web) -> None:
        self.job = job
        base_url, pasted = split_address(job.source.location.strip())
        self.client = Client(base_url, web)
        self.prefix = job.source.prefix or pasted.get("metadataprefix", "")
        self.set = job.source.set or pasted.get("set", "")

    def run(self) -> Outcome:
        job, unfinished = self.job, self.job.state.run
        job.state.endpoint = job.where
        if unfinished and self._can_resume(unfinished):
            unfinished.reported = False
            listing = Listing(self.client, job.receiver(unfinished), self.set)
            return self._judge(listing, None if unfinished.listed_all else listing.walk())
        # An unfinished harvest of another origin has left records that only a full one puts right.
        full = job.full or bool(unfinished and unfinished.full) or not job.state.server_time
        listing, stop = self._start_full() if full else self._start_incremental()
        if stop and not listing.answered:
            raise InputError(f"Cannot harvest {job.where}: {stop.cause}. {self._advice(stop)}".strip())
        return self._judge(listing, stop)

    def _can_resume(self, run: Run) -> bool:
        wants_new_list = self.job.asked_full and (run.reported or not run.full)
        has_place = bool(run.token or run.listed_all) and not run.moving_token
        return run.origin == self.job.origin and has_place and not wants_new_list

    def _start(self, prefix: str, since: str) -> tuple[Listing, Stop | None]:
        run = Run(self.job.origin, full=not since, prefix=prefix, since=since)
        listing = Listing(self.client, self.job.receiver(run), self.set)
        return listing, listing.walk()

    def _start_full(self) -> tuple[Listing, Stop | None]:
        """Providers list formats that they cannot deliver, so the next richest is tried."""
        prefixes = [self.prefix] if self.prefix else self._prefixes()
        for prefix in prefixes:
            listing, stop = self._start(prefix, "")
            if listing.run.listed or (stop and not stop.codes & _WRONG_FORMAT):
                break
        if prefix != prefixes[0] and listing.run.listed:
            self.job.progress.warn(
                f"{self.job.name}: the provider gave nothing in {prefixes[0]}, so {prefix} is used."
            )
        return listing, stop

    def _prefixes(self) -> list[str]:
        formats = self.client.envelope(
            self.job.settings.harvest.retries, verb="ListMetadataFormats"
        ).formats()
        return by_richness(formats) or list(dict.fromkeys([self.job.state.prefix or "oai_dc", *formats]))[:2]

    def _start_incremental(self) -> tuple[Listing, Stop | None]:
        job, identity = self.job, self.client.identity()
        if identity.forgets_deletions:
            job.progress.warn(
                f"{job.name}: the provider does not report deletions. "
                f"`ordito harvest {job.name} --full` now and then finds them."
            )
        moment = job.state.server_time
        # A provider may refuse the seconds that it claims to take, or any date.
        for since in dict.fromkeys((moment if identity.has_seconds else moment[:_DAY], moment[:_DAY], "")):
            listing, stop = self._start(job.state.prefix, since)
            if not (
                stop
                and not listing.answered
                and ("badArgument" in stop.codes or stop.cause.endswith("HTTP 400"))
            ):
                break
        return listing, stop

    def _advice(self, stop: Stop) -> str:
        if "noSetHierarchy" in stop.codes:
            return "The provider has no sets: leave out --set."
        if stop.codes & _WRONG_FORMAT and (
            formats := self.client.envelope(verb="ListMetadataFormats").formats()
        ):
            return f"Check --prefix and --set. Its formats are: {', '.join(formats)}."
        return stop.advice

    def _judge(self, listing: Listing, stop: Stop | None) -> Outcome:
        run, receiver = listing.run, listing.receiver
        if self.job.name in self.job.settings.harvest.inexact_list_sizes:
            run.size = 0
        if stop:
            receiver.commit()
        if stop and (stop.resumable or stop.codes or not run.size or run.listed < run.size):
            count = f"{run.listed:,} of {run.size:,}" if run.size > run.listed else f"{run.listed:,}"
            resumable = stop.resumable and bool(run.token)
            again = "goes on from there" if resumable else "tries again"
            said = (
                f"The list stopped after {count} records, at page {run.page + 1}: {stop.cause}. {stop.advice}"
            )
            return Outcome(receiver, [f"{said.strip()} The next harvest {again}."], run.full, resumable)
        if stop:
            self.job.progress.warn(f"{self.job.name}: {stop.cause}, but all {run.size:,} records arrived.")
        if not run.listed and run.full:
            hint = f" Check the set {self.set!r}." if self.set else ""
            self.job.progress.warn(f"{self.job.name}: the provider has no records in {run.prefix}.{hint}")
        return Outcome(receiver, self._gaps(listing), run.full)

    def _gaps(self, listing: Listing) -> list[str]:
        """A list that ended may still have skipped records: it is short, or it repeated some."""
        run = listing.run
        if run.size and run.listed >= run.size:
            return []
        if not run.size and run.moving_token and self.client.web.retried:
            return [
                "A page had to be asked for twice, and the provider, which keeps the place itself, "
                "may have moved on. Harvest again."
            ]
        shuffled = bool(run.repeats) and not run.deepest_page
        if not run.size and not shuffled:
            return []
        confirmed = fetch_skipped(listing)
        for _ in range(_MAX_EXTRA_PASSES if shuffled else 0):
            listed = run.listed
            if listed >= run.size if run.size else confirmed:
                break
            repeats = run.repeats
            listing.rewind()
            # A pass that repeats nothing but what was known before it has skipped nothing.
            confirmed = not listing.walk() and run.repeats - repeats == listed and run.listed > listed
            if run.listed == listed:
                break
        if run.listed >= run.size if run.size else confirmed:
            return []
        if not run.size:
            return [
                "The provider's pages repeat records, so they may skip others, and it gives no total to check "
                "against. Harvest again; if it lasts, ask the provider to sort its list."
            ]
        why = "its pages repeat some records and skip others" if shuffled else "the list ended early"
        return [
            f"{run.size - run.listed:,} of the {run.size:,} records that the provider announced did not arrive: {why}. "
            f"Tell the provider; if only its count is wrong, add {self.job.name!r} to harvest.inexact_list_sizes."
        ]
