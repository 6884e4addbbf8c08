"""What every reader gives: records as the provider meant them, and word of what went wrong."""

from dataclasses import dataclass
from typing import NamedTuple

import orjson


class Value(NamedTuple):
    """One statement of a record, with its text as given (DCSV is still encoded)."""

    # The element's IRI. Empty for a column or element that maps to none: it is kept and reported,
    # and withholding rules can test it, but it is never published.
    property: str
    text: str
    lang: str = ""
    # The encoding scheme (xsi:type): an IRI, or a bare name such as "ULAN" when it has no namespace.
    scheme: str = ""
    # An identifier given beside the text: olac:code, rdf:resource, MARC's $0.
    code: str = ""
    # The column, MARC tag or element that it came from, where the property does not already say.
    origin: str = ""


@dataclass(frozen=True, slots=True)
class Record:
    identifier: str
    values: tuple[Value, ...] = ()
    datestamp: str = ""
    sets: tuple[str, ...] = ()
    deleted: bool = False
    # The record's own bytes, where the values do not hold all of it (MARC).
    original: bytes = b""


@dataclass(frozen=True, slots=True)
class SetAside:
    """A record that could not be read. It makes the harvest incomplete."""

    where: str
    reason: str
    data: bytes
    identifier: str = ""


@dataclass(frozen=True, slots=True)
class Notice:
    """A repair or a warning. Nothing was lost, but the provider should know."""

    kind: str
    where: str
    message: str
    identifier: str = ""


ReadResult = Record | SetAside | Notice


def pack_values(values: tuple[Value, ...]) -> bytes:
    return orjson.dumps([tuple(value) for value in values])


def unpack_values(data: bytes) -> tuple[Value, ...]:
    return tuple(map(Value._make, orjson.loads(data)))
