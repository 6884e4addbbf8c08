"""A table's rows as records, with word of the rows and columns that were left out."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import closing

from ....ontology.record import Notice, ReadResult, Record, SetAside
from ..identifiers import identified
from .cells import JOINED_BY
from .merging import RowMerger
from .privacy import RowPrivacy
from .row_mapper import NEW_COLUMN, RowMapper
from .rows import Table, listed
from .serial_dates import SerialDates

# Other readers take the mapper from here.
__all__ = ["JOINED_BY", "RowMapper", "sound_rows", "table_records", "unmapped_notice"]

_TOTAL = re.compile(r"(?:grand )?total[esi]?:?", re.IGNORECASE)


def table_records(table: Table, mapper: RowMapper) -> Iterator[ReadResult]:
    with closing(RowMerger()) as merger:
        yield from _row_records(table, mapper, merger)
    if mapper.shared_numbers:
        message = (
            f"rows share these inventory numbers: {listed(mapper.shared_numbers)}. Each row is a record, "
            "but its URI depends on their order. Give each row its own number."
        )
        yield Notice("identifier", table.where, message)
    if mapper.held:
        marks = sorted(mapper.held)
        message = (
            f"these columns are now recognised, but stay unpublished until you accept them: "
            f"{listed([mark.removeprefix(NEW_COLUMN) for mark in marks])}. To accept one, put "
            f'release = ["{marks[0]}"] among the source\'s withholding rules.'
        )
        yield Notice("new columns", table.where, message)
    if mapper.unmapped:
        yield unmapped_notice(table.where, list(mapper.unmapped), "To publish one, name it in a mapping.")


def _row_records(table: Table, mapper: RowMapper, merger: RowMerger) -> Iterator[ReadResult]:
    privacy = RowPrivacy(table, mapper.own_properties())
    serial_dates = SerialDates(table, mapper)
    for row in sound_rows(table):
        if not isinstance(row, tuple):
            yield row
            continue
        line, cells = row
        serial_dates.look_at(line, cells)
        record = mapper.record(cells)
        values = (*record.values, *privacy.values(cells))
        if not record.identifier:
            # Identified here, since the table's name must not count as the record's content.
            keyed, *notices = identified(mapper.keyed_by(record, cells), table.where)
            yield Record(keyed.identifier, values)
            yield from notices
        elif mapper.merging:
            merger.add(record.identifier, values)
        else:
            yield Record(record.identifier, values)
    yield from merger.records()
    yield from privacy.notices()
    yield from serial_dates.notices()


def unmapped_notice(where: str, names: list[str], remedy: str) -> Notice:
    message = f"these columns map to no element, and are kept but not published: {listed(names)}. {remedy}"
    return Notice("unmapped", where, message)


def sound_rows(table: Table) -> Iterator[tuple[int, list[str]] | SetAside | Notice]:
    """The table's rows, but for those whose cells may have slipped into the wrong columns."""
    yield from table.notices
    width = len(table.names())
    for line, cells in table:
        where = f"{table.where}, {'line' if table.text else 'row'} {line}"
        misquoted = table.text.misquoted.get(line) if table.text else None
        if kind := _not_a_record(cells, table, line):
            yield Notice("row", where, f"the row was skipped: it {kind}.")
        elif misquoted is not None and misquoted != width:
            reason = "a quotation mark is not closed, or the file is cut short. Mend the row and save again."
            yield SetAside(where, reason, _as_csv(cells))
        elif len(cells) > width:
            reason = (
                f"the row has {len(cells)} cells under {width} column names. Name the extra column, "
                "or put quotation marks around the value that holds the separator."
            )
            yield SetAside(where, reason, _as_csv(cells))
        else:
            if misquoted is not None:
                yield Notice("quotes", where, "a quotation mark that does not pair up was kept as text.")
            yield line, cells


def _not_a_record(cells: list[str], table: Table, line: int) -> str:
    """Why the row is no record; empty if it is one."""
    if len(cells) > 1 and cells == table.header:
        return "repeats the column names"
    # A short cut for most rows: they start with a letter or digit, and not as "Total" or "Grand total" do.
    initial = next(filter(None, cells))[0]
    if initial not in "TtGg" and initial.isalnum():
        return ""
    filled = list(filter(None, cells))
    if not any(map(str.isalnum, "".join(filled))):
        return "has no letters or digits"
    if _is_total(filled):
        return "is a total"
    if line == table.header_line + 1 and not cells[0] and all(map(_is_bracketed, filled)):
        return "gives the columns' units"
    return ""


def _is_total(filled: list[str]) -> bool:
    label, *figures = filled
    return bool(figures and _TOTAL.fullmatch(label)) and not any(map(str.isalpha, "".join(figures)))


def _is_bracketed(cell: str) -> bool:
    return cell[0] + cell[-1] in ("()", "[]")


def _as_csv(cells: list[str]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerow(cells)
    return text.getvalue().encode()
