"""Compares mapped records with what was published, and writes the difference to the ledger and the draft."""

from collections import Counter
from datetime import UTC, datetime, timedelta

import zstandard

from ...ontology.keys import document_path
from ...ontology.namespaces import DCTERMS
from ...ontology.quads import iri, source_graph, typed
from ...store.ledger.changes import StoredChange, append_changes, last_change_time
from ...store.ledger.database import Ledger
from ...store.ledger.descriptions import (
    StoredDescription,
    read_descriptions,
    save_descriptions,
    save_embargoes,
)
from ...store.search.documents import Stamp, encode
from ...store.search.entry import Entry
from ...store.snapshot.draft import Draft
from .batch import Batch, MappedRecord
from .groups import merge_groups, unpack_groups
from .nodes import SharedNodes
from .redirects import Redirects
from .relations import Relations

_NOTHING = StoredDescription()


class DescriptionWriter:
    """Below, `stored` is what the ledger says was published, and `drafted` is what the draft has of it.

    The two are the same, unless the draft started empty.
    """

    def __init__(
        self, ledger: Ledger, draft: Draft, nodes: SharedNodes, relations: Relations, *, fresh: bool
    ) -> None:
        self._ledger = ledger
        self._draft = draft
        self._nodes = nodes
        self._relations = relations
        self._fresh = fresh
        self.redirects = Redirects(ledger, fresh=fresh)
        moment = _next_change_time(ledger)
        self._change_time = moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")
        self._modified = moment.strftime("%Y-%m-%dT%H:%M:%SZ")
        self._changes: list[StoredChange] = []
        self.activities: Counter[str] = Counter()
        # The public records whose own values have changed. Not kept for a draft that started empty.
        self.edited_paths: list[str] = []

    def write(self, batch: Batch, *, restamp: bool) -> None:
        """`restamp` is for records already in the draft whose relations have changed."""
        descriptions = read_descriptions(self._ledger, (record.id for record in batch.records))
        self.redirects.note(batch, descriptions)
        to_save = []
        for record in batch.records:
            stored = descriptions.get(record.id, _NOTHING)
            if not record.is_public and not stored.was_ever_public:
                continue  # Not even a tombstone may show that it exists.
            description = self._write_record(record, stored, restamp)
            if not description.same_as(stored):
                to_save.append(description)
        save_descriptions(self._ledger, to_save)
        save_embargoes(self._ledger, {record.id: record.embargo for record in batch.records})
        append_changes(self._ledger, self._changes)
        self._changes.clear()
        self._nodes.end_batch(batch.nodes)
        self._relations.end_batch()

    def _write_record(
        self, record: MappedRecord, stored: StoredDescription, restamp: bool
    ) -> StoredDescription:
        in_draft = restamp or not self._fresh
        drafted = stored if in_draft else _NOTHING
        changed = restamp or record.hash != stored.hash
        if changed:
            stamp = self._log_change(record, stored)
        else:
            stamp = Stamp(stored.modified, stored.change, stored.created)
        groups, former_groups = merge_groups(record.groups, stored.groups, may_be_cut=record.may_be_cut)

        needs_writing = changed or not in_draft
        if needs_writing:
            self._write_quads(record, stamp, drafted)
        if needs_writing or record.search_hash != stored.search_hash:
            document = record.document or _tombstone(record, groups)
            self._draft.records.put(
                record.id, document, stamp, former_groups, replace=drafted.was_ever_public
            )
        self._nodes.replace(drafted.nodes, record.nodes)
        self._relations.replace(record, drafted.relations)
        return StoredDescription(
            record=record.id,
            hash=record.hash,
            search_hash=record.search_hash,
            modified=stamp.modified,
            change=stamp.change,
            created=stamp.created,
            groups=groups,
            nodes=record.nodes,
            relations=record.relations,
            quads=record.packed_quads,
        )

    def _log_change(self, record: MappedRecord, stored: StoredDescription) -> Stamp:
        self._draft.manifest.last_change += 1
        number = self._draft.manifest.last_change
        created = stored.created
        if not record.is_public:
            activity = "delete"
        elif stored.is_public:
            activity = "update"
            if not self._fresh and record.hash != stored.hash:
                self.edited_paths.append(record.path)
        else:
            activity = "create"
            created = number
        self.activities[activity] += 1
        self._changes.append(StoredChange(number, record.id, activity, self._change_time))
        return Stamp(self._modified, number, created)

    def _write_quads(self, record: MappedRecord, stamp: Stamp, drafted: StoredDescription) -> None:
        graph = source_graph(record.source)
        counts = self._draft.manifest.records
        quads = b""
        if record.is_public:
            quads = record.quads + _modified_quad(record, stamp.modified)
            counts[record.source] = counts.get(record.source, 0) + 1
        if drafted.is_public:
            old_quads = zstandard.decompress(drafted.quads) + _modified_quad(record, drafted.modified)
            self._draft.graph.replace(graph, old_quads, quads)
            counts[record.source] = counts.get(record.source, 0) - 1
        else:
            self._draft.graph.add(graph, quads)


def _next_change_time(ledger: Ledger) -> datetime:
    """Now, but later than every earlier change even if the clock was set back."""
    moment = datetime.now(UTC)
    last = last_change_time(ledger)
    if last:
        moment = max(moment, datetime.fromisoformat(last) + timedelta(milliseconds=1))
    return moment


def _modified_quad(record: MappedRecord, time: str) -> bytes:
    document = iri(document_path(record.path))
    graph = iri(source_graph(record.source))
    return f"{document} <{DCTERMS}modified> {typed(time, 'dateTime')} {graph} .\n".encode()


def _tombstone(record: MappedRecord, packed_groups: str) -> bytes:
    groups = unpack_groups(packed_groups)
    return encode(record.id, record.path, Entry(themes=groups.themes, entity=groups.entity), None)
