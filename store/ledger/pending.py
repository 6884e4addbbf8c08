"""The queue of records that wait to be published."""

from collections.abc import Iterator

from .database import Ledger
from .records import ROW_COLUMNS, Row


def count_pending(ledger: Ledger) -> int:
    return int(ledger.value("SELECT count(*) FROM pending"))


def has_pending(ledger: Ledger) -> bool:
    return bool(ledger.value("SELECT EXISTS (SELECT 1 FROM pending)"))


def count_pending_updates(ledger: Ledger) -> int:
    """How many of the pending records have been published before."""
    return int(ledger.value("SELECT count(*) FROM pending CROSS JOIN descriptions USING (record)"))


def pending_records(ledger: Ledger) -> Iterator[Row]:
    query = f"SELECT {ROW_COLUMNS} FROM pending CROSS JOIN records ON id = record ORDER BY record"
    return map(Row._make, ledger.db.execute(query))


def queue_all_records(ledger: Ledger) -> None:
    ledger.db.execute("INSERT OR IGNORE INTO pending SELECT id FROM records")


def queue_source(ledger: Ledger, source: str) -> None:
    ledger.db.execute("INSERT OR IGNORE INTO pending SELECT id FROM records WHERE source = ?", (source,))


def queue_ended_embargoes(ledger: Ledger, today: str) -> None:
    ledger.db.execute("INSERT OR IGNORE INTO pending SELECT record FROM embargoes WHERE until <= ?", (today,))


def clear_pending(ledger: Ledger) -> None:
    ledger.db.execute("DELETE FROM pending")
