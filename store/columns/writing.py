"""The columns of a snapshot that is being made: those of the last one, with the changes since."""

from __future__ import annotations

import os
import shutil
from pathlib import Path
from typing import IO, TYPE_CHECKING, cast

from pyoxigraph import RdfFormat, Store

from ...base.files import link_or_copy
from .encoding import encode
from .reading import (
    ADDED_QUADS,
    ADDED_SUMMARY,
    ADDED_TERMS,
    QUADS,
    REMOVED_QUADS,
    SUMMARY,
    TERMS,
    Columns,
    open_duckdb,
    quoted,
)
from .spool import QuadSpool
from .summary import summarise
from .terms import TermType

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# On a smaller graph Oxigraph answers everything quickly.
FEWEST_TRIPLES = 5_000
# Changes are kept apart until there are this many, or this share of the quads. Then all is written anew.
MOST_CHANGES = 500_000
MOST_CHANGES_SHARE = 0.1
_MEMORY_MB = 1500
_QUAD = "g, s, p, o"
# A quad has its object's text too: a filter then reads one property's values, and not all terms.
_WITH_OBJECTS = f"""
SELECT {_QUAD}, type, text, lang, datatype, CASE type WHEN {TermType.INTEGER.value} THEN text::BIGINT END AS n
FROM ({{ids}}) JOIN terms ON id = o
"""
# A query reads whole groups of rows, and LZ4 unpacks them twice as fast as Zstandard.
_FORMAT = "FORMAT parquet, COMPRESSION lz4, PRESERVE_ORDER true"
# Terms are looked up one by one, so their groups are smaller.
_QUADS_IN_GROUP, _TERMS_IN_GROUP = 40_960, 8192


class TermCollision(Exception):
    """Two terms have one id, which is expected on one in some 100,000 sites of a million records."""


