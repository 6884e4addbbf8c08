"""One zip file with all of a site that cannot be rebuilt."""

import shutil
import sqlite3
import tempfile
import zipfile
import zlib
from contextlib import closing
from pathlib import Path

from ..base.errors import InputError, SiteError, UsageError
from .site import SiteFolder

_DERIVED = ("snapshots", "scratch", "downloads", "vocabularies", "writer.lock", "writer.txt")
_TRIES = 3


def back_up(site: SiteFolder, target: Path) -> None:
    """Takes no lock: it copies the ledger as last committed, while the site is served or harvested."""
    target = target.absolute()
    if target.exists():
        raise UsageError(f"{target} exists already. Give the backup a new name.")
    with site.reading() as ledger:
        try:
            with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as folder:
                for left in reversed(range(_TRIES)):
                    try:
                        _pack(site, ledger.db, Path(folder)).replace(target)
                        return
                    except FileNotFoundError:
                        # A writer replaced a vocabulary after the ledger was copied.
                        if not left:
                            raise
        except (OSError, sqlite3.OperationalError) as error:
            raise SiteError(
                f"Cannot write the backup {target}: {error}. Check the folder and its space."
            ) from error


def unpack(archive: Path, site: SiteFolder) -> None:
    """Into a folder with no site in it. What is unpacked still has to be published."""
    if site.path.exists() and (site.path.is_file() or any(site.path.iterdir())):
        raise SiteError(f"{site.path} is not empty. Restore into a new folder, with --site.")
    try:
        with zipfile.ZipFile(archive) as packed:
            if not {site.ledger_file.name, site.settings_file.name} <= set(packed.namelist()):
                raise zipfile.BadZipFile("it holds no ledger and settings")
            site.path.mkdir(parents=True, exist_ok=True)
            if sum(member.file_size for member in packed.infolist()) > shutil.disk_usage(site.path).free:
                raise SiteError(
                    f"{archive} does not fit on the disk that holds {site.path}. Free some space."
                )
            packed.extractall(site.path)
    except (OSError, zipfile.BadZipFile, zlib.error, EOFError) as error:
        for part in site.path.glob("*"):
            shutil.rmtree(part) if part.is_dir() else part.unlink()
        raise InputError(
            f"Cannot restore {archive}: {error}. Give a whole file made by `ordito backup`."
        ) from error


def _pack(site: SiteFolder, db: sqlite3.Connection, folder: Path) -> Path:
    copy, archive = folder / "ledger.sqlite", folder / "backup.zip"
    with closing(sqlite3.connect(copy)) as copied:
        db.backup(copied)
        files = [site.vocabularies / file for (file,) in copied.execute("SELECT file FROM vocabularies")]
    for part in site.path.iterdir():
        if part.name not in _DERIVED and not part.name.startswith(site.ledger_file.name):
            found = part.rglob("*") if part.is_dir() else [part]
            files += (file for file in found if file.is_file() and folder not in file.parents)
    with zipfile.ZipFile(
        archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
    ) as packed:
        packed.write(copy, site.ledger_file.name)
        for file in files:
            packed.write(file, file.relative_to(site.path).as_posix())
    return archive
