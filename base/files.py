"""Writing files so that a crash leaves the old content or the new, and keeping files private."""

import os
import shutil
import stat
import sys
from contextlib import suppress
from pathlib import Path

_REPLACE_TRIES = 50
_GROUP_AND_OTHERS = stat.S_IRWXG | stat.S_IRWXO


def create_private(path: Path) -> None:
    """An empty file that nobody but its owner could ever open. On Windows, the folder's rights decide."""
    path.touch(mode=0o600, exist_ok=False)


def is_private(path: Path) -> bool:
    return not path.stat().st_mode & _GROUP_AND_OTHERS


def make_private(path: Path) -> None:
    """For a file or folder, if it exists. Only its owner can do this, and only on a disk that has modes."""
    with suppress(FileNotFoundError, PermissionError):
        if not is_private(path):
            path.chmod(stat.S_IMODE(path.stat().st_mode) & ~_GROUP_AND_OTHERS)


def write_atomically(path: Path, data: bytes, *, private: bool = False) -> None:
    """A file that exists keeps its mode. With `private`, a new one is for its owner alone."""
    temporary = path.with_name(path.name + ".new")
    if private:
        temporary.unlink(missing_ok=True)
        create_private(temporary)
    with temporary.open("wb") as file:
        if path.exists():
            shutil.copymode(path, temporary)
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    try:
        temporary.replace(path)
    except PermissionError:
        _replace_when_free(temporary, path)
    sync_folder(path.parent)


def _replace_when_free(temporary: Path, path: Path) -> None:
    """Windows refuses to replace a file for as long as a reader has it open."""
    # Imported here: it is slow to import, and every command loads this module.
    from tenacity import Retrying, retry_if_exception_type, stop_after_attempt, wait_fixed

    retrying = Retrying(
        retry=retry_if_exception_type(PermissionError),
        stop=stop_after_attempt(_REPLACE_TRIES),
        wait=wait_fixed(0.02),
        reraise=True,
    )
    retrying(temporary.replace, path)


def sync_folder(folder: Path) -> None:
    if sys.platform != "win32":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def link_or_copy(source: Path, target: Path) -> None:
    """Only for files that are never edited. Some file systems have no hard links."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
