"""A site: one folder with settings, ledger, vocabularies and snapshots."""

import errno
import os
import shutil
import socket
from collections.abc import Iterator, MutableMapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import tomlkit
from filelock import FileLock, Timeout

from ..base.clock import now
from ..base.errors import SiteError
from .ledger.database import Ledger, LedgerError, is_file_fault
from .ledger.vocabularies import vocabulary_files
from .settings import Settings
from .settings.file import edit_settings, read_toml
from .settings.site import DEFAULT_BASE_URL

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
        return read_toml(self.settings_file, Settings)

    def settings_for(self, snapshot: "Snapshot") -> Settings:
        """For reading: a replica has no ordito.toml, and goes by its snapshot's copy."""
        return self.settings() if self.settings_file.exists() else snapshot.manifest.settings

    def set_base_url(self, base_url: str) -> None:
        edit_settings(self.settings_file, lambda document: document.update(base_url=base_url))

    def set_source(self, name: str, **changes: Any) -> Settings:
        """Registers a source or changes some of its keys; None removes a key."""

        def change(document: MutableMapping[str, Any]) -> None:
            sources = document.setdefault("sources", tomlkit.table(is_super_table=True))
            table = sources.setdefault(name, {})
            for key, value in changes.items():
                if value is None:
                    table.pop(key, None)
                else:
                    table[key] = value

        return edit_settings(self.settings_file, change)

    def drop_source(self, name: str) -> None:
        edit_settings(self.settings_file, lambda document: document.get("sources", {}).pop(name, None))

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
        for folder in (self.scratch, self.vocabularies, self.snapshots):
            folder.mkdir(exist_ok=True)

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
            if self._disk_is_full(error):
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

    def _disk_is_full(self, error: Exception) -> bool:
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
