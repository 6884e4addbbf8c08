"""One publication, in the steps that docs/architecture.md describes.

The snapshot is finished, then the ledger commits, then the pointer moves. A crash before the commit
publishes nothing. After it, the next writer moves the pointer.
"""

import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field

from ...base.clock import now
from ...base.errors import SiteError
from ...base.progress import SILENT, Progress
from ...store.ledger import publications
from ...store.ledger.database import Ledger, LedgerError
from ...store.ledger.outbox import OutboxTable
from ...store.ledger.records import has_live_records
from ...store.settings import Settings
from ...store.site import SiteFolder
from ...store.snapshot.current import Snapshots
from ...store.snapshot.draft import Draft
from ...store.snapshot.manifest import Manifest
from ...store.snapshot.reading import mark_external_copy
from .building import SnapshotBuilder
from .holding import find_holds
from .inputs import PublicationInputs, gather_inputs
from .manifest import may_hold_a_key, new_manifest
from .outbox import open_outbox, send_outbox
from .plan import Plan, is_up_to_date, make_plan
from .standing import held_back, needs_fresh_files, purge_owed, read_standing

# How long a server may take to leave a snapshot that holds what is now withheld.
_SECONDS_FOR_READERS = 3.0
# Trimming the history reads every description, so it is done once in this many publications.
_TRIM_EVERY = 100


@dataclass(frozen=True)
class PublicationSummary:
    """The snapshot that is now current, and how its records differ from those before the publication."""

    snapshot: int
    records: int
    triples: int
    created: int = 0
    updated: int = 0
    deleted: int = 0
    # A source's name or a file, to the cause and the remedy.
    held_back: dict[str, str] = field(default_factory=dict)


def publish(
    site: SiteFolder, ledger: Ledger, progress: Progress = SILENT, *, fresh: bool = False, scheduler: str = ""
) -> PublicationSummary:
    """Brings the snapshot in line with the ledger and the settings. `fresh` reuses nothing."""
    snapshots = Snapshots(site.path)
    # Finish what a writer that crashed may have left.
    _move_pointer(ledger, snapshots)
    snapshots.sweep()

    settings = site.settings()
    publisher = _Publisher(site, ledger, settings, progress, scheduler)
    manifest = publisher.publish(rebuild=fresh)
    try:
        if needs_fresh_files(ledger):
            progress.step("Purging withdrawn text from the files", 0)
            manifest = publisher.publish(purge=True)
        _remove_old_snapshots(site, ledger, wait=publisher.made_a_snapshot)
        _remove_unused_vocabularies(site, ledger)
    except Exception:
        # The external store must hear of a withdrawal even if the purge fails.
        with suppress(SiteError):
            _update_external_store(ledger, snapshots, settings, progress)
        raise
    _update_external_store(ledger, snapshots, settings, progress)
    return PublicationSummary(
        snapshot=manifest.number,
        records=sum(manifest.records.values()),
        triples=manifest.statistics.triples,
        created=publisher.activities["create"],
        updated=publisher.activities["update"],
        deleted=publisher.activities["delete"],
        held_back=held_back(ledger),
    )


