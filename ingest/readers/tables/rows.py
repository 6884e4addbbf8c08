"""The one place that reads a table as people save it: CSV, TSV, xlsx, xls or ods."""

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path

from ....base.errors import InputError
from ....base.text import name_key
from ....ontology.record import Notice
from .delimited import NO_SEPARATOR, SEPARATORS, Row, TextFile, split_lines
from .header import Header, extent, find_header
from .workbook import Sheet, is_workbook, read_sheets

# The header is looked for among this many rows.
SAMPLE_ROWS = 60

_EXCEL_TEXT = re.compile(r'="([^"]*)"')
_LISTED_COLUMNS = 30


@dataclass
class Table:
    """Iterating gives (line number, cells) for each row below the header, and can be repeated.

    Cells are trimmed and padded to the header's width. A row is longer only if it has more values.
    """

    where: str
    header: list[str]
    source: Callable[[], Iterable[Row]]
    header_line: int = 0
    # The header's cells, with the empty ones at its end: columns that nobody named.
    width: int = 0
    keep_empty: bool = False
    sheet: str = ""
    hidden: bool = False
    text: TextFile | None = None
    known: int = 0
    regularity: float = 1
    # What the user should be told, such as a guessed encoding.
    notices: list[Notice] = field(default_factory=list)
    # For a table that is no file, such as a query's result.
    label: str = ""

    def __iter__(self) -> Iterator[Row]:
        width = len(self.header)
        first_empty = 0
        for line, cells in self.source():
            if line <= self.header_line:
                continue
            cells = tidy(cells)
            if not any(cells):
                # Held back, because empty rows after the last value are not rows of the table.
                first_empty = first_empty or line
                continue
            if self.keep_empty and first_empty:
                yield from ((number, [""] * width) for number in range(first_empty, line))
            first_empty = 0
            if len(cells) != width:
                cells = cells[: max(width, extent(cells))] + [""] * (width - len(cells))
            yield line, cells

    def short_name(self) -> str:
        """The file's name and the sheet's, without the folders or the address before them."""
        if self.label:
            return self.label
        file, between, sheet = self.where.partition(', sheet "')
        return re.split(r"[/\\]", file.partition("?")[0].rstrip("/"))[-1] + between + sheet

    def names(self) -> list[str]:
        """A name for every column, also for those that have none."""
        given = self.header + [""] * (self.width - len(self.header))
        return [name or f"column {number}" for number, name in enumerate(given, 1)]

    def find(self, name: str) -> list[int]:
        """Every column of that name; if there is none, those that differ only in case or punctuation."""
        exact = [index for index, own in enumerate(self.header) if own == name]
        return exact or [
            index for index, own in enumerate(self.header) if own and name_key(own) == name_key(name)
        ]

    def columns(self, name: str) -> list[int]:
        if found := self.find(name):
            return found
        names = [own for own in self.header if own]
        close = difflib.get_close_matches(name.lower(), [own.lower() for own in names], n=1)
        hint = next((f' Did you mean "{own}"?' for own in names if own.lower() in close), "")
        raise InputError(f'{self.where} has no column "{name}". Its columns are {listed(names)}.{hint}')

    def column(self, name: str) -> int:
        """The position of the one column of that name, or an error that lists the columns."""
        first, *others = self.columns(name)
        if others:
            places = " and ".join(str(index + 1) for index in (first, *others))
            raise InputError(f'{self.where}: columns {places} are each named "{name}". Rename all but one.')
        return first


def read_rows(
    path: Path,
    where: str,
    *,
    expect: Sequence[str] = (),
    keep_empty: bool = False,
    sheet: str = "",
    encoding: str = "",
    delimiter: str = "",
) -> Table:
    """The file's table; of a workbook, the first sheet with most of the `expect`ed columns."""
    expected = set(map(name_key, expect))
    tables = read_tables(path, where, lambda name: name_key(name) in expected, sheet, encoding, delimiter)
    table = max(tables, key=lambda table: (table.known, not table.hidden))
    table.keep_empty = keep_empty
    return table


def read_tables(
    path: Path,
    where: str,
    knows: Callable[[str], int],
    sheet: str = "",
    encoding: str = "",
    delimiter: str = "",
) -> list[Table]:
    """Every table of the file, and at least one. `knows` weighs a cell's claim to be a column name."""
    try:
        with path.open("rb") as stream:
            head = stream.read(8)
        if is_workbook(head):
            tables = _sheet_tables(path, where, knows, sheet)
        else:
            tables = _text_tables(TextFile.open(path, where, encoding), knows, delimiter)
    except OSError as error:
        raise InputError(
            f"Cannot read {where}: {error.strerror or error}. Check the path; close the file if it is open."
        ) from error
    if not tables:
        raise InputError(f"{where} is empty. A table needs a row of column names, with its rows below.")
    return tables


