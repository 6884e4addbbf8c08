"""Cutting an XML stream into its records before any parser sees it, so that one bad record spoils no other.

Outside the records the tags are read one by one, leniently. A DOCTYPE goes no further than here.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ....base.archives.streams import NoRecordsError
from ....base.encodings.markup import declared_encoding
from ....base.errors import InputError
from .names import names_field
from .window import TAG, Window

MAX_DEPTH = 256
RECORD = "record"
_RECORD_NAMES = frozenset((b"record", b"dc", b"qualifieddc", b"olac"))
# The parts of an OAI-PMH response or static repository that are not records, by their parent.
_ENVELOPE = {
    b"OAI-PMH": (
        b"responseDate",
        b"request",
        b"error",
        b"Identify",
        b"ListMetadataFormats",
        b"resumptionToken",
    ),
    b"Repository": (b"Identify", b"ListMetadataFormats"),
    b"ListRecords": (b"resumptionToken", b"error"),
    b"ListIdentifiers": (b"resumptionToken", b"header"),
    b"ListSets": (b"resumptionToken", b"set"),
}
_NEVER_CLOSED = frozenset((b"br", b"hr", b"img", b"input"))
_INHERITED = re.compile(rb"""\s(xmlns(?::[\w.-]+)?|xml:lang|metadataPrefix)\s*=\s*("[^"]*"|'[^']*')""")
_DOCTYPE = re.compile(
    rb"""<!DOCTYPE(?:[^<>\["']|"[^"]*"|'[^']*')*+(?:\[.*?\]\s*)?>""", re.DOTALL | re.IGNORECASE
)
_ENTITY = re.compile(rb"""<!ENTITY\s+([\w.-]+)\s+(?:"([^"&<%]*)"|'([^'"&<%]*)')?""")
_KEPT_OF_OVERSIZE = _MAX_DOCTYPE = 1 << 16


@dataclass(frozen=True, slots=True)
class Scope:
    """What a piece inherits from the elements around it."""

    # A start tag with their namespace declarations and xml:lang.
    opening: bytes
    encoding: str
    # The metadataPrefix of a static repository's list.
    prefix: str = ""
    language: str = ""


class Piece(NamedTuple):
    # RECORD, or the local name of a part of the envelope.
    kind: str
    data: bytes
    line: int
    scope: Scope
    # Why it is known to be unreadable.
    fault: str = ""


@dataclass(slots=True)
class _Open:
    name: bytes
    local: bytes
    start: int
    line: int
    inherited: dict[bytes, bytes]
    scope: Scope
    has_fields: bool = False
    has_header: bool = False
    # Where the first record or part of an envelope inside it starts.
    first_piece: int = 0


