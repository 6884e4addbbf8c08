"""A site: one folder with settings, ledger, vocabularies and snapshots."""

import errno
import os
import shutil
import socket
import stat
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from filelock import FileLock, Timeout

from ..base.clock import now
from ..base.errors import SiteError
from ..base.files import create_private, is_private, make_private
from .ledger.database import Ledger, LedgerError, is_file_fault
from .ledger.vocabularies import vocabulary_files
from .settings import Settings
from .settings.file import edit_settings, read_settings, read_toml, settings_if_changed
from .settings.site import DEFAULT_BASE_URL
from .settings.source_edits import remove_keys, set_keys, undo_keys

if TYPE_CHECKING:
    from .snapshot.reading import Snapshot

_NEARLY_FULL = 64 << 20


class SiteFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.settings_file = self.path / "ordito.toml"
        self.ledger_file = self.path / "ledger.sqlite"
        self.vocabularies = self.path / "vocabularies"
        self.snapshots = self.path / "snapshots"
        # Kept between runs, so that a download can resume.
        self.downloads = self.path / "downloads"
        # The writer's temporary files, emptied whenever a writer starts or ends.
        self.scratch = self.path / "scratch"

    def settings(self) -> Settings:
        if not self.settings_file.exists():
            raise self._missing()
        return read_settings(self.settings_file)

    def settings_for(self, snapshot: "Snapshot") -> Settings:
        """For reading. A replica, or a user who may not read ordito.toml, goes by the snapshot's copy."""
        if os.access(self.settings_file, os.R_OK):
            return self.settings()
        return snapshot.manifest.settings

    def set_base_url(self, base_url: str) -> None:
        edit_settings(self.settings_file, lambda document: document.update(base_url=base_url))

    def set_source(self, name: str, **changes: Any) -> Settings:
        """Registers a source or changes some of its keys; None removes a key."""
        return edit_settings(self.settings_file, lambda document: set_keys(document, name, changes))

    def settings_with_source(self, name: str, keys: Mapping[str, str]) -> Settings:
        """What `set_source` would give, also where there is no site yet. Nothing is written."""
        return settings_if_changed(self.settings_file, lambda document: set_keys(document, name, keys))

    def undo_source(self, name: str, written: Mapping[str, str], before: Mapping[str, str]) -> None:
        """Takes back a `set_source`, and no other edit."""
        edit_settings(self.settings_file, lambda document: undo_keys(document, name, written, before))

    def drop_source(self, name: str) -> None:
        """Its withholding rules stay in the file."""
        edit_settings(self.settings_file, lambda document: remove_keys(document, name))

    def keeps_rules_of(self, name: str) -> bool:
        """Whether ordito.toml has the rules of a removed source of this name."""
        source = read_toml(self.settings_file, Settings).sources.get(name)
        return source is not None and source.removed and bool(source.withhold.model_fields_set)

    def vocabulary_files(self, ledger: Ledger) -> list[Path]:
        return [self.vocabularies / file for file in vocabulary_files(ledger).values()]

    @contextmanager
    def reading(self) -> Iterator[Ledger]:
        """The ledger as last committed, whether or not a writer is at work."""
        if not self.ledger_file.exists():
            raise self._missing()
        with self._explaining_disk_errors(), closing(Ledger(self.ledger_file, writable=False)) as ledger:
            yield ledger

    @contextmanager
    def writing(self, job: str, base_url: str = DEFAULT_BASE_URL) -> Iterator[Ledger]:
        """The ledger, for one writer at a time. A first write creates the site. Others are told `job`."""
        with self._explaining_disk_errors():
            self.path.mkdir(parents=True, exist_ok=True)
            with self._locked(job):
                self._prepare_folder(base_url)
                try:
                    # Explained here too, while the scratch files still show that the disk is full.
                    with (
                        self._explaining_disk_errors(),
                        closing(Ledger(self.ledger_file, writable=True)) as ledger,
                    ):
                        yield ledger
                finally:
                    shutil.rmtree(self.scratch, ignore_errors=True)

    def _prepare_folder(self, base_url: str) -> None:
        if not self.settings_file.exists():
            if self.ledger_file.exists():
                raise SiteError(f"{self.settings_file} is missing. Restore it from a backup.")
            self.set_base_url(base_url)
        shutil.rmtree(self.scratch, ignore_errors=True)
        for folder in (self.vocabularies, self.snapshots):
            folder.mkdir(exist_ok=True)
        for folder in (self.scratch, self.downloads):
            folder.mkdir(mode=0o700, exist_ok=True)
            make_private(folder)
        self._protect_secrets()

    def _protect_secrets(self) -> None:
        # Settings that all can read were written by hand or by an earlier release, whose ledger was open
        # too. They are closed once: after that, their mode is the operator's choice.
        first_time = not (self.ledger_file.exists() and is_private(self.ledger_file))
        if first_time and self.settings_file.stat().st_mode & stat.S_IROTH:
            make_private(self.settings_file)
        if not self.ledger_file.exists():
            create_private(self.ledger_file)
        # SQLite gives a new log and its index the mode of the database.
        for ending in ("", "-wal", "-shm"):
            make_private(self.path / (self.ledger_file.name + ending))

    @contextmanager
    def _locked(self, job: str) -> Iterator[None]:
        lock = FileLock(self.path / "writer.lock", timeout=0)
        holder = self.path / "writer.txt"
        try:
            lock.acquire()
        except Timeout:
            who = holder.read_text(encoding="utf-8") if holder.exists() else "another process"
            raise SiteError(f"{self.path} is being written by {who}. Try again when it ends.") from None
        try:
            who = f"`{job}` (process {os.getpid()} on {socket.gethostname()}, since {now()})"
            holder.write_text(who, encoding="utf-8")
            yield
        finally:
            holder.unlink(missing_ok=True)
            lock.release()

    @contextmanager
    def _explaining_disk_errors(self) -> Iterator[None]:
        """Turns what SQLite, Oxigraph, Tantivy and the system say about the disk into advice."""
        try:
            yield
        except (OSError, LedgerError, ValueError) as error:
            if self.disk_is_full(error):
                raise SiteError(
                    f"The disk that holds {self.path} is full. The published site is untouched. "
                    "Free some space and run the command again."
                ) from error
            if isinstance(error, OSError):
                raise SiteError(f"Cannot use {self.path}: {error}. Check the path and its rights.") from error
            if is_file_fault(error):
                raise SiteError(
                    f"Cannot use {self.ledger_file}: {error}. If it is damaged, use `ordito restore`."
                ) from error
            raise

    def disk_is_full(self, error: Exception) -> bool:
        message = str(error).lower()
        if getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT):
            return True
        if "no space left" in message or "disk is full" in message or "not enough space" in message:
            return True
        # Tantivy and SQLite's log report a full disk as a bare I/O error or a lost thread.
        vague = "i/o error" in message or "thread" in message
        return vague and shutil.disk_usage(self.path).free < _NEARLY_FULL

    def _missing(self) -> SiteError:
        return SiteError(
            f"There is no site in {self.path}. Name one with --site or ORDITO_SITE, "
            "or create one with `ordito init` or `ordito harvest`."
        )
