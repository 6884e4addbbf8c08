"""The log of what was created, updated and deleted in public. It is numbered from 1, without gaps."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...ontology.keys import record_path
from ..snapshot.changes import Change
from .database import Ledger


class StoredChange(NamedTuple):
    number: int
    record: int
    activity: str
    time: str


def append_changes(ledger: Ledger, changes: Iterable[StoredChange]) -> None:
    ledger.db.executemany("INSERT INTO changes VALUES (?, ?, ?, ?)", changes)


def last_change_number(ledger: Ledger) -> int:
    return int(ledger.value("SELECT coalesce(max(number), 0) FROM changes"))


def last_change_time(ledger: Ledger) -> str:
    """Empty if nothing was ever published."""
    return ledger.value("SELECT time FROM changes ORDER BY number DESC LIMIT 1") or ""


def changes_after(ledger: Ledger, last_known: int) -> Iterator[Change]:
    rows = ledger.db.execute(
        "SELECT number, activity, source, key, time FROM changes CROSS JOIN records ON id = record "
        "WHERE number > ? ORDER BY number",
        (last_known,),
    )
    for number, activity, source, key, time in rows:
        yield Change(number, activity, record_path(source, key), time)
