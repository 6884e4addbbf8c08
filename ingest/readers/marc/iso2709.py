"""The binary exchange format. Records are found by their terminators, since stated lengths go stale
whenever a file is converted to another encoding."""

import re
from collections.abc import Iterator
from typing import BinaryIO

from ....base.errors import InputError
from .charsets import decode
from .fields import Marc, MarcField, clean, subfield_code

# The format allows 99,999 bytes, but systems export longer records.
MAX_RECORD_BYTES = 5_000_000

_END_OF_RECORD, _END_OF_FIELD = b"\x1d", b"\x1e"
_LEADER, _ENTRY = 24, 12
_BETWEEN_RECORDS = b"\r\n\t \x00\x1a\xef\xbb\xbf"
_NEXT_RECORD = re.compile(rb"\x1e(?=\d{5}[ -~]{5}22\d{5}[ -~]{3}45[ -~]{2}(?:\d{12})++\x1e)")
_DIRECTORY = re.compile(rb"(?:[\w ]{3}\d{9})++")


class DamagedRecord(ValueError):
    pass


def split_records(stream: BinaryIO, where: str) -> Iterator[bytes]:
    rest = b""
    while chunk := stream.read(1 << 18):
        *records, rest = (rest + chunk).split(_END_OF_RECORD)
        for record in records:
            if record := record.lstrip(_BETWEEN_RECORDS):
                yield from _unjoined(record + _END_OF_RECORD)
        if len(rest) > MAX_RECORD_BYTES:
            raise InputError(
                f"{where}: a record is longer than the limit of {MAX_RECORD_BYTES:,} bytes. "
                "Check that the file is MARC (ISO 2709), and export it again."
            )
    if rest := rest.strip(_BETWEEN_RECORDS):
        yield rest


def _unjoined(data: bytes) -> Iterator[bytes]:
    """A record that lost its terminator is followed at once by the next one's leader and directory."""
    start = 0
    for found in _NEXT_RECORD.finditer(data):
        yield data[start : found.start() + 1]
        start = found.start() + 1
    yield data[start:]


def parse(data: bytes, encoding: str) -> Marc:
    head, _, body = data.removesuffix(_END_OF_RECORD).partition(_END_OF_FIELD)
    entries = _directory_entries(head)
    if not data.endswith((_END_OF_RECORD, _END_OF_FIELD)):
        raise DamagedRecord("the file ends in the middle of it")
    fields = [
        parse_field(entry[:3].decode(), decode(content, encoding))
        for entry, content in zip(entries, _field_contents(body, entries), strict=True)
    ]
    return Marc(head[:_LEADER].decode("latin-1").ljust(_LEADER), fields)


def _directory_entries(head: bytes) -> list[bytes]:
    """Each has a field's tag (3 bytes), length (4) and position (5)."""
    # Some systems write a leader a byte short or long, so the directory is measured from its end.
    directory = head[_LEADER - 2 + (len(head) - _LEADER + 2) % _ENTRY :]
    if not _DIRECTORY.fullmatch(directory):
        raise DamagedRecord("its leader and directory are not those of a MARC record")
    return [directory[at : at + _ENTRY] for at in range(0, len(directory), _ENTRY)]


def _field_contents(body: bytes, entries: list[bytes]) -> list[bytes]:
    """Fields may be stored out of order. Where the positions are stale, their order is all we have."""
    as_stored = body.removesuffix(_END_OF_FIELD).split(_END_OF_FIELD)
    if len(as_stored) != len(entries):
        raise DamagedRecord(f"its directory lists {len(entries)} fields, but it has {len(as_stored)}")
    by_position = []
    for entry in entries:
        length, start = int(entry[3:7]), int(entry[7:])
        content, terminator, rest = body[start : start + length].partition(_END_OF_FIELD)
        if rest or not terminator:
            return as_stored
        by_position.append(content)
    return by_position


def parse_field(tag: str, text: str) -> MarcField:
    if tag.startswith("00"):
        return MarcField(tag, data=text)
    start, *parts = text.split("\x1f")
    # Text between the indicators and the first delimiter is a subfield that lost its code.
    if len(start) > 2:
        parts.insert(0, "a" + start[2:])
    subfields = tuple((subfield_code(part[0]), clean(part[1:])) for part in parts if part)
    return MarcField(tag, start[:2].ljust(2), subfields)
