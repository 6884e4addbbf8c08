"""Reading files of any supported format, which is told from their content."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ...base.archives import members as containers
from ...base.archives.streams import CHUNK, Input, LimitError, NoRecordsError, unreadable
from ...base.encodings.markup import ascii_view
from ...base.errors import InputError
from ...ontology.record import Notice, ReadResult, SetAside
from ...store.settings.harvest import HarvestSettings
from .xml import read_xml

_MARC_LEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*[\d ]{5}[ -~]{7}[\d ]{5}[ -~]{7}\d{12}")
_PROLOGUE = re.compile(rb"(?:\s+|<\?[^>]*>|<!--.*?-->)*+", re.DOTALL)
_HTML_START = re.compile(
    rb"<(?:!doctype\s+html|html|head|body|meta|title|ul|ol|dl|div|table|h[1-6]|p|a)[\s>]", re.IGNORECASE
)
_XML_ANYWHERE = re.compile(rb"<(?:\w+:)?OAI-PMH[\s>]|^\s?<\?xml\s", re.MULTILINE)
_RSLP = re.compile(rb"""xmlns[\w:.-]*\s*=\s*["'][^"'<]{0,80}/rslp/""")
_RDF_ROOT = re.compile(rb"<(?:!DOCTYPE\s+)?(?:\w+:)?RDF\s")
# Drawings and schemas often carry a line of Dublin Core about themselves.
_NOT_RECORDS = re.compile(rb"<(?:!DOCTYPE\s+)?(?:\w+:)?(?:svg|schema|stylesheet)\s")
# xls, SQLite and Access.
_DATABASE_STARTS = (b"\xd0\xcf\x11\xe0", b"SQLite format 3\0", b"\0\1\0\0Standard ")
_TABLE_ENDINGS = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
RECORD_ENDINGS = (*_TABLE_ENDINGS, ".xml", ".rdf", ".mrc", ".marc", ".zip", ".tar", ".tgz", ".gz")
_FORMATS = "Ordito reads Dublin Core, PICO and MARC records, tables, and HTML pages"


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """How a source's files are to be read."""

    settings: HarvestSettings
    scratch: Path
    mapping: Path | None = None
    # The format to take from a static repository that has several.
    prefix: str = ""
    # The file's web address, against which an HTML page's links are resolved.
    url: str = ""


def read_path(path: Path, where: str, reading: ReadOptions, name: str = "") -> Iterator[ReadResult]:
    """The records of a file, archive or folder. An InputError may come after some of them."""
    try:
        is_folder = path.is_dir()
    except OSError as error:
        raise unreadable(where, error) from error
    if is_folder:
        members = containers.folder_members(path, where, reading.settings, reading.scratch.parent)
        yield from _read_members(members, where, reading)
    else:
        with containers.open_file(path, where, reading.settings, name) as source:
            yield from _read(source, reading)


def detect(head: bytes, name: str = "") -> str:
    """zip, tar, marc, rslp, xml, html, table, empty or unknown."""
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    if head[257:262] == b"ustar":
        return "tar"
    if head.startswith(_DATABASE_STARTS):
        return "table"
    if _MARC_LEADER.match(head) and b"\x1e" in head:
        return "marc"
    text = ascii_view(head)
    if not text.strip():
        return "empty"
    prologue = _PROLOGUE.match(text)
    start = text[prologue.end() :] if prologue else text
    if _NOT_RECORDS.match(start) or start.startswith((b"%PDF", b"{", b"[{")):
        return "unknown"
    if _HTML_START.match(start):
        return "xml" if b"OAI-PMH xmlns" in text else "html"
    if _RDF_ROOT.match(start) and _RSLP.search(text):
        return "rslp"
    if name.lower().endswith(_TABLE_ENDINGS) and not text.lstrip().startswith(b"<?xml"):
        return "table"
    if start[:1] in (b"<", b"") or (name.lower().endswith(".xml") and b"</" in text):
        return "xml"
    if _XML_ANYWHERE.search(text) and b"\0" not in text and not name.lower().endswith((".md", ".rst")):
        return "xml"
    if name.lower().endswith((".mrc", ".marc")) and b"\x1e" in head:
        return "marc"
    return "unknown" if b"\0" in text else "table"


def _read(source: Input, reading: ReadOptions, *, member: bool = False) -> Iterator[ReadResult]:
    source = containers.decompressed(source)
    kind, where = detect(source.head, source.name), source.where
    expected = source.name.lower().endswith(RECORD_ENDINGS)
    if kind == "xml":
        yield from read_xml(source, where, reading.settings, reading.prefix)
    elif kind == "marc":
        from .marc import read_marc

        yield from read_marc(io.BufferedReader(source, CHUNK), where)
    elif kind == "rslp":
        from .rslp import MAX_BYTES, read_rslp

        yield from read_rslp(_whole(source, MAX_BYTES), where)
    elif kind == "tar":
        yield from _read_members(containers.tar_members(source), where, reading)
    elif kind in ("empty", "unknown"):
        what = "is empty" if kind == "empty" else "is not metadata in a known format"
        raise (InputError if expected else NoRecordsError)(f"{where} {what}. {_FORMATS}.")
    else:
        try:
            yield from _read_document(source, kind, reading)
        except InputError as error:
            # A README beside the records is no loss. A page.xml that holds an error page is.
            if member and not expected and not isinstance(error, LimitError):
                raise NoRecordsError(str(error)) from error
            raise


def _read_document(source: Input, kind: str, reading: ReadOptions) -> Iterator[ReadResult]:
    if kind == "html":
        from .html import MAX_PAGE_BYTES, read_html

        yield from read_html(_whole(source, MAX_PAGE_BYTES), source.where, reading.url, reading.mapping)
        return
    with source.on_disk(reading.scratch) as path:
        if kind == "zip" and not containers.is_workbook(path):
            yield from _read_members(containers.zip_members(source, path), source.where, reading)
        else:
            from .tables import read_table

            yield from read_table(path, source.where, reading.mapping)


def _read_members(
    members: Iterator[containers.Member], where: str, reading: ReadOptions
) -> Iterator[ReadResult]:
    """One bad member does not stop the others."""
    found = False
    first_fault = ""
    for place, opened in members:
        began = False
        try:
            with opened() as source:
                for arrival in _read(source, reading, member=True):
                    began = began or not isinstance(arrival, Notice)
                    yield arrival
        except LimitError:
            raise
        except InputError as error:
            if began or not isinstance(error, NoRecordsError):
                began = True
                yield SetAside(place, str(error), b"")
            else:
                first_fault = first_fault or f" For example: {error}"
                yield Notice("skipped-file", place, str(error))
        found = found or began
    if not found:
        raise NoRecordsError(f"No file in {where} holds records.{first_fault or f' {_FORMATS}.'}")


def _whole(source: Input, limit: int) -> bytes:
    """One byte past the limit is enough for the reader to refuse it."""
    return io.BufferedReader(source, CHUNK).read(limit + 1)
