"""Saving a site in one file."""

from pathlib import Path

from ..base.progress import Progress
from ..store.backup import back_up
from ..store.site import SiteFolder
from .results import BackupFile


def save_backup(site: SiteFolder, file: Path, progress: Progress) -> BackupFile:
    progress.step("Saving the backup", 0)
    back_up(site, file)
    return BackupFile(file, file.stat().st_size)
