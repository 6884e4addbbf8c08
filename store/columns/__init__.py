"""A copy of a snapshot's quads in Parquet, which DuckDB reads. docs/columns.md describes the files.

DuckDB is imported where it is used, so that a command that needs none of it starts sooner.
"""
