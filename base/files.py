"""Writing files so that a crash leaves the old content or the new, never a part."""

import os
import shutil
import sys
import time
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
    for left in reversed(range(_REPLACE_TRIES)):
        try:
            temporary.replace(path)
            break
        except PermissionError:
            # Windows refuses for as long as a reader has the file open.
            if not left:
                raise
            time.sleep(0.02)
    sync_folder(path.parent)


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
