"""RDF that uses Dublin Core, schema.org or EDM, in Turtle, N-Triples, N-Quads, TriG, JSON-LD or RDF/XML."""

import re
from collections.abc import Iterator

from lxml import etree

from ....base.archives.streams import Input
from ....ontology.record import ReadResult, Record
from ..file_start import FileStart
from ..reader import ElementContext, Reader, ReadOptions

_TURTLE_ENDINGS = (".ttl", ".nt", ".nq", ".trig")
_TURTLE = re.compile(
    rb"(?:\s+|#[^\n]*)*+"
    rb"(?:(?:graph\s+)?<[^\s<>]*>\s*\{\s*)?"
    rb"(?:@?prefix\s+[\w.-]*:\s*<|@?base\s+<|(?:<[^\s<>]*>|_:\S+)\s+(?:a\s+)?<https?://[^\s<>]*>)",
    re.IGNORECASE,
)
_VOCABULARY = rb"https?:\\?/\\?/(?:schema\.org|purl\.org\\?/dc\\?/|www\.europeana\.eu\\?/schemas)"
# A vocabulary named in a context, or a property written in full.
_JSON_LD = re.compile(
    rb'"@context"\s*:.*?"%b|"%b[^"]*"\s*:\s*\[\s*\{\s*"@' % (_VOCABULARY, _VOCABULARY), re.DOTALL
)


def _is_rdf(start: FileStart) -> bool:
    if start.content.startswith((b"{", b"[")) and not start.name.endswith(_TURTLE_ENDINGS):
        # Omeka S marks private values with keys that mean nothing in RDF, so they would be published.
        return b'"o:id"' not in start.text and (start.name.endswith(".jsonld") or _is_json_ld(start))
    if start.root == "RDF" or _TURTLE.match(start.text):
        return True
    return start.name.endswith(_TURTLE_ENDINGS) and not start.is_html()


def _is_json_ld(start: FileStart) -> bool:
    return bool(_JSON_LD.search(start.text))


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .files import read_rdf

    return read_rdf(source, options)


def _read_element(element: etree._Element, context: ElementContext) -> Iterator[Record]:
    from ..graphs.rdf_xml import graph_of
    from .subjects import plain_records

    return plain_records(graph_of(element, context.language))


READER = Reader(
    name="RDF",
    endings=(*_TURTLE_ENDINGS, ".jsonld"),
    recognises=_is_rdf,
    read_file=_read_file,
    elements=("RDF",),
    marker=b"<schema:",
    read_element=_read_element,
)
