"""The connection to the ledger: opening it, upgrading its format, transactions and copies."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import orjson

from ...base.errors import SiteError

# MIGRATIONS[n] takes a ledger from format n + 1 to format n + 2, inside one transaction.
MIGRATIONS: list[Callable[[sqlite3.Connection], None]] = []
_SCHEMA = Path(__file__).with_name("schema")
_SMALL_CACHE_KIB = 48_000

# Any error of SQLite's, and the kind that means that a file cannot be opened, locked or written.
LedgerError = sqlite3.DatabaseError
LedgerAccessError = sqlite3.OperationalError
# Its parameter is made by `json_list`. Unlike "IN (?, ?, …)", it takes a list of any length.
IN_LIST = "IN (SELECT value FROM json_each(?))"


def json_list(values: Iterable[int | str]) -> str:
    return orjson.dumps(list(values)).decode()


def is_file_fault(error: Exception) -> bool:
    """Whether the file or its disk is at fault. Other errors, such as a broken constraint, are bugs."""
    return type(error) in (sqlite3.DatabaseError, sqlite3.OperationalError)


def current_format() -> int:
    return len(MIGRATIONS) + 1


class Ledger:
    """`db` and `value` are for this package alone. Outside a `transaction`, each write commits at once."""

    def __init__(self, path: Path, *, writable: bool) -> None:
        self.path = path
        self.db = sqlite3.connect(path, isolation_level=None, timeout=30)
        try:
            self._prepare(writable)
        except BaseException:
            self.db.close()
            raise

    def _prepare(self, writable: bool) -> None:
        found = self.value("PRAGMA user_version")
        if found > current_format():
            raise SiteError(
                f"{self.path} has format {found}, and this Ordito reads up to {current_format()}. "
                "A newer release wrote it: upgrade Ordito."
            )
        if not writable:
            if found < current_format():
                raise SiteError(f"{self.path} has an older format. Run `ordito rebuild` to upgrade it.")
            self.db.execute("PRAGMA query_only = ON")
            return
        self.db.execute("PRAGMA page_size = 16384")
        self.db.execute("PRAGMA journal_mode = WAL")
        self.db.execute("PRAGMA journal_size_limit = 16000000")
        self.db.execute("PRAGMA cache_size = -128000")
        if found == 0:
            tables = "\n".join(file.read_text(encoding="utf-8") for file in sorted(_SCHEMA.glob("*.sql")))
            self.db.executescript(f"BEGIN; {tables} PRAGMA user_version = {current_format()}; COMMIT;")
            return
        for version in range(found, current_format()):
            with self.transaction():
                MIGRATIONS[version - 1](self.db)
                self.db.execute(f"PRAGMA user_version = {version + 1}")
        # No new format for these, or a site would need a rebuild before it could even be looked at.
        for name in ("successors.sql", "review.sql"):
            self.db.executescript((_SCHEMA / name).read_text(encoding="utf-8"))

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self.db.execute("BEGIN IMMEDIATE")
        try:
            yield
            self.db.execute("COMMIT")
        finally:
            if self.db.in_transaction:
                self.db.execute("ROLLBACK")

    def value(self, query: str, *parameters: object) -> Any:
        """The first column of the first row, or None if there is no row."""
        row = self.db.execute(query, parameters).fetchone()
        return row[0] if row else None

    def has_table(self, name: str) -> bool:
        """An earlier release's ledger lacks some until it is opened for writing."""
        return bool(self.value("SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ?", name))

    def close(self) -> None:
        self.db.close()


def copy_ledger(ledger: Ledger, target: Path) -> None:
    """Copies the ledger as last committed, even while a writer is at work."""
    with closing(sqlite3.connect(target)) as copy:
        ledger.db.backup(copy)


@contextmanager
def small_cache(ledger: Ledger) -> Iterator[None]:
    """A harvest streams through the ledger once, so a large page cache would only cost memory."""
    usual = ledger.value("PRAGMA cache_size")
    ledger.db.execute(f"PRAGMA cache_size = -{_SMALL_CACHE_KIB}")
    try:
        yield
    finally:
        ledger.db.execute(f"PRAGMA cache_size = {usual}")
