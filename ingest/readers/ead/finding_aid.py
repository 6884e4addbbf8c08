"""The hierarchy of a finding aid. Only the units that are open are held in memory.

A unit's record is made at its end tag, since its description may go on after the units inside it.
"""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from lxml import etree

from ....base.archives.streams import CHUNK, Input
from ....base.encodings.markup import as_utf8, wide_encoding
from ....base.errors import InputError
from ....ontology.namespaces import DC, DCTERMS, ORDITO
from ....ontology.record import Notice, ReadResult, Record, SetAside, Value, private_record
from ..element_text import attribute, children_named
from ..reader import ElementContext, NoRecordsError
from ..xml.splitter import MAX_DEPTH
from .audience import INTERNAL, is_internal, marked_values, tag_is_internal
from .cutting import Cut, UnitParser, cuts
from .description import header_values, unit_values
from .identity import UnitKey, UnitKeys, finding_aid_identifier

_INHERITED = (ORDITO + "heldBy", DC + "language")
_NAMESPACE = re.compile(rb"""\s(xmlns(?::[\w.-]+)?)\s*=\s*("[^"<&\s]*"|'[^'<&\s]*')""")
_TAG_NAME = re.compile(rb"<([\w.:-]+)")
_LONGEST_PROLOGUE = 1 << 16


@dataclass(slots=True)
class _Unit:
    """An open <archdesc> or component; or the <ead> around them, whose own XML is the header."""

    data: bytearray
    line: int
    namespaces: dict[bytes, bytes]
    is_internal: bool
    parent: "_Unit | None" = None
    position: int = 0
    parts: int = 0
    # These are known once its first part starts, or it ends.
    identifier: str = ""
    key: UnitKey = field(default_factory=UnitKey)
    language: str = ""
    inherited: list[Value] = field(default_factory=list)
    # How much of `data` came before its first part.
    head: int = 0

    def xml(self, length: int | None = None) -> bytes:
        """Its own XML, or the start of that, closed."""
        name = _TAG_NAME.findall(self.data[:100])[0]
        return bytes(self.data[:length]) + b"</%s>" % name

    def declarations(self) -> bytes:
        return b"".join(b" %s=%s" % pair for pair in self.namespaces.items())


@dataclass(slots=True)
class _Level:
    """An open element of the hierarchy. A <dsc> belongs to the unit around it."""

    name: bytes
    unit: _Unit
    is_internal: bool


def read_ead_file(source: Input, limit: int) -> Iterator[ReadResult]:
    chunks: Iterator[bytes] = iter(partial(source.read, CHUNK), b"")
    if wide := wide_encoding(source.head):
        chunks = as_utf8(chunks, wide, source.where)
    is_utf8 = bool(wide) or source.head.startswith(codecs.BOM_UTF8)
    context = ElementContext(source.where, "", b"", "")
    return _FindingAid(context, limit, source.name, is_utf8=is_utf8).read(chunks)


def read_ead_element(ead: etree._Element, context: ElementContext) -> list[ReadResult]:
    data = etree.tostring(ead, encoding="utf-8", with_tail=False)
    results = list(_FindingAid(context, len(data), "", is_utf8=True).read(iter([data])))
    # The whole ends last, but has to come first to take the OAI-PMH header's identifier.
    return [results[-1], *results[:-1]]


