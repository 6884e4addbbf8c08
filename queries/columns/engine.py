"""Running a translated query, and writing its result."""

from __future__ import annotations

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import IO, TYPE_CHECKING, Any, cast

import orjson
from pyoxigraph import QueryResultsFormat, RdfFormat, parse, parse_query_results

from ...store.columns.reading import Columns
from .facts import GraphFacts
from .relations import NAMES_TABLE
from .translation import Translation

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from ...store.snapshot.reading import Snapshot

_ROWS_AT_ONCE = 2048
_MOST_THREADS = 4
# The rest is for Python, Oxigraph and what DuckDB does not count.
_SHARE_OF_MEMORY = 0.6


class GaveUp(Exception):
    """DuckDB met an overflow, a value that is not translated, or the end of its memory."""


class ColumnEngine:
    """For one snapshot. DuckDB is imported and opened by the first query that runs."""

    def __init__(self, snapshot: Snapshot, columns: Columns, memory_mb: int) -> None:
        self.facts = GraphFacts(snapshot, columns.summary)
        self._columns = columns
        self._memory_mb = int(memory_mb * _SHARE_OF_MEMORY)

    @cached_property
    def _db(self) -> DuckDBPyConnection:
        db = self._columns.connect(self._memory_mb, min(os.cpu_count() or 1, _MOST_THREADS))
        names = [name[1:-1] for name in {*self.facts.properties, *self.facts.graphs}]
        db.execute(
            f"CREATE TABLE {NAMES_TABLE} AS SELECT md5_number_lower('2^^' || text) AS id, text "
            "FROM (SELECT unnest($1::VARCHAR[]) AS text)",
            [names],
        )
        return db

    def write_json(self, translation: Translation, output: IO[bytes]) -> None:
        """A hot path: JSON is what most clients ask for, so DuckDB writes its rows itself."""
        head = orjson.dumps({"vars": [name[1:] for name in translation.variables]})
        output.write(b'{"head":' + head + b',"results":{"bindings":[')
        for number, block in enumerate(self._blocks(translation)):
            output.write(block if number else block.removeprefix(b","))
        output.write(b"]}}")

    def results(self, translation: Translation) -> Any:
        """As Oxigraph would give them, for it to write. Reading them may raise GaveUp."""
        blocks = self._blocks(translation)
        if translation.form == "ASK":
            return parse_query_results(b"true" if list(blocks) else b"false", QueryResultsFormat.TSV)
        if translation.form == "CONSTRUCT":
            quads = parse(_as_file(b"", blocks), RdfFormat.N_TRIPLES, lenient=True)
            return (quad.triple for quad in quads)
        head = "\t".join(translation.variables).encode() + b"\n"
        return parse_query_results(_as_file(head, blocks), QueryResultsFormat.TSV)

    def _blocks(self, translation: Translation) -> Iterator[bytes]:
        with _giving_up():
            cursor = self._db.execute(translation.sql, translation.parameters)
            while rows := cursor.fetchmany(_ROWS_AT_ONCE):
                yield b"".join([line for (line,) in rows])


@contextmanager
def _giving_up() -> Iterator[None]:
    import duckdb

    try:
        yield
    except duckdb.Error as error:
        raise GaveUp(str(error).partition("\n")[0]) from error


class _BlockReader(io.RawIOBase):
    def __init__(self, head: bytes, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks
        self._block = io.BytesIO(head)

    def read(self, size: int = -1) -> bytes:
        while not (data := self._block.read(size)):
            block = next(self._blocks, None)
            if block is None:
                break
            self._block = io.BytesIO(block)
        return data


def _as_file(head: bytes, blocks: Iterator[bytes]) -> IO[bytes]:
    return cast(IO[bytes], _BlockReader(head, blocks))
