"""Linking a column of any table."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from ..base.progress import Progress
from ..ingest.review.link_table import Question, link_table
from ..store.site import SiteFolder
from .results import LinkedTable
from .vocabularies import open_vocabularies

__all__ = ["Question", "link"]


def link(site: SiteFolder, table: Path, question: Question, progress: Progress) -> LinkedTable:
    rows = _header_and_rows(site, table, question, progress)
    # Reading the header now makes a wrong file, column or vocabulary fail here and not in the caller's loop.
    header = next(rows)
    return LinkedTable(header, rows)


def _header_and_rows(
    site: SiteFolder, table: Path, question: Question, progress: Progress
) -> Iterator[list[str]]:
    with closing(open_vocabularies(site)) as vocabularies:
        yield from link_table(vocabularies, table, question, progress)
