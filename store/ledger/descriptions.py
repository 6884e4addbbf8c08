"""What was last published about each record, and which records wait for an embargo to end."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .database import IN_LIST, Ledger, json_list


class StoredDescription(NamedTuple):
    """schema/publication.sql explains the fields. The defaults are those of a record never published."""

    record: int = 0
    hash: bytes | None = None
    search_hash: bytes | None = None
    modified: str = ""
    change: int = 0
    created: int = 0
    groups: str = ""
    nodes: bytes = b""
    relations: bytes = b""
    quads: bytes = b""

    @property
    def is_public(self) -> bool:
        return self.hash is not None

    @property
    def was_ever_public(self) -> bool:
        return self.change > 0

    def same_as(self, other: "StoredDescription") -> bool:
        """The hash stands for the quads, whose compressed bytes may differ between versions of zstd."""
        return self.hash == other.hash and self._replace(quads=other.quads) == other


def read_descriptions(ledger: Ledger, records: Iterable[int]) -> dict[int, StoredDescription]:
    rows = ledger.db.execute(f"SELECT * FROM descriptions WHERE record {IN_LIST}", (json_list(records),))
    return {description.record: description for description in map(StoredDescription._make, rows)}


def save_descriptions(ledger: Ledger, descriptions: Iterable[StoredDescription]) -> None:
    ledger.db.executemany("REPLACE INTO descriptions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", descriptions)


def public_record_id(ledger: Ledger, source: str, key: str) -> int | None:
    """None if the record is unknown, deleted, withheld or under embargo."""
    record: int | None = ledger.value(
        "SELECT id FROM records JOIN descriptions ON record = id "
        "WHERE source = ? AND key = ? AND descriptions.hash IS NOT NULL",
        source,
        key,
    )
    return record


def once_public_record_id(ledger: Ledger, source: str, key: str) -> int | None:
    """None if the record is unknown, or has never been public."""
    query = "SELECT id FROM records JOIN descriptions ON record = id WHERE source = ? AND key = ?"
    record: int | None = ledger.value(query, source, key)
    return record


def save_embargoes(ledger: Ledger, embargoes: Mapping[int, str]) -> None:
    """Takes the day on which each record's embargo ends, or "" if it has none."""
    ledger.db.execute(f"DELETE FROM embargoes WHERE record {IN_LIST}", (json_list(embargoes),))
    rows = [(record, day) for record, day in embargoes.items() if day]
    ledger.db.executemany("INSERT INTO embargoes VALUES (?, ?)", rows)
