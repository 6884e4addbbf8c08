"""One publication. The snapshot is finished, then the ledger commits, then the pointer moves.

A crash before the commit publishes nothing. After it, the next writer moves the pointer.
"""

import secrets
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from ...base.clock import now
from ...base.errors import SiteError
from ...base.progress import SILENT, Progress
from ...ontology.keys import record_path
from ...ontology.record import unpack_values
from ...store.ledger.database import Ledger
from ...store.settings import Settings
from ...store.site import SiteFolder
from ...store.snapshot.changes import Change
from ...store.snapshot.content import Bundle
from ...store.snapshot.current import Snapshots
from ...store.snapshot.draft import Draft
from ...store.snapshot.manifest import Manifest
from ...vocabularies.editions import Vocabularies
from ..editorial import gather_content
from ..mapping import check_withholding, describe_source
from .batch import Row
from .descriptions import Descriptions
from .outbox import outbox_journal, send_outbox
from .plan import Plan, make_plan, origins, public_settings
from .recipe import MappingJob
from .workers import mapped_batches

_BATCH_RECORDS = 500
_BATCH_BYTES = 4 << 20
# How long a server may take to leave a snapshot that holds what is now withheld.
_READERS_LEAVE = 3.0


@dataclass(frozen=True)
class Publication:
    """The snapshot that is now current, and how its records differ from those of the one before."""

    snapshot: int
    records: int
    triples: int
    created: int = 0
    updated: int = 0
    deleted: int = 0


def publish(
    site: SiteFolder, ledger: Ledger, progress: Progress = SILENT, *, fresh: bool = False, scheduler: str = ""
) -> Publication:
    """Brings the snapshot in line with the ledger and the settings. `fresh` reuses nothing."""
    snapshots = Snapshots(site.path)
    _go_live(ledger.db, snapshots)
    snapshots.sweep()
    settings, content = gather_content(site, ledger, site.settings(), progress)
    job = MappingJob.of(site, ledger, settings)
    with ledger.transaction() as db:
        publication, tightened = _Run(db, snapshots, settings, content, job, progress, scheduler).make(fresh)
    _go_live(ledger.db, snapshots)
    deadline = time.monotonic() + _READERS_LEAVE
    while snapshots.sweep() and tightened and time.monotonic() < deadline:
        time.sleep(0.1)
    for file in set(site.vocabularies.glob("*.sqlite")) - set(job.vocabularies):
        with suppress(OSError):
            file.unlink()
    send_outbox(ledger.db, settings.external, settings.base_url, progress)
    return publication


def _go_live(db: sqlite3.Connection, snapshots: Snapshots) -> None:
    for number, token in db.execute("SELECT number, token FROM publications WHERE live IS NULL").fetchall():
        try:
            live = snapshots.go_live(snapshots.place(number, token))
        except SiteError:
            # Lost before anyone saw it. The next snapshot is built afresh, and brings these changes too.
            db.execute("DELETE FROM publications WHERE number = ?", (number,))
        else:
            db.execute("UPDATE publications SET live = ? WHERE number = ?", (live, number))


