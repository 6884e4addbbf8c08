"""Taking records into the ledger, in batches that each carry the harvest's progress."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

import orjson

from ...base.clock import now
from ...ontology.keys import key_for
from ...ontology.record import Notice, Record, SetAside, pack_values
from .database import Ledger
from .harvest_state import HarvestCounts, HarvestRun, HarvestState, parse_state, save_state

SET_ASIDE = "set-aside"
DUPLICATE = "duplicate-identifier"
_BATCH_ROWS = 2000
_BATCH_BYTES = 16 << 20
_CACHE_KIB = 48_000
_WORKING_TABLES = ("seen", "staged", "staged_notices")
_IN_LIST = "IN (SELECT value FROM json_each(?))"
_NOT_SEEN = "NOT EXISTS (SELECT 1 FROM seen WHERE seen.source = records.source AND seen.key = records.key)"
_ERASE = "UPDATE records SET hash = NULL, body = NULL, original = NULL, received = ?"
# In `seen`, the hash of a record that was set aside.
_UNREADABLE = b""


class _Version(NamedTuple):
    key: str
    identifier: str
    hash: bytes | None
    datestamp: str
    sets: str
    body: bytes | None
    original: bytes | None


class NoticeCount(NamedTuple):
    kind: str
    number: int
    place: str
    identifier: str
    message: str


class HarvestWriter:
    """One source's harvest. Nothing is written until the first `commit`."""

    def __init__(self, ledger: Ledger, source: str, state: HarvestState, run: HarvestRun, where: str) -> None:
        """Goes on with `run` if it is the state's own; otherwise starts afresh."""
        self.ledger, self.source, self.state, self.run, self.where = ledger, source, state, run, where
        self._db = ledger.db
        self._fresh = run is not state.run
        if self._fresh:
            run.last_id = _last_id(ledger)
        self._versions: list[_Version] = []
        self._notices: list[tuple[str, str, str, str, bytes | None]] = []
        self._bytes = 0

    def add(self, arrival: Record | SetAside | Notice) -> bool:
        """True when the batch is full and should be committed. A record must have an identifier."""
        if isinstance(arrival, Record):
            self._versions.append(self._version(arrival))
            self.run.tally.received += 1
        elif isinstance(arrival, Notice):
            self._notices.append((arrival.kind, arrival.where, arrival.identifier, arrival.message, None))
        else:
            name = arrival.identifier
            self._notices.append((SET_ASIDE, arrival.where, name, arrival.reason, arrival.data))
            self._versions.append(
                _Version(key_for(name or arrival.where), name, _UNREADABLE, "", "", None, None)
            )
            self._bytes += len(arrival.data)
        return len(self._versions) + len(self._notices) >= _BATCH_ROWS or self._bytes >= _BATCH_BYTES

    def _version(self, record: Record) -> _Version:
        name = record.identifier
        sets = orjson.dumps(sorted(set(record.sets))) if record.sets else b"[]"
        if record.deleted:
            return _Version(key_for(name), name, None, record.datestamp, sets.decode(), None, None)
        body, original = pack_values(record.values), record.original
        self._bytes += len(body) + len(original)
        digest = sha256(body + sets + original).digest()[:16]
        return _Version(key_for(name), name, digest, record.datestamp, sets.decode(), body, original or None)

    def commit(self) -> None:
        with self.ledger.transaction():
            if self._fresh:
                self._clear_working_tables()
                self._fresh = False
                if self.run.full:
                    # Until it is complete, every later harvest is a full one too.
                    self.state.origin = ""
            self._write_versions()
            self._db.executemany(
                "INSERT OR IGNORE INTO staged_notices VALUES (?, ?, ?, ?, ?, ?)",
                [(self.source, *notice) for notice in self._notices],
            )
            self.state.run = self.run
            save_state(self.ledger, self.source, self.state)
        self._versions, self._notices, self._bytes = [], [], 0

    def _look_up(
        self, keys: list[str]
    ) -> tuple[dict[str, tuple[int, bytes | None]], dict[str, bytes | None]]:
        """Of `keys`: the id and hash of those in the ledger, and the latest hash of those met in this run."""
        arguments = (self.source, orjson.dumps(keys).decode())
        rows = self._db.execute(
            f"SELECT key, id, hash FROM records WHERE source = ? AND key {_IN_LIST}", arguments
        )
        held = {key: (number, digest) for key, number, digest in rows}
        met = {key: digest for key, (number, digest) in held.items() if number > self.run.last_id}
        met.update(
            self._db.execute(f"SELECT key, hash FROM seen WHERE source = ? AND key {_IN_LIST}", arguments)
        )
        return held, met

    def not_met(self, identifiers: Iterable[str]) -> list[str]:
        names = {key_for(name): name for name in identifiers}
        met = self._look_up(list(names))[1]
        return [name for key, name in names.items() if key not in met]

    def _write_versions(self) -> None:
        held, met = self._look_up([version.key for version in self._versions])
        source, received = self.source, now()
        new, seen, staged, restored = [], [], [], []
        for key, version in self._latest(met).items():
            digest = version.hash
            if key not in held and digest:
                new.append((source, received, *version))
                if key not in met:
                    continue
            seen.append((source, key, digest))
            if key in held and digest != _UNREADABLE:
                if digest != held[key][1]:
                    staged.append((held[key][0], source, *version[2:]))
                elif key in met:
                    restored.append((held[key][0],))
        before = _last_id(self.ledger)
        self._db.executemany(
            "INSERT INTO records (source, received, key, identifier, hash, datestamp, sets, body, original) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            new,
        )
        self._db.execute("INSERT OR IGNORE INTO pending SELECT id FROM records WHERE id > ?", (before,))
        self._db.executemany("INSERT OR REPLACE INTO seen VALUES (?, ?, ?)", seen)
        self._db.executemany("INSERT OR REPLACE INTO staged VALUES (?, ?, ?, ?, ?, ?, ?)", staged)
        self._db.executemany("DELETE FROM staged WHERE record = ?", restored)
        self.run.tally.added += len(new)

    def _latest(self, met: dict[str, bytes | None]) -> dict[str, _Version]:
        """The batch's last version of each key."""
        run = self.run
        latest: dict[str, _Version] = {}
        for version in self._versions:
            key = version.key
            if key not in latest and key not in met:
                run.listed += 1
                run.tally.live += bool(version.hash)
            else:
                self._note_repeat(version, latest[key].hash if key in latest else met[key], key not in met)
                if version.hash == _UNREADABLE:
                    continue
            latest[key] = version
        return latest

    def _note_repeat(self, version: _Version, earlier: bytes | None, same_batch: bool) -> None:
        """Tells a second entry with one identifier from the same entry sent again in a later page."""
        run = self.run
        is_file, differs = not run.prefix, earlier != version.hash
        edited_meanwhile = version.datestamp >= run.server_time[: len(version.datestamp)]
        if is_file or same_batch or (differs and not edited_meanwhile and run.page > run.deepest_page):
            run.listed += 1
        else:
            run.repeats += 1
        if version.hash == _UNREADABLE:
            return
        run.tally.live += bool(version.hash) - bool(earlier)
        if earlier == _UNREADABLE and not is_file:
            self._db.execute(
                "DELETE FROM staged_notices WHERE source = ? AND kind = ? AND identifier = ?",
                (self.source, SET_ASIDE, version.identifier),
            )
        elif differs or is_file:
            how = "different content; the later is kept" if differs else "the same content"
            place = f"{self.where}, entry {run.listed + run.repeats}"
            message = f"An earlier record has this identifier, with {how}."
            self._notices.append((DUPLICATE, place, version.identifier, message, None))

    def notice_counts(self) -> list[NoticeCount]:
        """This run's notices by kind, each with its first example."""
        rows = self._db.execute(
            "SELECT kind, count(*), place, identifier, message, min(rowid) FROM staged_notices "
            "WHERE source = ? GROUP BY kind ORDER BY 6",
            (self.source,),
        )
        return [NoticeCount(*row[:5]) for row in rows]

    def stage_vanished(self, *, force: bool) -> tuple[int, int] | None:
        """Deletes what a complete list lacks. If that is most of the source: (how many, of how many)."""
        live = "FROM records WHERE source = ? AND id <= ? AND hash IS NOT NULL"
        # Also judged on what the last complete harvest left, so that a refusal stands when it is retried.
        for last_id in () if force else sorted({self.state.last_id, self.run.last_id}):
            vanished, held = self._db.execute(
                f"SELECT coalesce(sum({_NOT_SEEN}), 0), count(*) {live}", (self.source, last_id)
            ).fetchone()
            if vanished * 2 > held:
                return vanished, held
        self._db.execute(
            "INSERT OR REPLACE INTO staged (record, source, datestamp, sets) "
            f"SELECT id, source, datestamp, sets {live} AND {_NOT_SEEN}",
            (self.source, self.run.last_id),
        )
        return None

    def apply_staged(self) -> None:
        tally = self.run.tally
        while rows := self._db.execute(
            "SELECT record, staged.hash IS NULL, records.hash IS NULL "
            "FROM staged JOIN records ON id = record WHERE staged.source = ? LIMIT ?",
            (self.source, _BATCH_ROWS),
        ).fetchall():
            for number, goes, was_gone in rows:
                if goes:
                    tally.deleted += 1
                elif was_gone:
                    tally.added += 1
                elif number <= self.run.last_id:
                    tally.changed += 1
            numbers = orjson.dumps([row[0] for row in rows]).decode()
            with self.ledger.transaction() as db:
                db.execute(
                    "UPDATE records SET received = ?, (hash, datestamp, sets, body, original) = "
                    "(SELECT hash, datestamp, sets, body, original FROM staged WHERE record = id) "
                    f"WHERE id {_IN_LIST}",
                    (now(), numbers),
                )
                db.execute("INSERT OR IGNORE INTO pending SELECT value FROM json_each(?)", (numbers,))
                db.execute(f"DELETE FROM staged WHERE record {_IN_LIST}", (numbers,))
                save_state(self.ledger, self.source, self.state)

    def end(self, missing: list[str], *, whole_list: bool, keep_notices: bool, resumable: bool) -> None:
        """Makes this run's notices the source's. Only a complete run moves the next harvest's start."""
        state, run = self.state, self.run
        state.harvested, state.missing = now(), missing
        if not missing:
            state.origin, state.prefix, state.last_id = run.origin, run.prefix, _last_id(self.ledger)
            state.server_time = run.server_time or ("" if run.full else state.server_time)
        with self.ledger.transaction() as db:
            if not keep_notices:
                self._drop_old_notices(every=whole_list)
            db.execute(
                "INSERT INTO notices SELECT * FROM staged_notices WHERE source = ? ORDER BY rowid",
                (self.source,),
            )
            if resumable:
                run.reported, run.tally = True, HarvestCounts()
            else:
                state.run = None
                self._clear_working_tables()
            save_state(self.ledger, self.source, state)

    def _drop_old_notices(self, *, every: bool) -> None:
        """A notice stands until its record comes again."""
        self._db.create_function("key_for", 1, key_for, deterministic=True)
        self._db.execute(
            "DELETE FROM notices WHERE source = :source AND (:every OR identifier = '' OR kind = :aside "
            "OR EXISTS (SELECT 1 FROM seen WHERE source = :source AND key = key_for(notices.identifier)) "
            "OR EXISTS (SELECT 1 FROM records WHERE source = :source AND key = key_for(notices.identifier) "
            "AND id > :last))",
            {"source": self.source, "every": every, "aside": SET_ASIDE, "last": self.run.last_id},
        )

    def _clear_working_tables(self) -> None:
        for table in _WORKING_TABLES:
            self._db.execute(f"DELETE FROM {table} WHERE source = ?", (self.source,))


