"""Filling a draft snapshot, and the ledger's account of it, from the records that are queued."""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing

import orjson

from ...base.progress import Progress
from ...ontology.quads import ONTOLOGY_GRAPH
from ...store.ledger.changes import changes_after
from ...store.ledger.database import Ledger
from ...store.ledger.outbox import OutboxTable
from ...store.ledger.pending import clear_pending, count_pending, has_pending, pending_records, queue_records
from ...store.ledger.publications import StoredPublication, save_publication
from ...store.ledger.records import Row
from ...store.settings import SourceSettings
from ...store.snapshot.draft import Draft
from ...store.snapshot.reading import Snapshot, mark_external_copy
from ...vocabularies.editions import Vocabularies
from ..mapping import describe_source
from .batch import MappingFailure
from .descriptions import DescriptionWriter
from .named import described_thing
from .nodes import SharedNodes
from .ontology_graph import ontology_triples
from .outcome_writer import OutcomeWriter
from .plan import Plan
from .relations import Relations
from .same_people import SamePeople
from .standing import PublicationStanding, needs_fresh_files, read_standing
from .withdrawals import hides_published_value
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
        self._outcomes = OutcomeWriter(ledger, plan)
        self._earlier_standing = read_standing(ledger)
        self._marked_sources = set() if plan.fresh else set(self._earlier_standing.marked_sources)
        self._failures: list[MappingFailure] = []

    @property
    def activities(self) -> Counter[str]:
        """How many records were created, updated and deleted."""
        return self._descriptions.activities

    def add_vocabularies(self) -> None:
        reuse = None if self._plan.rebuild else self._plan.current
        with closing(Vocabularies(self._plan.inputs.job.vocabularies)) as vocabularies:
            self._draft.add_vocabularies(vocabularies, reuse, self._progress)
        if self._plan.fresh:
            self._draft.graph.add_triples(ONTOLOGY_GRAPH, ontology_triples())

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

    def write_redirects(self) -> None:
        self._descriptions.redirects.write_to(self._draft.folder)

    def follow_names(self) -> None:
        """Indexes the agents and places that come and go, and links the agents that are one person."""
        people = SamePeople(self._ledger, self._nodes, fresh=self._plan.fresh)
        base_url = self._draft.manifest.settings.base_url
        for node, enters, quads in self._nodes.entering_or_leaving():
            thing = described_thing(quads)
            if thing is None:
                continue
            if enters:
                self._draft.names.add(node, base_url + thing.path, thing.labels)
            else:
                self._draft.names.remove(node)
            if thing.is_agent:
                people.note(thing, enters=bool(enters))
        people.relink()

    def write_shared_nodes(self) -> None:
        """The agents, places, links and relations, and the descriptions of the sources."""
        if not self._plan.fresh:
            for name, source in self._plan.earlier_sources.items():
                self._nodes.release(_source_quads(name, source))
        for name, source in self._plan.recipe.sources.items():
            self._nodes.use(_source_quads(name, source))
        self._nodes.write_to(self._draft.graph)

    def finish(self) -> None:
        """Completes the draft's files, and enters it in the ledger as the next to go live."""
        self._progress.step("Writing the snapshot", 0)
        self._outcomes.finish()
        last_in_draft = 0 if self._plan.fresh else self._last_earlier_change
        self._draft.changes.extend(changes_after(self._ledger, last_in_draft))
        self._plan.inputs.content.write(self._draft.folder)
        manifest = self._draft.manifest
        manifest.origins = self._plan.inputs.origins(self._ledger, self._marked_sources)
        self._draft.finish(self._progress)
        mark_external_copy(self._draft.folder, behind=OutboxTable(self._ledger).count() > 0)

        # The next publication tries them again.
        queue_records(self._ledger, [failure.record for failure in self._failures])
        held_back = dict(self._plan.inputs.held_back)
        for source, message in _failure_messages(self._failures).items():
            held_back[source] = f"{held_back.get(source, '')} {message}".lstrip()
        standing = PublicationStanding(
            held_back=held_back,
            clean_from=self._clean_from(),
            marked_sources=sorted(self._marked_sources),
        )
        account = orjson.dumps(self._plan.recipe.model_dump(mode="json") | standing.model_dump()).decode()
        save_publication(
            self._ledger, StoredPublication(manifest.number, manifest.token, manifest.last_change, account)
        )

    def _clean_from(self) -> int:
        """The number of the first snapshot whose files are sure to have no withdrawn text."""
        if not needs_fresh_files(self._ledger) and not self._withdraws():
            return self._earlier_standing.clean_from
        number = self._draft.manifest.number
        # Files that are linked from an earlier snapshot keep the bytes of what was removed.
        return number if self._plan.fresh else number + 1

    def _withdraws(self) -> bool:
        current, earlier = self._plan.current, self._plan.earlier_recipe
        if current is None or earlier is None:
            return True
        if self.activities["delete"] or self._plan.recipe.withdraws(earlier):
            return True
        if self._plan.fresh:
            # Not worth a closer look: all that depends on it is a short wait for the old snapshot's readers.
            return self.activities["update"] > 0
        draft = Snapshot(self._draft.folder)
        return hides_published_value(self._ledger, current, draft, self._descriptions.edited_paths)

    def _map_queue(self, label: str, *, restamp: bool) -> None:
        total = count_pending(self._ledger)
        if not total:
            return
        done = 0
        queue = _in_batches(self._queued_rows())
        with closing(
            mapped_batches(self._plan.inputs.job, queue, self._plan.today, total, self._scheduler)
        ) as batches:
            for batch in batches:
                self._descriptions.write(batch, restamp=restamp)
                self._outcomes.write(batch)
                self._marked_sources |= batch.marked_sources
                self._failures += batch.failures
                done += len(batch.records)
                self._progress.step(label, done, total)
        clear_pending(self._ledger)

    def _queued_rows(self) -> Iterator[Row]:
        """A barred record is mapped as if it were deleted."""
        barred = self._plan.inputs.holds.barred
        for row in pending_records(self._ledger):
            if barred and (row.source, row.key) in barred:
                yield row._replace(body=None)
            else:
                yield row


def _failure_messages(failures: list[MappingFailure]) -> dict[str, str]:
    counts = Counter(failure.source for failure in failures)
    messages: dict[str, str] = {}
    for failure in failures:
        if failure.source not in messages:
            messages[failure.source] = (
                f"{counts[failure.source]:,} of the records of {failure.source} cannot be mapped, and are "
                f"not published. The first is {failure.identifier} ({failure.cause}). Have it corrected, "
                "or report this as a fault in Ordito. Each publication tries again."
            )
    return messages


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
