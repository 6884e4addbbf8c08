"""Changes still to be sent to an external store, and the graphs that it has been sent."""

from enum import IntEnum
from typing import NamedTuple

import zstandard

from .database import Ledger


class OutboxAction(IntEnum):
    """The numbers are those stored in the ledger."""

    ADD = 1
    REMOVE = -1
    DROP_SENT_GRAPHS = 0


class OutboxEntry(NamedTuple):
    id: int
    action: OutboxAction
    # The graph's path.
    graph: str
    triples: bytes


class OutboxTable:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._db = ledger.db

    def append(self, action: OutboxAction, graph: str = "", triples: bytes = b"") -> None:
        if triples:
            triples = zstandard.compress(triples, 1)
        self._db.execute("INSERT INTO outbox VALUES (NULL, ?, ?, ?)", (graph, action.value, triples))

    def count(self) -> int:
        return int(self._ledger.value("SELECT count(*) FROM outbox"))

    def oldest(self) -> OutboxEntry:
        query = "SELECT id, sign, graph, triples FROM outbox ORDER BY id LIMIT 1"
        entry, action, graph, triples = self._db.execute(query).fetchone()
        if triples:
            triples = zstandard.decompress(triples)
        return OutboxEntry(entry, OutboxAction(action), graph, triples)

    def delete(self, entry: OutboxEntry) -> None:
        self._db.execute("DELETE FROM outbox WHERE id = ?", (entry.id,))

    def clear(self) -> None:
        self._db.execute("DELETE FROM outbox")

    def sent_graphs(self) -> list[str]:
        return [iri for (iri,) in self._db.execute("SELECT iri FROM sent_graphs")]

    def add_sent_graph(self, iri: str) -> None:
        self._db.execute("INSERT OR IGNORE INTO sent_graphs VALUES (?)", (iri,))

    def delete_sent_graph(self, iri: str) -> None:
        self._db.execute("DELETE FROM sent_graphs WHERE iri = ?", (iri,))
