"""Whole sources: how each one stands, and removing one."""

from dataclasses import dataclass

from ...base.clock import now
from .database import Ledger
from .harvest_state import HarvestState, parse_state
from .notices import count_set_aside, delete_notices
from .staging import StagingTables


@dataclass(frozen=True, slots=True)
class SourceStatus:
    records: int
    deleted: int
    set_aside: int
    # When the last harvest ended; empty if none has.
    harvested: str
    complete: bool
    missing: tuple[str, ...]
    # The version of the readers that last read all of it.
    readers: int


def source_status(ledger: Ledger) -> dict[str, SourceStatus]:
    """Every source that has been harvested and not removed."""
    rows = ledger.db.execute("SELECT name, state FROM sources ORDER BY name").fetchall()
    return {name: _status(ledger, name, parse_state(state)) for name, state in rows}


def _status(ledger: Ledger, name: str, state: HarvestState) -> SourceStatus:
    query = "SELECT count(hash), count(*) FROM records WHERE source = ?"
    live, total = ledger.db.execute(query, (name,)).fetchone()
    missing = tuple(state.missing)
    if state.run and not missing:
        missing = (f"A harvest is running or was interrupted. `ordito harvest {name}` finishes it.",)
    return SourceStatus(
        records=live,
        deleted=total - live,
        set_aside=count_set_aside(ledger, name),
        harvested=state.harvested,
        complete=not missing,
        missing=missing,
        readers=state.readers,
    )


def remove_source(ledger: Ledger, name: str) -> int:
    """Deletes the source's records, queues their deletion and forgets its harvests. Returns their number."""
    live = "source = ? AND hash IS NOT NULL"
    with ledger.transaction():
        ledger.db.execute(f"INSERT OR IGNORE INTO pending SELECT id FROM records WHERE {live}", (name,))
        erased = ledger.db.execute(
            f"UPDATE records SET hash = NULL, body = NULL, original = NULL, received = ? WHERE {live}",
            (now(), name),
        )
        delete_notices(ledger, name)
        StagingTables(ledger, name).clear()
        ledger.db.execute("DELETE FROM sources WHERE name = ?", (name,))
    return erased.rowcount
