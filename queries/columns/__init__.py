"""Queries that read much of the graph, as SQL over the snapshot's columns. See docs/columns.md."""
