"""Reading a snapshot with no right to write in the site, as a server run by another user does."""

import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from .manifest import MANIFEST
from .reading import CONCEPTS, NAMES, RECORDS

if sys.platform != "win32":
    import fcntl

# Every snapshot has its own copy of this file, which never changes once the snapshot is live.
_PINNED = Path(RECORDS, "meta.json")
# Tantivy opens this for writing, even to read an index.
_INDEX_LOCK = ".tantivy-meta.lock"


def pin(folder: Path) -> BinaryIO | None:
    """Keeps the snapshot from removal until the file is closed. On Windows, being open is enough."""
    try:
        file = (folder / _PINNED).open("rb")
    except OSError:
        return None  # Opening the snapshot fails too, and says why.
    if sys.platform != "win32":
        with suppress(OSError):
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    return file


def remove_unless_pinned(folder: Path) -> bool:
    if _is_pinned(folder / _PINNED):
        return False
    shutil.rmtree(folder, ignore_errors=True)
    return True


def _is_pinned(file: Path) -> bool:
    """Only for a snapshot that is to be removed: on Windows the test is to delete the file."""
    try:
        if sys.platform == "win32":
            file.unlink()
        else:
            with file.open("r+b") as opened:
                fcntl.flock(opened, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    except PermissionError:
        return sys.platform == "win32"
    except OSError:
        return False
    return False


def share_indexes(folder: Path) -> None:
    """Tantivy makes its lists of files private, whatever the umask. They become as readable as the rest."""
    for pattern in (f"{RECORDS}/*.json", f"{NAMES}/*.json", f"{CONCEPTS}/*/*.json"):
        for file in folder.glob(pattern):
            with suppress(OSError):  # Some file systems have no modes.
                shutil.copymode(folder / MANIFEST, file)


def can_lock_indexes(folder: Path) -> bool:
    try:
        (folder / RECORDS / _INDEX_LOCK).open("ab").close()
    except FileNotFoundError:
        return True  # Opening the snapshot says what is missing.
    except OSError:
        return False
    return True


class LinkedSnapshot:
    """A temporary folder of links to a snapshot's files, in which Tantivy can keep its locks."""

    def __init__(self, original: Path) -> None:
        self._temporary = tempfile.TemporaryDirectory(prefix="ordito-", ignore_cleanup_errors=True)
        # As deep as in a site, because readers look two folders up for a pointer.
        self.folder = Path(self._temporary.name, "snapshots", original.name)
        try:
            shutil.copytree(
                original, self.folder, copy_function=_link, ignore=shutil.ignore_patterns("*.lock")
            )
            # copytree also copies the folders' modes, which may forbid writing.
            for folder in self.folder.glob("**/"):
                folder.chmod(0o700)
        except OSError:
            self.remove()
            raise

    def remove(self) -> None:
        self._temporary.cleanup()


def _link(source: str, target: str) -> None:
    try:
        Path(target).symlink_to(source)
    except OSError:  # Windows allows links only to some users.
        shutil.copyfile(source, target)