class ColumnWriter:
    """Is told of every line that enters or leaves the graph."""

    def __init__(self, folder: Path, earlier: Columns | None, *, starts_empty: bool) -> None:
        self._folder = folder
        self._scratch = folder / "scratch"
        self._earlier = earlier
        self._needs_whole_graph = earlier is None and not starts_empty
        self._added = QuadSpool(self._scratch, "added")
        self._removed = QuadSpool(self._scratch, "removed")

    def add(self, quads: bytes) -> None:
        if not self._needs_whole_graph:
            self._added.write(quads)

    def remove(self, quads: bytes) -> None:
        if not self._needs_whole_graph:
            self._removed.write(quads)

    def finish(self, store: Store, triples: int) -> str:
        """Gives the cause if the columns could not be written. The snapshot is whole without them."""
        if triples < FEWEST_TRIPLES:
            shutil.rmtree(self._folder, ignore_errors=True)
            return ""
        import duckdb

        try:
            self.write(store, triples)
        except (duckdb.Error, OSError, TermCollision) as error:
            shutil.rmtree(self._folder, ignore_errors=True)
            # DuckDB's further lines may quote a record.
            return str(error).partition("\n")[0]
        return ""

    def write(self, store: Store, triples: int) -> None:
        self._scratch.mkdir(parents=True, exist_ok=True)
        if self._needs_whole_graph:
            store.dump(cast(IO[bytes], self._added), RdfFormat.N_QUADS)
        added, removed = self._added.finish(), self._removed.finish()
        if self._earlier and not added and not removed:
            self._link(self._earlier, *self._earlier.files)
        else:
            with open_duckdb(_MEMORY_MB, self._scratch) as db:
                db.execute("SET preserve_insertion_order = false")
                encode(db, added, removed, self._scratch)
                if self._earlier:
                    self._write_changes(db, self._earlier, triples)
                else:
                    self._write_first(db)
        shutil.rmtree(self._scratch)

    def _write_first(self, db: DuckDBPyConnection) -> None:
        _refuse_collisions(db, "changed_terms")
        self._save_terms(db, TERMS, "SELECT * FROM changed_terms")
        self._save_quads(
            db, QUADS, SUMMARY, f"SELECT {_QUAD} FROM changed_quads GROUP BY ALL HAVING sum(sign) > 0"
        )

    def _write_changes(self, db: DuckDBPyConnection, earlier: Columns, triples: int) -> None:
        earlier.create_views(db)
        db.execute("CREATE TABLE known_terms AS SELECT * FROM terms SEMI JOIN changed_terms USING (id)")
        _refuse_collisions(db, "(SELECT * FROM changed_terms UNION SELECT * FROM known_terms)")
        new_terms = "SELECT * FROM changed_terms ANTI JOIN known_terms USING (id)"
        changes = _net_changes(db, earlier)
        if changes > min(MOST_CHANGES, MOST_CHANGES_SHARE * triples):
            self._compact(db, earlier, new_terms)
            return
        self._link(earlier, QUADS, TERMS, SUMMARY)
        if ADDED_TERMS in earlier.files:
            new_terms += f" UNION ALL SELECT * FROM {earlier.table(ADDED_TERMS)}"
        self._save_terms(db, ADDED_TERMS, new_terms)
        self._save_quads(db, ADDED_QUADS, ADDED_SUMMARY, f"SELECT {_QUAD} FROM net_changes WHERE sign > 0")
        self._save(db, REMOVED_QUADS, f"SELECT {_QUAD} FROM net_changes WHERE sign < 0", "p, o, s")

    def _compact(self, db: DuckDBPyConnection, earlier: Columns, new_terms: str) -> None:
        kept = f"SELECT {_QUAD} FROM {earlier.table(QUADS)} ANTI JOIN net_changes USING (g, s, p, o)"
        quads = f"{kept} UNION ALL SELECT {_QUAD} FROM net_changes WHERE sign > 0"
        used = f"SELECT DISTINCT unnest([g, s, p, o]) AS id FROM ({quads})"
        terms = f"SELECT * FROM terms UNION ALL {new_terms}"
        self._save_terms(db, TERMS, f"SELECT * FROM ({terms}) SEMI JOIN ({used}) USING (id)")
        self._save_quads(db, QUADS, SUMMARY, quads)

    def _save_terms(self, db: DuckDBPyConnection, name: str, rows: str) -> None:
        self._save(db, name, rows, "kind, id")
        Columns(self._folder).create_views_of_terms(db)

    def _save_quads(self, db: DuckDBPyConnection, name: str, summary_name: str, ids: str) -> None:
        if self._save(db, name, _WITH_OBJECTS.format(ids=ids), "p, lang, o, s"):
            summary = summarise(db, Columns(self._folder).table(name))
            (self._folder / summary_name).write_text(summary.model_dump_json(), encoding="utf-8")
            self._sync(summary_name)

    def _save(self, db: DuckDBPyConnection, name: str, rows: str, order: str) -> bool:
        """Leaves no file if there are no rows."""
        file = self._folder / name
        size = _TERMS_IN_GROUP if name in (TERMS, ADDED_TERMS) else _QUADS_IN_GROUP
        options = f"{_FORMAT}, ROW_GROUP_SIZE {size}"
        copy = f"COPY (SELECT * FROM ({rows}) ORDER BY {order}) TO {quoted(file)} ({options})"
        if not _number(db, copy):
            file.unlink()
            return False
        self._sync(name)
        return True

    def _sync(self, name: str) -> None:
        with (self._folder / name).open("r+b") as written:
            os.fsync(written.fileno())

    def _link(self, earlier: Columns, *names: str) -> None:
        for name in names:
            link_or_copy(earlier.files[name], self._folder / name)


def _net_changes(db: DuckDBPyConnection, earlier: Columns) -> int:
    """Makes the table of all that differs from the main file, and counts its rows."""
    parts = ["SELECT * FROM changed_quads"]
    for name, sign in ((ADDED_QUADS, 1), (REMOVED_QUADS, -1)):
        if name in earlier.files:
            parts.append(f"SELECT {_QUAD}, {sign} FROM {earlier.table(name)}")
    rows = f"SELECT {_QUAD}, sum(sign) AS sign FROM ({' UNION ALL '.join(parts)}) GROUP BY ALL"
    return _number(db, f"CREATE TABLE net_changes AS SELECT * FROM ({rows}) WHERE sign != 0")


def _refuse_collisions(db: DuckDBPyConnection, terms: str) -> None:
    if _number(db, f"SELECT count(*) - count(DISTINCT id) FROM {terms}"):
        raise TermCollision("two different terms have the same id")


def _number(db: DuckDBPyConnection, statement: str) -> int:
    [(number,)] = db.execute(statement).fetchall()
    return int(number)