class _Publisher:
    """Makes a snapshot and, if that one withdraws anything, a second from the same inputs."""

    def __init__(
        self, site: SiteFolder, ledger: Ledger, settings: Settings, progress: Progress, scheduler: str
    ) -> None:
        self._site = site
        self._ledger = ledger
        self._settings = settings
        self._progress = progress
        self._scheduler = scheduler
        self._snapshots = Snapshots(site.path)
        self._today = now()[:10]
        self._inputs = gather_inputs(site, ledger, find_holds(site, ledger, settings), progress)
        self.activities: Counter[str] = Counter()
        self.made_a_snapshot = False

    def publish(self, *, rebuild: bool = False, purge: bool = False) -> Manifest:
        try:
            manifest = self._make_snapshot(self._inputs, rebuild, purge)
        except (SiteError, LedgerError):
            # Damage inside a vocabulary's file shows only when that part is read.
            holds = find_holds(self._site, self._ledger, self._settings, thorough=True)
            if holds.vocabularies == self._inputs.job.vocabularies:
                raise
            self._inputs = gather_inputs(self._site, self._ledger, holds, SILENT)
            manifest = self._make_snapshot(self._inputs, rebuild, purge)
        # 6. The ledger has committed: move the pointer.
        _move_pointer(self._ledger, self._snapshots)
        return manifest

    def _make_snapshot(self, inputs: PublicationInputs, rebuild: bool, purge: bool) -> Manifest:
        """The plan holds the current snapshot open, so it must not outlive this method."""
        ledger = self._ledger
        with ledger.transaction():
            # 1. Plan.
            inputs = inputs.surveyed(ledger, reuse=not rebuild)
            plan = make_plan(ledger, self._snapshots, inputs, today=self._today, rebuild=rebuild, purge=purge)
            manifest = new_manifest(ledger, inputs.settings, inputs.content)
            manifest.origins = inputs.origins(ledger, read_standing(ledger).marked_sources)
            if plan.current and is_up_to_date(ledger, plan, manifest):
                return plan.current.manifest
            if manifest.number % _TRIM_EVERY == 0:
                publications.trim_history(ledger)
            manifest.earlier = publications.live_history(ledger)

            # 2. Start a draft.
            outbox = None
            if not plan.repeats_the_graph:
                outbox = open_outbox(ledger, inputs.settings.external, fresh=plan.fresh)
            folder = self._snapshots.folder_of(manifest.number, manifest.token)
            with Draft(folder, manifest, plan.starting_point, outbox) as draft:
                builder = SnapshotBuilder(ledger, plan, draft, self._progress, self._scheduler)
                builder.add_vocabularies()
                # 3 and 4. Map the queued records, and write the difference.
                builder.map_queued_records()
                # 5. Resolve relations.
                builder.resolve_relations()
                builder.write_redirects()
                builder.follow_names()
                builder.write_shared_nodes()
                builder.finish()
        self.activities += builder.activities
        self.made_a_snapshot = True
        _warn_of_dropped_sources(ledger, plan, self._progress)
        return manifest


def _warn_of_dropped_sources(ledger: Ledger, plan: Plan, progress: Progress) -> None:
    for name in plan.earlier_sources:
        if name not in plan.recipe.sources and has_live_records(ledger, name):
            progress.warn(
                f"{name} is no longer in ordito.toml, so its records are withdrawn. The ledger keeps "
                f"them: put the source back to publish them, or run `ordito remove {name}`."
            )


def _move_pointer(ledger: Ledger, snapshots: Snapshots) -> None:
    for publication in publications.publications_not_live(ledger):
        try:
            live = snapshots.go_live(snapshots.folder_of(publication.number, publication.token))
        except SiteError:
            # Lost before anyone saw it. The next snapshot is built afresh, and brings these changes too.
            publications.delete_publication(ledger, publication.number)
        else:
            publications.save_live_time(ledger, publication.number, live)


def _remove_old_snapshots(site: SiteFolder, ledger: Ledger, *, wait: bool) -> None:
    snapshots = Snapshots(site.path)
    deadline = time.monotonic() + _SECONDS_FOR_READERS
    while snapshots.sweep() and wait and purge_owed(site, ledger) and time.monotonic() < deadline:
        time.sleep(0.1)


def _remove_unused_vocabularies(site: SiteFolder, ledger: Ledger) -> None:
    in_use = site.vocabulary_files(ledger)
    for file in site.vocabularies.glob("*.sqlite"):
        if file not in in_use:
            with suppress(OSError):
                file.unlink()


def _update_external_store(
    ledger: Ledger, snapshots: Snapshots, settings: Settings, progress: Progress
) -> None:
    if may_hold_a_key(settings.external.query_url):
        progress.warn(
            "external.query_url has parameters, which may be secret and so cannot go in a snapshot. /sparql "
            "answers from the site's own store. Remove them, and give a key in ORDITO_STORE_TOKEN."
        )
    try:
        send_outbox(ledger, settings.external, settings.base_url, progress)
    finally:
        current = snapshots.current()
        if current:
            mark_external_copy(current, behind=OutboxTable(ledger).count() > 0)
