"""From binary or XML MARC to records, through the crosswalk that fits each."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import BinaryIO

from lxml import etree

from ....ontology.namespaces import ORDITO
from ....ontology.record import Notice, ReadResult, Record, SetAside, Value
from ..identifiers import identified
from . import charsets, iso2709
from .fields import Marc, MarcField, clean, subfield_code
from .marc21 import marc21_values
from .unimarc import is_unimarc, unimarc_values

# The records whose bytes are weighed together when an encoding is in doubt.
_NEIGHBOURS = 200
_NOT_BIBLIOGRAPHIC = "quvwxyz"
_UNIMARC_DIRECTORY = re.compile(rb"(?:.{12})*?200\d{9}")
_IMPRINTS = ("205", "210", "214", "250", "260", "264")
_CODES = frozenset("abcdefghijklmnopqrstuvwxyz0123456789")
_TIMESTAMP = re.compile(r"(\d{4})(\d\d)(\d\d)")


def read_marc(stream: BinaryIO, where: str) -> Iterator[ReadResult]:
    """The records of an ISO 2709 file."""
    misdeclared: Counter[str] = Counter()
    for number, (data, encoding) in enumerate(with_encodings(iso2709.split_records(stream, where)), 1):
        place = f"{where}, record {number}"
        try:
            marc = iso2709.parse(data, encoding)
        except iso2709.DamagedRecord as error:
            yield SetAside(place, f"{error}. Export the record again.", data)
            continue
        if not data.isascii() and encoding not in _declared(marc):
            misdeclared[encoding] += 1
        yield from keyed(marc_results(marc, data, place), place)
    for encoding, count in misdeclared.items():
        message = (
            f"{count} of the records were read as {encoding}, which is not the encoding that they declare."
        )
        yield Notice("encoding", where, message)


def marcxml_record(element: etree._Element, where: str) -> Iterator[ReadResult]:
    """One MARCXML or marcXchange `record`, in any namespace."""
    leader, fields = "", []
    for child in element.iterchildren("{*}leader", "{*}controlfield", "{*}datafield"):
        tag = child.get("tag", "")
        if str(child.tag).endswith("leader"):
            leader = child.text or ""
        elif str(child.tag).endswith("controlfield"):
            fields.append(MarcField(tag, data=child.text or ""))
        else:
            indicators = "".join((child.get(name) or " ")[0] for name in ("ind1", "ind2"))
            subfields = tuple(
                (subfield_code((part.get("code") or " ")[0]), clean(_text(part)))
                for part in child.iterchildren("{*}subfield")
            )
            fields.append(MarcField(tag, indicators, subfields))
    original = etree.tostring(element, encoding="utf-8", with_tail=False)
    yield from marc_results(Marc(leader.ljust(24), fields), original, where)


def _text(element: etree._Element) -> str:
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


def keyed(results: Iterator[ReadResult], where: str) -> Iterator[ReadResult]:
    """A record with no number may be keyed by its content, which must not depend on roles, marks or holder.

    URIs were made from such keys before those were read.
    """
    for result in results:
        if result.identifier or not isinstance(result, Record):
            yield result
            continue
        content = [value for value in result.values if value.property != ORDITO + "heldBy"]
        bare = dict.fromkeys(value._replace(role="", private="") for value in content)
        if tuple(bare) == result.values:
            yield result
            continue
        record, *notices = identified(Record("", tuple(bare)), where)
        yield replace(result, identifier=record.identifier)
        yield from notices


def marc_results(marc: Marc, original: bytes, where: str) -> Iterator[ReadResult]:
    identifier = clean(marc.control("001"))
    stamp = _TIMESTAMP.match(marc.control("005"))
    datestamp = "-".join(stamp.groups()) if stamp else ""
    if marc.leader[5] == "d" and identifier:
        yield Record(identifier, datestamp=datestamp, deleted=True)
    elif marc.leader[6] in _NOT_BIBLIOGRAPHIC and not any(marc.tagged("245")):
        reason = "it is an authority or holdings record. Export the bibliographic records only."
        yield SetAside(where, reason, original, identifier)
    elif not _has_data_fields(marc):
        yield SetAside(where, "it has no data fields. Export the record again.", original, identifier)
    else:
        values = _values(marc)
        if tags := sorted({value.origin for value in values if charsets.UNREADABLE in value.text}):
            message = f"field {', '.join(tags)} has bytes that are no character; they are shown as \ufffd."
            yield Notice("encoding", where, message, identifier)
        if tags := _tags_with_odd_codes(marc):
            message = f"field {', '.join(tags)} has a subfield whose code is not a-z or 0-9; it was not read."
            yield Notice("subfield-code", where, message, identifier)
        yield Record(identifier, values, datestamp, original=original)


def _tags_with_odd_codes(marc: Marc) -> list[str]:
    """Local fields, which have a 9 or a letter in their tag, may use any code."""
    tags = {
        field.tag for field in marc.fields for code, text in field.subfields if text and code not in _CODES
    }
    return sorted(tag for tag in tags if tag.isdigit() and "9" not in tag)


def _values(marc: Marc) -> tuple[Value, ...]:
    crosswalk = unimarc_values if is_unimarc(marc) else marc21_values
    distinct = dict.fromkeys(crosswalk(marc))
    # The imprint goes last, so that it is not shown as the record's main description.
    return tuple(sorted(distinct, key=lambda value: value.origin in _IMPRINTS))


def _has_data_fields(marc: Marc) -> bool:
    return any(field.subfields for field in marc.fields)


def with_encodings(records: Iterator[bytes]) -> Iterator[tuple[bytes, str]]:
    while batch := list(islice(records, _NEIGHBOURS)):
        scores = [charsets.fits(data, _native_charset(data)) for data in batch]
        likeliest = Counter(charsets.choose(found, Counter()) for found in scores if found)
        for data, found in zip(batch, scores, strict=True):
            yield data, charsets.choose(found, likeliest)


def _native_charset(data: bytes) -> str:
    unimarc = _UNIMARC_DIRECTORY.match(data, 24, data.find(b"\x1e"))
    return charsets.ISO5426 if unimarc else charsets.MARC8


def _declared(marc: Marc) -> tuple[str, ...]:
    if is_unimarc(marc):
        # Its own declaration is in 100, which exports fill so loosely that either usual answer passes.
        return charsets.UTF8, charsets.ISO5426
    return (charsets.UTF8,) if marc.leader[9] == "a" else (charsets.MARC8,)
