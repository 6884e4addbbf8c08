"""Which dumps there are, and their addresses."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ...exports.dumps import Blocks, write_graphs
from ...exports.parquet import write_parquet_quads, write_parquet_records
from ...ontology.quads import ONTOLOGY_GRAPH, SHARED_GRAPH, source_graph, vocabulary_graph
from ...ontology.syntaxes import N_QUADS, N_TRIPLES, Format
from ...store.snapshot.reading import Snapshot

FORMATS = (N_QUADS, N_TRIPLES)


class DumpFile(NamedTuple):
    label: str
    path: str
    write: Callable[[Blocks], None]
    # It has a row for each record.
    is_table: bool = False

    @property
    def is_gzip(self) -> bool:
        return self.path.endswith(".gz")


def files_of(snapshot: Snapshot, graph: str) -> list[DumpFile]:
    """`graph` is a graph's path, or "" for all of them."""
    graphs = [graph] if graph else []
    files = [
        DumpFile(one.name, dump_path(graph, one), partial(write_graphs, snapshot, graphs, one))
        for one in FORMATS
    ]
    files.append(
        DumpFile("Parquet", f"{_stem(graph)}.parquet", partial(write_parquet_quads, snapshot, graphs))
    )
    source = graph.removeprefix(source_graph(""))
    if not graph or source != graph:
        write = partial(write_parquet_records, snapshot, [source] if source else [])
        path = f"/dumps/records/{source}.parquet" if source else "/dumps/records.parquet"
        files.append(DumpFile("Parquet", path, write, is_table=True))
    return files


def dump_path(graph: str, format: Format) -> str:
    return f"{_stem(graph)}.{format.suffix}.gz"


def _stem(graph: str) -> str:
    return f"/dumps/{graph.removeprefix('/graph/') or 'all'}"


def graph_sizes(snapshot: Snapshot) -> dict[str, int]:
    """The triples of each graph, by its path."""
    manifest = snapshot.manifest
    counted = {snapshot.path(name): counts.triples for name, counts in snapshot.statistics.graphs.items()}
    paths = (*map(source_graph, manifest.settings.sources), *map(vocabulary_graph, manifest.vocabularies))
    sizes = {path: counted.get(path, 0) for path in (*paths, SHARED_GRAPH)}
    # A snapshot of the first release lacks it.
    if ONTOLOGY_GRAPH in counted:
        sizes[ONTOLOGY_GRAPH] = counted[ONTOLOGY_GRAPH]
    return sizes
