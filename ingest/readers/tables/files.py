"""From a file or a query to its tables, and from those that hold records to their records."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import TYPE_CHECKING

from ....base.errors import InputError
from ....base.text import name_key
from ....ontology.record import Notice, ReadResult
from ..minerva import inventory_records, inventory_sheets, is_attribute
from .columns import target_of
from .everyday_names import any_target_of
from .mapping import Mapping, read_mapping
from .records import table_records
from .row_mapper import RowMapper
from .rows import Table, listed, read_tables

if TYPE_CHECKING:
    from sqlalchemy.engine import URL

_SQLITE = b"SQLite format 3\0"
_ACCESS = (b"\0\1\0\0Standard Jet DB", b"\0\1\0\0Standard ACE DB")
_TABLE_SUFFIXES = (".csv", ".tsv", ".tab")


def file_records(
    path: Path, where: str, mapping: Path | None, hold_new_columns: bool
) -> Iterator[ReadResult]:
    rules = read_mapping(mapping)
    if file_head(path).startswith(_SQLITE):
        from .database import sqlite_url

        yield from query_records(sqlite_url(path), where, rules, hold_new_columns)
        return
    tables = _tables(path, where, rules, hold_new_columns)
    if not mapping and (sheets := inventory_sheets(tables)):
        yield from inventory_records(sheets, tables)
    else:
        yield from _sheet_records(tables, rules, path, hold_new_columns)


@contextmanager
def file_tables(path: Path, where: str) -> Iterator[list[Table]]:
    """The tables that a file would give records from if it had no mapping, or else its likeliest."""
    if file_head(path).startswith(_SQLITE):
        from .database import query_table, sqlite_url

        with query_table(sqlite_url(path), where, "") as table:
            yield [table]
        return
    tables = _tables(path, where, Mapping(), hold_new_columns=False)
    shown = [table for table in tables if not table.hidden] or tables
    enough = min(max(table.known for table in shown), 2)
    chosen = [table for table in shown if table.known >= enough]
    _check_is_table(chosen[0], path)
    yield chosen


def _tables(path: Path, where: str, rules: Mapping, hold_new_columns: bool) -> list[Table]:
    if file_head(path).startswith(_ACCESS):
        raise InputError(
            f"{where} is an Access database. In Access, export its table or query as xlsx or CSV."
        )
    named = set(map(name_key, rules.named_columns()))
    # An older source keeps the header row and the sheets that it had.
    recognises = target_of if hold_new_columns else any_target_of

    def knows(name: str) -> int:
        """A column that the mapping names counts double."""
        if name_key(name) in named:
            return 2
        return bool(recognises(name)) or is_attribute(name)

    return read_tables(path, where, knows, rules.sheet, rules.encoding, rules.delimiter)


def query_records(
    url: "str | URL", where: str, rules: Mapping, hold_new_columns: bool
) -> Iterator[ReadResult]:
    from .database import query_table

    with query_table(url, where, rules.query) as table:
        # A join gives a row for each subject or author of a record.
        rules = rules.model_copy(update={"merge_rows": rules.merge_rows is not False})
        yield from table_records(table, _mapper(table, rules, hold_new_columns))


def _sheet_records(
    tables: list[Table], rules: Mapping, path: Path, hold_new_columns: bool
) -> Iterator[ReadResult]:
    most_known = max((table.known for table in tables if not table.hidden), default=0)
    outcomes = [
        (table, _mapper_or_fault(table, most_known, rules, path, hold_new_columns)) for table in tables
    ]
    errors = [(table.known, error) for table, error in outcomes if isinstance(error, InputError)]
    if len(errors) == len(tables):
        raise max(errors, key=lambda pair: pair[0])[1]
    for table, mapper in outcomes:
        if isinstance(mapper, InputError):
            yield Notice("skipped", table.where, f"the sheet was not read. {mapper}")
        else:
            yield from table_records(table, mapper)


def _mapper_or_fault(
    table: Table, most_known: int, rules: Mapping, path: Path, hold_new_columns: bool
) -> RowMapper | InputError:
    try:
        _check_is_table(table, path)
        # A cover or a list of codes, beside the sheet that holds the records.
        if table.known < min(most_known, 2):
            return InputError("It has too few known columns. To read it, name it as `sheet` in a mapping.")
        return _mapper(table, rules, hold_new_columns)
    except InputError as error:
        return error


def _check_is_table(table: Table, path: Path) -> None:
    if table.hidden:
        raise InputError(f"{table.where} is hidden. To read it, show it or name it as `sheet` in a mapping.")
    declared = any(PurePath(name).suffix.lower() in _TABLE_SUFFIXES for name in (path, table.where))
    if table.text and not declared and (len(table.header) < 2 or table.regularity < 0.6):
        raise InputError(
            f"{table.where} is not a table of records: it has no row of column names with rows to match "
            "below it. If it is one, save it as CSV, xlsx or ods."
        )


def _mapper(table: Table, rules: Mapping, hold_new_columns: bool) -> RowMapper:
    mapper = RowMapper(table, rules, hold_new_columns)
    if mapper.maps_nothing():
        raise InputError(
            f"{table.where} is not a table of records that Ordito can read: none of its columns "
            f"({listed(table.header)}) is named like a Dublin Core element. Rename them (Title, Creator, "
            "Date…), or say what they hold with --mapping."
        )
    return mapper


def file_head(path: Path, size: int = 32) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(size)
    except OSError:
        # Reading the table fails in the same way, with the message.
        return b""
