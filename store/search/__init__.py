"""The Tantivy indexes of a snapshot: one of records, and one for each vocabulary."""

from .reading import Search

__all__ = ["Search"]
