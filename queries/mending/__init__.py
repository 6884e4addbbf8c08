"""Rewrites a query where Oxigraph would answer it wrongly. docs/semantics.md lists the cases."""
