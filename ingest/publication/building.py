"""Filling a draft snapshot, and the ledger's account of it, from the records that are queued."""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing

from ...base.progress import Progress
from ...store.ledger.changes import changes_after
from ...store.ledger.database import Ledger
from ...store.ledger.pending import clear_pending, count_pending, has_pending, pending_records
from ...store.ledger.publications import StoredPublication, save_publication
from ...store.ledger.records import Row
from ...store.settings import SourceSettings
from ...store.snapshot.content import DraftContent
from ...store.snapshot.draft import Draft
from ...vocabularies.editions import Vocabularies
from ..mapping import describe_source
from .descriptions import DescriptionWriter
from .nodes import SharedNodes
from .plan import Plan
from .relations import Relations
from .workers import mapped_batches

_BATCH_RECORDS = 500
_BATCH_BYTES = 4 << 20


class SnapshotBuilder:
    """Each public method is a step. Call them in the order in which they stand here."""

    def __init__(self, ledger: Ledger, plan: Plan, draft: Draft, progress: Progress, scheduler: str) -> None:
        self._ledger = ledger
        self._plan = plan
        self._draft = draft
        self._progress = progress
        self._scheduler = scheduler
        self._last_earlier_change = draft.manifest.last_change
        self._nodes = SharedNodes(ledger, fresh=plan.fresh)
        self._relations = Relations(ledger, self._nodes, fresh=plan.fresh)
        self._descriptions = DescriptionWriter(ledger, draft, self._nodes, self._relations, fresh=plan.fresh)

    @property
    def activities(self) -> Counter[str]:
        """How many records were created, updated and deleted."""
        return self._descriptions.activities

    def add_vocabularies(self) -> None:
        reuse = None if self._plan.rebuild else self._plan.current
        with closing(Vocabularies(self._plan.job.vocabularies)) as vocabularies:
            self._draft.add_vocabularies(vocabularies, reuse, self._progress)

    def map_queued_records(self) -> None:
        self._map_queue("Mapping and linking", restamp=False)
        manifest = self._draft.manifest
        manifest.records = {name: manifest.records.get(name, 0) for name in self._plan.recipe.sources}

    def resolve_relations(self) -> None:
        """A record that gains or loses a relation has changed too, and gets a new datestamp."""
        self._relations.resolve()
        self._nodes.queue_changed_subjects(self._last_earlier_change)
        if has_pending(self._ledger):
            self._draft.graph.flush()
            self._map_queue("Updating related records", restamp=True)

    def write_shared_nodes(self) -> None:
        """The agents, places, links and relations, and the descriptions of the sources."""
        if not self._plan.fresh:
            for name, source in self._plan.earlier_sources.items():
                self._nodes.release(_source_quads(name, source))
        for name, source in self._plan.recipe.sources.items():
            self._nodes.use(_source_quads(name, source))
        self._nodes.write_to(self._draft.graph)

    def finish(self, content: DraftContent) -> None:
        """Completes the draft's files, and enters it in the ledger as the next to go live."""
        self._progress.step("Writing the snapshot", 0)
        last_in_draft = 0 if self._plan.fresh else self._last_earlier_change
        self._draft.changes.extend(changes_after(self._ledger, last_in_draft))
        content.write(self._draft.folder)
        self._draft.finish()
        manifest = self._draft.manifest
        recipe = self._plan.recipe.model_dump_json()
        save_publication(
            self._ledger, StoredPublication(manifest.number, manifest.token, manifest.last_change, recipe)
        )

    def _map_queue(self, label: str, *, restamp: bool) -> None:
        total = count_pending(self._ledger)
        if not total:
            return
        done = 0
        queue = _in_batches(pending_records(self._ledger))
        with closing(
            mapped_batches(self._plan.job, queue, self._plan.today, total, self._scheduler)
        ) as batches:
            for batch in batches:
                self._descriptions.write(batch, restamp=restamp)
                done += len(batch.records)
                self._progress.step(label, done, total)
        clear_pending(self._ledger)


def _in_batches(rows: Iterator[Row]) -> Iterator[list[Row]]:
    batch: list[Row] = []
    size = 0
    for row in rows:
        batch.append(row)
        size += len(row.body or b"")
        if len(batch) == _BATCH_RECORDS or size > _BATCH_BYTES:
            yield batch
            batch = []
            size = 0
    if batch:
        yield batch


def _source_quads(name: str, source: SourceSettings) -> bytes:
    return "".join(line + "\n" for line in describe_source(name, source)).encode()
