"""One zip file with all of a site that cannot be rebuilt."""

import shutil
import stat
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from tenacity import retry, retry_if_exception_type, stop_after_attempt

from ..base.errors import InputError, SiteError, UsageError
from ..base.files import make_private
from .ledger.database import Ledger, LedgerAccessError, copy_ledger
from .ledger.vocabularies import vocabulary_files_in_copy
from .site import SiteFolder

_DERIVED = ("snapshots", "scratch", "downloads", "vocabularies", "writer.lock", "writer.txt")
# The work folders of a backup and of a dry run, which hold a copy of the ledger. A kill leaves them behind.
_WORK_FOLDERS = (".backup-", ".preview-")


def back_up(site: SiteFolder, target: Path) -> None:
    """Takes no lock: it copies the ledger as last committed, while the site is served or harvested."""
    target = target.absolute()
    if target.exists():
        raise UsageError(f"{target} exists already. Give the backup a new name.")
    if any(target.resolve().is_relative_to(site.path.resolve() / name) for name in _DERIVED):
        raise UsageError(f"{target.parent} is a folder that Ordito empties or shares. Choose another.")
    with site.reading() as ledger:
        try:
            with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as folder:
                # The work folder is private, so the archive is never open to others.
                archive = _pack(site, ledger, Path(folder))
                make_private(archive)
                archive.replace(target)
        except (OSError, LedgerAccessError) as error:
            raise SiteError(
                f"Cannot write the backup {target}: {error}. Check the folder and its space."
            ) from error


def unpack(archive: Path, site: SiteFolder) -> None:
    """Into a folder with no site in it. What is unpacked still has to be published."""
    if site.path.exists() and (site.path.is_file() or any(site.path.iterdir())):
        raise SiteError(f"{site.path} is not empty. Restore into a new folder, with --site.")
    try:
        with zipfile.ZipFile(archive) as packed:
            if not _holds_a_site(packed, site):
                raise zipfile.BadZipFile("it holds no ledger and settings")
            site.path.mkdir(parents=True, exist_ok=True)
            if sum(member.file_size for member in packed.infolist()) > shutil.disk_usage(site.path).free:
                raise SiteError(
                    f"{archive} does not fit on the disk that holds {site.path}. Free some space."
                )
            _extract(packed, site)
    except (OSError, zipfile.BadZipFile, zlib.error, EOFError) as error:
        _empty(site.path)
        raise InputError(
            f"Cannot restore {archive}: {error}. Give a whole file made by `ordito backup`."
        ) from error


def _extract(packed: zipfile.ZipFile, site: SiteFolder) -> None:
    """By way of a private folder, so that no secret is open to others even for a moment."""
    secret = (site.ledger_file.name, site.settings_file.name)
    with tempfile.TemporaryDirectory(dir=site.path, prefix=".backup-") as folder:
        for member in packed.infolist():
            file = Path(packed.extract(member, folder))
            mode = member.external_attr >> 16
            was_private = mode and not mode & stat.S_IROTH and not member.filename.startswith("vocabularies/")
            if member.filename in secret or was_private or _is_backup(file, site):
                make_private(file)
        for part in list(Path(folder).iterdir()):
            part.replace(site.path / part.name)


def _holds_a_site(packed: zipfile.ZipFile, site: SiteFolder) -> bool:
    return {site.ledger_file.name, site.settings_file.name} <= set(packed.namelist())


def _is_backup(file: Path, site: SiteFolder) -> bool:
    """By its content, since a backup may have any name."""
    if not zipfile.is_zipfile(file):
        return False
    try:
        with zipfile.ZipFile(file) as packed:
            return _holds_a_site(packed, site)
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return False


def _empty(folder: Path) -> None:
    for part in folder.glob("*"):
        if part.is_dir():
            shutil.rmtree(part)
        else:
            part.unlink()


# A writer may replace a vocabulary's file after the ledger was copied.
@retry(retry=retry_if_exception_type(FileNotFoundError), stop=stop_after_attempt(3), reraise=True)
def _pack(site: SiteFolder, ledger: Ledger, work_folder: Path) -> Path:
    copy = work_folder / "ledger.sqlite"
    copy_ledger(ledger, copy)
    files = [site.vocabularies / file for file in vocabulary_files_in_copy(copy)]
    files += [file for file in _operators_files(site) if _belongs_in_backup(file, site)]
    archive = work_folder / "backup.zip"
    with zipfile.ZipFile(
        archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
    ) as packed:
        packed.write(copy, site.ledger_file.name)
        for file in files:
            packed.write(file, file.relative_to(site.path).as_posix())
    return archive


def _belongs_in_backup(file: Path, site: SiteFolder) -> bool:
    folders = file.relative_to(site.path).parent.parts
    if any(folder.startswith(_WORK_FOLDERS) for folder in folders):
        return False
    return not _is_backup(file, site)


def _operators_files(site: SiteFolder) -> Iterator[Path]:
    """The settings, and whatever else the operator keeps in the site's folder."""
    for part in site.path.iterdir():
        if part.name in _DERIVED or part.name.startswith(site.ledger_file.name):
            continue
        if part.is_dir():
            yield from (file for file in part.rglob("*") if file.is_file())
        elif part.is_file():
            yield part
