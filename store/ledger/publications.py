"""The snapshots that have been made, and when each went live."""

from bisect import bisect_left
from typing import NamedTuple

from .database import IN_LIST, Ledger, json_list


class StoredPublication(NamedTuple):
    number: int
    token: str
    last_change: int
    # JSON. Only the latest publication keeps it.
    recipe: str | None


_SELECT = "SELECT number, token, last_change, recipe FROM publications"


def last_publication(ledger: Ledger) -> StoredPublication | None:
    row = ledger.db.execute(f"{_SELECT} ORDER BY number DESC LIMIT 1").fetchone()
    return StoredPublication(*row) if row else None


def next_publication_number(ledger: Ledger) -> int:
    return int(ledger.value("SELECT coalesce(max(number), 0) + 1 FROM publications"))


def publications_not_live(ledger: Ledger) -> list[StoredPublication]:
    return [StoredPublication(*row) for row in ledger.db.execute(f"{_SELECT} WHERE live IS NULL")]


def live_history(ledger: Ledger) -> list[tuple[int, str]]:
    """(last change, when it went live) for each publication that changed a record, oldest first."""
    return ledger.db.execute(
        "SELECT last_change, min(live) FROM publications WHERE last_change > 0 "
        "GROUP BY last_change ORDER BY last_change"
    ).fetchall()


def trim_history(ledger: Ledger) -> None:
    """Forgets the publications from which no record has its datestamp or its date of creation any more.

    The first stays, for OAI-PMH's earliestDatestamp, and so does the last.
    """
    ends = [last_change for last_change, _live in live_history(ledger)]
    needed = {0, len(ends) - 1}
    for changes in ledger.db.execute("SELECT change, created FROM descriptions"):
        needed.update(bisect_left(ends, change) for change in changes)
    unused = [end for position, end in enumerate(ends) if position not in needed]
    ledger.db.execute(f"DELETE FROM publications WHERE last_change {IN_LIST}", (json_list(unused),))


def save_publication(ledger: Ledger, publication: StoredPublication) -> None:
    ledger.db.execute("UPDATE publications SET recipe = NULL WHERE recipe IS NOT NULL")
    ledger.db.execute(
        "INSERT INTO publications (number, token, last_change, recipe) VALUES (?, ?, ?, ?)", publication
    )


def save_live_time(ledger: Ledger, number: int, time: str) -> None:
    ledger.db.execute("UPDATE publications SET live = ? WHERE number = ?", (time, number))


def delete_publication(ledger: Ledger, number: int) -> None:
    ledger.db.execute("DELETE FROM publications WHERE number = ?", (number,))
