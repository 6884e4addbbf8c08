"""Changes to the Oxigraph store of a snapshot that is being made."""

import tempfile
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO

import zstandard
from pyoxigraph import NamedNode, RdfFormat, Store, parse

from ...ontology.quads import HOME
from .statistics import Statistics

# Less than this is added in a transaction. More is spooled, and loaded in one go: after each load RocksDB
# sorts the new files into all the others, so several loads cost far more than one.
_BATCH_BYTES = 4 << 20
# Compaction rewrites the whole store, so it waits for a change of this share of the triples.
_COMPACT_SHARE = 0.2

# Is told of each change, in order: the graph, 1 for added or -1 for removed, and the quads.
Journal = Callable[[str, int, bytes], None]


class GraphWriter:
    """Graphs are paths. Only absent lines may be added and only present ones removed: the counts rely on it.

    Removal is immediate and adding is not, so `flush` before removing a line that was just added.
    """

    def __init__(self, folder: Path, base_url: str, statistics: Statistics, journal: Journal | None) -> None:
        self._journal = journal
        self._store = Store(str(folder))
        self._base_url = base_url
        self._statistics = statistics
        self._triples_before = statistics.triples
        self._waiting: defaultdict[str, list[bytes]] = defaultdict(list)
        self._waiting_bytes = 0
        self._folder = folder
        self._spool: IO[bytes] | None = None

    def add(self, graph: str, quads: bytes) -> None:
        self._waiting[graph].append(quads)
        self._waiting_bytes += len(quads)
        if self._waiting_bytes > _BATCH_BYTES:
            self._spool_waiting()

    def add_triples(self, graph: str, triples: bytes) -> None:
        # In canonical N-Triples this ending stands nowhere but at the end of a line.
        self.add(graph, triples.replace(b" .\n", f" <{HOME}{graph}> .\n".encode()))

    def remove(self, graph: str, quads: bytes) -> None:
        if not quads:
            return
        self._note(graph, -1, quads)
        for quad in parse(self._placed(quads), RdfFormat.N_QUADS, lenient=True):
            self._store.remove(quad)

    def flush(self) -> None:
        if self._spool is None:
            self._store.load(self._take_waiting(), RdfFormat.N_QUADS, lenient=True)
            return
        self._spool_waiting()
        with self._spool as spool:
            self._spool = None
            spool.seek(0)
            quads = zstandard.ZstdDecompressor().stream_reader(spool, read_across_frames=True)
            self._store.bulk_load(quads, RdfFormat.N_QUADS, lenient=True)

    def finish(self) -> None:
        self.flush()
        for graph in list(self._store.named_graphs()):
            if isinstance(graph, NamedNode) and graph.value not in self._statistics.graphs:
                self._store.remove_graph(graph)
        self._store.flush()
        if self._statistics.triples - self._triples_before > _COMPACT_SHARE * self._triples_before:
            self._store.optimize()

    def close(self) -> None:
        if self._spool:
            with suppress(OSError):
                self._spool.close()
        # Oxigraph has no close: the files are released with the last reference.
        del self._store

    def _spool_waiting(self) -> None:
        self._spool = self._spool or tempfile.TemporaryFile(dir=self._folder.parent)  # noqa: SIM115
        self._spool.write(zstandard.compress(self._take_waiting(), -1))

    def _take_waiting(self) -> bytes:
        parts = []
        while self._waiting:
            graph, pieces = self._waiting.popitem()
            if quads := b"".join(pieces):
                self._note(graph, 1, quads)
                parts.append(self._placed(quads))
        self._waiting_bytes = 0
        return b"".join(parts)

    def _note(self, graph: str, sign: int, quads: bytes) -> None:
        self._statistics.count(self._base_url + graph, quads, sign)
        if self._journal:
            self._journal(graph, sign, quads)

    def _placed(self, quads: bytes) -> bytes:
        return quads.replace(HOME.encode(), self._base_url.encode())
