"""Reading the records that providers gave us. Only a harvest writes them."""

from collections.abc import Generator, Iterator
from contextlib import closing
from typing import NamedTuple

from ...ontology.record import Value, unpack_values
from .database import Ledger

_LIVE = "FROM records WHERE source = ? AND body IS NOT NULL"


class Row(NamedTuple):
    """A record as the ledger has it."""

    id: int
    source: str
    key: str
    identifier: str
    datestamp: str
    received: str
    # The packed values; None once the record is deleted.
    body: bytes | None


ROW_COLUMNS = ", ".join(Row._fields)


def last_record_id(ledger: Ledger) -> int:
    return int(ledger.value("SELECT coalesce(max(id), 0) FROM records"))


def has_live_records(ledger: Ledger, source: str) -> bool:
    return bool(ledger.value(f"SELECT 1 {_LIVE} LIMIT 1", source))


def live_keys(ledger: Ledger, source: str) -> list[str]:
    return [key for (key,) in ledger.db.execute(f"SELECT key {_LIVE}", (source,))]


def live_records(ledger: Ledger, source: str) -> Iterator[tuple[str, str, tuple[Value, ...]]]:
    """The key, identifier and values of each record that is not deleted."""
    for key, identifier, body in ledger.db.execute(f"SELECT key, identifier, body {_LIVE}", (source,)):
        yield key, identifier, unpack_values(body)


def live_values(ledger: Ledger, source: str) -> Generator[tuple[Value, ...], None, None]:
    """The values of each record that is not deleted. Close it if you stop early: it holds a cursor."""
    with closing(ledger.db.execute(f"SELECT body {_LIVE}", (source,))) as rows:
        for (body,) in rows:
            yield unpack_values(body)


def record_values(ledger: Ledger, source: str, key: str) -> tuple[Value, ...] | None:
    """None if the record is unknown or deleted."""
    body = ledger.value(f"SELECT body {_LIVE} AND key = ?", source, key)
    if body is None:
        return None
    return unpack_values(body)


def source_and_key(ledger: Ledger, record: int) -> tuple[str, str]:
    source, key = ledger.db.execute("SELECT source, key FROM records WHERE id = ?", (record,)).fetchone()
    return source, key
