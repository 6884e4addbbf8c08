"""Taking records into the ledger, in batches that each carry the harvest's progress."""

from collections.abc import Iterable
from hashlib import sha256

import orjson

from ...base.clock import now
from ...ontology.keys import FORMER_IDENTIFIER, key_for
from ...ontology.record import Notice, Record, SetAside, former_keys, pack_values
from . import notices
from .database import Ledger
from .harvest_state import HarvestCounts, HarvestRun, HarvestState, save_state
from .notices import DUPLICATE, SET_ASIDE, NoticeCount, StoredNotice
from .records import last_record_id
from .staging import KnownRecord, RecordVersion, StagedChange, StagingTables, VersionWrites
from .units import stage_lost_units

_BATCH_ROWS = 2000
_BATCH_BYTES = 16 << 20
# The hash of a record that was set aside.
_UNREADABLE = b""
_FORMER = FORMER_IDENTIFIER.encode()

# By key, the hash of the latest version that this harvest has met.
_MetHashes = dict[str, bytes | None]


def version_hash(body: bytes, sets: bytes, original: bytes) -> bytes:
    return sha256(body + sets + original).digest()[:16]


class HarvestWriter:
    """One source's harvest. Nothing is written until the first `commit`."""

    def __init__(self, ledger: Ledger, source: str, state: HarvestState, run: HarvestRun, where: str) -> None:
        """Goes on with `run` if it is the state's own; otherwise starts afresh."""
        self.ledger = ledger
        self.source = source
        self.state = state
        self.run = run
        self.where = where
        self._staging = StagingTables(ledger, source)
        self._starting = run is not state.run
        if self._starting:
            run.last_id = last_record_id(ledger)
        self._versions: list[RecordVersion] = []
        # The keys that the batch's records had before their identifiers were corrected.
        self._former_keys: list[str] = []
        self._notices: list[StoredNotice] = []
        self._bytes = 0

    def add(self, item: Record | SetAside | Notice) -> bool:
        """True when the batch is full and should be committed. A record must have an identifier."""
        if isinstance(item, Record):
            self._add_record(item)
        elif isinstance(item, Notice):
            self._notices.append(StoredNotice(item.kind, item.where, item.identifier, item.message))
        else:
            self._add_set_aside(item)
        return len(self._versions) + len(self._notices) >= _BATCH_ROWS or self._bytes >= _BATCH_BYTES

    def _add_record(self, record: Record) -> None:
        sets = orjson.dumps(sorted(set(record.sets)))
        digest = body = original = None
        if not record.deleted:
            body = pack_values(record.values)
            original = record.original or None
            digest = version_hash(body, sets, record.original)
            self._bytes += len(body) + len(record.original)
            # Searching the bytes is quicker than going through every record's values.
            if _FORMER in body:
                self._former_keys += former_keys(record.values)
        key = key_for(record.identifier)
        self._versions.append(
            RecordVersion(key, record.identifier, digest, record.datestamp, sets.decode(), body, original)
        )
        self.run.tally.received += 1

    def note_set_aside(self, item: SetAside) -> None:
        """Only the notice, as for a record that was stored though it cannot be published."""
        self._notices.append(StoredNotice(SET_ASIDE, item.where, item.identifier, item.reason, item.data))

    def _add_set_aside(self, item: SetAside) -> None:
        self.note_set_aside(item)
        key = key_for(item.identifier or item.where)
        self._versions.append(RecordVersion(key, item.identifier, _UNREADABLE))
        self._bytes += len(item.data)

    def commit(self) -> None:
        with self.ledger.transaction():
            if self._starting:
                self._staging.clear()
                self._starting = False
                if self.run.full:
                    # Until it is complete, every later harvest is a full one too.
                    self.state.origin = ""
            self._write_versions()
            self._stage_replaced()
            notices.stage_notices(self.ledger, self.source, self._notices)
            if self.run.listed:
                self.state.prefix = self.run.prefix
            self.state.run = self.run
            save_state(self.ledger, self.source, self.state)
        self._versions = []
        self._notices = []
        self._bytes = 0

    def not_met(self, identifiers: Iterable[str]) -> list[str]:
        """Those that no committed batch of this harvest has had."""
        by_key = {key_for(identifier): identifier for identifier in identifiers}
        _, met = self._look_up(list(by_key))
        return [identifier for key, identifier in by_key.items() if key not in met]

    def _look_up(self, keys: list[str]) -> tuple[dict[str, KnownRecord], _MetHashes]:
        """Of `keys`: those that the ledger has, and those that this harvest has met."""
        known = self._staging.known_records(keys)
        met = {key: record.hash for key, record in known.items() if record.id > self.run.last_id}
        met.update(self._staging.seen_hashes(keys))
        return known, met

    def _write_versions(self) -> None:
        known, met = self._look_up([version.key for version in self._versions])
        writes = VersionWrites()
        for key, version in self._latest_versions(met).items():
            _choose_writes(writes, version, known.get(key), is_repeat=key in met)
        self._staging.write(writes)
        self.run.tally.added += len(writes.new)

    def _stage_replaced(self) -> None:
        """A record with a new identifier has not vanished, so the old ones go however many they are."""
        known, met = self._look_up(self._former_keys)
        writes = VersionWrites()
        for key in known.keys() - met.keys():
            _choose_writes(writes, RecordVersion(key, "", None), known[key], is_repeat=False)
        self._staging.write(writes)
        self._former_keys = []

    def _latest_versions(self, met: _MetHashes) -> dict[str, RecordVersion]:
        """The batch's last version of each key. Counts the entries on the way."""
        latest: dict[str, RecordVersion] = {}
        for version in self._versions:
            key = version.key
            if key in latest or key in met:
                earlier = latest[key].hash if key in latest else met[key]
                self._count_repeat(version, earlier, same_batch=key not in met)
                if version.hash == _UNREADABLE:
                    continue
                self._replace_earlier(version, earlier)
            else:
                self.run.listed += 1
                self.run.tally.live += bool(version.hash)
            latest[key] = version
        return latest

    @property
    def _reads_file(self) -> bool:
        """Only a harvest by OAI-PMH has a metadata prefix."""
        return not self.run.prefix

    def _count_repeat(self, version: RecordVersion, earlier: bytes | None, *, same_batch: bool) -> None:
        """Tells a second entry with one identifier from the same entry sent again in a later page."""
        run = self.run
        edited_meanwhile = version.datestamp >= run.server_time[: len(version.datestamp)]
        page_is_new = run.page > run.deepest_page
        is_other_record = version.hash != earlier and page_is_new and not edited_meanwhile
        if self._reads_file or same_batch or is_other_record:
            run.listed += 1
        else:
            run.repeats += 1

    def _replace_earlier(self, version: RecordVersion, earlier: bytes | None) -> None:
        self.run.tally.live += bool(version.hash) - bool(earlier)
        if earlier == _UNREADABLE and not self._reads_file:
            # The provider has now sent it whole.
            notices.unstage_set_aside(self.ledger, self.source, version.identifier)
        elif version.hash != earlier:
            self._note_duplicate(version, "different content; the later is kept")
        elif self._reads_file:
            self._note_duplicate(version, "the same content")

    def _note_duplicate(self, version: RecordVersion, content: str) -> None:
        where = f"{self.where}, entry {self.run.listed + self.run.repeats}"
        message = f"An earlier record has this identifier, with {content}."
        self._notices.append(StoredNotice(DUPLICATE, where, version.identifier, message))

    def notice_counts(self) -> list[NoticeCount]:
        """This run's notices by kind, each with its first example."""
        return notices.count_staged_notices(self.ledger, self.source)

    def stage_lost_units(self, *, broke_off: bool = False) -> None:
        """A file, or a harvest that broke off, may have stopped in the middle of a finding aid."""
        only_of_deleted = broke_off or self._reads_file
        stage_lost_units(self.ledger, self.source, self.run.last_id, only_of_deleted=only_of_deleted)

    def stage_vanished(self, *, force: bool) -> tuple[int, int] | None:
        """Deletes what a complete list lacks. If that is most of the source, refuses: (how many, out of)."""
        if not force:
            # Also judged on what the last complete harvest left, so that a refusal stands when it is retried.
            for last_id in sorted({self.state.last_id, self.run.last_id}):
                vanished, total = self._staging.count_unseen(last_id)
                if vanished * 2 > total:
                    return vanished, total
        self._staging.stage_deletion_of_unseen(self.run.last_id)
        return None

    def apply_staged(self) -> None:
        while changes := self._staging.staged_changes(_BATCH_ROWS):
            for change in changes:
                self._count_change(change)
            with self.ledger.transaction():
                self._staging.apply(changes)
                save_state(self.ledger, self.source, self.state)

    def _count_change(self, change: StagedChange) -> None:
        tally = self.run.tally
        if change.deletes:
            tally.deleted += 1
        elif change.was_deleted:
            tally.added += 1
        elif change.record <= self.run.last_id:
            tally.changed += 1

    def end(self, missing: list[str], *, whole_list: bool, keep_notices: bool, resumable: bool) -> None:
        """Makes this run's notices the source's. Only a complete run moves the next harvest's start."""
        self.state.harvested = now()
        self.state.missing = missing
        if not missing:
            self._remember_as_complete()
        with self.ledger.transaction():
            if not keep_notices:
                self._delete_old_notices(whole_list)
            notices.keep_staged_notices(self.ledger, self.source)
            if resumable:
                self.run.reported = True
                self.run.tally = HarvestCounts()
            else:
                self.state.run = None
                self._staging.clear()
            save_state(self.ledger, self.source, self.state)

    def _remember_as_complete(self) -> None:
        self.state.origin = self.run.origin
        self.state.prefix = self.run.prefix
        self.state.last_id = last_record_id(self.ledger)
        if self.run.server_time or self.run.full:
            self.state.server_time = self.run.server_time

    def _delete_old_notices(self, whole_list: bool) -> None:
        if whole_list:
            notices.delete_notices(self.ledger, self.source)
        else:
            notices.delete_outdated_notices(self.ledger, self.source, self.run.last_id)


def _choose_writes(
    writes: VersionWrites, version: RecordVersion, known: KnownRecord | None, *, is_repeat: bool
) -> None:
    """`is_repeat` says that an earlier batch of this harvest had the same key."""
    is_new = known is None and bool(version.hash)
    if is_new:
        writes.new.append(version)
    if is_repeat or not is_new:
        writes.seen.append(version)
    if known is None or version.hash == _UNREADABLE:
        return
    if version.hash != known.hash:
        writes.staged[known.id] = version
    elif is_repeat:
        # A duplicate has brought back the version that the ledger has.
        writes.unstaged.append(known.id)
