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
from ...store.ledger.database import Ledger
from ...store.ledger.records import has_live_records
from ...store.settings import Settings
from ...store.site import SiteFolder
from ...store.snapshot.current import Snapshots
from ...store.snapshot.draft import Draft
from ...store.snapshot.manifest import Manifest
from ..editorial import gather_content
from .building import SnapshotBuilder
from .manifest import new_manifest
from .outbox import open_outbox, send_outbox
from .plan import Plan, is_up_to_date, make_plan
from .recipe import MappingJob
from .rules import check_rules

# How long a server may take to leave a snapshot that holds what is now withheld.
_SECONDS_FOR_READERS = 3.0


@dataclass(frozen=True)
class PublicationSummary:
    """The snapshot that is now current, and how its records differ from those of the one before."""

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
    publication, outdates_old_files = _make_snapshot(site, ledger, settings, progress, fresh, scheduler)
    # 6. The ledger has committed: move the pointer.
    _move_pointer(ledger, snapshots)
    _remove_old_snapshots(snapshots, wait_for_readers=outdates_old_files)
    _remove_unused_vocabularies(site, ledger)
    send_outbox(ledger, settings.external, settings.base_url, progress)
    return publication


def _make_snapshot(
    site: SiteFolder, ledger: Ledger, settings: Settings, progress: Progress, rebuild: bool, scheduler: str
) -> tuple[PublicationSummary, bool]:
    """The result, and whether older snapshots may hold what must no longer be seen.

    The plan holds the current snapshot open, so it must not outlive this function.
    """
    snapshots = Snapshots(site.path)
    settings, content = gather_content(site, ledger, settings, progress)
    job = MappingJob.of(site, ledger, settings)
    with ledger.transaction():
        # 1. Plan.
        plan = make_plan(ledger, snapshots, settings, job, today=now()[:10], rebuild=rebuild)
        manifest = new_manifest(ledger, settings, content)
        if plan.current and is_up_to_date(ledger, plan, manifest):
            return _summary(plan.current.manifest, Counter()), False
        for name, source in settings.sources.items():
            check_rules(ledger, name, source)

        # 2. Start a draft.
        outbox = open_outbox(ledger, settings.external, fresh=plan.fresh)
        folder = snapshots.folder_of(manifest.number, manifest.token)
        with Draft(folder, manifest, plan.starting_point, outbox) as draft:
            builder = SnapshotBuilder(ledger, plan, draft, progress, scheduler)
            builder.add_vocabularies()
            # 3 and 4. Map the queued records, and write the difference.
            builder.map_queued_records()
            # 5. Resolve relations.
            builder.resolve_relations()
            builder.write_shared_nodes()
            builder.finish(content)
    _warn_of_dropped_sources(ledger, plan, progress)
    return _summary(manifest, builder.activities), plan.outdates_old_files


def _summary(manifest: Manifest, activities: Counter[str]) -> PublicationSummary:
    return PublicationSummary(
        snapshot=manifest.number,
        records=sum(manifest.records.values()),
        triples=manifest.statistics.triples,
        created=activities["create"],
        updated=activities["update"],
        deleted=activities["delete"],
    )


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


def _remove_old_snapshots(snapshots: Snapshots, *, wait_for_readers: bool) -> None:
    deadline = time.monotonic() + _SECONDS_FOR_READERS
    still_read = snapshots.sweep()
    while still_read and wait_for_readers and time.monotonic() < deadline:
        time.sleep(0.1)
        still_read = snapshots.sweep()


def _remove_unused_vocabularies(site: SiteFolder, ledger: Ledger) -> None:
    in_use = site.vocabulary_files(ledger)
    for file in site.vocabularies.glob("*.sqlite"):
        if file not in in_use:
            with suppress(OSError):
                file.unlink()
