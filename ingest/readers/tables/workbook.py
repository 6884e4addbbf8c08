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
