"""Which dumps there are, and their addresses."""

from ...ontology.quads import SHARED_GRAPH, source_graph, vocabulary_graph
from ...ontology.syntaxes import N_QUADS, N_TRIPLES, Format
from ...store.snapshot.reading import Snapshot

FORMATS = (N_QUADS, N_TRIPLES)


def dump_path(graph: str, format: Format) -> str:
    """`graph` is a graph's path, or "" for all of them."""
    return f"/dumps/{graph.removeprefix('/graph/') or 'all'}.{format.suffix}.gz"


def graph_sizes(snapshot: Snapshot) -> dict[str, int]:
    """The triples of each graph, by its path."""
    manifest = snapshot.manifest
    counted = {snapshot.path(name): counts.triples for name, counts in snapshot.statistics.graphs.items()}
    paths = (*map(source_graph, manifest.settings.sources), *map(vocabulary_graph, manifest.vocabularies))
    return {path: counted.get(path, 0) for path in (*paths, SHARED_GRAPH)}
