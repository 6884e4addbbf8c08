"""DSpace's dim: an item's fields as the repository stores them."""

from collections.abc import Iterator

from lxml import etree

from ...ontology.record import Value
from .dspace_fields import DspaceField, field_values
from .reader import ElementContext, OaiFormat, Reader


def read_dim(element: etree._Element, context: ElementContext) -> Iterator[Value]:
    for field in element.iterfind("{*}field"):
        parts = (field.get("mdschema", "dc"), field.get("element", ""), field.get("qualifier", ""))
        lang = field.get("lang", context.language)
        authority, confidence = field.get("authority", ""), field.get("confidence", "")
        yield from field_values(DspaceField(parts, field.text or "", lang, authority, confidence))


READER = Reader(
    name="DSpace dim",
    elements=("dim",),
    namespaces=("http://www.dspace.org/xmlns/dspace/dim",),
    read_element=read_dim,
    oai_formats=(OaiFormat(58, r"dim", r"dspace\.org/xmlns/dspace/dim"),),
)
