"""A snapshot's log of changes, in files of a fixed number of lines so that full ones can be linked."""

from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ...base.files import write_atomically

_LINES_PER_FILE = 10_000


class Change(NamedTuple):
    number: int
    activity: str  # create, update or delete
    path: str
    # To the millisecond, and later than that of any earlier change to the same record.
    time: str


class ChangeLog:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def read(self, first: int, last: int) -> list[Change]:
        """Changes `first` to `last`, both included. They are numbered from 1."""
        found: list[Change] = []
        for part in range(_part(first), _part(last) + 1):
            start = part * _LINES_PER_FILE + 1
            lines = self._bytes(part).splitlines()[max(first - start, 0) : last - start + 1]
            found += (
                Change(n, *line.decode().split("\t")) for n, line in enumerate(lines, max(first, start))
            )
        return found

    def extend(self, changes: Iterable[Change]) -> None:
        for part, group in groupby(changes, lambda change: _part(change.number)):
            lines = "".join(f"{change.activity}\t{change.path}\t{change.time}\n" for change in group)
            # Replaced, not appended to: an older snapshot shares the file.
            write_atomically(self._file(part), self._bytes(part) + lines.encode())

    def _file(self, part: int) -> Path:
        return self.folder / f"{part:06}.tsv"

    def _bytes(self, part: int) -> bytes:
        file = self._file(part)
        return file.read_bytes() if file.exists() else b""


def _part(number: int) -> int:
    return (number - 1) // _LINES_PER_FILE
