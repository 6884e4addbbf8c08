"""Changes to the Oxigraph store of a snapshot that is being made."""

import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import IO, Protocol

import zstandard
from pyoxigraph import NamedNode, RdfFormat, Store, parse

from ...ontology.quads import HOME
from ..columns.writing import ColumnWriter
from .statistics import Statistics

# Less than this is added in a transaction. More is spooled, and loaded in one go: after each load RocksDB
# sorts the new files into all the others, so several loads cost far more than one.
_BATCH_BYTES = 4 << 20
# Compaction rewrites the whole store, so it waits for a change of this share of the triples.
_COMPACT_SHARE = 0.2


class Journal(Protocol):
    """Is told of each change to the store, in order."""

    def added(self, graph: str, quads: bytes) -> None: ...

    def removed(self, graph: str, quads: bytes) -> None: ...


class GraphWriter:
    """Graphs are paths. Only absent lines may be added and only present ones removed: the counts rely on it.

    Removal is immediate and adding is not, so `flush` before removing a line that was just added.
    """

    def __init__(
        self,
        folder: Path,
        base_url: str,
        statistics: Statistics,
        journal: Journal | None,
        columns: ColumnWriter,
    ) -> None:
        self._columns = columns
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
        self._statistics.subtract(self._base_url + graph, quads)
        if self._journal:
            self._journal.removed(graph, quads)
        quads = self._with_base_url(quads)
        self._columns.remove(quads)
        for quad in parse(quads, RdfFormat.N_QUADS, lenient=True):
            self._store.remove(quad)

    def replace(self, graph: str, old_quads: bytes, new_quads: bytes) -> None:
        """Touches only the lines that differ."""
        old = set(old_quads.splitlines(keepends=True))
        new = set(new_quads.splitlines(keepends=True))
        self.remove(graph, b"".join(old - new))
        self.add(graph, b"".join(new - old))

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

    def finish(self) -> str:
        """Gives the cause if the columns could not be written."""
        self.flush()
        # Compaction leaves a core idle.
        with ThreadPoolExecutor(1) as thread:
            columns = thread.submit(self._columns.finish, self._store, self._statistics.triples)
            self._tidy()
        return columns.result()

    def _tidy(self) -> None:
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
        if hasattr(self, "_store"):
            del self._store

    def _spool_waiting(self) -> None:
        if self._spool is None:
            self._spool = tempfile.TemporaryFile(dir=self._folder.parent)  # noqa: SIM115
        self._spool.write(zstandard.compress(self._take_waiting(), -1))

    def _take_waiting(self) -> bytes:
        parts = []
        while self._waiting:
            graph, pieces = self._waiting.popitem()
            quads = b"".join(pieces)
            if not quads:
                continue
            self._statistics.count(self._base_url + graph, quads)
            if self._journal:
                self._journal.added(graph, quads)
            parts.append(self._with_base_url(quads))
        self._waiting_bytes = 0
        quads = b"".join(parts)
        self._columns.add(quads)
        return quads

    def _with_base_url(self, quads: bytes) -> bytes:
        return quads.replace(HOME.encode(), self._base_url.encode())
