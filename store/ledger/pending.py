"""The queue of records that wait to be published."""

from collections.abc import Iterable, Iterator

from ...ontology.record import Value, unpack_values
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


def pending_values(ledger: Ledger, source: str) -> Iterator[tuple[Value, ...]]:
    """The values of each of the source's pending records that is not deleted."""
    query = "SELECT body FROM pending CROSS JOIN records ON id = record WHERE source = ? AND body IS NOT NULL"
    for (body,) in ledger.db.execute(query, (source,)):
        yield unpack_values(body)


def unpublished_or_pending_keys(ledger: Ledger, source: str) -> list[str]:
    """Of the source's records, those whose present version is not the one that is public."""
    rows = ledger.db.execute(
        "SELECT key FROM records LEFT JOIN descriptions ON record = id "
        "WHERE source = ? AND (descriptions.hash IS NULL OR id IN (SELECT record FROM pending))",
        (source,),
    )
    return [key for (key,) in rows]


def queue_records(ledger: Ledger, records: Iterable[int]) -> None:
    ledger.db.executemany("INSERT OR IGNORE INTO pending VALUES (?)", ((record,) for record in records))


def queue_all_records(ledger: Ledger) -> None:
    ledger.db.execute("INSERT OR IGNORE INTO pending SELECT id FROM records")


def queue_source(ledger: Ledger, source: str) -> None:
    ledger.db.execute("INSERT OR IGNORE INTO pending SELECT id FROM records WHERE source = ?", (source,))


def queue_ended_embargoes(ledger: Ledger, today: str) -> None:
    ledger.db.execute("INSERT OR IGNORE INTO pending SELECT record FROM embargoes WHERE until <= ?", (today,))


def clear_pending(ledger: Ledger) -> None:
    ledger.db.execute("DELETE FROM pending")
