"""MODS, versions 3.0 to 3.8."""

from collections.abc import Iterator

from lxml import etree

from ....ontology.record import Record
from ..reader import ElementContext, OaiFormat, Reader


def _read_element(element: etree._Element, context: ElementContext) -> Iterator[Record]:
    from .description import mods_identifier, mods_values

    if values := mods_values(element, context.language):
        original = etree.tostring(element, encoding="utf-8", with_tail=False)
        yield Record(mods_identifier(element), values, original=original)


READER = Reader(
    name="MODS",
    elements=("mods",),
    read_element=_read_element,
    oai_formats=(OaiFormat(66, r"(oai_)?mods[\d._-]*", r"loc\.gov/mods"),),
)