def tidy(cells: Iterable[str]) -> list[str]:
    return [cell.strip() if cell.isascii() and '="' not in cell else _tidy(cell) for cell in cells]


def listed(names: Sequence[str]) -> str:
    shown = ", ".join(f'"{name[:60]}"' for name in names[:_LISTED_COLUMNS])
    return shown + (f" and {len(names) - _LISTED_COLUMNS} more" if len(names) > _LISTED_COLUMNS else "")


def _tidy(cell: str) -> str:
    cell = unicodedata.normalize("NFC", cell).strip().strip("\u200b\ufeff").strip()
    # Exports write ="0042" to stop Excel from dropping the zeros.
    return found[1] if (found := _EXCEL_TEXT.fullmatch(cell)) else cell


def _sample(rows: Iterable[Row]) -> list[Row]:
    return list(islice(((line, tidy(cells)) for line, cells in rows if any(cells)), SAMPLE_ROWS))


def _table(where: str, header: Header, source: Callable[[], Iterable[Row]]) -> Table:
    names = [" ".join(name.split()) for name in header.names]
    table = Table(where, names, source, header.line, header.width, known=header.known)
    table.regularity = header.regularity
    if header.doubtful:
        message = f"the column names were found in row {header.line}; the rows above it were not read."
        table.notices.append(Notice("header", where, message))
    return table


def _sheet_tables(path: Path, where: str, knows: Callable[[str], int], wanted: str) -> list[Table]:
    sheets, errors = read_sheets(path, where)
    chosen = _sheets_named(wanted, sheets, where) if wanted else sheets
    tables = []
    for sheet in chosen:
        if header := find_header(_sample(sheet.rows()), knows):
            table = _table(f'{where}, sheet "{sheet.name}"' if len(sheets) > 1 else where, header, sheet.rows)
            table.sheet, table.hidden = sheet.name, sheet.hidden and not wanted
            tables.append(table)
    if errors and tables:
        message = (
            f"cells with an error such as #N/A were read as empty: {listed(errors)}. Mend their formulas."
        )
        max(tables, key=lambda table: table.known).notices.append(Notice("cells", where, message))
    return tables


def _sheets_named(wanted: str, sheets: list[Sheet], where: str) -> list[Sheet]:
    chosen = [sheet for sheet in sheets if name_key(sheet.name) == name_key(wanted)]
    if not chosen:
        names = listed([sheet.name for sheet in sheets])
        raise InputError(f'{where} has no sheet "{wanted}". Name one of its sheets: {names}.')
    return chosen


def _text_tables(text: TextFile, knows: Callable[[str], int], delimiter: str) -> list[Table]:
    lines = list(islice(text.lines(), SAMPLE_ROWS * 5))
    if text.is_binary():
        raise InputError(f"{text.where} is not text or a workbook. Save the table as CSV, xlsx or ods.")
    if declared := text.declared_separator():
        lines[0] = "\n"
    given = declared or delimiter
    headers = {
        separator: header
        for separator in ((given,) if given else (NO_SEPARATOR, *SEPARATORS))
        if (header := find_header(_sample(split_lines(lines, separator, {})), knows))
    }
    if not headers:
        return []
    separator = max(headers, key=lambda separator: _merit(headers[separator], separator))
    table = _table(text.where, headers[separator], partial(text.rows, separator))
    table.text = text
    if text.encoding.doubt:
        advice = "If accents look wrong, save the file as CSV UTF-8."
        table.notices.append(Notice("encoding", text.where, f"{text.encoding.doubt}. {advice}"))
    return [table]


def _merit(header: Header, separator: str) -> tuple[int, float]:
    """Known names decide. In a list with one column, the commas of its values must not make a header."""
    if len(header.names) == 1:
        return header.known, 0.4 if separator == NO_SEPARATOR else 0
    fit = header.regularity * (1 - header.above) + min(len(header.names), 100) / 1000
    if header.known:
        fit += 0.5
    # Tabs are never part of a value, as commas are.
    if separator == "\t":
        fit += 0.2
    return header.known, fit
