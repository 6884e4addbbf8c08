"""Quads that several records can give rise to, counted so that they go with the last of those records."""

import struct
from collections import Counter
from collections.abc import Iterator, Mapping

from ...ontology.quads import HOME
from ...store.ledger.database import Ledger
from ...store.ledger.nodes import NodeTable
from ...store.snapshot.graph_writer import GraphWriter
from .hashes import integer_hash

# Ids are hashes, so they are scattered over the table. Writing many at once, sorted, touches fewer pages.
_MOST_WAITING = 60_000
_ID_BYTES = 8
_OWN_IRI = f"<{HOME}".encode()


def pack_node_ids(ids: list[int]) -> bytes:
    return struct.pack(f"<{len(ids)}q", *ids)


def unpack_node_ids(packed: bytes) -> tuple[int, ...]:
    return struct.unpack(f"<{len(packed) // _ID_BYTES}q", packed)


class SharedNodes:
    def __init__(self, ledger: Ledger, *, fresh: bool) -> None:
        self._table = NodeTable(ledger)
        self._fresh = fresh
        # By node id, not yet written: the uses gained or lost, and the quads.
        self._uses: Counter[int] = Counter()
        self._quads: dict[int, bytes] = {}
        if fresh:
            self._table.reset_uses()

    def replace(self, old_ids: bytes, new_ids: bytes) -> None:
        """Takes the packed ids of the nodes that a record used, and of those that it uses now."""
        if old_ids == new_ids:
            return
        self._uses.update(unpack_node_ids(new_ids))
        if old_ids:
            self._uses.subtract(unpack_node_ids(old_ids))

    def end_batch(self, quads: Mapping[int, bytes]) -> None:
        """`quads` has the text of every node that the batch's records use."""
        self._quads.update(quads)
        if len(self._quads) > _MOST_WAITING or len(self._uses) > _MOST_WAITING:
            self._write_waiting()

    def use(self, quads: bytes, subject: int | None = None) -> None:
        """For a relation, `subject` is the record whose description it is part of."""
        self._table.add_uses_of_one(integer_hash(quads), 1, quads, subject)

    def release(self, quads: bytes, subject: int | None = None) -> None:
        """Undoes one `use`."""
        self._table.add_uses_of_one(integer_hash(quads), -1, quads, subject)

    def queue_changed_subjects(self, last_change: int) -> None:
        """Queues the records that gained or lost a relation and have no change after `last_change`."""
        self._write_waiting()
        self._table.queue_changed_subjects(last_change)

    def entering_or_leaving(self) -> Iterator[tuple[int, int, bytes]]:
        """(id, whether it enters, quads) of each node that `write_to` would add or remove."""
        self._write_waiting()
        return self._table.entering_or_leaving(fresh=self._fresh)

    def write_to(self, graph: GraphWriter) -> None:
        """Removes the nodes that no record uses any more, and adds those that the graph lacks."""
        self._write_waiting()
        # Removal comes first: a node that changed is an unused one and a new one, with lines in common.
        if not self._fresh:
            for quads in self._table.published_but_unused():
                graph.remove(_graph_path(quads), quads)
        self._table.delete_unused()
        lacking = self._table.every() if self._fresh else self._table.unpublished()
        for quads in lacking:
            graph.add(_graph_path(quads), quads)
        self._table.set_all_published()

    def _write_waiting(self) -> None:
        counts = sorted(self._uses.items())
        self._table.add_uses((node, uses, self._quads.get(node, b"")) for node, uses in counts if uses)
        self._uses.clear()
        self._quads.clear()


def _graph_path(quads: bytes) -> str:
    """The graph that all of a node's quads are in: the last term of its last line.

    The ledger has no column for it. A hot path, run for every node: parsing takes four times as long.
    """
    start = quads.rindex(_OWN_IRI) + len(_OWN_IRI)
    return quads[start : quads.rindex(b">")].decode()
