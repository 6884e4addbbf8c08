"""Giving stored records the values that newer readers make of them."""

from collections.abc import Iterator

import orjson

from ...base.clock import now
from ...ontology.record import Record, pack_values, unpack_values
from .database import Ledger
from .harvesting import version_hash

_BATCH_ROWS = 200


def stored_batches(ledger: Ledger, source: str) -> Iterator[dict[int, Record]]:
    """The source's live records by their ids, in the order of their arrival."""
    last_id = 0
    while True:
        # The plus sign makes SQLite go by id. By its index of sources, it would sort them for each batch.
        rows = ledger.db.execute(
            "SELECT id, identifier, body, datestamp, sets, original FROM records "
            "WHERE id > ? AND +source = ? AND body IS NOT NULL ORDER BY id LIMIT ?",
            (last_id, source, _BATCH_ROWS),
        )
        batch = {}
        for record, identifier, body, datestamp, sets, original in rows:
            values = unpack_values(body)
            batch[record] = Record(
                identifier, values, datestamp, tuple(orjson.loads(sets)), original=original or b""
            )
        if not batch:
            return
        yield batch
        last_id = max(batch)


def replace_values(ledger: Ledger, records: dict[int, Record]) -> None:
    """Stores their values, and queues them for publication."""
    with ledger.transaction():
        for number, record in records.items():
            body = pack_values(record.values)
            digest = version_hash(body, orjson.dumps(record.sets), record.original)
            ledger.db.execute(
                "UPDATE records SET body = ?, hash = ?, received = ? WHERE id = ?",
                (body, digest, now(), number),
            )
            ledger.db.execute("INSERT OR IGNORE INTO pending VALUES (?)", (number,))
