"""The tables that a harvest writes. A new record goes straight into `records`.

A new version of a known record waits in `staged` until the harvest ends, since a later duplicate may bring
the old version back. `seen` has the keys that the harvest met, apart from the records that it added.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...base.clock import now
from .database import IN_LIST, Ledger, json_list
from .records import last_record_id

_LIVE_UP_TO = "FROM records WHERE source = ? AND id <= ? AND hash IS NOT NULL"
_NOT_SEEN = "NOT EXISTS (SELECT 1 FROM seen WHERE seen.source = records.source AND seen.key = records.key)"


class RecordVersion(NamedTuple):
    key: str
    identifier: str
    # None for a tombstone.
    hash: bytes | None
    datestamp: str = ""
    sets: str = ""
    body: bytes | None = None
    original: bytes | None = None


class KnownRecord(NamedTuple):
    id: int
    hash: bytes | None


class StagedChange(NamedTuple):
    record: int
    deletes: bool
    was_deleted: bool


@dataclass
class VersionWrites:
    """What one batch of a harvest writes."""

    new: list[RecordVersion] = field(default_factory=list)
    seen: list[RecordVersion] = field(default_factory=list)
    # By the id of the record.
    staged: dict[int, RecordVersion] = field(default_factory=dict)
    unstaged: list[int] = field(default_factory=list)


class StagingTables:
    """Those of one source."""

    def __init__(self, ledger: Ledger, source: str) -> None:
        self._ledger = ledger
        self._db = ledger.db
        self._source = source

    def known_records(self, keys: list[str]) -> dict[str, KnownRecord]:
        query = f"SELECT key, id, hash FROM records WHERE source = ? AND key {IN_LIST}"
        rows = self._db.execute(query, (self._source, json_list(keys)))
        return {key: KnownRecord(record, digest) for key, record, digest in rows}

    def seen_hashes(self, keys: list[str]) -> dict[str, bytes | None]:
        query = f"SELECT key, hash FROM seen WHERE source = ? AND key {IN_LIST}"
        return dict(self._db.execute(query, (self._source, json_list(keys))))

    def write(self, writes: VersionWrites) -> None:
        source = self._source
        self._add_records(writes.new)
        self._db.executemany(
            "INSERT OR REPLACE INTO seen VALUES (?, ?, ?)",
            [(source, version.key, version.hash) for version in writes.seen],
        )
        self._db.executemany(
            "INSERT OR REPLACE INTO staged VALUES (?, ?, ?, ?, ?, ?, ?)",
            [
                (
                    record,
                    source,
                    version.hash,
                    version.datestamp,
                    version.sets,
                    version.body,
                    version.original,
                )
                for record, version in writes.staged.items()
            ],
        )
        self._db.execute(f"DELETE FROM staged WHERE record {IN_LIST}", (json_list(writes.unstaged),))

    def _add_records(self, versions: list[RecordVersion]) -> None:
        last_id = last_record_id(self._ledger)
        received = now()
        self._db.executemany(
            "INSERT INTO records (source, received, key, identifier, hash, datestamp, sets, body, original) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [(self._source, received, *version) for version in versions],
        )
        self._db.execute("INSERT OR IGNORE INTO pending SELECT id FROM records WHERE id > ?", (last_id,))

    def count_unseen(self, last_id: int) -> tuple[int, int]:
        """Of the live records up to `last_id`: how many the harvest did not meet, and how many there are."""
        query = f"SELECT coalesce(sum({_NOT_SEEN}), 0), count(*) {_LIVE_UP_TO}"
        unseen, total = self._db.execute(query, (self._source, last_id)).fetchone()
        return unseen, total

    def stage_deletion_of_unseen(self, last_id: int) -> None:
        self._db.execute(
            "INSERT OR REPLACE INTO staged (record, source, datestamp, sets) "
            f"SELECT id, source, datestamp, sets {_LIVE_UP_TO} AND {_NOT_SEEN}",
            (self._source, last_id),
        )

    def staged_changes(self, limit: int) -> list[StagedChange]:
        rows = self._db.execute(
            "SELECT record, staged.hash IS NULL, records.hash IS NULL "
            "FROM staged JOIN records ON id = record WHERE staged.source = ? LIMIT ?",
            (self._source, limit),
        )
        return [StagedChange(*row) for row in rows]

    def apply(self, changes: list[StagedChange]) -> None:
        """Moves the staged versions into `records`, and queues them for publication."""
        records = json_list(change.record for change in changes)
        self._db.execute(
            "UPDATE records SET received = ?, (hash, datestamp, sets, body, original) = "
            "(SELECT hash, datestamp, sets, body, original FROM staged WHERE record = id) "
            f"WHERE id {IN_LIST}",
            (now(), records),
        )
        self._db.execute("INSERT OR IGNORE INTO pending SELECT value FROM json_each(?)", (records,))
        self._db.execute(f"DELETE FROM staged WHERE record {IN_LIST}", (records,))

    def clear(self) -> None:
        for table in ("seen", "staged", "staged_notices"):
            self._db.execute(f"DELETE FROM {table} WHERE source = ?", (self._source,))
