"""The ledger: the SQLite file that is the site's truth. Everything else can be rebuilt from it."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ...base.errors import SiteError

# MIGRATIONS[n] takes a ledger from format n + 1 to format n + 2, inside one transaction.
MIGRATIONS: list[Callable[[sqlite3.Connection], None]] = []
_SCHEMA = Path(__file__).with_name("schema")


def current_format() -> int:
    return len(MIGRATIONS) + 1


class Ledger:
    """`db` is in autocommit mode; group writes with `transaction`."""

    def __init__(self, path: Path, *, writable: bool) -> None:
        self.path = path
        self.db = sqlite3.connect(path, isolation_level=None, timeout=30)
        try:
            self._prepare(writable)
        except BaseException:
            self.db.close()
            raise

    def _prepare(self, writable: bool) -> None:
        found = self.db.execute("PRAGMA user_version").fetchone()[0]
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

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        self.db.execute("BEGIN IMMEDIATE")
        try:
            yield self.db
            self.db.execute("COMMIT")
        finally:
            if self.db.in_transaction:
                self.db.execute("ROLLBACK")

    def close(self) -> None:
        self.db.close()
