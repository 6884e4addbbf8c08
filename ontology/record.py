"""What every reader gives: records as the provider meant them, and word of what went wrong."""

from dataclasses import dataclass
from itertools import starmap
from typing import NamedTuple

import orjson

from .keys import FORMER_IDENTIFIER, key_for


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
    # For a name: what the person did, as a MARC relator code such as "pht".
    role: str = ""
    # The mark by which the provider's own system keeps the value private, such as "audience=internal".
    # It is withheld until the operator releases that mark; with no property, for good.
    private: str = ""


# The scheme of a value that marks its whole record as private.
WHOLE_RECORD = "whole-record"
# The scheme of an unpublished copy of a text, which is there only for withholding rules.
BORROWED = "borrowed"
# The fields that every stored value has. The later ones are stored only when they are used.
_ALWAYS_STORED = 6


def private_record(mark: str) -> Value:
    """Withholds the record that has this among its values, until the operator releases the mark."""
    return Value("", "", scheme=WHOLE_RECORD, private=mark)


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


def stored_form(value: Value) -> tuple[str, ...]:
    """Hashes are made from this, so a value that uses no newer field keeps the hash that it had."""
    if value.role or value.private:
        return tuple(value)
    return value[:_ALWAYS_STORED]


def pack_values(values: tuple[Value, ...]) -> bytes:
    return orjson.dumps([stored_form(value) for value in values])


def unpack_values(data: bytes) -> tuple[Value, ...]:
    return tuple(starmap(Value, orjson.loads(data)))


def former_keys(values: tuple[Value, ...]) -> tuple[str, ...]:
    """The keys that a record had before its identifier was corrected."""
    former = [value for value in values if value.scheme == FORMER_IDENTIFIER and not value.property]
    return tuple(key_for(value.text) for value in former)
