"""Repairs, warnings and records set aside. Those of a harvest are staged until it ends."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...ontology.keys import key_for
from .database import Ledger

SET_ASIDE = "set-aside"
DUPLICATE = "duplicate-identifier"


class StoredNotice(NamedTuple):
    kind: str
    # Where in the provider's file or list.
    where: str
    identifier: str
    message: str
    # The bytes of a record that was set aside.
    data: bytes | None = None


class NoticeCount(NamedTuple):
    """How many notices there are of one kind, and the first of them."""

    kind: str
    number: int
    place: str
    identifier: str
    message: str


def read_notices(ledger: Ledger, source: str) -> Iterator[StoredNotice]:
    """In the order of their arrival, without their data."""
    query = "SELECT kind, place, identifier, message FROM notices WHERE source = ? ORDER BY rowid"
    for row in ledger.db.execute(query, (source,)):
        yield StoredNotice(*row)


def count_set_aside(ledger: Ledger, source: str) -> int:
    return int(ledger.value("SELECT count(*) FROM notices WHERE source = ? AND kind = ?", source, SET_ASIDE))


def delete_notices(ledger: Ledger, source: str) -> None:
    ledger.db.execute("DELETE FROM notices WHERE source = ?", (source,))


def delete_outdated_notices(ledger: Ledger, source: str, last_id: int) -> None:
    """Keeps only the warnings about records that the harvest, begun after `last_id`, did not meet."""
    ledger.db.create_function("key_for", 1, key_for, deterministic=True)
    same_record = "source = :source AND key = key_for(notices.identifier)"
    ledger.db.execute(
        f"""DELETE FROM notices WHERE source = :source AND (
            identifier = '' OR kind = :set_aside
            OR EXISTS (SELECT 1 FROM seen WHERE {same_record})
            OR EXISTS (SELECT 1 FROM records WHERE {same_record} AND id > :last_id))""",
        {"source": source, "set_aside": SET_ASIDE, "last_id": last_id},
    )


def stage_notices(ledger: Ledger, source: str, notices: Iterable[StoredNotice]) -> None:
    rows = [(source, *notice) for notice in notices]
    ledger.db.executemany("INSERT OR IGNORE INTO staged_notices VALUES (?, ?, ?, ?, ?, ?)", rows)


def unstage_set_aside(ledger: Ledger, source: str, identifier: str) -> None:
    ledger.db.execute(
        "DELETE FROM staged_notices WHERE source = ? AND kind = ? AND identifier = ?",
        (source, SET_ASIDE, identifier),
    )


def count_staged_notices(ledger: Ledger, source: str) -> list[NoticeCount]:
    # Beside min(), SQLite takes the other columns from the row that has the minimum.
    rows = ledger.db.execute(
        "SELECT min(rowid) AS earliest, kind, count(*), place, identifier, message FROM staged_notices "
        "WHERE source = ? GROUP BY kind ORDER BY earliest",
        (source,),
    )
    return [NoticeCount(*count) for _earliest, *count in rows]


def keep_staged_notices(ledger: Ledger, source: str) -> None:
    ledger.db.execute(
        "INSERT INTO notices SELECT * FROM staged_notices WHERE source = ? ORDER BY rowid", (source,)
    )
