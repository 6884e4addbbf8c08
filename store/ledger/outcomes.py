"""What the matcher made of each published value, and which records have it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from .database import IN_LIST, Ledger, json_list


class StoredOutcome(NamedTuple):
    """schema/review.sql explains the fields."""

    id: int
    source: str
    field: str
    value: str
    links: str
    suggestions: str
    mention: str
    ranking: str | None = None


_COLUMNS = ", ".join(StoredOutcome._fields)
_UNUSED = "NOT EXISTS (SELECT 1 FROM outcome_uses WHERE outcome = id)"
_UNDECIDED = "(source, field, value) NOT IN (SELECT source, field, value FROM decisions)"


class OutcomeTables:
    def __init__(self, ledger: Ledger) -> None:
        self._db = ledger.db

    def add(self, outcomes: Iterable[StoredOutcome]) -> None:
        """One that is there already keeps its ranking."""
        query = f"INSERT OR IGNORE INTO outcomes ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)"
        self._db.executemany(query, outcomes)

    def add_uses(self, uses: Iterable[tuple[int, int]]) -> None:
        """Takes (record, outcome)."""
        self._db.executemany("INSERT INTO outcome_uses VALUES (?, ?)", uses)

    def delete_uses(self, uses: Iterable[tuple[int, int]]) -> None:
        self._db.executemany("DELETE FROM outcome_uses WHERE record = ? AND outcome = ?", uses)

    def delete_all_uses(self) -> None:
        self._db.execute("DELETE FROM outcome_uses")

    def uses_by(self, records: Iterable[int]) -> set[tuple[int, int]]:
        query = f"SELECT record, outcome FROM outcome_uses WHERE record {IN_LIST}"
        return set(self._db.execute(query, (json_list(records),)))

    def delete_if_unused(self, outcomes: Iterable[int]) -> None:
        self._db.execute(f"DELETE FROM outcomes WHERE id {IN_LIST} AND {_UNUSED}", (json_list(outcomes),))

    def delete_all_unused(self) -> None:
        self._db.execute(f"DELETE FROM outcomes WHERE {_UNUSED}")

    def save_rankings(self, rankings: Mapping[int, str]) -> None:
        rows = [(ranking, outcome) for outcome, ranking in rankings.items()]
        self._db.executemany("UPDATE outcomes SET ranking = ? WHERE id = ?", rows)

    def forget_rankings(self, source: str) -> None:
        query = "UPDATE outcomes SET ranking = NULL WHERE source = ? AND ranking IS NOT NULL"
        self._db.execute(query, (source,))

    def most_used_without_ranking(self, limit: int) -> list[StoredOutcome]:
        rows = self._db.execute(
            f"SELECT {_COLUMNS} FROM outcomes WHERE mention != '' AND ranking IS NULL AND {_UNDECIDED} "
            "ORDER BY (SELECT count(*) FROM outcome_uses WHERE outcome = id) DESC, id LIMIT ?",
            (limit,),
        )
        return [StoredOutcome(*row) for row in rows]

    def of_source(self, source: str) -> Iterator[StoredOutcome]:
        """Those of one value come together."""
        query = f"SELECT {_COLUMNS} FROM outcomes WHERE source = ? ORDER BY field, value, id"
        return map(StoredOutcome._make, self._db.execute(query, (source,)))

    def ids_of_value(self, source: str, field: str, value: str) -> list[int]:
        query = "SELECT id FROM outcomes WHERE (source, field, value) = (?, ?, ?)"
        return [outcome for (outcome,) in self._db.execute(query, (source, field, value))]

    def records_with(self, outcomes: Iterable[int]) -> list[int]:
        """In the order in which the records first came."""
        query = f"SELECT DISTINCT record FROM outcome_uses WHERE outcome {IN_LIST} ORDER BY record"
        return [record for (record,) in self._db.execute(query, (json_list(outcomes),))]
