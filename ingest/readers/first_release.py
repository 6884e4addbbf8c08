"""What the first release did not read. On a source that it harvested, that waits for consent."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from lxml import etree

from ...ontology.namespaces import ORDITO
from ...ontology.record import ReadResult, Record, Value, private_record
from . import dublin_core, html, json_records, marc, rslp, tables
from .file_start import FileStart
from .reader import Reader
from .tables.row_mapper import NEW_COLUMN
from .xml.formats import xml_formats

# Followed by the format's name, the mark of a record that waits.
NEW_FORMAT = "new format: "

_HELD_BY = ORDITO + "heldBy"
_ITS_READERS = (dublin_core.READER, html.READER, marc.READER, rslp.READER, tables.READER)
# It made a record of any element with one of these names, or with Dublin Core in it, whatever the format.
_RECORD_TAG = re.compile(rb"<(?:[\w.-]+:)?(?:record|dc|qualifieddc|olac)[\s>]", re.IGNORECASE)
_DC_PREFIX = re.compile(rb"""xmlns(?::([\w.-]+))?\s*=\s*["']https?://purl\.org/dc/(?:elements|terms)""")


def knew_oai_format(prefix: str, namespace: str) -> bool:
    formats = (known for reader in _ITS_READERS for known in reader.oai_formats)
    return any(known.matches(prefix, namespace) for known in formats)


def held_if_new(results: Iterable[ReadResult], reader: Reader, start: FileStart) -> Iterator[ReadResult]:
    """A file's results, with a mark on each record if the first release passed over such a file."""
    # The reader of JSON marks its own records.
    if reader is json_records.READER or _had_xml_records(start):
        yield from results
        return
    for result in results:
        if isinstance(result, Record) and not result.deleted:
            name = _newer_name(reader) if reader.read_file else newer_xml_format(result)
            if name:
                result = replace(result, values=(private_record(NEW_FORMAT + name), *result.values))
        yield result


def with_holdings_held(values: tuple[Value, ...]) -> tuple[Value, ...]:
    """The first release kept MARC's holdings fields back, and they may name a private owner."""
    held = []
    for value in values:
        if value.property == _HELD_BY and value.origin in ("850", "852") and not value.private:
            value = value._replace(private=NEW_COLUMN + value.origin)
        held.append(value)
    return tuple(held)


def _had_xml_records(start: FileStart) -> bool:
    if not start.is_xml() or not start.root:
        return False
    if _RECORD_TAG.search(start.text):
        return True
    return any(not prefix or b"<%s:" % prefix in start.text for prefix in set(_DC_PREFIX.findall(start.text)))


def newer_xml_format(record: Record) -> str:
    """The name of the format of the record's original; empty unless it is XML that has a newer reader."""
    if not record.original.startswith(b"<"):
        return ""
    try:
        root = etree.fromstring(record.original, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError:
        return ""
    for reader, _ in xml_formats().outermost(root, record.original):
        return _newer_name(reader)
    return ""


def _newer_name(reader: Reader) -> str:
    return "" if reader in _ITS_READERS else reader.name
