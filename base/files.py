"""Writing files so that a crash leaves the old content or the new, never a part."""

import os
import shutil
import sys
from pathlib import Path

_REPLACE_TRIES = 50


def write_atomically(path: Path, data: bytes) -> None:
    temporary = path.with_name(path.name + ".new")
    with temporary.open("wb") as file:
        if path.exists():
            # The settings may hold a database password and be private for that reason.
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
