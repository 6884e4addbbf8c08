"""Compares mapped records with what was published, and writes the difference to the ledger and the draft."""

import sqlite3
from collections import Counter
from typing import NamedTuple

import orjson
import zstandard

from ...ontology.keys import document_path
from ...ontology.namespaces import DCTERMS
from ...ontology.quads import iri, source_graph, typed
from ...store.search.documents import Stamp, encode
from ...store.search.entry import Entry
from ...store.snapshot.draft import Draft
from .batch import Batch, Mapped, unpack_nodes
from .nodes import Nodes
from .relations import Relations


class Before(NamedTuple):
    """A row of `descriptions`. The defaults are those of a record that was never published."""

    hash: bytes | None = None
    search_hash: bytes | None = None
    modified: str = ""
    change: int = 0
    created: int = 0
    groups: str = ""
    nodes: bytes = b""
    relations: bytes = b""
    quads: bytes = b""


class Descriptions:
    def __init__(self, db: sqlite3.Connection, draft: Draft, time: str, *, fresh: bool) -> None:
        self._db = db
        self._draft = draft
        self._time = time
        self._modified = time[:19] + "Z"
        self._fresh = fresh
        self.nodes = Nodes(db, fresh=fresh)
        self.relations = Relations(db, self.nodes, fresh=fresh)
        self.activities: Counter[str] = Counter()
        self._changes: list[tuple[int, int, str, str]] = []

    def apply(self, batch: Batch, *, restamp: bool = False) -> None:
        """`restamp` is for records already in the draft whose relations have changed."""
        in_draft = restamp or not self._fresh
        earlier = self._earlier(batch)
        uses: Counter[int] = Counter()
        related, rows = [], []
        for record in batch.records:
            before = earlier.get(record.id, Before())
            if not (record.hash or before.change):
                continue  # never public, so it leaves no tombstone either
            drafted = before if in_draft else Before()
            changed = restamp or record.hash != before.hash
            stamp = (
                self._log(record, before)
                if changed
                else Stamp(before.modified, before.change, before.created)
            )
            groups, former = _groups(record.groups, before.groups)
            if changed or not in_draft:
                self._write_graph(record, stamp, drafted)
            if changed or not in_draft or record.search_hash != before.search_hash:
                document = record.document or _tombstone(record, groups)
                self._draft.records.put(record.id, document, stamp, former, replace=bool(drafted.change))
            if record.nodes != drafted.nodes:
                uses.update(unpack_nodes(record.nodes))
                uses.subtract(unpack_nodes(drafted.nodes))
            if record.relations != drafted.relations:
                related.append((record, drafted.relations))
            row = (record.hash, record.search_hash, *stamp, groups, record.nodes, record.relations)
            if row != before[:-1]:
                rows.append((record.id, *row, record.packed_quads))
        self._db.executemany("REPLACE INTO descriptions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)
        self._db.executemany("INSERT INTO changes VALUES (?, ?, ?, ?)", self._changes)
        self._changes.clear()
        self._db.executemany(
            "REPLACE INTO embargoes VALUES (?, ?)",
            [(one.id, one.embargo) for one in batch.records if one.embargo],
        )
        self.nodes.count(uses, batch.nodes)
        if related:
            self.relations.replace(related)

    def _earlier(self, batch: Batch) -> dict[int, Before]:
        ids = orjson.dumps([record.id for record in batch.records]).decode()
        among = "record IN (SELECT value FROM json_each(?))"
        self._db.execute(f"DELETE FROM embargoes WHERE {among}", (ids,))
        rows = self._db.execute(f"SELECT * FROM descriptions WHERE {among}", (ids,))
        return {row[0]: Before(*row[1:]) for row in rows}

    def _log(self, record: Mapped, before: Before) -> Stamp:
        activity = "delete" if not record.hash else "update" if before.hash else "create"
        self.activities[activity] += 1
        manifest = self._draft.manifest
        manifest.last_change += 1
        self._changes.append((manifest.last_change, record.id, activity, self._time))
        created = manifest.last_change if activity == "create" else before.created
        return Stamp(self._modified, manifest.last_change, created)

    def _write_graph(self, record: Mapped, stamp: Stamp, drafted: Before) -> None:
        graph = source_graph(record.source)
        new = record.quads + _modified(record, stamp.modified) if record.hash else b""
        if drafted.hash:
            old = set(
                (zstandard.decompress(drafted.quads) + _modified(record, drafted.modified)).splitlines(True)
            )
            lines = set(new.splitlines(True))
            self._draft.graph.remove(graph, b"".join(old - lines))
            new = b"".join(lines - old)
        self._draft.graph.add(graph, new)
        counts = self._draft.manifest.records
        counts[record.source] = counts.get(record.source, 0) + bool(record.hash) - bool(drafted.hash)


def _modified(record: Mapped, time: str) -> bytes:
    subject, graph = iri(document_path(record.path)), iri(source_graph(record.source))
    return f"{subject} <{DCTERMS}modified> {typed(time, 'dateTime')} {graph} .\n".encode()


def _groups(new: str, old: str) -> tuple[str, list[str]]:
    """Themes, entity and the former ones, as the ledger keeps them; and the former ones alone."""
    if not old or new == old:
        return new, []
    themes, entity, former = orjson.loads(old)
    if not new:
        return old, former
    held = {*themes, entity, *former}
    themes, entity, _ = orjson.loads(new)
    former = sorted(held - {*themes, entity, ""})
    return orjson.dumps((themes, entity, former)).decode(), former


def _tombstone(record: Mapped, groups: str) -> bytes:
    themes, entity, _ = orjson.loads(groups)
    return encode(record.id, record.path, Entry(themes=themes, entity=entity), None)
