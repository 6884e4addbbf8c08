"""METS, versions 1 and 2: one record for the object, from the description that it wraps."""

from collections.abc import Iterator

from lxml import etree

from ....ontology.record import ReadResult
from ..reader import ElementContext, OaiFormat, Reader


def _read_element(element: etree._Element, context: ElementContext) -> Iterator[ReadResult]:
    from .sections import read_mets

    return read_mets(element, context)


READER = Reader(
    name="METS",
    elements=("mets",),
    read_element=_read_element,
    oai_formats=(OaiFormat(64, r"(oai_)?mets([_-]?mods)?", r"loc\.gov/METS"),),
)
