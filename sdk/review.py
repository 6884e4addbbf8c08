"""Sending uncertain links to a curator, and taking the decisions back."""

from pathlib import Path

from ..base.errors import UsageError
from ..base.progress import Progress
from ..ingest.review.applying import apply_review
from ..ingest.review.listing import ReviewSelection, write_review
from ..ingest.review.sheet import INSTRUCTIONS
from ..store.site import SiteFolder
from .pipeline import public_publication
from .results import AppliedReview, WrittenReview

__all__ = ["ReviewSelection", "apply", "write"]


def write(
    site: SiteFolder, file: Path, selection: ReviewSelection, *, force: bool, progress: Progress
) -> WrittenReview:
    if file.exists() and not force:
        raise UsageError(
            f"{file} exists, and may hold decisions. Read them with --apply, "
            "choose another file with --output, or overwrite it with --force."
        )
    rows, uncertain = write_review(site, file, selection, progress)
    return WrittenReview(file if rows else None, rows, uncertain, "\n".join(INSTRUCTIONS))


def apply(site: SiteFolder, file: Path, author: str, progress: Progress) -> AppliedReview:
    decisions, changed, publication = apply_review(site, file, author, progress)
    return AppliedReview(decisions, changed, public_publication(publication))
