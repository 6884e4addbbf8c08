"""Which vocabularies the site uses, and the file of each one's edition."""

import sqlite3
from contextlib import closing
from pathlib import Path

from .database import Ledger


def vocabulary_files(ledger: Ledger) -> dict[str, str]:
    """File names by vocabulary, in the order of first loading."""
    return dict(ledger.db.execute("SELECT name, file FROM vocabularies ORDER BY position"))


def vocabulary_files_in_copy(copy: Path) -> list[str]:
    """Those that a copy of the ledger names, which a writer may since have changed in the original."""
    with closing(sqlite3.connect(copy)) as db:
        return [file for (file,) in db.execute("SELECT file FROM vocabularies")]


def save_vocabulary(ledger: Ledger, name: str, file: str) -> None:
    with ledger.transaction():
        ledger.db.execute(
            "INSERT INTO vocabularies (name, file) VALUES (?, ?) "
            "ON CONFLICT (name) DO UPDATE SET file = excluded.file",
            (name, file),
        )


def delete_vocabulary(ledger: Ledger, name: str) -> None:
    with ledger.transaction():
        ledger.db.execute("DELETE FROM vocabularies WHERE name = ?", (name,))