@dataclass
class _Run:
    db: sqlite3.Connection
    snapshots: Snapshots
    settings: Settings
    content: Bundle
    job: MappingJob
    progress: Progress
    scheduler: str

    def __post_init__(self) -> None:
        self.today = now()[:10]
        self.recipe = self.job.recipe(self.settings.external.graph_store_url)

    def make(self, fresh: bool) -> tuple[Publication, bool]:
        """The result, and whether older snapshots may hold what must no longer be seen."""
        plan = make_plan(self.db, self.snapshots, self.recipe, self.settings.base_url, self.today, fresh)
        manifest = self._manifest()
        if plan.current and self._nothing_new(plan, plan.current.manifest, manifest):
            return _summary(plan.current.manifest), False
        self._check_rules()
        folder = self.snapshots.place(manifest.number, manifest.token)
        journal = outbox_journal(self.db, self.settings.external, fresh=plan.fresh)
        draft = Draft(folder, manifest, None if plan.fresh else plan.current, journal)
        try:
            done = self._fill(draft, plan, reuse=not fresh).activities
            self.progress.step("Writing the snapshot", 0)
            self.content.write(folder)
            draft.finish()
        except BaseException:
            draft.abandon()
            raise
        self.db.execute("UPDATE publications SET recipe = NULL WHERE recipe IS NOT NULL")
        self.db.execute(
            "INSERT INTO publications VALUES (?, ?, ?, NULL, ?)",
            (manifest.number, manifest.token, manifest.last_change, self.recipe.model_dump_json()),
        )
        tightened = bool(plan.before and not self.recipe.can_continue(plan.before))
        return _summary(manifest, done["create"], done["update"], done["delete"]), tightened

    def _check_rules(self) -> None:
        """Every time, since a provider may have renamed the column that a rule names."""
        query = "SELECT body FROM records WHERE source = ? AND body IS NOT NULL"
        for name, source in self.settings.sources.items():
            with closing(self.db.execute(query, (name,))) as rows:
                check_withholding(name, source.withhold, (unpack_values(body) for (body,) in rows))

    def _manifest(self) -> Manifest:
        return Manifest(
            number=self._one("SELECT coalesce(max(number), 0) + 1 FROM publications"),
            token=secrets.token_hex(4),
            settings=public_settings(self.settings),
            origins=origins(self.settings),
            content=self.content.digest(),
            last_change=self._one("SELECT coalesce(max(number), 0) FROM changes"),
            earlier=self.db.execute(
                "SELECT last_change, min(live) FROM publications WHERE last_change GROUP BY 1 ORDER BY 1"
            ).fetchall(),
        )

    def _nothing_new(self, plan: Plan, current: Manifest, new: Manifest) -> bool:
        return (
            not plan.fresh
            and plan.before == self.recipe
            and (current.settings, current.origins, current.content)
            == (new.settings, new.origins, new.content)
            and not self._one("SELECT EXISTS (SELECT 1 FROM pending)")
        )

    def _fill(self, draft: Draft, plan: Plan, *, reuse: bool) -> Descriptions:
        last_change = draft.manifest.last_change
        with closing(Vocabularies(self.job.vocabularies)) as vocabularies:
            draft.add_vocabularies(vocabularies, plan.current if reuse else None, self.progress)
        descriptions = Descriptions(self.db, draft, self._time(), fresh=plan.fresh)
        self._map_pending(descriptions, "Mapping and linking", restamp=False)
        descriptions.relations.resolve()
        descriptions.nodes.queue_changed_subjects(last_change)
        if self._one("SELECT EXISTS (SELECT 1 FROM pending)"):
            draft.graph.flush()
            self._map_pending(descriptions, "Updating related records", restamp=True)
        self._describe_sources(descriptions, plan)
        descriptions.nodes.settle(draft.graph)
        draft.manifest.records = {name: draft.manifest.records.get(name, 0) for name in self.settings.sources}
        changes = self.db.execute(
            """SELECT number, activity, source, key, time FROM changes CROSS JOIN records ON id = record
            WHERE number > ? ORDER BY number""",
            (0 if plan.fresh else last_change,),
        )
        draft.changes.extend(
            Change(n, did, record_path(source, key), at) for n, did, source, key, at in changes
        )
        return descriptions

    def _map_pending(self, descriptions: Descriptions, what: str, *, restamp: bool) -> None:
        total, done = self._one("SELECT count(*) FROM pending"), 0
        scheduler = self.scheduler if total else ""
        with closing(mapped_batches(self.job, self._pending(), self.today, total, scheduler)) as batches:
            for batch in batches:
                descriptions.apply(batch, restamp=restamp)
                done += len(batch.records)
                self.progress.step(what, done, total)
        self.db.execute("DELETE FROM pending")

    def _pending(self) -> Iterator[list[Row]]:
        query = """SELECT id, source, key, identifier, datestamp, received, body
            FROM pending CROSS JOIN records ON id = record ORDER BY record"""
        rows: list[Row] = []
        size = 0
        for row in map(Row._make, self.db.execute(query)):
            rows.append(row)
            size += len(row.body or b"")
            if len(rows) == _BATCH_RECORDS or size > _BATCH_BYTES:
                yield rows
                rows, size = [], 0
        if rows:
            yield rows

    def _describe_sources(self, descriptions: Descriptions, plan: Plan) -> None:
        before = plan.before.sources if plan.before else {}
        for sources, change in (({} if plan.fresh else before, -1), (self.recipe.sources, 1)):
            for name, source in sources.items():
                lines = "".join(line + "\n" for line in describe_source(name, source))
                descriptions.nodes.count_one(lines.encode(), change)
        for name in before.keys() - self.recipe.sources.keys():
            if self._one("SELECT EXISTS (SELECT 1 FROM records WHERE source = ? AND body IS NOT NULL)", name):
                self.progress.warn(
                    f"{name} is no longer in ordito.toml, so its records are withdrawn. The ledger keeps "
                    f"them: put the source back to publish them, or run `ordito remove {name}`."
                )

    def _time(self) -> str:
        """Later than every earlier change, even if the clock was set back."""
        moment = datetime.now(UTC)
        if last := self.db.execute("SELECT time FROM changes ORDER BY number DESC LIMIT 1").fetchone():
            moment = max(moment, datetime.fromisoformat(last[0]) + timedelta(milliseconds=1))
        return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")

    def _one(self, query: str, *parameters: str) -> int:
        return int(self.db.execute(query, parameters).fetchone()[0])


def _summary(manifest: Manifest, *activities: int) -> Publication:
    return Publication(
        manifest.number, sum(manifest.records.values()), manifest.statistics.triples, *activities
    )
