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
        changes = []
        for file_number in range(_file_number(first), _file_number(last) + 1):
            first_in_file = file_number * _LINES_PER_FILE + 1
            lines = self._bytes(file_number).splitlines()
            last_in_file = first_in_file + len(lines) - 1
            for number in range(max(first, first_in_file), min(last, last_in_file) + 1):
                activity, path, time = lines[number - first_in_file].decode().split("\t")
                changes.append(Change(number, activity, path, time))
        return changes

    def extend(self, changes: Iterable[Change]) -> None:
        for file_number, group in groupby(changes, lambda change: _file_number(change.number)):
            lines = "".join(f"{change.activity}\t{change.path}\t{change.time}\n" for change in group)
            # Replaced, not appended to: an older snapshot shares the file.
            write_atomically(self._file(file_number), self._bytes(file_number) + lines.encode())

    def _file(self, file_number: int) -> Path:
        return self.folder / f"{file_number:06}.tsv"

    def _bytes(self, file_number: int) -> bytes:
        file = self._file(file_number)
        return file.read_bytes() if file.exists() else b""


def _file_number(change: int) -> int:
    return (change - 1) // _LINES_PER_FILE
