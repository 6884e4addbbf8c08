"""Rewrites a query into one with the same answer that Oxigraph runs faster."""
