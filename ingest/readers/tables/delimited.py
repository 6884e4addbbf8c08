"""CSV and TSV: the cells of a text file, line by line."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from ....base.encodings.codepages import Encoding, detect_encoding
from ....base.errors import InputError

MAX_ROW_CHARACTERS = 4_000_000
# Stands for the separator of a file with one column, in which a comma is only a comma.
NO_SEPARATOR = "\x1f"
SEPARATORS = ("\t", ",", ";", "|")

_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)

Row = tuple[int, list[str]]


@dataclass
class TextFile:
    path: Path
    where: str
    encoding: Encoding
    # The lines whose quotation marks do not pair up, and were taken as text; with their cell counts.
    misquoted: dict[int, int] = field(default_factory=dict)

    @classmethod
    def open(cls, path: Path, where: str, encoding: str = "") -> "TextFile":
        with path.open("rb") as stream:
            found = detect_encoding(iter(partial(stream.read, 1 << 20), b""))
        # A file that is Unicode says so itself, whatever the mapping remembers of an earlier export.
        return cls(path, where, Encoding(encoding) if encoding and found.doubt else found)

    def is_binary(self) -> bool:
        with self.path.open(encoding=self.encoding.name, errors="replace") as stream:
            return stream.read(1000).count("\0") > 2

    def declared_separator(self) -> str:
        """Excel's `sep=;` line."""
        found = _DECLARATION.fullmatch(next(self.lines(), "").rstrip("\n"))
        return found[1] if found and found[1] != '"' else ""

    def lines(self) -> Iterator[str]:
        with self.path.open(encoding=self.encoding.name, errors=self.encoding.errors) as stream:
            number = 0
            try:
                while line := stream.readline(MAX_ROW_CHARACTERS + 1):
                    number += 1
                    if len(line) > MAX_ROW_CHARACTERS:
                        raise InputError(
                            f"{self.where}, line {number}: the line has more than {MAX_ROW_CHARACTERS:,} "
                            "characters, the limit for a row. Check that the file is a table."
                        )
                    # Files that were joined bring their byte-order marks, and DOS its end-of-file mark.
                    yield line.lstrip("\ufeff").replace("\x1a", "").replace("\0", "")
            except UnicodeError as error:
                raise InputError(
                    f"{self.where}, after line {number}: the text is not {self.encoding.name}. The file may "
                    "be cut short: save it again as CSV UTF-8, or correct `encoding` in the mapping."
                ) from error

    def rows(self, separator: str) -> Iterator[Row]:
        self.misquoted = {}
        return split_lines(self.lines(), separator, self.misquoted)


def split_lines(lines: Iterable[str], separator: str, misquoted: dict[int, int]) -> Iterator[Row]:
    """Rows with the line that each starts on. One stray quotation mark never swallows the next rows."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW_CHARACTERS))
    source = _Rereadable(lines)
    reader = csv.reader(source, delimiter=separator, strict=True, skipinitialspace=True)
    number = 1
    while True:
        source.taken.clear()
        try:
            cells = next(reader, None)
            if cells is None:
                return
            sound = len(source.taken) == 1 or not _swallowed_rows(cells, source.taken, separator)
        except csv.Error:
            sound = False
        if sound and cells is not None:
            yield number, cells
            number += len(source.taken)
        else:
            # Only the last line can start a row of several lines. Rereading all would take quadratic time.
            if len(source.taken) > 1:
                source.again = source.taken.pop()
            yield from _literal_rows(source.taken, number, separator, misquoted)
            number += len(source.taken)


def _literal_rows(lines: list[str], first: int, separator: str, misquoted: dict[int, int]) -> Iterator[Row]:
    """A row for each line, where the first has a stray quotation mark."""
    for number, line in enumerate(lines, first):
        cells = _split_literally(line.rstrip("\n"), separator)
        if number == first or line.count('"') % 2:
            misquoted[number] = len(cells)
        yield number, cells


def _swallowed_rows(cells: list[str], lines: list[str], separator: str) -> bool:
    """Plain TSV has no quoting, so a title's opening mark can pair with a later row's inch mark."""
    return (
        separator == "\t"
        and any("\t" in cell and "\n" in cell for cell in cells)
        and len({line.count("\t") for line in lines}) == 1
    )


def _split_literally(line: str, separator: str) -> list[str]:
    """Cells that are properly quoted lose their marks; the others keep theirs."""
    between = re.escape(separator)
    cell = re.compile(rf' *+"((?:[^"]++|"")*+)" *+(?={between}|$)|[^{between}]*+')
    cells, position = [], 0
    while position <= len(line) and (found := cell.match(line, position)):
        cells.append(found[0] if found[1] is None else found[1].replace('""', '"'))
        position = found.end() + 1
    return cells


class _Rereadable:
    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = iter(lines)
        self.taken: list[str] = []
        self.again = ""

    def __iter__(self) -> "_Rereadable":
        return self

    def __next__(self) -> str:
        self.taken.append(self.again or next(self._lines))
        self.again = ""
        return self.taken[-1]
