"""Sending uncertain links to a curator, and taking the decisions back."""

from collections.abc import Sequence
from pathlib import Path

from ..base.errors import UsageError
from ..base.progress import Progress
from ..ingest.review.reviewing import apply_review, write_review
from ..ingest.review.sheet import INSTRUCTIONS
from ..store.site import SiteFolder
from .pipeline import public_publication
from .results import AppliedReview, WrittenReview


def write(
    site: SiteFolder,
    file: Path,
    sources: Sequence[str],
    *,
    limit: int,
    decided: bool,
    force: bool,
    progress: Progress,
) -> WrittenReview:
    if file.exists() and not force:
        raise UsageError(
            f"{file} exists, and may hold decisions. Read them with --apply, "
            "choose another file with --output, or overwrite it with --force."
        )
    rows, uncertain = write_review(site, file, sources, limit=limit, decided=decided, progress=progress)
    return WrittenReview(file if rows else None, rows, uncertain, "\n".join(INSTRUCTIONS))


def apply(site: SiteFolder, file: Path, progress: Progress) -> AppliedReview:
    decisions, changed, publication = apply_review(site, file, progress)
    return AppliedReview(decisions, changed, public_publication(publication))
