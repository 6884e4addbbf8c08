"""One record for all the rows that share an identifier, in whatever order they come."""

import sqlite3
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from ....ontology.record import Record, Value, pack_values, unpack_values
from ....ontology.table_header import TABLE_HEADER


class RowMerger:
    """Keeps the rows in a temporary database, so that memory stays flat."""

    def __init__(self) -> None:
        self._spool = sqlite3.connect("")
        self._spool.execute("CREATE TABLE rows (identifier TEXT, packed BLOB)")

    def add(self, identifier: str, values: tuple[Value, ...]) -> None:
        self._spool.execute("INSERT INTO rows VALUES (?, ?)", (identifier, pack_values(values)))

    def records(self) -> Iterator[Record]:
        rows = self._spool.execute("SELECT identifier, packed FROM rows ORDER BY identifier, rowid")
        for identifier, group in groupby(rows, itemgetter(0)):
            values = dict.fromkeys(value for _, packed in group for value in unpack_values(packed))
            # Any one row's account of the header is complete.
            headers = [value for value in values if value.scheme == TABLE_HEADER]
            others = [value for value in values if value.scheme != TABLE_HEADER]
            yield Record(identifier, (*others, *headers[:1]))

    def close(self) -> None:
        self._spool.close()
