"""Cutting an XML stream into its records before any parser sees it, so that one bad record spoils no other.

Outside the records the tags are read one by one, leniently. A DOCTYPE goes no further than here.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ....base.encodings.markup import declared_encoding
from ....base.errors import InputError
from .. import dublin_core
from ..reader import NoRecordsError
from .formats import XmlFormats
from .names import USUAL_PREFIXES, names_field
from .paths import RecordPath
from .window import TAG, Window

MAX_DEPTH = 256
RECORD = "record"
# These are records in any namespace and any case.
_RECORD_NAMES = frozenset(name.encode() for name in ("record", *dublin_core.READER.elements))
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
_OAI_HEADER = re.compile(rb"\s*<(?:[\w.-]+:)?header[\s>](.{0,2000}?)</(?:[\w.-]+:)?header>", re.DOTALL)
# An element with so few Dublin Core children may be a stray line in another format.
_FEW_FIELDS = 2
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
class _OpenElement:
    name: bytes
    local: bytes
    start: int
    line: int
    inherited: dict[bytes, bytes]
    scope: Scope
    fields: int = 0
    # Whether it has text outside its fields and records.
    has_text: bool = False
    has_header: bool = False
    # Where the first record or part of an envelope inside it starts.
    first_piece: int = 0


class Splitter:
    def __init__(
        self,
        chunks: Iterator[bytes],
        where: str,
        limit: int,
        encoding: str,
        formats: XmlFormats,
        record_path: RecordPath | None = None,
        *,
        fixed: bool,
    ) -> None:
        """`fixed` says that `encoding` is certain, so that a declaration does not change it."""
        self._window = Window(chunks, limit, where)
        self._where, self._fixed, self._encoding = where, fixed, encoding
        self._formats = formats
        self._record_path = record_path
        # A piece with few fields, and its start. It waits until what is around it shows if it is a record.
        self._waiting: tuple[Piece, int] | None = None
        self._stack = [_OpenElement(b"", b"", 0, 1, {}, Scope(b"<w>", encoding))]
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
            self._note_text(text)
            self._check_has_records()
            tag = TAG.match(window.data, window.position)
            if tag is None:
                self._skip_markup()
            elif tag[1]:
                window.position = tag.end()
                yield from self._close(tag[2])
            elif piece := self._open(tag):
                yield from self._release()
                yield piece
                if piece.kind == RECORD:
                    for data, line in window.plain_elements(tag[2]):
                        yield Piece(RECORD, data, line, piece.scope)
        yield from self._release()
        self._abandon()
        self.fault = window.fault

    def _release(self) -> Iterator[Piece]:
        if self._waiting:
            piece, _ = self._waiting
            self._waiting = None
            yield piece

    def _check_has_records(self) -> None:
        window = self._window
        if not self._any_piece and window.offset > 2 * window.limit:
            raise NoRecordsError(
                f"{self._where} has no record in its first {2 * window.limit >> 20} MB. "
                "If its records are that large, raise harvest.max_record_mb."
            )

    def _note_text(self, text: bytes) -> None:
        if not text or text.isspace():
            return
        top = self._stack[-1]
        top.has_text = True
        if not self.stray_text and (not top.local or top.local in _ENVELOPE):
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
        """The piece that the tag starts, if it starts one."""
        top = self._stack[-1]
        prefix, _, local = tag[2].rpartition(b":")
        if not self.root:
            self.root = local.decode("utf-8", "replace")[:60]
        if self._record_path:
            return self._open_by_path(tag, local, self._record_path)
        if local.lower() in _RECORD_NAMES and self._can_start_record(tag):
            return self._piece(RECORD, tag)
        if local in _ENVELOPE.get(top.local, ()):
            return self._piece(local.decode(), tag)
        declared = dict(_INHERITED.findall(tag[3]))
        namespace = _namespace_of(prefix, declared, top.inherited)
        if self._is_format_element(tag, namespace, local) and self._can_start_record(tag):
            return self._piece(RECORD, tag)
        if not self._take_field(tag, names_field(namespace, local.decode("latin-1"))):
            self._enter(tag, local, declared)
        return None

    def _open_by_path(self, tag: re.Match[bytes], local: bytes, path: RecordPath) -> Piece | None:
        """With a mapping, the records are the elements that it names, and those of OAI-PMH."""
        if local in _ENVELOPE.get(self._stack[-1].local, ()):
            return self._piece(local.decode(), tag)
        names = b"/".join([*(element.local for element in self._stack), local])
        is_named = path.leads_to(names.decode(self._encoding, "replace")) and self._can_start_record(tag)
        if is_named or (local == b"record" and self._is_oai_record(tag)):
            return self._piece(RECORD, tag)
        self._enter(tag, local, dict(_INHERITED.findall(tag[3])))
        return None

    def _is_oai_record(self, tag: re.Match[bytes]) -> bool:
        if self._stack[-1].local in (b"ListRecords", b"GetRecord"):
            return True
        header = _OAI_HEADER.match(self._window.data, tag.end())
        return bool(header and _is_oai_header(header[1]))

    def _can_start_record(self, tag: re.Match[bytes]) -> bool:
        """After an OAI-PMH header, the record is the element that holds both."""
        top = self._stack[-1]
        is_root = not top.name
        return not top.has_header and not (is_root and self._wraps_itself(tag))

    def _is_format_element(self, tag: re.Match[bytes], namespace: str, local: bytes) -> bool:
        readers = self._formats.named(namespace, local.decode("latin-1"))
        if not readers:
            return False
        if not all(reader.marker for reader in readers):
            return True
        window = self._window
        end, _ = window.element_end(tag)
        return any(window.data.find(reader.marker, tag.start(), end) >= 0 for reader in readers)

    def _enter(self, tag: re.Match[bytes], local: bytes, declared: dict[bytes, bytes]) -> None:
        """Steps into an element that may have records inside it."""
        self._window.position = tag.end()
        if local == b"OAI-PMH":
            # What is still open is a PHP notice, or an earlier response in the same file that was cut short.
            self._abandon()
            self.root = "OAI-PMH"
        if local in _ENVELOPE or local == b"GetRecord" or not self.containers:
            self.containers.add(local.decode("utf-8", "replace"))
        is_empty = tag[3].endswith(b"/") or local.lower() in _NEVER_CLOSED
        if not is_empty:
            self._push(tag, local, self._stack[-1].inherited | declared)

    def _wraps_itself(self, tag: re.Match[bytes]) -> bool:
        """Some exports give the root the same name as the records in it."""
        data = self._window.data
        child = TAG.match(data, max(data.find(b"<", tag.end()), 0))
        return bool(child and not child[1] and child[2] == tag[2] and child.start() > tag.start())

    def _take_field(self, tag: re.Match[bytes], is_field: bool) -> bool:
        """An element of any name is a record if its children are Dublin Core, or an OAI header."""
        top, window = self._stack[-1], self._window
        if not top.name or top.local in _ENVELOPE:
            return False
        is_header = tag[2].rpartition(b":")[2] == b"header"
        if not (is_field or is_header or top.has_header):
            return False
        end, closed = window.element_end(tag)
        if is_header and not _is_oai_header(window.data[tag.end() : end]):
            return False
        top.fields += 1
        top.has_header |= is_header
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
            _OpenElement(
                tag[2].replace(b"::", b":"), local, start, window.line_at(tag.start()), inherited, scope
            )
        )

    def _piece(self, kind: str, tag: re.Match[bytes]) -> Piece:
        window, start = self._window, tag.start()
        line = window.line_at(start)
        self._note_piece(window.base + start)
        end, closed = window.element_end(tag)
        scope = self._stack[-1].scope
        if not closed and end - start >= window.limit:
            data = window.data[start : start + _KEPT_OF_OVERSIZE]
            window.skip_past(b"</%s>" % tag[2])
            return Piece(kind, data, line, scope, self._too_large())
        window.position = end
        fault = "" if closed else "it is cut short: its end tag is missing"
        return Piece(kind, window.data[start:end], line, scope, fault)

    def _too_large(self) -> str:
        return f"it is larger than {self._window.limit >> 20} MB (harvest.max_record_mb)"

    def _note_piece(self, start: int) -> None:
        self._any_piece = True
        for element in reversed(self._stack):
            if element.first_piece:
                break
            element.first_piece = start

    def _close(self, name: bytes) -> Iterator[Piece]:
        """Ends the element and any left open inside it. Those that held fields are records."""
        depth = self._depth_of(name.replace(b"::", b":"))
        while depth and len(self._stack) > depth:
            element = self._stack.pop()
            if self._surrounds_stray_fields(element):
                self._waiting = None
                element.first_piece = 0
                yield self._piece_of_fields(element)
            elif not element.fields:
                self._stack[-1].has_text |= element.has_text
            elif element.first_piece and len(self._stack) == depth:
                self.stray_fields = element.name.decode("utf-8", "replace")
            else:
                yield from self._give_or_keep_waiting(element)

    def _give_or_keep_waiting(self, element: _OpenElement) -> Iterator[Piece]:
        yield from self._release()
        piece = self._piece_of_fields(element)
        if element.fields > _FEW_FIELDS or element.has_header:
            yield piece
        else:
            self._waiting = piece, element.start

    def _surrounds_stray_fields(self, element: _OpenElement) -> bool:
        """Whether it holds only the waiting piece, and text of its own. It is then the record."""
        if not self._waiting or element.first_piece != self._waiting[1]:
            return False
        return element.has_text and element.local not in (b"RDF", *_ENVELOPE)

    def _depth_of(self, name: bytes) -> int:
        """The place in the stack of the element that an end tag closes; 0 if it closes none."""
        innermost = len(self._stack) - 1
        for depth in range(innermost, 0, -1):
            if self._stack[depth].name == name:
                return depth
        # A record's end tag may be spelt differently from its start tag.
        if name.rpartition(b":")[2].lower() in _RECORD_NAMES and self._stack[-1].fields:
            return innermost
        return 0

    def _piece_of_fields(self, element: _OpenElement) -> Piece:
        window, scope = self._window, self._stack[-1].scope
        self._note_piece(element.start)
        start = element.start - window.base
        end = (element.first_piece or window.offset) - window.base
        if start < 0 or end - start > window.limit:
            return Piece(RECORD, b"", element.line, scope, self._too_large())
        return Piece(RECORD, window.data[start:end], element.line, scope)

    def _abandon(self) -> None:
        """Ends whatever is open. A closed list is whole, even if the response around it is not."""
        unfinished = [e for e in self._stack[1:] if e.first_piece or e.fields or e.local in _ENVELOPE]
        listed = bool(self.containers & {"ListRecords", "ListIdentifiers", "GetRecord"})
        if unfinished and not (listed and [element.local for element in unfinished] == [b"OAI-PMH"]):
            self.cut_short = True
        del self._stack[1:]
        self._stack[0].scope = Scope(b"<w>", self._encoding)


def _namespace_of(prefix: bytes, declared: dict[bytes, bytes], inherited: dict[bytes, bytes]) -> str:
    """A prefix that is not declared has its usual meaning, as it will when the record is repaired."""
    attribute = b"xmlns:" + prefix if prefix else b"xmlns"
    quoted = declared.get(attribute) or inherited.get(attribute, b"")
    written = quoted[1:-1].decode("latin-1").strip()
    return written or USUAL_PREFIXES.get(prefix.decode("latin-1").lower(), "")


def _is_oai_header(content: bytes) -> bool:
    return b"identifier>" in content and b"datestamp>" in content
