"""Tables of records: CSV, TSV, workbooks and SQL queries."""

from collections.abc import Iterator
from pathlib import Path

from ....base.archives.streams import Input
from ....ontology.record import ReadResult
from ..file_start import FileStart
from ..reader import Reader, ReadOptions

_ENDINGS = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
# xls, SQLite and Access. xlsx and ods are found among the zip archives.
_SIGNATURES = (b"\xd0\xcf\x11\xe0", b"SQLite format 3\0", b"\0\1\0\0Standard ")


def read_table(
    path: Path, where: str, mapping: Path | None, hold_new_columns: bool = False
) -> Iterator[ReadResult]:
    """The records of a CSV or TSV file, of each sheet of a workbook, or of a Minerva inventory."""
    from .files import file_records

    return file_records(path, where, mapping, hold_new_columns)


def read_database(
    url: str, where: str, mapping: Path | None, hold_new_columns: bool = False
) -> Iterator[ReadResult]:
    """The records of the mapping's query. `where` is the URL without its password."""
    from .files import query_records
    from .mapping import read_mapping

    yield from query_records(url, where, read_mapping(mapping), hold_new_columns)


def _has_signature(start: FileStart) -> bool:
    return start.data.startswith(_SIGNATURES)


def _may_be_table(start: FileStart) -> bool:
    if start.name.endswith(_ENDINGS):
        return not start.text.lstrip().startswith(b"<?xml")
    return b"\0" not in start.text and not start.is_xml()


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    with source.on_disk(options.scratch) as path:
        yield from read_table(path, source.where, options.mapping, options.hold_new)


READER = Reader(
    name="tables",
    endings=_ENDINGS,
    recognises=_has_signature,
    may_read=_may_be_table,
    read_file=_read_file,
    often_not_records=True,
)