class Splitter:
    def __init__(
        self, chunks: Iterator[bytes], where: str, limit: int, encoding: str, *, fixed: bool
    ) -> None:
        """`fixed` says that `encoding` is certain, so that a declaration does not change it."""
        self._window = Window(chunks, limit, where)
        self._where, self._fixed, self._encoding = where, fixed, encoding
        self._stack = [_Open(b"", b"", 0, 1, {}, Scope(b"<w>", encoding))]
        self._any_piece = self._had_doctype = False
        # What the document turned out to have.
        self.entities: dict[str, str | None] = {}
        self.root = ""
        self.containers: set[str] = set()
        self.stray_text = b""
        self.stray_fields = ""
        self.cut_short = False
        self.fault: InputError | None = None

    def __iter__(self) -> Iterator[Piece]:
        window = self._window
        while (text := window.text()) is not None:
            if text and not self.stray_text and not text.isspace():
                self._note_text(text)
            if not self._any_piece and window.offset > 2 * window.limit:
                raise NoRecordsError(
                    f"{self._where} has no record in its first {2 * window.limit >> 20} MB. "
                    "If its records are that large, raise harvest.max_record_mb."
                )
            tag = TAG.match(window.data, window.position)
            if tag is None:
                self._skip_markup()
            elif tag[1]:
                window.position = tag.end()
                yield from self._close(tag[2])
            elif piece := self._open(tag):
                yield piece
                if piece.kind == RECORD:
                    for data, line in window.plain_elements(tag[2]):
                        yield Piece(RECORD, data, line, piece.scope)
        self._abandon()
        self.fault = window.fault

    def _note_text(self, text: bytes) -> None:
        top = self._stack[-1].local
        if not top or top in _ENVELOPE:
            self.stray_text = text.replace(b"\xef\xbb\xbf", b"").strip()[:80]

    def _skip_markup(self) -> None:
        window = self._window
        data, start = window.data, window.position
        if not data.startswith(b"<", start):
            return
        end = window.verbatim_end(start)
        if data.startswith(b"<?xml", start) and data[start + 5 : start + 6].isspace():
            # A byte-order mark outweighs the declaration.
            if not self._fixed:
                self._encoding = declared_encoding(data[start : start + 200], self._where, self._encoding)
            top = self._stack[-1]
            top.scope = replace(top.scope, encoding=self._encoding)
        elif not self._had_doctype and data[start : start + 9].upper() == b"<!DOCTYPE":
            self._had_doctype = True
            if doctype := _DOCTYPE.match(data, start, start + _MAX_DOCTYPE):
                end = doctype.end()
                self._note_entities(doctype[0])
        window.position = max(end, start + 1)

    def _note_entities(self, doctype: bytes) -> None:
        """Only an entity that is plain text has a value; the others are never expanded."""
        for entity in _ENTITY.finditer(doctype):
            text = entity[2] if entity[2] is not None else entity[3]
            self.entities[entity[1].decode()] = (
                None if text is None else text.decode(self._encoding, "replace")
            )

    def _open(self, tag: re.Match[bytes]) -> Piece | None:
        name, top = tag[2], self._stack[-1]
        prefix, _, local = name.rpartition(b":")
        empty = tag[3].endswith(b"/")
        if not self.root:
            self.root = local.decode("utf-8", "replace")[:60]
        if (
            local.lower() in _RECORD_NAMES
            and not top.has_header
            and (top.name or not self._wraps_itself(tag))
        ):
            return self._piece(RECORD, tag)
        if local in _ENVELOPE.get(top.local, ()):
            return self._piece(local.decode(), tag)
        inherited = dict(_INHERITED.findall(tag[3]))
        declaration = b"xmlns:" + prefix if prefix else b"xmlns"
        namespace = inherited.get(declaration) or top.inherited.get(declaration, b"")
        if (
            top.name
            and top.local not in _ENVELOPE
            and self._take_field(tag, names_field(namespace[1:-1], prefix, local))
        ):
            return None
        self._window.position = tag.end()
        if local == b"OAI-PMH":
            # What is still open is a PHP notice, or an earlier response in the same file that was cut short.
            self._abandon()
            self.root, top = "OAI-PMH", self._stack[-1]
        if local in _ENVELOPE or local == b"GetRecord" or not self.containers:
            self.containers.add(local.decode("utf-8", "replace"))
        if not empty and local.lower() not in _NEVER_CLOSED:
            self._push(tag, local, {**top.inherited, **inherited})
        return None

    def _wraps_itself(self, tag: re.Match[bytes]) -> bool:
        """Some exports give the root the same name as the records in it."""
        data = self._window.data
        child = TAG.match(data, max(data.find(b"<", tag.end()), 0))
        return bool(child and not child[1] and child[2] == tag[2] and child.start() > tag.start())

    def _take_field(self, tag: re.Match[bytes], is_field: bool) -> bool:
        """An element of any name is a record if its children are Dublin Core, or an OAI header."""
        top, window = self._stack[-1], self._window
        is_header = tag[2].rpartition(b":")[2] == b"header"
        if not (is_field or is_header or top.has_header):
            return False
        end, closed = window.element_end(tag)
        if is_header and not all(
            word in window.data[tag.end() : end] for word in (b"identifier>", b"datestamp>")
        ):
            return False
        top.has_fields, top.has_header = True, top.has_header or is_header
        window.position = end if closed else tag.end()
        return True

    def _push(self, tag: re.Match[bytes], local: bytes, inherited: dict[bytes, bytes]) -> None:
        if len(self._stack) > MAX_DEPTH:
            raise InputError(
                f"{self._where} nests elements more than {MAX_DEPTH} deep. Check that it is metadata."
            )
        top, window = self._stack[-1], self._window
        scope = top.scope
        if inherited != top.inherited:
            attributes = b"".join(b" %s=%s" % pair for pair in inherited.items())
            prefix, language = (
                inherited.get(name, b"")[1:-1].decode("latin-1") for name in (b"metadataPrefix", b"xml:lang")
            )
            scope = Scope(b"<w%s>" % attributes, self._encoding, prefix, language)
        start = window.base + tag.start()
        self._stack.append(
            _Open(tag[2].replace(b"::", b":"), local, start, window.line_at(tag.start()), inherited, scope)
        )

    def _piece(self, kind: str, tag: re.Match[bytes]) -> Piece:
        window, start = self._window, tag.start()
        line = window.line_at(start)
        self._mark(window.base + start)
        end, closed = window.element_end(tag)
        scope = self._stack[-1].scope
        if not closed and end - start >= window.limit:
            data = window.data[start : start + _KEPT_OF_OVERSIZE]
            window.skip_past(b"</%s>" % tag[2])
            return Piece(kind, data, line, scope, self._too_large())
        window.position = end
        return Piece(
            kind,
            window.data[start:end],
            line,
            scope,
            "" if closed else "it is cut short: its end tag is missing",
        )

    def _too_large(self) -> str:
        return f"it is larger than {self._window.limit >> 20} MB (harvest.max_record_mb)"

    def _mark(self, start: int) -> None:
        self._any_piece = True
        for element in reversed(self._stack):
            if element.first_piece:
                break
            element.first_piece = start

    def _close(self, name: bytes) -> Iterator[Piece]:
        stack, window, name = self._stack, self._window, name.replace(b"::", b":")
        depth = next((n for n in range(len(stack) - 1, 0, -1) if stack[n].name == name), 0)
        if not depth and name.rpartition(b":")[2].lower() in _RECORD_NAMES and stack[-1].has_fields:
            depth = len(stack) - 1
        while depth and len(stack) > depth:
            element = stack.pop()
            if not element.has_fields:
                continue
            if element.first_piece and len(stack) == depth:
                self.stray_fields = element.name.decode("utf-8", "replace")
                continue
            self._mark(element.start)
            start, end = element.start - window.base, (element.first_piece or window.offset) - window.base
            fault = self._too_large() if start < 0 or end - start > window.limit else ""
            yield Piece(
                RECORD, b"" if fault else window.data[start:end], element.line, stack[-1].scope, fault
            )

    def _abandon(self) -> None:
        """Ends whatever is open. A closed list is whole, even if the response around it is not."""
        unfinished = [e for e in self._stack[1:] if e.first_piece or e.has_fields or e.local in _ENVELOPE]
        listed = bool(self.containers & {"ListRecords", "ListIdentifiers", "GetRecord"})
        if unfinished and not (listed and [element.local for element in unfinished] == [b"OAI-PMH"]):
            self.cut_short = True
        del self._stack[1:]
        self._stack[0].scope = Scope(b"<w>", self._encoding)
