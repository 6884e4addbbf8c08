"""From the ledger to a published snapshot."""

from .publisher import PublicationSummary, publish

__all__ = ["PublicationSummary", "publish"]
