"""One OAI-PMH response, read by our own strict parser.

Sickle parses in recovery mode, which drops text without a word after a page's first fault. So it is never
given a provider's bytes, but a well-formed copy of what our parser read, which has no DTD and no entities.
"""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime
from email.message import Message
from functools import cached_property
from pathlib import Path

from lxml import etree

from ....base.archives.members import decompressed, open_file
from ....base.errors import InputError
from ....base.http import http_date
from ....ontology.record import ReadResult
from ....store.settings.harvest import HarvestSettings
from ...readers.xml.document import XmlDocument
from ...readers.xml.envelope import Envelope
from ..web import SavedResponse

_OAI = "{http://www.openarchives.org/OAI/2.0/}"
# What is copied for Sickle, which makes an attribute of every element that it is given.
_COPIED_FIELDS = {
    "Identify": ("repositoryName", "deletedRecord", "granularity"),
    "metadataFormat": ("metadataPrefix", "metadataNamespace"),
    "set": ("setSpec", "setName"),
}


@dataclass(slots=True)
class _EnvelopeWithSets(Envelope):
    sets: list[etree._Element] = field(default_factory=list)

    def add(self, kind: str, element: etree._Element) -> None:
        if kind == "set":
            self.sets.append(element)
        else:
            Envelope.add(self, kind, element)


class ResponsePage:
    """Read it before the next request. Once its records have been read, `envelope` has the rest."""

    def __init__(
        self, response: SavedResponse, where: str, verb: str, settings: HarvestSettings, *, is_partial: bool
    ) -> None:
        # Every try gave only the beginning.
        self.is_partial = is_partial
        self.envelope = _EnvelopeWithSets()
        self.cut_short = False
        # The verbs whose elements it has.
        self.verbs: set[str] = set()
        self._response = response
        self._where = where
        self._verb = verb
        self._settings = settings

    def records(self, place: str = "", mapping: Path | None = None) -> Iterator[ReadResult]:
        """`place` names the page in messages."""
        with self._document(place, mapping) as document:
            document.envelope = self.envelope
            self.verbs = document.splitter.containers
            yield from document
            self.cut_short = document.splitter.cut_short

    def read_envelope(self) -> Envelope:
        for _ in self.records():
            pass
        return self.envelope

    def server_time(self) -> str:
        try:
            moment = datetime.fromisoformat(self.envelope.response_date)
            if moment.tzinfo:
                moment = moment.astimezone(UTC)
        except (ValueError, OverflowError):
            sent = http_date(self._response.headers.get("Date", ""))
            if sent is None:
                return ""
            moment = sent
        return moment.strftime("%Y-%m-%dT%H:%M:%SZ")

    def raise_for_status(self) -> None:
        """Sickle calls this. The status was checked when the page was fetched."""

    @cached_property
    def content(self) -> bytes:
        """The copy that Sickle parses. Raises InputError if it would lack anything."""
        envelope = self.read_envelope()
        root = etree.Element(_OAI + "OAI-PMH")
        if "noSetHierarchy" in envelope.errors and self._verb == "ListSets":
            return etree.tostring(root)
        if envelope.errors:
            raise InputError(
                f"{self._where} answered {self._verb} with {envelope.complaint()}. Tell the provider."
            )
        entries = self._entries()
        if entries is None or envelope.token_lost or self.cut_short:
            raise InputError(
                f"{self._where} gave an answer to {self._verb} that cannot be read. Tell the provider."
            )
        for entry in entries:
            _copy_fields(entry, root)
        token = etree.SubElement(root, _OAI + "resumptionToken", completeListSize=str(envelope.list_size))
        token.text = envelope.token
        return etree.tostring(root)

    def _entries(self) -> list[etree._Element] | None:
        """The elements that Sickle makes its objects of, or None if any was lost."""
        if self._verb == "ListSets":
            with self._document() as document:
                number_sent = sum(piece.kind == "set" for piece in document.splitter)
            if "ListSets" not in self.verbs or number_sent != len(self.envelope.sets):
                return None
            return self.envelope.sets
        part = self.envelope.parts.get(self._verb)
        if part is None:
            return None
        if self._verb == "Identify":
            return [part]
        return part.findall("{*}metadataFormat")

    @contextmanager
    def _document(self, place: str = "", mapping: Path | None = None) -> Iterator[XmlDocument]:
        where = f"{self._where}, {place or self._verb}"
        with open_file(self._response.path, where, self._settings) as body:
            yield XmlDocument(decompressed(body), where, self._settings, self._charset(), mapping)

    def _charset(self) -> str:
        """For a response with no XML declaration. Latin-1 is servers' default, and is not believed."""
        header = Message()
        header["Content-Type"] = self._response.headers.get("Content-Type", "")
        try:
            name = codecs.lookup(header.get_content_charset("utf-8")).name
        except (LookupError, ValueError):
            return ""
        if name.startswith(("cp125", "iso8859", "koi8")) and name not in ("iso8859-1", "cp1252"):
            return name
        return ""


def _copy_fields(entry: etree._Element, parent: etree._Element) -> None:
    """The copy is in the protocol's namespace, which Sickle insists on and some providers leave out."""
    kind = etree.QName(entry).localname
    copy = etree.SubElement(parent, _OAI + kind)
    for name in _COPIED_FIELDS[kind]:
        etree.SubElement(copy, _OAI + name).text = entry.findtext("{*}" + name, "").strip()
