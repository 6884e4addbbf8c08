"""A record element, with or without an OAI header, as a Record."""

from dataclasses import replace

from lxml import etree

from ....ontology.namespaces import RDF
from ....ontology.record import ReadResult, Record, SetAside, Value
from .names import LOCAL_NAMES
from .values import XML_LANG, collect_values

_MARC_PARTS = ("{*}leader", "{*}controlfield", "{*}datafield")


def read_record(element: etree._Element, data: bytes, where: str, language: str) -> list[ReadResult]:
    """`data` is the element as it arrived, and `language` the xml:lang that it inherits."""
    header = metadata = None
    for child in element[:]:  # type: ignore[index]
        name = LOCAL_NAMES[child.tag]
        if name == "header":
            header = child
        elif name == "metadata":
            metadata = child
    if header is None:
        identifier, datestamp, sets, deleted = _without_header(element, metadata)
    else:
        identifier, datestamp, sets, deleted = _header(header)
    if deleted and identifier:
        return [Record(identifier, (), datestamp, sets, True)]
    if deleted:
        return [SetAside(where, "It is marked as deleted, but has no identifier.", data)]
    if b"field" in data and (marc := _marc(element, where)):
        stamp = Record(identifier, (), datestamp, sets)
        return [_stamped(arrival, stamp, number) for number, found in enumerate(marc) for arrival in found]
    content = element
    if metadata is not None and (header is not None or identifier):
        content = metadata
    elif header is not None:
        for part in (header, *element.findall("{*}about")):
            element.remove(part)
    values: list[Value] = []
    collect_values(content, content.get(XML_LANG, element.get(XML_LANG, language)).strip(), data, values)
    if not values:
        return [
            SetAside(
                where, "It is not marked as deleted, but its metadata is missing or empty.", data, identifier
            )
        ]
    return [Record(identifier, tuple(values), datestamp, sets)]


def _header(header: etree._Element) -> tuple[str, str, tuple[str, ...], bool]:
    identifier = datestamp = ""
    sets: tuple[str, ...] = ()
    for child in header[:]:  # type: ignore[index]
        name, text = LOCAL_NAMES[child.tag], (child.text or "").strip()
        if name == "identifier":
            identifier = identifier or text
        elif name == "datestamp":
            datestamp = text
        elif name == "setspec" and text:
            sets += (text,)
    return identifier, datestamp, sets, header.get("status", "").strip().lower() == "deleted"


def _without_header(
    element: etree._Element, metadata: etree._Element | None
) -> tuple[str, str, tuple[str, ...], bool]:
    """Harvesters' exports (REPOX among them) put the header's facts in attributes, or beside the metadata."""
    if metadata is not None and element.find("{*}datestamp") is not None:
        return _header(element)
    deleted = element.get("deleted", "").lower() == "true" or element.get("status", "").lower() == "deleted"
    identifier = element.get(f"{{{RDF}}}about", "")
    if metadata is not None or deleted:
        identifier = element.get("id") or element.get("identifier") or identifier
    return identifier.strip(), element.get("timestamp") or element.get("datestamp", ""), (), deleted


def _marc(element: etree._Element, where: str) -> list[list[ReadResult]]:
    """What each MARCXML record in the element gives."""
    records = list(dict.fromkeys(part.getparent() for part in element.iter(*_MARC_PARTS)))
    if not records:
        return []
    from ..marc import marcxml_record

    return [list(marcxml_record(record, where)) for record in records if record is not None]


def _stamped(arrival: ReadResult, header: Record, number: int) -> ReadResult:
    if not header.identifier:
        return arrival
    # One OAI record should hold one MARC record. Where it holds more, none is dropped.
    identifier = f"{header.identifier}#{number + 1}" if number else header.identifier
    if isinstance(arrival, Record):
        return replace(arrival, identifier=identifier, datestamp=header.datestamp, sets=header.sets)
    return replace(arrival, identifier=identifier)
