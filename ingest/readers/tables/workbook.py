"""xlsx, xls and ods: the cells of each sheet, as text."""

import datetime
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ....base.errors import InputError
from .delimited import Row
from .survey import survey

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class _MergedCell(NamedTuple):
    column: int
    last_row: int
    text: str


class Sheet(NamedTuple):
    name: str
    hidden: bool
    cells: "CalamineSheet"

    def rows(self) -> Iterator[Row]:
        """A cell merged downwards holds its value for every row that it spans."""
        if not self.cells.start:
            return
        merges = self._downward_merges(first_column=self.cells.start[1])
        carried: list[_MergedCell] = []
        for index, values in enumerate(self.cells.iter_rows()):
            row = [value if type(value) is str else cell_text(value) for value in values]
            if carried:
                carried = _carry_down(carried, row, index)
            for column, last_row in merges.get(index, ()):
                if column < len(row):
                    carried.append(_MergedCell(column, last_row, row[column]))
            yield index + 1, row

    def _downward_merges(self, first_column: int) -> dict[int, list[tuple[int, int]]]:
        """By the row in which they start: their column and their last row."""
        merges: dict[int, list[tuple[int, int]]] = {}
        for (top, left), (bottom, _) in self.cells.merged_cell_ranges or ():
            if bottom > top and left >= first_column:
                merges.setdefault(top, []).append((left - first_column, bottom))
        return merges


def _carry_down(merged: list[_MergedCell], row: list[str], index: int) -> list[_MergedCell]:
    """Writes into the row, unless it is empty, the cells that reach it, and returns those."""
    reaching = [cell for cell in merged if cell.last_row >= index]
    if any(row):
        for cell in reaching:
            row[cell.column] = cell.text
    return reaching


def is_workbook(head: bytes) -> bool:
    return head.startswith(_SIGNATURES)


def read_sheets(path: Path, where: str) -> tuple[list[Sheet], list[str]]:
    """The sheets, and the first cells that hold an error in the place of a value."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        errors = survey(path, where) if zipfile.is_zipfile(path) else []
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
            return _number_text(value)
        case Decimal():
            return format(value, "f")
        case datetime.datetime() if value.time() == datetime.time() and not value.tzinfo:
            return value.date().isoformat()
        case datetime.date() | datetime.time():
            return value.isoformat()
    return str(value)


def _number_text(number: float) -> str:
    if number.is_integer() and abs(number) < 2**53:
        return str(int(number))
    # Spreadsheets keep 15 digits; the rest is binary noise.
    return format(Decimal(f"{number:.15g}"), "f")
