"""Telling a file's format from its content, and from its name only where that leaves a doubt."""

from ...base.archives.members import archive_kind
from . import registry
from .file_start import FileStart
from .reader import Reader

# Drawings and schemas often carry a line of Dublin Core about themselves.
_ROOTS_WITHOUT_RECORDS = ("svg", "schema", "stylesheet")
# PDF and JSON, which might otherwise pass for a table.
_NOT_WORTH_TRYING = (b"%PDF", b"{", b"[{")


def reader_for(start: FileStart) -> Reader | None:
    if not start.text.strip():
        return None
    for reader in registry.READERS:
        if reader.recognises and reader.recognises(start):
            return reader
    if start.root in _ROOTS_WITHOUT_RECORDS or start.content.startswith(_NOT_WORTH_TRYING):
        return None
    for reader in registry.READERS:
        if reader.may_read and reader.may_read(start):
            return reader
    return None


def detect(head: bytes, name: str = "") -> str:
    """The name of the file's format in lower case, such as "html"; or "archive", or "unknown"."""
    if archive_kind(head):
        return "archive"
    reader = reader_for(FileStart(head, name))
    return reader.name.lower() if reader else "unknown"
