"""Keeping up with a site's publications."""

import logging
import math
import threading
import time
from pathlib import Path
from typing import NamedTuple

from ...base.errors import OrditoError, SiteError
from ...store.snapshot.content import read_content
from ...store.snapshot.current import Snapshots
from ...store.snapshot.reading import Snapshot
from .changes import read_changes

log = logging.getLogger("ordito")

_SECONDS_BETWEEN_TRIES = 0.5


class Standing(NamedTuple):
    # The last one that opened.
    snapshot: Snapshot
    # The current one does not open. It may withdraw something, so `snapshot` must not be shown.
    is_behind: bool = False


class Follower:
    def __init__(self, site: Path) -> None:
        self._snapshots = Snapshots(site)
        self._lock = threading.Lock()
        self._pointer_tried = self._pointer()
        self._next_try = math.inf
        self._standing = Standing(self._open())

    def standing(self) -> Standing:
        """Moves on to the latest publication first, if there has been one."""
        if self._is_due(self._pointer()):
            with self._lock:
                pointer = self._pointer()
                if self._is_due(pointer):  # unless another thread was first
                    self._try_to_open()
                    self._pointer_tried = pointer
        return self._standing

    def check_again(self) -> None:
        """For when a file of the open snapshot could not be read."""
        self._next_try = min(self._next_try, time.monotonic() + _SECONDS_BETWEEN_TRIES)

    def _is_due(self, pointer: bytes | None) -> bool:
        return pointer != self._pointer_tried or time.monotonic() >= self._next_try

    def _pointer(self) -> bytes | None:
        try:
            return self._snapshots.pointer_bytes()
        except OSError:
            return None

    def _try_to_open(self) -> None:
        try:
            snapshot = self._open()
        except OrditoError as error:
            if not self._standing.is_behind:
                log.warning("Nothing is served until the current snapshot opens. %s", error)
            self._standing = self._standing._replace(is_behind=True)
            self._next_try = time.monotonic() + _SECONDS_BETWEEN_TRIES
            return
        if self._standing.is_behind:
            log.warning("Snapshot %s has opened, and is being served.", snapshot.manifest.number)
        self._standing = Standing(snapshot)
        self._next_try = math.inf

    def _open(self) -> Snapshot:
        try:
            snapshot = self._snapshots.open()
            _check_parts(snapshot)
        except OSError as error:
            raise SiteError(
                f"Cannot read the snapshot of {self._snapshots.site}: {error}. Check its files' rights."
            ) from error
        return snapshot


def _check_parts(snapshot: Snapshot) -> None:
    """They open on first use, but a copy that is still on its way must fail now."""
    manifest = snapshot.manifest
    snapshot.check_whole()
    _ = snapshot.vocabularies
    read_content(snapshot.folder, manifest.content)
    read_changes(snapshot, max(manifest.last_change, 1), manifest.last_change)
    # Tantivy opens an index that lacks its words' positions, and then cannot find phrases.
    for terms in snapshot.folder.rglob("*.term"):
        terms.with_suffix(".pos").stat()
