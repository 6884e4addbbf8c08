"""Which vocabularies the site uses, and the file of each one's edition."""

from .database import Ledger


def vocabulary_files(ledger: Ledger) -> dict[str, str]:
    """File names by vocabulary, in the order of first loading."""
    return dict(ledger.db.execute("SELECT name, file FROM vocabularies ORDER BY position"))


def save_vocabulary(ledger: Ledger, name: str, file: str) -> None:
    with ledger.transaction() as db:
        db.execute(
            "INSERT INTO vocabularies (name, file) VALUES (?, ?) "
            "ON CONFLICT (name) DO UPDATE SET file = excluded.file",
            (name, file),
        )


def delete_vocabulary(ledger: Ledger, name: str) -> None:
    with ledger.transaction() as db:
        db.execute("DELETE FROM vocabularies WHERE name = ?", (name,))