@contextmanager
def small_cache(ledger: Ledger) -> Iterator[None]:
    """A harvest streams through the ledger once, so a large page cache would only cost memory."""
    (usual,) = ledger.db.execute("PRAGMA cache_size").fetchone()
    ledger.db.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
    try:
        yield
    finally:
        ledger.db.execute(f"PRAGMA cache_size = {usual}")


def _last_id(ledger: Ledger) -> int:
    return int(ledger.db.execute("SELECT coalesce(max(id), 0) FROM records").fetchone()[0])


def remove_source(ledger: Ledger, name: str) -> int:
    """Marks the source's records deleted and pending, and forgets the rest. Gives their number."""
    live = "source = ? AND hash IS NOT NULL"
    with ledger.transaction() as db:
        db.execute(f"INSERT OR IGNORE INTO pending SELECT id FROM records WHERE {live}", (name,))
        removed = db.execute(f"{_ERASE} WHERE {live}", (now(), name)).rowcount
        for table in ("notices", *_WORKING_TABLES):
            db.execute(f"DELETE FROM {table} WHERE source = ?", (name,))
        db.execute("DELETE FROM sources WHERE name = ?", (name,))
    return removed


@dataclass(frozen=True, slots=True)
class SourceStatus:
    records: int
    deleted: int
    set_aside: int
    # When the last harvest ended; empty if none has.
    harvested: str
    complete: bool
    missing: tuple[str, ...]


def source_status(ledger: Ledger) -> dict[str, SourceStatus]:
    """Every source that has been harvested and not removed."""
    statuses = {}
    for name, text in ledger.db.execute("SELECT name, state FROM sources ORDER BY name").fetchall():
        state = parse_state(text)
        live, rows = ledger.db.execute(
            "SELECT count(hash), count(*) FROM records WHERE source = ?", (name,)
        ).fetchone()
        (aside,) = ledger.db.execute(
            "SELECT count(*) FROM notices WHERE source = ? AND kind = ?", (name, SET_ASIDE)
        ).fetchone()
        missing = tuple(state.missing)
        if state.run and not missing:
            missing = (f"A harvest is running or was interrupted. `ordito harvest {name}` finishes it.",)
        statuses[name] = SourceStatus(live, rows - live, aside, state.harvested, not missing, missing)
    return statuses
