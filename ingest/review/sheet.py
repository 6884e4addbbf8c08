"""The review spreadsheet: its columns, and writing it as xlsx or CSV."""

import base64
import csv
import io
import json
import re
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...base.errors import UsageError
from ...base.files import write_atomically
from ...exports.cells import inert_row
from ...store.ledger.decisions import Authorship
from ...vocabularies.matching.ranking import MOST_SUGGESTIONS

NONE = "none"
UNDO = "undo"
_NUMBERS = range(1, MOST_SUGGESTIONS + 1)
# Column name to width.
COLUMNS = {
    "decision": 14,
    "value": 36,
    "records": 9,
    "examples": 50,
    **{f"candidate {number}": 42 for number in _NUMBERS},
    **{f"uri {number}": 38 for number in _NUMBERS},
    "already linked": 38,
    "source": 14,
    "field": 10,
    "key": 12,
    "decided by": 16,
    "decided on": 22,
}
INSTRUCTIONS = (
    'In the column "decision", type one of:',
    "- the number of the right candidate, or several numbers with spaces between them;",
    "- the URI of another concept, a ULAN or AAT id, or an ICONCLASS notation;",
    f"- {NONE}, if no concept is right;",
    f"- {UNDO}, to withdraw an earlier decision.",
    "Leave it empty to decide later. You may sort, filter and delete rows.",
    'To correct a published link, list them with --links, or add a row with "decision", "value", "source" '
    'and "field".',
    "Save as xlsx, ods or CSV, then run: ordito review --apply FILE",
)
_SEPARATORS = {".csv": ",", ".tsv": "\t"}
_LONGEST_KEY = 20_000
_MOST_XLSX_ROWS = 1_048_575
# Excel calls a workbook damaged past 65,530 links.
_MOST_LINKED_ROWS = 10_000
_NOT_FOR_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Key(NamedTuple):
    """What a row is about. Spreadsheets turn "1/2" into a date and lose letters, so it travels encoded."""

    source: str
    field: str
    value: str

    def encoded(self) -> str:
        # zlib for its checksum, and base 32 because it survives a change of case.
        packed = zlib.compress(json.dumps(self).encode())
        return "k" + base64.b32encode(packed).decode().rstrip("=").lower()

    @classmethod
    def decoded(cls, text: str) -> "Key | None":
        digits = text[1:].upper()
        try:
            packed = base64.b32decode(digits + "=" * (-len(digits) % 8))
            unpacker = zlib.decompressobj()
            parts = json.loads(unpacker.decompress(packed, _LONGEST_KEY))
        except (ValueError, zlib.error, RecursionError):
            return None
        if not unpacker.eof or not isinstance(parts, list) or len(parts) != len(cls._fields):
            return None
        if not all(isinstance(part, str) for part in parts):
            return None
        return cls(*parts)


class Line(NamedTuple):
    key: Key
    decision: str
    records: int | None
    examples: list[str]
    # Description and URI.
    candidates: list[tuple[str, str]]
    linked: list[str]
    authorship: Authorship = Authorship()

    def cells(self) -> list[str | int | None]:
        candidates = self.candidates + [("", "")] * (MOST_SUGGESTIONS - len(self.candidates))
        return [
            self.decision,
            self.key.value,
            self.records,
            "\n".join(self.examples),
            *(description for description, _ in candidates),
            *(uri for _, uri in candidates),
            " ".join(self.linked),
            self.key.source,
            self.key.field,
            self.key.encoded(),
            *self.authorship,
        ]


def check_target(path: Path) -> None:
    if path.suffix.lower() not in (".xlsx", *_SEPARATORS):
        raise UsageError(f"Cannot write {path}: give a name that ends in .xlsx, .csv or .tsv.")
    if not path.parent.is_dir():
        raise UsageError(f"Cannot write {path}: there is no folder {path.parent}.")


def write_sheet(path: Path, lines: Sequence[Line]) -> None:
    separator = _SEPARATORS.get(path.suffix.lower())
    if separator:
        content = _delimited(lines, separator)
    elif len(lines) <= _MOST_XLSX_ROWS:
        content = _workbook(lines)
    else:
        raise UsageError(f"{len(lines):,} rows do not fit in {path}. Use --limit, or write CSV.")
    write_atomically(path, content)


def _delimited(lines: Sequence[Line], separator: str) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerow(COLUMNS)
    for line in lines:
        writer.writerow(inert_row(line.cells()))
    # Without the byte-order mark Excel takes UTF-8 for the local code page.
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _workbook(lines: Sequence[Line]) -> bytes:
    # Imported here, since openpyxl is slow to load and a CSV sheet does not need it.
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Review")
    sheet.freeze_panes = "C2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(COLUMNS))}{len(lines) + 1}"
    for number, width in enumerate(COLUMNS.values(), 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    bold = Font(bold=True)
    header = [_cell(sheet, column, column) for column in COLUMNS]
    for cell in header:
        cell.font = bold
    sheet.append(header)
    wrapped = Alignment(wrap_text=True, vertical="top")
    for number, line in enumerate(lines, 1):
        sheet.append(_row(sheet, line, wrapped, with_links=number <= _MOST_LINKED_ROWS))
    guide = book.create_sheet("How to")
    for instruction in INSTRUCTIONS:
        guide.append([instruction])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _row(sheet: Any, line: Line, wrapped: Any, *, with_links: bool) -> list[Any]:
    cells = []
    for column, value in zip(COLUMNS, line.cells(), strict=True):
        cell = _cell(sheet, column, value)
        if with_links and column.startswith("uri") and str(value).startswith("http"):
            cell.hyperlink = value
        elif value and column != "key":
            cell.alignment = wrapped
        cells.append(cell)
    return cells


def _cell(sheet: Any, column: str, value: str | int | None) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if not isinstance(value, str):
        return WriteOnlyCell(sheet, value)
    cell = WriteOnlyCell(sheet, _NOT_FOR_XML.sub(" ", value) or None)
    if value or column == "decision":
        # Text, whatever it starts with, and whatever is typed into it.
        cell.data_type = "s"
        cell.number_format = "@"
    return cell
