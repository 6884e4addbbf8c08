"""A look inside a zipped workbook before it is loaded.

A sheet is loaded as a full rectangle, so one stray cell far from the rest could take all memory; and
errors and formulas without a result are loaded as empty cells.
"""

import re
import zipfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ....base.errors import InputError

MAX_UNPACKED_BYTES = 1 << 30
MAX_CELLS = 30_000_000

_FILLED_CELL = re.compile(rb'<(?:\w{1,9}:)?c [^<>]{0,60}?\br="([A-Z]{1,3})(\d{1,9})"[^<>]{0,200}(?<!/)>')
_ERROR_CELL = re.compile(rb'<c r="(\w{2,12})"[^<>]{0,40} t="e"')
_NO_RESULT = re.compile(rb'<c r="(\w{2,12})"(?: s="\d{1,9}")?><f>[^<]{0,9000}</f>(?:<v ?/>|<v></v>)?</c>')
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)((?:\s[^<>]*+)?)/?>")
_ODS_REPEAT = re.compile(rb"""-repeated\s?=\s?["'](\d{1,18})""")
_SHOWN_ERRORS = 10


def survey(path: Path, where: str) -> list[str]:
    """Refuses a workbook that is past a limit. Returns the first cells that hold an error."""
    errors: list[str] = []
    with zipfile.ZipFile(path) as archive:
        parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".bin"))]
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{where} unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, the limit for a workbook. "
                "Save it as CSV, which has no limit."
            )
        cells = 0
        for part in parts:
            if part.filename == "content.xml":
                sheets = list(_ods_sizes(_chunks(archive, part)))
            elif "worksheets/" in part.filename:
                sheets = [_xlsx_size(_chunks(archive, part), where, errors)]
            else:
                continue
            for rows, columns in sheets:
                if (cells := cells + rows * columns) > MAX_CELLS:
                    raise InputError(
                        f"{where}: a sheet reaches row {rows:,} and column {columns:,}, past the limit of "
                        f"{MAX_CELLS:,} cells in a workbook. Delete stray cells, or save it as CSV."
                    )
    return errors[:_SHOWN_ERRORS]


def _chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """Pieces that end between tags, and where they can between rows."""
    rest = b""
    with archive.open(part) as stream:
        for chunk in iter(partial(stream.read, 1 << 20), b""):
            chunk = rest + chunk
            end = next((at for at in (chunk.rfind(b"<row "), chunk.rfind(b"<")) if at > 0), len(chunk))
            yield chunk[:end]
            rest = chunk[end:]
    yield rest


def _xlsx_size(chunks: Iterator[bytes], where: str, errors: list[str]) -> tuple[int, int]:
    columns, last_row = {b"A"}, 0
    for chunk in chunks:
        if found := _FILLED_CELL.findall(chunk):
            letters, numbers = zip(*found, strict=True)
            columns.update(letters)
            last_row = max(last_row, *map(int, set(numbers)))
        if b't="e"' in chunk and len(errors) < _SHOWN_ERRORS:
            errors += (name.decode() for name in _ERROR_CELL.findall(chunk))
        if b"<f>" in chunk and (formula := _NO_RESULT.search(chunk)):
            raise InputError(
                f"{where}: cell {formula[1].decode()} has a formula whose result was not saved. "
                "Open the workbook in a spreadsheet program and save it again."
            )
    last = max(columns, key=lambda name: (len(name), name))
    return last_row, sum(26**place * (letter - 64) for place, letter in enumerate(reversed(last)))


def _ods_sizes(chunks: Iterator[bytes]) -> Iterator[tuple[int, int]]:
    """Rows and cells say how often they repeat. Empty ones run to the sheet's edge, and cost nothing."""
    row = column = last_row = last_column = 0
    for chunk in chunks:
        for tag, attributes in _ODS_TAG.findall(chunk):
            count = int(found[1]) if (found := _ODS_REPEAT.search(attributes)) else 1
            if tag == b"table":
                yield last_row, last_column
                row = last_row = last_column = 0
            elif tag == b"table-row":
                row, column = row + count, 0
            else:
                column += count
                if b"office:" in attributes:
                    last_row, last_column = row, max(last_column, column)
    yield last_row, last_column
