"""An RDF file of any syntax, loaded into a graph on disk and then read as records."""

import io
import re
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path

from lxml import etree
from pyoxigraph import RdfFormat, parse

from ....base.archives.streams import CHUNK, Input
from ....base.encodings.marks import wide_encoding
from ....base.encodings.markup import as_utf8
from ....base.errors import InputError
from ....ontology.namespaces import EDM, SCHEMA
from ....ontology.record import ReadResult, SetAside
from ..edm.objects import edm_records, provided_objects
from ..file_start import FileStart
from ..graphs.rdf_xml import Inherited, RdfXmlWalker
from ..graphs.statements import GraphOnDisk, SourceGraph
from ..reader import NoRecordsError, ReadOptions
from ..xml.files import read_xml
from .json_ld import load_json_ld
from .quads import BASE, triples_of
from .subjects import is_record, plain_records

_MOST_FAULTS = 100
_N_QUAD = re.compile(
    rb'^(?:<[^>]*>|_:\S+) +<[^>]*> +(?:<[^>]*>|_:\S+|".*"\S*) +(?:<[^>]*>|_:\S+) *\.\s*$', re.M
)
# Without one of these, RDF/XML has nothing that the reader of Dublin Core would miss.
_GRAPH_SIGNS = (b"edCHO", b"//schema.org", b"Label", b":label", b":name", b"Name", b":value", b"nodeID")
_UNPLAIN_ENTITY = re.compile(rb"""<!ENTITY(?!\s+[\w.-]+\s+(?:"[^"&<%]*"|'[^'&<%]*')\s*>)""")


def read_rdf(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    start = FileStart(source.head, source.name)
    with closing(GraphOnDisk()) as graph:
        if start.root == "RDF":
            yield from _read_rdf_xml(source, start, options, graph)
            return
        if start.content.startswith((b"{", b"[")) and not start.name.endswith((".ttl", ".trig")):
            yield from load_json_ld(source, graph)
        else:
            yield from _load_turtle(source, start, options, graph)
        yield from _records(graph, source.where)


def _records(graph: SourceGraph, where: str, *, is_xml: bool = False) -> Iterator[ReadResult]:
    is_edm = any(islice(provided_objects(graph), 1))
    found = False
    for record in edm_records(graph, had_records=is_xml) if is_edm else plain_records(graph):
        found = True
        yield record
    if not found:
        raise NoRecordsError(
            f"{where} is RDF, but describes no work in Dublin Core, schema.org or EDM. "
            "If it is a thesaurus, load it with `ordito vocab load`."
        )


def _load_turtle(
    source: Input, start: FileStart, options: ReadOptions, graph: SourceGraph
) -> Iterator[SetAside]:
    """TriG's parser also reads Turtle and N-Triples. After a fault it goes on with the next statement."""
    has_graphs = start.name.endswith(".nq") or _N_QUAD.search(start.text)
    syntax = RdfFormat.N_QUADS if has_graphs else RdfFormat.TRIG
    with _as_utf8(source).on_disk(options.scratch) as path, path.open("rb") as file:
        if file.read(3) != b"\xef\xbb\xbf":
            file.seek(0)
        quads = parse(file, syntax, base_iri=BASE, lenient=True)
        for _ in range(_MOST_FAULTS):
            faults: list[SyntaxError] = []
            graph.add(triples_of(quads, faults))
            if not faults:
                return
            reason = f"A statement is not valid RDF, and was left out: {faults[0].msg}. Mend the file there."
            yield SetAside(f"{source.where}, line {faults[0].lineno}", reason, b"")
    raise InputError(
        f"{source.where} has {_MOST_FAULTS} faults or more. Check that it is Turtle, TriG, N-Triples or "
        "N-Quads, saved as UTF-8."
    )


def _as_utf8(source: Input) -> Input:
    encoding = wide_encoding(source.head)
    if not encoding:
        return source
    chunks = as_utf8(iter(partial(source.read, CHUNK), b""), encoding, source.where)
    return Input(_Chunks(chunks), source.where)


class _Chunks(io.BufferedIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._rest = b""

    def read1(self, size: int = CHUNK) -> bytes:
        data = self._rest or next(self._chunks, b"")
        self._rest = data[size:]
        return data[:size]


def _read_rdf_xml(
    source: Input, start: FileStart, options: ReadOptions, graph: SourceGraph
) -> Iterator[ReadResult]:
    """Flat Dublin Core is left to the XML reader, and so is a damaged file, which that can mend."""
    with source.on_disk(options.scratch) as path:
        may_be_graph = wide_encoding(source.head) or _has_graph_signs(path)
        is_safe = not _UNPLAIN_ENTITY.search(start.text)
        if may_be_graph and is_safe and _load_rdf_xml(path, graph) and _is_more_than_fields(graph):
            yield from _records(graph, source.where, is_xml=True)
            return
        with path.open("rb") as file:
            again = Input(file, source.where, source.name, path)
            yield from read_xml(again, source.where, options.settings, options.prefix)


def _has_graph_signs(path: Path) -> bool:
    with path.open("rb") as file:
        text = b""
        while chunk := file.read(CHUNK):
            text = text[-16:] + chunk
            if any(sign in text for sign in _GRAPH_SIGNS):
                return True
    return False


def _load_rdf_xml(path: Path, graph: SourceGraph) -> bool:
    """Returns whether the file is well-formed."""
    walker = RdfXmlWalker()
    with path.open("rb") as file:
        events = etree.iterparse(file, resolve_entities=False, remove_comments=True, remove_pis=True)
        try:
            for _, element in events:
                root = element.getparent()
                if root is None or root.getparent() is not None:
                    continue
                if next(element.iter(etree.Entity), None) is not None:
                    return False
                graph.add(walker.triples(element, Inherited().at(root)))
                element.clear()
                while element.getprevious() is not None:
                    del root[0]
        except etree.XMLSyntaxError:
            return False
    return True


def _is_more_than_fields(graph: SourceGraph) -> bool:
    """Whether it is EDM or schema.org, or has a value that is described in its turn."""
    for node in graph.subjects():
        classes, properties = graph.classes(node), graph.about(node)
        if "ProvidedCHO" in classes or any(
            name.startswith((SCHEMA, EDM + "aggregatedCHO")) for name in properties
        ):
            return True
        is_value = any(graph.referrers(node)) and classes.isdisjoint(("Bag", "Seq", "Alt"))
        if is_value and not is_record(graph, node):
            return True
    return False
