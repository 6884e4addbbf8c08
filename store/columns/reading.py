"""The columns' files, and a connection that can read nothing else."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from .summary import GraphSummary
from .terms import IRI

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

QUADS = "quads.parquet"
TERMS = "terms.parquet"
SUMMARY = "summary.json"
# The changes since those were written. Each is there only if it has rows.
ADDED_QUADS = "added-quads.parquet"
REMOVED_QUADS = "removed-quads.parquet"
ADDED_TERMS = "added-terms.parquet"
ADDED_SUMMARY = "added-summary.json"
FILES = (QUADS, TERMS, SUMMARY, ADDED_QUADS, REMOVED_QUADS, ADDED_TERMS, ADDED_SUMMARY)


class Columns:
    def __init__(self, folder: Path) -> None:
        # The files may be links, and DuckDB checks its list of allowed files against their targets.
        self.files = {name: (folder / name).resolve() for name in FILES if (folder / name).exists()}

    @cached_property
    def summary(self) -> GraphSummary:
        summary = GraphSummary.model_validate_json(self.files[SUMMARY].read_bytes())
        if ADDED_SUMMARY in self.files:
            return summary.plus(GraphSummary.model_validate_json(self.files[ADDED_SUMMARY].read_bytes()))
        return summary

    def connect(self, memory_mb: int, threads: int) -> DuckDBPyConnection:
        """It has the views `quads`, `terms` and `graph_nodes`, and it joins tables in the order written."""
        db = open_duckdb(memory_mb, temporary=None)
        db.execute(f"SET threads = {threads}")
        db.execute("SET parquet_metadata_cache = true")
        db.execute("SET disabled_optimizers = 'join_order,build_side_probe_side'")
        self.create_views(db)
        allowed = ", ".join(quoted(file) for file in self.files.values())
        db.execute(f"SET allowed_paths = [{allowed}]")
        db.execute("SET enable_external_access = false")
        db.execute("SET lock_configuration = true")
        return db

    def create_views(self, db: DuckDBPyConnection) -> None:
        quads = f"SELECT * FROM {self.table(QUADS)}"
        if REMOVED_QUADS in self.files:
            quads += f" ANTI JOIN {self.table(REMOVED_QUADS)} removed USING (g, s, p, o)"
        if ADDED_QUADS in self.files:
            quads += f" UNION ALL SELECT * FROM {self.table(ADDED_QUADS)}"
        db.execute(f"CREATE OR REPLACE VIEW quads AS {quads}")
        self.create_views_of_terms(db)

    def create_views_of_terms(self, db: DuckDBPyConnection) -> None:
        terms = f"SELECT * FROM {self.table(TERMS)}"
        if ADDED_TERMS in self.files:
            terms += f" UNION ALL SELECT * FROM {self.table(ADDED_TERMS)}"
        db.execute(f"CREATE OR REPLACE VIEW terms AS {terms}")
        nodes = f"SELECT id, type, text FROM terms WHERE kind <= {IRI}"
        db.execute(f"CREATE OR REPLACE VIEW graph_nodes AS {nodes}")

    def table(self, name: str) -> str:
        return f"read_parquet({quoted(self.files[name])}, hive_partitioning = false)"


def columns_in(folder: Path) -> Columns | None:
    """None for a small graph, and for a snapshot of a release that had no columns."""
    columns = Columns(folder)
    return columns if {QUADS, TERMS, SUMMARY} <= columns.files.keys() else None


def open_duckdb(memory_mb: int, temporary: Path | None) -> DuckDBPyConnection:
    """What does not fit in `memory_mb` goes to the folder `temporary`, or fails if there is none."""
    import duckdb

    db = duckdb.connect(
        config={
            "memory_limit": f"{memory_mb}MiB",
            "temp_directory": str(temporary or ""),
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
        }
    )
    db.execute("SET enable_progress_bar = false")
    return db


def quoted(path: Path) -> str:
    return "'" + path.as_posix().replace("'", "''") + "'"
