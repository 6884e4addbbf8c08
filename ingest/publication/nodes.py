"""Triples that several records can give rise to, counted so that they go with the last of them."""

import sqlite3
from collections import Counter
from collections.abc import Mapping

from ...store.snapshot.graph_writer import GraphWriter
from .hashes import number

_UNSETTLED = "(uses = 0 OR published = 0)"
# Ids are hashes. Written many at once and in order, they share the pages that they touch.
_MOST_WAITING = 60_000


class Nodes:
    def __init__(self, db: sqlite3.Connection, *, fresh: bool) -> None:
        self._db = db
        self._fresh = fresh
        self._changes: Counter[int] = Counter()
        self._quads: dict[int, bytes] = {}
        if fresh:
            # Counted again from nothing. What was published is remembered, to tell whose relations changed.
            db.execute("UPDATE nodes SET uses = 0")

    def count(self, changes: Counter[int], quads: Mapping[int, bytes]) -> None:
        """`quads` has the text of every node whose count goes up."""
        self._changes.update(changes)
        self._quads.update(quads)
        if len(self._quads) > _MOST_WAITING or len(self._changes) > _MOST_WAITING:
            self._write_counts()

    def _write_counts(self) -> None:
        changes, quads = sorted(self._changes.items()), self._quads
        self._db.executemany(
            "INSERT INTO nodes (id, uses, quads) VALUES (?, ?, ?) "
            "ON CONFLICT DO UPDATE SET uses = uses + excluded.uses",
            ((node, change, quads.get(node, b"")) for node, change in changes if change),
        )
        self._changes, self._quads = Counter(), {}

    def count_one(self, quads: bytes, change: int, subject: int | None = None) -> None:
        self._db.execute(
            "INSERT INTO nodes (id, uses, subject, quads) VALUES (?, ?, ?, ?) "
            "ON CONFLICT DO UPDATE SET uses = uses + excluded.uses",
            (number(quads), change, subject, quads),
        )

    def queue_changed_subjects(self, last_change: int) -> None:
        """Makes pending the records that gained or lost a relation and have no change after `last_change`."""
        self._write_counts()
        self._db.execute(
            f"""INSERT OR IGNORE INTO pending
            SELECT subject FROM nodes CROSS JOIN descriptions ON record = subject
            WHERE {_UNSETTLED} AND (uses > 0) != published AND hash IS NOT NULL AND change <= ?""",
            (last_change,),
        )

    def settle(self, graph: GraphWriter) -> None:
        self._write_counts()
        # Removal comes first: a node that changed is a dead one and a new one with lines in common.
        if not self._fresh:
            for (quads,) in self._db.execute(f"SELECT quads FROM nodes WHERE {_UNSETTLED} AND published"):
                graph.remove(_graph_of(quads), quads)
        self._db.execute(f"DELETE FROM nodes WHERE {_UNSETTLED} AND uses = 0")
        for (quads,) in self._db.execute(f"SELECT quads FROM nodes WHERE {1 if self._fresh else _UNSETTLED}"):
            graph.add(_graph_of(quads), quads)
        self._db.execute(f"UPDATE nodes SET published = 1 WHERE {_UNSETTLED}")


def _graph_of(quads: bytes) -> str:
    return quads[quads.rindex(b"<") + 2 : quads.rindex(b">")].decode()
