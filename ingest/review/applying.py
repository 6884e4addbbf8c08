"""Saves the decisions of a review sheet, and publishes them."""

import getpass
from contextlib import closing
from pathlib import Path

from ...base.errors import UsageError
from ...base.progress import SILENT, Progress
from ...store.ledger.decisions import save_decisions
from ...store.site import SiteFolder
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker
from ..publication import PublicationSummary, publish
from .answers import read_answers


def apply_review(
    site: SiteFolder, path: Path, author: str = "", progress: Progress = SILENT
) -> tuple[int, int, PublicationSummary]:
    """Returns how many decisions the sheet holds, how many were new, and the publication that shows them."""
    sources = site.settings().sources
    with site.writing("ordito review --apply") as ledger:
        with closing(Vocabularies(site.vocabulary_files(ledger))) as vocabularies:
            decisions = read_answers(path, Linker(vocabularies), list(sources), progress)
        if not decisions:
            raise UsageError(f'{path} has no decisions. Fill in the column "decision", save, and try again.')
        changed = save_decisions(ledger, decisions, _tidy_name(author) or _tidy_name(_login_name()))
        return len(decisions), changed, publish(site, ledger, progress)


def _tidy_name(name: str) -> str:
    # A terminal in another encoding gives bytes that SQLite would refuse.
    return " ".join(name.encode(errors="replace").decode().split())


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError, ImportError):
        # A container may run as a user who has no name.
        return ""
