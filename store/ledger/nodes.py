"""Nodes: groups of quads that several records can give rise to, each with a count of its uses."""

from collections.abc import Iterable, Iterator

from .database import Ledger

# The condition of the index nodes_unsettled. SQLite uses that index only for a query that repeats it.
_UNUSED_OR_NEW = "(uses = 0 OR published = 0)"
_OR_ADD_USES = "ON CONFLICT DO UPDATE SET uses = uses + excluded.uses"


class NodeTable:
    def __init__(self, ledger: Ledger) -> None:
        self._db = ledger.db

    def reset_uses(self) -> None:
        """Keeps the memory of which nodes are published."""
        self._db.execute("UPDATE nodes SET uses = 0")

    def add_uses(self, rows: Iterable[tuple[int, int, bytes]]) -> None:
        """Takes (id, uses gained or lost, quads). The quads are needed only for a node that is new."""
        self._db.executemany(f"INSERT INTO nodes (id, uses, quads) VALUES (?, ?, ?) {_OR_ADD_USES}", rows)

    def add_uses_of_one(self, node: int, uses: int, quads: bytes, subject: int | None) -> None:
        """`subject` is the record whose description a relation is part of."""
        self._db.execute(
            f"INSERT INTO nodes (id, uses, subject, quads) VALUES (?, ?, ?, ?) {_OR_ADD_USES}",
            (node, uses, subject, quads),
        )

    def queue_changed_subjects(self, last_change: int) -> None:
        """Queues the records that gained or lost a relation and have no change after `last_change`."""
        self._db.execute(
            f"""INSERT OR IGNORE INTO pending
            SELECT subject FROM nodes CROSS JOIN descriptions ON record = subject
            WHERE {_UNUSED_OR_NEW} AND (uses > 0) != published AND hash IS NOT NULL AND change <= ?""",
            (last_change,),
        )

    def quads_of(self, node: int) -> bytes:
        row = self._db.execute("SELECT quads FROM nodes WHERE id = ?", (node,)).fetchone()
        return row[0] if row else b""

    def entering_or_leaving(self, *, fresh: bool) -> Iterator[tuple[int, int, bytes]]:
        """(id, whether it enters, quads) of the nodes that the graph gains or loses."""
        condition = "uses > 0" if fresh else f"{_UNUSED_OR_NEW} AND (uses > 0) != published"
        return self._db.execute(f"SELECT id, uses > 0, quads FROM nodes WHERE {condition}")

    def published_but_unused(self) -> Iterator[bytes]:
        return self._quads(f"WHERE {_UNUSED_OR_NEW} AND published")

    def unpublished(self) -> Iterator[bytes]:
        return self._quads(f"WHERE {_UNUSED_OR_NEW} AND NOT published")

    def every(self) -> Iterator[bytes]:
        return self._quads("")

    def delete_unused(self) -> None:
        self._db.execute(f"DELETE FROM nodes WHERE {_UNUSED_OR_NEW} AND uses = 0")

    def set_all_published(self) -> None:
        self._db.execute(f"UPDATE nodes SET published = 1 WHERE {_UNUSED_OR_NEW}")

    def _quads(self, condition: str) -> Iterator[bytes]:
        for (quads,) in self._db.execute(f"SELECT quads FROM nodes {condition}"):
            yield quads
