"""From the ledger to a published snapshot."""

from .publisher import Publication, publish

__all__ = ["Publication", "publish"]
