"""A snapshot's graphs as RDF, written in bounded memory."""

import zlib
from collections.abc import Callable, Sequence
from contextlib import closing
from typing import IO, cast

from pyoxigraph import NamedNode, Store, serialize

from ..ontology.namespaces import PREFERRED_PREFIXES
from ..ontology.syntaxes import JSON_LD, N_QUADS, N_TRIPLES, RDF_XML, TRIG, TURTLE, Format
from ..store.snapshot.reading import Snapshot

SYNTAXES = (N_QUADS, N_TRIPLES, TURTLE, TRIG, JSON_LD, RDF_XML)
_BLOCK = 1 << 18
# zlib's code for the gzip format.
_GZIP = 31


class Blocks:
    """A file that hands its bytes on in large blocks.

    Only `finish` writes gzip's trailer, so output that is cut short never unpacks without an error.
    """

    def __init__(self, deliver: Callable[[bytes], object], *, compressed: bool) -> None:
        self._deliver = deliver
        self._packer = zlib.compressobj(3, wbits=_GZIP) if compressed else None
        self._held = bytearray()

    def write(self, data: bytes) -> int:
        self._held += data
        if len(self._held) >= _BLOCK:
            self._deliver(self._take())
        return len(data)

    def flush(self) -> None:
        """Does nothing, but Oxigraph expects a file to have it."""

    def finish(self) -> None:
        block = self._take()
        if self._packer:
            block += self._packer.flush()
        self._deliver(block)

    def _take(self) -> bytes:
        data = bytes(self._held)
        self._held.clear()
        if self._packer:
            return self._packer.compress(data)
        return data


def write_graphs(snapshot: Snapshot, paths: Sequence[str], format: Format, output: Blocks) -> None:
    """The graphs at `paths`; with none, all. Syntaxes that have no graphs get their union."""
    file = cast(IO[bytes], output)
    graphs = [NamedNode(snapshot.iri(path)) for path in paths or sorted(snapshot.statistics.graphs)]
    # Oxigraph's own dump is quicker where it will do, as it makes no Python object for each statement.
    if format is N_TRIPLES:
        for graph in graphs:
            snapshot.store.dump(file, format.rdf, from_graph=graph)
    elif format is N_QUADS and not paths:
        snapshot.store.dump(file, format.rdf)
    else:
        _serialize(snapshot.store, graphs, format, file)


def _serialize(store: Store, graphs: list[NamedNode], format: Format, file: IO[bytes]) -> None:
    prefixes = PREFERRED_PREFIXES if format in (TURTLE, TRIG, RDF_XML) else None
    quads = (quad for graph in graphs for quad in store.quads_for_pattern(None, None, None, graph))
    # Oxigraph's iterator must be dropped by the thread that made it, even if a traceback outlives the call.
    with closing(quads):
        if format in (N_QUADS, TRIG):
            serialize(quads, file, format.rdf, prefixes=prefixes)
        else:
            serialize((quad.triple for quad in quads), file, format.rdf, prefixes=prefixes)
