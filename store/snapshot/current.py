"""The snapshots of a site: which one is current, who is reading which, and removing the rest."""

import json
import secrets
import weakref
from contextlib import ExitStack, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from ...base.clock import now
from ...base.errors import SiteError
from ...base.files import write_atomically
from .manifest import MANIFEST, Manifest
from .read_only import LinkedSnapshot, can_lock_indexes, pin, remove_unless_pinned, share_indexes
from .reading import Snapshot

_TRIES = 5


class Snapshots:
    def __init__(self, site: Path) -> None:
        self.site = site.absolute()
        self.folder = self.site / "snapshots"
        self.pointer = self.folder / "current.json"
        self.leases = self.folder / "readers"

    def folder_of(self, number: int, token: str) -> Path:
        return self.folder / f"{number:06}-{token}"

    def pointer_bytes(self) -> bytes:
        """Changes whenever another snapshot becomes current; empty when there is none."""
        try:
            return self.pointer.read_bytes()
        except (FileNotFoundError, NotADirectoryError):
            return b""

    def current(self) -> Path | None:
        if (self.site / MANIFEST).exists():
            return self.site  # a replica made of one copied snapshot
        try:
            return self.folder / str(json.loads(self.pointer_bytes())["snapshot"])
        except (ValueError, KeyError, TypeError):
            return None

    def open(self) -> Snapshot:
        """The current snapshot, kept from removal for as long as the object lives."""
        for _ in range(_TRIES):
            folder = self.current()
            if folder is None:
                break
            with ExitStack() as held:
                self._hold(folder, held)
                # Only a snapshot that is no longer current can be swept, and the sweep then sees our lease.
                if self.current() == folder:
                    snapshot = Snapshot(_usable(folder, held))
                    weakref.finalize(snapshot, held.pop_all().close)
                    return snapshot
        raise SiteError(
            f"Nothing is published in {self.site}. Name another site with --site or ORDITO_SITE, "
            "or publish one with `ordito harvest` or `ordito rebuild`."
        )

    def go_live(self, folder: Path) -> str:
        """Makes a finished snapshot current, and returns the second in which that happened.

        That second is the OAI-PMH datestamp of its changes. If the clock ticks before the pointer has moved,
        a harvester may be told of a later time by the older snapshot and miss them, so it is done again.
        """
        manifest = Manifest.read(folder)
        share_indexes(folder)
        for _ in range(_TRIES):
            manifest.live = now()
            manifest.write(folder)
            write_atomically(
                self.pointer, json.dumps({"snapshot": folder.name, "live": manifest.live}).encode()
            )
            if now() == manifest.live:
                break
        return manifest.live

    def sweep(self) -> list[Path]:
        """Removes every snapshot that is neither current nor being read, and returns those being read."""
        current = self.current()
        leased = self._leased_names()
        still_read = []
        for folder in self.folder.glob("[0-9]*"):
            if folder == current:
                continue
            if folder.name in leased or not remove_unless_pinned(folder):
                still_read.append(folder)
        return still_read

    def _leased_names(self) -> set[str]:
        """A lease is a locked file named SNAPSHOT.READER.lock."""
        names = set()
        for lease in self.leases.glob("*.lock"):
            if _is_held(lease):
                snapshot, _, _reader = lease.stem.partition(".")
                names.add(snapshot)
        return names

    def _hold(self, folder: Path, held: ExitStack) -> None:
        """Takes a lease, until `held` is closed."""
        if folder == self.site:
            return
        try:
            self.leases.mkdir(exist_ok=True)
            lease = FileLock(self.leases / f"{folder.name}.{secrets.token_hex(6)}.lock", thread_local=False)
            lease.acquire(timeout=5)
        except OSError:  # We may only read.
            pinned = pin(folder)
            if pinned:
                held.enter_context(pinned)
        else:
            held.callback(_release, lease)


def _usable(folder: Path, held: ExitStack) -> Path:
    """The folder itself; or, for a user who may only read it, links to its files."""
    if can_lock_indexes(folder):
        return folder
    try:
        linked = LinkedSnapshot(folder)
    except OSError as error:
        raise SiteError(
            f"Cannot read {folder} with read access alone: {error}. "
            "Check its files' rights, and that TMPDIR names a folder in which this user can write."
        ) from error
    held.callback(linked.remove)
    return linked.folder


def _release(lease: FileLock) -> None:
    lease.release()
    with suppress(OSError):
        Path(lease.lock_file).unlink()


def _is_held(file: Path) -> bool:
    """The system releases a lock when its process dies, so a crashed reader holds nothing."""
    lease = FileLock(file)
    try:
        lease.acquire(timeout=0)
    except (Timeout, PermissionError):
        return True
    _release(lease)
    return False
