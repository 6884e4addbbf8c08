"""The records that wait to be published."""

from .database import Ledger


def count_pending(ledger: Ledger) -> int:
    (count,) = ledger.db.execute("SELECT count(*) FROM pending").fetchone()
    return int(count)
