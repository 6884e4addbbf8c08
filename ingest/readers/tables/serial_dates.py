"""Dates that a spreadsheet saved as a count of days."""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from ....ontology.namespaces import DC
from ....ontology.profile import profile
from ....ontology.record import Notice
from .row_mapper import RowMapper
from .rows import Table

# From 1927 to 2064. A shorter count cannot be told from a year.
_SERIAL = re.compile(r"([1-5]\d{4})(?:[.,]\d+)?")
_DAY_ZERO = date(1899, 12, 30)


class SerialDates:
    """Names the doubt and converts nothing: the count may start in 1900 or 1904, or be years before now."""

    def __init__(self, table: Table, mapper: RowMapper) -> None:
        self._where = table.where
        self._names = table.names()
        self._columns = [
            index
            for index in range(len(self._names))
            if DC + "date" in map(profile().element, mapper.properties_of(index))
        ]
        self._first: dict[int, tuple[int, str]] = {}

    def look_at(self, line: int, cells: list[str]) -> None:
        for index in self._columns:
            if found := _SERIAL.fullmatch(cells[index]):
                self._first.setdefault(index, (line, found[1]))

    def notices(self) -> Iterator[Notice]:
        for index, (line, days) in self._first.items():
            message = (
                f'"{self._names[index]}" has numbers such as {days} (row {line}), which may be a '
                f"spreadsheet's serial number for the date {_DAY_ZERO + timedelta(int(days))}. "
                "They were kept as they are. Format the column as dates and save it again."
            )
            yield Notice("serial dates", self._where, message)
