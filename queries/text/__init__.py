"""`text:query` in Jena's syntax: each search runs in the text index, and its hits take its place."""
