"""xlsx, xls and ods: the cells of each sheet, as text."""

import datetime
import re
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple

from ....ontology.errors import InputError
from .delimited import Row

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

MAX_UNPACKED_BYTES = 1 << 30
MAX_CELLS = 30_000_000

_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NO_RESULT = re.compile(rb'<c r="(\w{2,12})"(?: s="\d{1,9}")?><f>[^<]{0,9000}</f>(?:<v ?/>|<v></v>)?</c>')
_ERROR_CELL = re.compile(rb'<c r="(\w{2,12})"[^<>]{0,40} t="e"')
_FILLED_CELL = re.compile(rb'<(?:\w{1,9}:)?c [^<>]{0,60}?\br="([A-Z]{1,3})(\d{1,9})"[^<>]{0,200}(?<!/)>')


class Sheet(NamedTuple):
    name: str
    hidden: bool
    cells: "CalamineSheet"

    def rows(self) -> Iterator[Row]:
        if not self.cells.start:
            return
        # A cell merged downwards holds its value for every row that it spans.
        spans: dict[int, list[tuple[int, int]]] = {}
        for (top, left), (bottom, _) in self.cells.merged_cell_ranges or ():
            if bottom > top and left >= self.cells.start[1]:
                spans.setdefault(top, []).append((left - self.cells.start[1], bottom))
        carried: list[tuple[int, int, str]] = []
        for index, values in enumerate(self.cells.iter_rows()):
            row = [value if type(value) is str else cell_text(value) for value in values]
            carried = [span for span in carried if span[1] >= index]
            if any(row):
                for column, _, text in carried:
                    row[column] = text
            carried += [(at, bottom, row[at]) for at, bottom in spans.get(index, ()) if at < len(row)]
            yield index + 1, row


def is_workbook(head: bytes) -> bool:
    return head.startswith(_SIGNATURES)


def read_sheets(path: Path, where: str) -> tuple[list[Sheet], list[str]]:
    """The sheets, and the first cells that hold an error in the place of a value."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        errors = _check_parts(path, where) if zipfile.is_zipfile(path) else []
        # From a stream, so that the content decides the format and not the file's name.
        with path.open("rb") as stream, CalamineWorkbook.from_filelike(stream) as book:
            return [
                Sheet(
                    about.name, about.visible != SheetVisibleEnum.Visible, book.get_sheet_by_name(about.name)
                )
                for about in book.sheets_metadata
                if about.typ == SheetTypeEnum.WorkSheet
            ], errors
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(
            f"{where} cannot be read as a workbook ({error}). If it is one, it is damaged, too large or has "
            "a password: open it and save it again as .xlsx or CSV, without a password."
        ) from error


def cell_text(value: object) -> str:
    """What a person would type for a spreadsheet's or a database's value."""
    match value:
        case None:
            return ""
        case bool():
            return "true" if value else "false"
        case float():
            # Spreadsheets keep 15 digits; the rest is binary noise.
            whole = value.is_integer() and abs(value) < 2**53
            return str(int(value)) if whole else format(Decimal(f"{value:.15g}"), "f")
        case Decimal():
            return format(value, "f")
        case datetime.datetime() if value.time() == datetime.time() and not value.tzinfo:
            return value.date().isoformat()
        case datetime.date() | datetime.time():
            return value.isoformat()
    return str(value)


def _check_parts(path: Path, where: str) -> list[str]:
    """A sheet is held as a full rectangle, so one stray cell far from the rest could take all memory."""
    with zipfile.ZipFile(path) as archive:
        parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".bin"))]
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{where} unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, the limit for a workbook. "
                "Save it as CSV, which has no limit."
            )
        cells = 0
        errors: list[str] = []
        for part in parts:
            if "worksheets/" in part.filename:
                with archive.open(part) as stream:
                    column, row = _last_cell(stream, where, errors)
                cells += row * sum(26**place * (letter - 64) for place, letter in enumerate(column[::-1]))
                if cells > MAX_CELLS:
                    raise InputError(
                        f"{where}: a sheet reaches cell {column.decode()}{row}, past the limit of "
                        f"{MAX_CELLS:,} cells in a workbook. Delete stray cells, or save it as CSV."
                    )
    return errors


def _last_cell(stream: IO[bytes], where: str, errors: list[str]) -> tuple[bytes, int]:
    columns, last_row, tail = {b"A"}, 0, b""
    for chunk in iter(partial(stream.read, 1 << 20), b""):
        if found := _FILLED_CELL.findall(tail + chunk):
            letters, numbers = zip(*found, strict=True)
            columns.update(letters)
            last_row = max(last_row, *map(int, set(numbers)))
        if b't="e"' in chunk and not errors:
            errors += (name.decode() for name in _ERROR_CELL.findall(chunk)[:10])
        if b"<f" in chunk and (formula := _NO_RESULT.search(tail + chunk)):
            raise InputError(
                f"{where}: cell {formula[1].decode()} has a formula whose result was not saved. "
                "Open the workbook in a spreadsheet program and save it again."
            )
        tail = chunk[-300:]
    return max(columns, key=lambda name: (len(name), name)), last_row
