"""The URIs that corrections have replaced. Unlike the rest of publication's tables, no rebuild renews it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .database import IN_LIST, Ledger, json_list


class StoredRedirect(NamedTuple):
    """schema/successors.sql explains the fields."""

    record: int
    old: bytes
    new: bytes
    target: str
    old_record: int | None = None


class RedirectTable:
    def __init__(self, ledger: Ledger) -> None:
        self._db = ledger.db

    def is_empty(self) -> bool:
        return self._db.execute("SELECT 1 FROM redirects LIMIT 1").fetchone() is None

    def of_records(self, records: Iterable[int]) -> dict[int, set[StoredRedirect]]:
        found = defaultdict(set)
        for row in self._db.execute(f"SELECT * FROM redirects WHERE record {IN_LIST}", (json_list(records),)):
            redirect = StoredRedirect._make(row)
            found[redirect.record].add(redirect)
        return found

    def leads_from_any(self, records: Iterable[int]) -> bool:
        query = f"SELECT 1 FROM redirects WHERE old_record IS NOT NULL AND old_record {IN_LIST} LIMIT 1"
        return self._db.execute(query, (json_list(records),)).fetchone() is not None

    def replace(self, record: int, redirects: Iterable[StoredRedirect]) -> None:
        self._db.execute("DELETE FROM redirects WHERE record = ?", (record,))
        self._db.executemany("REPLACE INTO redirects VALUES (?, ?, ?, ?, ?)", redirects)

    def mark_ambiguous(self, olds: Iterable[bytes]) -> bool:
        """Of those that have a redirect. Returns whether anything changed."""
        marked = self._db.executemany(
            """INSERT OR IGNORE INTO redirects
            SELECT 0, old, x'', '', NULL FROM redirects WHERE old = ? LIMIT 1""",
            ((old,) for old in olds),
        )
        return marked.rowcount > 0

    def in_force(self) -> Iterator[tuple[bytes, str]]:
        """Each old URI that has one successor, which is public. A record that is only withheld has none."""
        yield from self._db.execute(
            """SELECT old, max(target) FROM redirects LEFT JOIN records ON id = old_record
            GROUP BY old HAVING min(new) = max(new) AND max(target) != '' AND count(hash) = 0"""
        )
