"""The Europeana Data Model in RDF/XML. In other syntaxes, and in large files, the RDF reader finds it."""

from collections.abc import Iterator

from lxml import etree

from ....ontology.record import Record
from ..file_start import FileStart
from ..reader import ElementContext, OaiFormat, Reader

# The end of both ProvidedCHO and aggregatedCHO.
MARKER = b"edCHO"


def _is_short_edm(start: FileStart) -> bool:
    return start.root == "RDF" and MARKER in start.text and b"RDF>" in start.text.partition(MARKER)[2]


def _read_element(element: etree._Element, context: ElementContext) -> Iterator[Record]:
    from ..graphs.rdf_xml import graph_of
    from ..xml.records import own_xml
    from .objects import edm_records

    xml = own_xml(element, context.language)
    return edm_records(graph_of(element, context.language), xml, had_records=not context.identifier)


READER = Reader(
    name="EDM",
    recognises=_is_short_edm,
    elements=("RDF",),
    marker=MARKER,
    children=("ProvidedCHO", "aggregatedCHO"),
    read_element=_read_element,
    oai_formats=(OaiFormat(80, r"(oai_)?edm", r"europeana\.eu/schemas/edm"),),
)