class _FindingAid:
    def __init__(self, context: ElementContext, limit: int, file_name: str, *, is_utf8: bool) -> None:
        self._context, self._limit = context, limit
        self._file_name, self._is_utf8 = file_name, is_utf8
        self._parser: UnitParser
        self._prologue = b""
        self._levels: list[_Level] = []
        self._line = 1
        self._header = etree.Element("ead")
        self._identifier = ""
        self._keys = UnitKeys()

    def read(self, chunks: Iterator[bytes]) -> Iterator[ReadResult]:
        where = self._context.where
        try:
            for cut in cuts(chunks, where, self._limit):
                yield from self._take(cut)
                self._line += cut.data.count(b"\n")
        except InputError:
            yield from self._abandon()
            raise
        if self._levels:
            yield from self._abandon()
            raise InputError(f"{where} is cut short, so any units after the cut are missing. Get a new copy.")
        if not self._identifier:
            raise NoRecordsError(f"{where} holds no records: it is EAD with no <archdesc>. Export it again.")

    def _take(self, cut: Cut) -> Iterator[ReadResult]:
        if not self._levels and (cut.name != b"ead" or cut.is_end):
            self._prologue += cut.data[: _LONGEST_PROLOGUE - len(self._prologue)]
        elif not cut.name:
            self._keep(cut.data)
        elif cut.is_end:
            yield from self._close(cut)
        elif cut.data.endswith(b"/>"):
            yield from self._open(cut._replace(data=cut.data[:-2] + b">"))
            yield from self._close(cut)
        else:
            yield from self._open(cut)

    def _keep(self, data: bytes) -> None:
        unit = self._levels[-1].unit
        is_indentation = unit.head and data.isspace()
        if not is_indentation and len(unit.data) <= self._limit:
            unit.data += data

    def _open(self, tag: Cut) -> Iterator[ReadResult]:
        namespaces = dict(_NAMESPACE.findall(tag.data))
        internal = tag_is_internal(tag.data)
        if not self._levels:
            self._parser = UnitParser(self._prologue, self._context.where, is_utf8=self._is_utf8)
            self._levels.append(
                _Level(tag.name, _Unit(bytearray(tag.data), self._line, namespaces, internal), internal)
            )
            return
        if len(self._levels) > MAX_DEPTH:
            raise InputError(
                f"{self._context.where} nests units more than {MAX_DEPTH} deep. Check its end tags."
            )
        around = self._levels[-1]
        parent = around.unit
        internal = internal or around.is_internal
        if not parent.head:
            parent.head = len(parent.data)
            yield from self._prepare(parent)
        if tag.name == b"dsc":
            parent.namespaces = namespaces | parent.namespaces
            self._keep(b"<dsc audience='internal'>" if internal else b"<dsc>")
            self._levels.append(_Level(tag.name, parent, internal))
            return
        parent.parts += 1
        unit = _Unit(
            bytearray(tag.data), self._line, parent.namespaces | namespaces, internal, parent, parent.parts
        )
        self._levels.append(_Level(tag.name, unit, internal))

    def _prepare(self, unit: _Unit) -> Iterator[Notice]:
        """Works out, from the start of a unit, what its parts need from it."""
        is_sound = True
        try:
            element, _ = self._parser.parse(unit.xml(), unit.declarations())
        except ValueError as error:
            is_sound = False
            element = self._parser.salvage(unit.xml(), unit.declarations())
            if unit.parent is None:
                yield Notice(
                    "repair", self._place(unit), f"Only the identifier of its header was read: {error}."
                )
        if unit.parent is None:
            self._start(unit, element, is_sound=is_sound)
            return
        self._identify(unit, unit.parent, element)
        values = self._values(unit, unit.parent, element) if is_sound else unit.parent.inherited
        unit.inherited = [value for value in values if value.property in _INHERITED]

    def _start(self, ead: _Unit, header: etree._Element, *, is_sound: bool) -> None:
        self._header, self._keys = header, UnitKeys()
        ead.language = attribute(header, "lang") or self._context.language
        if is_sound:
            ead.inherited = marked_values(header, header_values)

    def _identify(self, unit: _Unit, parent: _Unit, element: etree._Element) -> None:
        unit.language = attribute(element, "lang") or parent.language
        if parent.parent is None and parent.parts == 1:
            self._identifier = self._context.identifier
            if not self._identifier:
                self._identifier = finding_aid_identifier(self._header, element, self._file_name)
            unit.identifier = self._identifier
        else:
            unit.key = self._keys.of(element, parent.key)
            unit.identifier = f"{self._identifier}/{unit.key.key}"

    def _values(self, unit: _Unit, parent: _Unit, element: etree._Element) -> list[Value]:
        values = marked_values(element, partial(unit_values, language=unit.language))
        stated = {value.property for value in values if value.property}
        return values + [value for value in parent.inherited if value.property not in stated]

    def _close(self, tag: Cut) -> Iterator[ReadResult]:
        if all(level.name != tag.name for level in self._levels):
            place = f"{self._context.where}, line {self._line}"
            yield SetAside(
                place, f"</{tag.name.decode()}> ends no unit. Check the units before it.", tag.data
            )
            return
        while True:
            level = self._levels[-1]
            if level.name == b"dsc":
                self._keep(b"</dsc>")
            self._levels.pop()
            if level.name != b"dsc":
                yield from self._finish(level.unit, level.unit.xml())
            if level.name == tag.name:
                return
            message = f"<{level.name.decode()}> has no end tag, so the units after it were read as its parts."
            yield Notice("repair", self._place(level.unit), message, level.unit.identifier)

    def _abandon(self) -> Iterator[ReadResult]:
        """Of the units that the cut leaves open, those whose parts had started have a whole description."""
        while self._levels:
            level = self._levels.pop()
            unit = level.unit
            if level.name == b"dsc" or unit.parent is None:
                continue
            if unit.head:
                yield from self._finish(unit, unit.xml(unit.head))
            else:
                yield SetAside(self._place(unit), "It is cut short. Get a new copy.", bytes(unit.data))

    def _finish(self, unit: _Unit, data: bytes) -> Iterator[ReadResult]:
        if unit.parent is None:
            return
        try:
            element, repairs = self._parse(unit, data)
        except ValueError as error:
            if not unit.identifier:
                self._identify(unit, unit.parent, self._parser.salvage(data, unit.declarations()))
            reason = f"It cannot be read: {error}. Correct this unit."
            yield SetAside(self._place(unit), reason, data, unit.identifier)
            return
        if not unit.identifier:
            self._identify(unit, unit.parent, element)
        if repairs:
            yield Notice("repair", self._place(unit), f"Mended: {'; '.join(repairs)}.", unit.identifier)
        yield self._record(unit, unit.parent, element)

    def _parse(self, unit: _Unit, data: bytes) -> tuple[etree._Element, list[str]]:
        if len(unit.data) > self._limit:
            raise ValueError(f"it is larger than {self._limit >> 20} MB (harvest.max_record_mb)")
        element, repairs = self._parser.parse(data, unit.declarations())
        if len(children_named(element, "did")) > 1:
            # A part has lost its start tag, and its end tag closed this unit: what follows may belong here.
            if unit.is_internal and self._levels:
                self._levels[-1].is_internal = True
            raise ValueError("it has more than one <did>")
        return element, repairs

    def _record(self, unit: _Unit, parent: _Unit, element: etree._Element) -> Record:
        values = self._values(unit, parent, element)
        if unit.is_internal or any(map(is_internal, children_named(element, "did"))):
            values.append(private_record(INTERNAL))
        if parent.identifier:
            values.append(Value(DCTERMS + "isPartOf", parent.identifier, origin="c"))
            values.append(Value(ORDITO + "position", str(unit.position), origin="c"))
        else:
            # The header is kept with the whole.
            self._header.append(element)
            element = self._header
        original = etree.tostring(element, encoding="utf-8", with_tail=False)
        return Record(unit.identifier, tuple(values), original=original)

    def _place(self, unit: _Unit) -> str:
        return f"{self._context.where}, unit at line {unit.line}"
