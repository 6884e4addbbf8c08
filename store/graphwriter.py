"""Changes to the Oxigraph store of a snapshot that is being made."""

from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, Store, parse

from ..ontology.quads import HOME
from .statistics import Statistics

# Bulk loading takes several times a batch's size in memory.
_BATCH_BYTES = 64 << 20
# Below this, a transaction is cheaper than a new set of sorted files.
_BULK_BYTES = 2 << 20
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
        self._loader = ThreadPoolExecutor(1)
        self._loading: Future[None] | None = None

    def add(self, graph: str, quads: bytes) -> None:
        self._waiting[graph].append(quads)
        self._waiting_bytes += len(quads)
        if self._waiting_bytes > _BATCH_BYTES:
            self._send()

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
        self._send()
        self._wait()

    def finish(self) -> None:
        self.flush()
        for graph in list(self._store.named_graphs()):
            if isinstance(graph, NamedNode) and graph.value not in self._statistics.graphs:
                self._store.remove_graph(graph)
        self._store.flush()
        if self._statistics.triples - self._triples_before > _COMPACT_SHARE * self._triples_before:
            self._store.optimize()

    def close(self) -> None:
        self._loader.shutdown(cancel_futures=True)
        # Oxigraph has no close: the files are released with the last reference.
        self._loading = None
        del self._store

    def _send(self) -> None:
        parts = []
        while self._waiting:
            graph, pieces = self._waiting.popitem()
            if quads := b"".join(pieces):
                self._note(graph, 1, quads)
                parts.append(self._placed(quads))
        self._waiting_bytes = 0
        self._wait()
        if parts:
            self._loading = self._loader.submit(self._load, b"".join(parts))

    def _note(self, graph: str, sign: int, quads: bytes) -> None:
        self._statistics.count(self._base_url + graph, quads, sign)
        if self._journal:
            self._journal(graph, sign, quads)

    def _load(self, quads: bytes) -> None:
        load = self._store.bulk_load if len(quads) > _BULK_BYTES else self._store.load
        load(quads, RdfFormat.N_QUADS, lenient=True)

    def _wait(self) -> None:
        if self._loading:
            self._loading.result()

    def _placed(self, quads: bytes) -> bytes:
        return quads.replace(HOME.encode(), self._base_url.encode())
