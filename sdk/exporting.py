"""Writing what is published to a file."""

import os
from pathlib import Path
from typing import IO

from ..base.progress import Progress
from ..exports.export import Export, export
from ..store.site import SiteFolder
from ..store.snapshot.current import Snapshots
from .results import ExportSummary

__all__ = ["Export", "export_site"]


def export_site(
    site: SiteFolder, asked: Export, file: str | os.PathLike[str] | IO[bytes], progress: Progress
) -> ExportSummary:
    target = Path(file) if isinstance(file, str | os.PathLike) else file
    done = export(Snapshots(site.path).open(), asked, target, progress)
    return ExportSummary(done.format, done.records, done.warnings)
