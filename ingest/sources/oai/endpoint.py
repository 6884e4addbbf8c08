"""One harvest of an OAI-PMH endpoint: what to ask for, and whether all of it came."""

from ....base.errors import InputError
from ....store.ledger.harvest_state import HarvestRun
from ...readers.first_release import knew_oai_format
from ...readers.registry import by_richness
from ..job import HarvestJob, HarvestOutcome
from ..web import ProviderConnection
from .client import FEW_RETRIES, OaiClient, ProviderIdentity, split_address
from .gaps import find_gaps
from .listing import ListWalker, Stop

_DAY_LENGTH = len("2026-01-05")
_WRONG_FORMAT = frozenset({"cannotDisseminateFormat", "badArgument"})
_MAX_SETS_NAMED = 30


def harvest_endpoint(job: HarvestJob, connection: ProviderConnection) -> HarvestOutcome:
    return _EndpointHarvest(job, connection).run()


class _EndpointHarvest:
    def __init__(self, job: HarvestJob, connection: ProviderConnection) -> None:
        self.job = job
        base_url, pasted = split_address(job.source.location.strip())
        self.client = OaiClient(base_url, connection)
        self.client.mapping = job.mapping
        self.prefix = job.source.prefix or pasted.get("metadataprefix", "")
        self.set = job.source.set or pasted.get("set", "")

    def run(self) -> HarvestOutcome:
        job = self.job
        job.state.endpoint = job.where
        unfinished = job.state.run
        if unfinished and self._can_resume(unfinished):
            walker, stop = self._resume(unfinished)
        elif job.full or not job.state.server_time:
            walker, stop = self._start_full()
        else:
            walker, stop = self._start_incremental()
        if stop and not walker.answered:
            raise InputError(f"Cannot harvest {job.where}: {stop.cause}. {self._advice(stop)}".strip())
        return self._outcome(walker, stop)

    def _can_resume(self, run: HarvestRun) -> bool:
        wants_new_list = self.job.asked_full and (run.reported or not run.full)
        has_place = bool(run.token or run.listed_all) and not run.moving_token
        return run.origin == self.job.origin and has_place and not wants_new_list

    def _resume(self, run: HarvestRun) -> tuple[ListWalker, Stop | None]:
        run.reported = False
        walker = ListWalker(self.client, self.job.collector(run), self.set)
        if run.listed_all:
            return walker, None
        return walker, walker.walk()

    def _start(self, prefix: str, since: str) -> tuple[ListWalker, Stop | None]:
        run = HarvestRun(self.job.origin, full=not since, prefix=prefix, since=since)
        walker = ListWalker(self.client, self.job.collector(run), self.set)
        return walker, walker.walk()

    def _start_full(self) -> tuple[ListWalker, Stop | None]:
        """Providers list formats that they cannot deliver, so the next richest is tried."""
        if self.prefix:
            return self._start(self.prefix, "")
        prefixes = self._prefixes()
        for prefix in prefixes:
            walker, stop = self._start(prefix, "")
            if not _should_try_next_format(walker, stop):
                break
        if prefix != prefixes[0] and walker.run.listed:
            self._warn(f"the provider gave nothing in {prefixes[0]}, so {prefix} is used.")
        if not stop and prefix != "oai_dc" and "oai_dc" in prefixes:
            self._compare_with_simple_dc(walker)
        return walker, stop

    def _compare_with_simple_dc(self, walker: ListWalker) -> None:
        """Every item is in oai_dc, but a richer format may cover only some."""
        arguments = walker.arguments() | {"metadataPrefix": "oai_dc"}
        try:
            simple = self._client_with_retries(0).identifiers(**arguments)
        except InputError:
            return
        run = walker.run
        size = simple.list_size or len(simple.identifiers)
        if size > max(run.listed, run.size):
            self._warn(
                f"the provider has {run.listed:,} records in {run.prefix} "
                f"and {size:,} in oai_dc. To have them all in less detail, use --prefix oai_dc."
            )

    def _prefixes(self) -> list[str]:
        """The formats to try, best first."""
        formats = _formats_if_listed(self.client)
        if not formats:
            self._warn("the provider does not list its formats; --prefix names one.")
        kept = self._format_in_use()
        if kept in formats or (kept and not formats):
            return [kept]
        if kept:
            self._warn(f"the provider no longer lists {kept}, in which its records came before.")
        return self._best_first(formats)

    def _best_first(self, formats: dict[str, str]) -> list[str]:
        known = by_richness(formats)
        if self.job.holds_new:
            # A richer format would publish more than the operator has ever seen.
            known = [prefix for prefix in known if knew_oai_format(prefix, formats[prefix])]
        if known:
            return known
        if self.job.holds_new and self._format_in_use():
            return ["oai_dc"]
        others = [prefix for prefix in formats if prefix != "oai_dc"]
        return ["oai_dc", *others[:1]]

    def _format_in_use(self) -> str:
        """A registered source keeps it, whatever else is on offer. Empty for a new source."""
        state = self.job.state
        if state.run and state.run.listed:
            return state.run.prefix
        return state.prefix

    def _start_incremental(self) -> tuple[ListWalker, Stop | None]:
        try:
            identity = self.client.identity()
        except InputError:
            identity = ProviderIdentity()
        if identity.forgets_deletions:
            self._warn(
                "the provider does not report deletions. "
                f"`ordito harvest {self.job.name} --full` now and then finds them."
            )
        # A provider may refuse the seconds that it claims to take, or any date.
        moment = self.job.state.server_time
        starts = [moment[:_DAY_LENGTH], ""]
        if identity.has_seconds:
            starts.insert(0, moment)
        for since in starts:
            walker, stop = self._start(self.job.state.prefix, since)
            if stop is None or walker.answered or not stop.is_bad_request():
                break
        return walker, stop

    def _advice(self, stop: Stop) -> str:
        if "noSetHierarchy" in stop.codes:
            return "The provider has no sets: leave out --set."
        if stop.codes & _WRONG_FORMAT:
            formats = _formats_if_listed(self._client_with_retries(FEW_RETRIES))
            if formats:
                return (
                    f"Check --prefix and --set. Its formats are: {', '.join(formats)}. {self._set_advice()}"
                )
        return stop.advice

    def _set_advice(self) -> str:
        """Names the provider's sets, if the one that was asked for is not among them."""
        if not self.set:
            return ""
        try:
            sets = list(self._client_with_retries(0).sets())
        except InputError:
            return f"Check the set {self.set!r}."
        if not sets:
            return "It lists no sets: leave out --set."
        if self.set in sets:
            return ""
        named = ", ".join(sets[:_MAX_SETS_NAMED])
        if len(sets) > _MAX_SETS_NAMED:
            named += f" and {len(sets) - _MAX_SETS_NAMED:,} more"
        return f"It has no set {self.set!r}. Its sets are: {named}."

    def _outcome(self, walker: ListWalker, stop: Stop | None) -> HarvestOutcome:
        run = walker.run
        size_is_inexact = self.job.name in self.job.settings.harvest.inexact_list_sizes
        if size_is_inexact:
            run.size = 0
        if stop:
            walker.collector.commit()
            all_arrived = 0 < run.size <= run.listed
            if stop.resumable or stop.codes or not all_arrived:
                return _stopped_early(walker, stop)
            self._warn(f"{stop.cause}, but all {run.size:,} records arrived.")
        if run.full and not run.listed:
            self._warn(f"the provider has no records in {run.prefix}. {self._set_advice()}".strip())
        missing = [] if size_is_inexact else find_gaps(walker, self.job.name)
        return HarvestOutcome(walker.collector, missing, run.full)

    def _client_with_retries(self, max_retries: int) -> OaiClient:
        """For a request that only improves a message, and is not worth a long wait."""
        return OaiClient(self.client.endpoint, self.client.connection, max_retries)

    def _warn(self, message: str) -> None:
        self.job.progress.warn(f"{self.job.name}: {message}")


def _should_try_next_format(walker: ListWalker, stop: Stop | None) -> bool:
    if walker.run.listed:
        return False
    return stop is None or bool(stop.codes & _WRONG_FORMAT)


def _formats_if_listed(client: OaiClient) -> dict[str, str]:
    try:
        return client.formats()
    except InputError:
        return {}


def _stopped_early(walker: ListWalker, stop: Stop) -> HarvestOutcome:
    run = walker.run
    count = f"{run.listed:,}"
    if run.size > run.listed:
        count += f" of {run.size:,}"
    problem = f"The list stopped after {count} records, at page {run.page + 1}: {stop.cause}. {stop.advice}"
    resumable = stop.resumable and bool(run.token)
    next_time = "goes on from there" if resumable else "tries again"
    missing = [f"{problem.strip()} The next harvest {next_time}."]
    return HarvestOutcome(walker.collector, missing, run.full, resumable)
