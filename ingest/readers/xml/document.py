"""One XML file or response, parsed strictly in batches of records. Only a piece that fails is repaired."""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING
from xml.sax.saxutils import unescape

from lxml import etree

from ....base.archives.streams import CHUNK, Input
from ....base.encodings.markup import as_utf8, decode, wide_encoding
from ....ontology.record import Notice, ReadResult, SetAside
from ....store.settings.harvest import HarvestSettings
from .envelope import Envelope
from .formats import xml_formats
from .records import read_record
from .repair import Repair
from .splitter import MAX_DEPTH, RECORD, Piece, Splitter

if TYPE_CHECKING:
    from ..xpath import XPathReader

REPAIR = "repair"
# Small enough for the tree to stay in the processor's cache.
_BATCH_BYTES = 1 << 16
_IDENTIFIER = re.compile(rb"<(?:[\w.-]+:)?identifier>\s*+(?:<!\[CDATA\[)?([^<\]]{1,500})[<\]]")
_POSITION = re.compile(r",? line \d+(?:, column \d+)?")


class XmlDocument:
    """Iterating gives its records; `envelope` is complete once they have been read."""

    def __init__(
        self,
        source: Input,
        where: str,
        settings: HarvestSettings,
        charset: str = "",
        mapping: Path | None = None,
    ) -> None:
        self.where = where
        self.envelope = Envelope()
        # The metadataPrefix of the list that the latest result is in, in a static repository.
        self.prefix = ""
        chunks: Iterator[bytes] = iter(partial(source.read, CHUNK), b"")
        if wide := wide_encoding(source.head):
            chunks = as_utf8(chunks, wide, where)
        fixed = bool(wide) or source.head.startswith(codecs.BOM_UTF8)
        encoding = "utf-8" if fixed else charset or "utf-8"
        self._formats = xml_formats()
        limit = settings.max_record_mb << 20
        self._mapped = xpath_reader(mapping)
        # Which elements are records, if the source's mapping says.
        self.record_path = self._mapped.mapping.record_path if self._mapped else None
        self.splitter = Splitter(chunks, where, limit, encoding, self._formats, self.record_path, fixed=fixed)
        self._parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True, collect_ids=False
        )
        self._records = 0

    def __iter__(self) -> Iterator[ReadResult]:
        for batch in self._batches():
            self.prefix = batch[0].scope.prefix
            tree = self._parse_together(batch)
            if tree is None:
                for piece in batch:
                    self._records += piece.kind == RECORD
                    yield from self._read_alone(piece)
                continue
            other_formats = self._formats.occur_in(tree)
            for piece, element in zip(batch, list(tree), strict=True):
                self._records += piece.kind == RECORD
                yield from self._read(piece, element, other_formats)
        yield from self._closing_notices()

    def _closing_notices(self) -> Iterator[Notice]:
        if text := self.splitter.stray_text.decode("utf-8", "replace"):
            yield Notice(REPAIR, self.where, f"Ignored text around the XML, starting {text!r}.")
        if self._mapped:
            yield from self._mapped.notices(self.where)
        if name := self.splitter.stray_fields:
            message = f"<{name}> has records inside it, so its own Dublin Core elements were not read as one."
            yield Notice("outside-records", self.where, message)

    def _batches(self) -> Iterator[list[Piece]]:
        batch: list[Piece] = []
        size = 0
        for piece in self.splitter:
            if batch and (size > _BATCH_BYTES or piece.scope is not batch[0].scope):
                yield batch
                batch, size = [], 0
            batch.append(piece)
            size += len(piece.data)
        if batch:
            yield batch
        if fault := self.splitter.fault:
            raise fault

    def _parse_together(self, batch: list[Piece]) -> etree._Element | None:
        """An element with a child for each piece. None if they must be parsed one by one."""
        scope = batch[0].scope
        data = b"".join([scope.opening, *[piece.data for piece in batch], b"</w>"])
        if any(piece.fault for piece in batch) or (scope.encoding != "utf-8" and not _is_plain(data)):
            return None
        try:
            tree = etree.fromstring(data, self._parser)
        except etree.XMLSyntaxError:
            return None
        return tree if len(tree) == len(batch) else None

    def _place(self, piece: Piece) -> str:
        what = f"record {self._records}" if piece.kind == RECORD else f"<{piece.kind}>"
        return f"{self.where}, {what} (line {piece.line})"

    def _read(self, piece: Piece, element: etree._Element, other_formats: bool) -> list[ReadResult]:
        """`other_formats` is false when the element is known to hold nothing but Dublin Core."""
        if piece.kind != RECORD:
            self.envelope.add(piece.kind, element)
            return []
        if self._mapped:
            return self._mapped.read(element, piece.data, self._place(piece), piece.scope.language)
        found = list(self._formats.outermost(element, piece.data)) if other_formats else []
        return read_record(element, piece.data, self._place(piece), piece.scope.language, found)

    def _read_alone(self, piece: Piece) -> Iterator[ReadResult]:
        try:
            element, repairs = self._parse_mended(piece)
        except ValueError as error:
            self.envelope.token_lost |= piece.kind in ("resumptionToken", "header", "error")
            if piece.kind == RECORD:
                found = _IDENTIFIER.search(piece.data)
                name = unescape(found[1].decode("utf-8", "replace").strip()) if found else ""
                yield SetAside(self._place(piece), f"It cannot be read: {error}.", piece.data, name)
            return
        results = self._read(piece, element, self._formats.occur_in(element))
        yield from results
        if repairs:
            summary = "; ".join(repairs)
            name = results[0].identifier if results else ""
            yield Notice(REPAIR, self._place(piece), f"{summary[0].upper()}{summary[1:]}.", name)

    def _parse_mended(self, piece: Piece) -> tuple[etree._Element, list[str]]:
        if piece.fault:
            raise ValueError(piece.fault)
        opening = decode(piece.scope.opening, piece.scope.encoding)[0]
        text, recoded = decode(piece.data, piece.scope.encoding)
        repairs = [recoded] if recoded else []
        parsed = self._parse(opening, text)
        if isinstance(parsed, str):
            repair = Repair(self.splitter.entities)
            opening, text = repair.mend(opening), repair.mend(text)
            repairs += repair.done
            parsed = self._parse(opening, text)
            if isinstance(parsed, str) and (declarations := repair.declarations(opening)):
                parsed = self._parse(f"<w{declarations}{opening[2:]}", text)
                repairs.append("supplied a missing namespace declaration")
        if isinstance(parsed, str):
            raise ValueError(parsed)
        return parsed, repairs

    def _parse(self, opening: str, text: str) -> etree._Element | str:
        """The element, or what is wrong with it."""
        try:
            return etree.fromstring(f"{opening}{text}</w>".encode(), self._parser)[0]
        except etree.XMLSyntaxError as error:
            if "depth" in error.msg:
                return f"it nests elements more than {MAX_DEPTH} deep"
            return f"it is not well-formed XML ({_POSITION.sub('', error.msg).strip()})"


def xpath_reader(mapping: Path | None) -> "XPathReader | None":
    """None unless the source has a mapping for XML."""
    if mapping is None:
        return None
    from ..xpath import XPathReader
    from .mapping import read_xml_mapping

    rules = read_xml_mapping(mapping)
    return XPathReader(rules) if rules else None


def _is_plain(data: bytes) -> bool:
    """The same in every encoding. ISO-2022 shifts to other characters with an escape byte."""
    return data.isascii() and b"\x1b" not in data
