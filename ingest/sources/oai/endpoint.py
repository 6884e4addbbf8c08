"""One harvest of an OAI-PMH endpoint: what to ask for, and whether all of it came."""

from ....base.errors import InputError
from ....store.ledger.harvest_state import HarvestRun
from ...readers.xml.formats import by_richness
from ..job import HarvestJob, HarvestOutcome
from ..web import Web
from .client import Client, split_address
from .gaps import find_gaps
from .listing import ListWalker, Stop

_DAY = len("2026-01-05")
_WRONG_FORMAT = frozenset({"cannotDisseminateFormat", "badArgument"})


def harvest_endpoint(job: HarvestJob, web: Web) -> HarvestOutcome:
    return _EndpointHarvest(job, web).run()


class _EndpointHarvest:
    def __init__(self, job: HarvestJob, web: Web) -> None:
        self.job = job
        base_url, pasted = split_address(job.source.location.strip())
        self.client = Client(base_url, web)
        self.prefix = job.source.prefix or pasted.get("metadataprefix", "")
        self.set = job.source.set or pasted.get("set", "")

    def run(self) -> HarvestOutcome:
        job, unfinished = self.job, self.job.state.run
        job.state.endpoint = job.where
        if unfinished and self._can_resume(unfinished):
            unfinished.reported = False
            listing = ListWalker(self.client, job.receiver(unfinished), self.set)
            stop = None if unfinished.listed_all else listing.walk()
        elif job.full or not job.state.server_time:
            listing, stop = self._start_full()
        else:
            listing, stop = self._start_incremental()
        if stop and not listing.answered:
            raise InputError(f"Cannot harvest {job.where}: {stop.cause}. {self._advice(stop)}".strip())
        return self._judge(listing, stop)

    def _can_resume(self, run: HarvestRun) -> bool:
        wants_new_list = self.job.asked_full and (run.reported or not run.full)
        has_place = bool(run.token or run.listed_all) and not run.moving_token
        return run.origin == self.job.origin and has_place and not wants_new_list

    def _start(self, prefix: str, since: str) -> tuple[ListWalker, Stop | None]:
        run = HarvestRun(self.job.origin, full=not since, prefix=prefix, since=since)
        listing = ListWalker(self.client, self.job.receiver(run), self.set)
        return listing, listing.walk()

    def _start_full(self) -> tuple[ListWalker, Stop | None]:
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
        if not self.prefix and not stop and prefix != "oai_dc" and "oai_dc" in prefixes:
            self._compare_with_simple_dc(listing.run)
        return listing, stop

    def _compare_with_simple_dc(self, run: HarvestRun) -> None:
        """Every item is in oai_dc, but a richer format may cover only some."""
        arguments = {"metadataPrefix": "oai_dc"} | ({"set": self.set} if self.set else {})
        simple = self.client.envelope(0, verb="ListIdentifiers", **arguments)
        if (size := simple.list_size or len(simple.identifiers)) > max(run.listed, run.size):
            self.job.progress.warn(
                f"{self.job.name}: the provider has {run.listed:,} records in {run.prefix} "
                f"and {size:,} in oai_dc. To have them all in less detail, use --prefix oai_dc."
            )

    def _prefixes(self) -> list[str]:
        formats = self.client.envelope(
            self.job.settings.harvest.retries, verb="ListMetadataFormats"
        ).formats()
        if not formats:
            self.job.progress.warn(
                f"{self.job.name}: the provider does not list its formats; --prefix names one."
            )
        return by_richness(formats) or list(dict.fromkeys([self.job.state.prefix or "oai_dc", *formats]))[:2]

    def _start_incremental(self) -> tuple[ListWalker, Stop | None]:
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

    def _judge(self, listing: ListWalker, stop: Stop | None) -> HarvestOutcome:
        run, receiver = listing.run, listing.receiver
        unchecked = self.job.name in self.job.settings.harvest.inexact_list_sizes
        if unchecked:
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
            return HarvestOutcome(
                receiver, [f"{said.strip()} The next harvest {again}."], run.full, resumable
            )
        if stop:
            self.job.progress.warn(f"{self.job.name}: {stop.cause}, but all {run.size:,} records arrived.")
        if not run.listed and run.full:
            hint = f" Check the set {self.set!r}." if self.set else ""
            self.job.progress.warn(f"{self.job.name}: the provider has no records in {run.prefix}.{hint}")
        return HarvestOutcome(receiver, [] if unchecked else find_gaps(listing, self.job.name), run.full)
