"""Parquet, as quads and as one row for each record. DuckDB writes a temporary file, which is then copied."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import orjson
from pyoxigraph import NamedNode

from ..base.errors import OrditoError
from ..store.columns.reading import Columns, open_duckdb, quoted
from ..store.columns.terms import BLANK, IRI, term_id
from ..store.columns.writing import ColumnWriter
from ..store.snapshot.reading import Snapshot
from .dumps import Blocks
from .table import COLUMNS, LISTS, YEARS, row_of
from .walking import live_records

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_MEMORY_MB = 600
_LONGEST_ROW = 64 << 20
_QUADS = f"""
SELECT
    s.text AS subject,
    p.text AS predicate,
    o.text AS object,
    CASE o.kind WHEN {IRI} THEN 'iri' WHEN {BLANK} THEN 'blank' ELSE 'literal' END AS object_kind,
    nullif(o.lang, '') AS language,
    nullif(o.datatype, '') AS datatype,
    g.text AS graph
FROM quads q
JOIN terms s ON s.id = q.s JOIN terms p ON p.id = q.p JOIN terms o ON o.id = q.o JOIN terms g ON g.id = q.g
"""
# The same views as the columns have, for a graph with nothing in it.
_NO_COLUMNS = """
CREATE TABLE quads (g UBIGINT, s UBIGINT, p UBIGINT, o UBIGINT);
CREATE TABLE terms (id UBIGINT, kind TINYINT, text VARCHAR, lang VARCHAR, datatype VARCHAR);
"""


def write_parquet_quads(snapshot: Snapshot, paths: Sequence[str], output: Blocks) -> None:
    """The graphs at `paths`; with none, all."""
    rows = _QUADS
    if paths:
        graphs = ", ".join(str(term_id(NamedNode(snapshot.iri(path)))) for path in paths)
        rows += f"WHERE q.g IN ({graphs})"
    with _workshop() as (db, folder):
        if snapshot.columns:
            snapshot.columns.create_views(db)
        elif snapshot.statistics.triples:
            ColumnWriter(folder, None, starts_empty=False).write(snapshot.store, snapshot.statistics.triples)
            Columns(folder).create_views(db)
        else:
            db.execute(_NO_COLUMNS)
        db.execute("SET preserve_insertion_order = false")
        _deliver(db, rows, folder, output)


def write_parquet_records(snapshot: Snapshot, sources: list[str], output: Blocks) -> None:
    with _workshop() as (db, folder):
        lines = folder / "records.json"
        with lines.open("wb") as file:
            for record in live_records(snapshot, sources):
                row = dict(zip(COLUMNS, row_of(snapshot, record), strict=True))
                file.write(orjson.dumps(row, option=orjson.OPT_APPEND_NEWLINE))
        types = ", ".join(f"'{name}': '{_type_of(name)}'" for name in COLUMNS)
        options = (
            f"format = 'newline_delimited', hive_partitioning = false, maximum_object_size = {_LONGEST_ROW}"
        )
        _deliver(
            db, f"SELECT * FROM read_json({quoted(lines)}, columns = {{{types}}}, {options})", folder, output
        )


def _type_of(column: str) -> str:
    if column in LISTS:
        return "VARCHAR[]"
    return "INTEGER" if column in YEARS else "VARCHAR"


@contextmanager
def _workshop() -> Iterator[tuple[DuckDBPyConnection, Path]]:
    import duckdb

    with tempfile.TemporaryDirectory(prefix="ordito-") as name, open_duckdb(_MEMORY_MB, Path(name)) as db:
        # A server has queries to answer meanwhile.
        db.execute("SET threads = 1")
        try:
            yield db, Path(name)
        except duckdb.Error as error:
            raise OrditoError(
                "Cannot write the Parquet file. Check the space in the folder for temporary files (TMPDIR)."
            ) from error


def _deliver(db: DuckDBPyConnection, rows: str, folder: Path, output: Blocks) -> None:
    file = folder / "export.parquet"
    db.execute(f"COPY ({rows}) TO {quoted(file)} (FORMAT parquet, COMPRESSION zstd)")
    with file.open("rb") as written:
        shutil.copyfileobj(written, output)
