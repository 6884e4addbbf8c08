"""A source's sample: its live records whose keys end in the lowest hashes.

It does not depend on the order in which records came, and most changes leave it as it is.
"""

from typing import NamedTuple

from ...ontology.record import Value, unpack_values
from .database import Ledger

# Every key ends in twelve hexadecimal digits of a hash.
_RANK = "substr(key, -12)"
_LAST_RANK = "f" * 12


class RecordSample(NamedTuple):
    records: list[tuple[Value, ...]]
    # Only a record of this rank or lower can change the sample.
    reach: str


def sample_records(ledger: Ledger, source: str, size: int) -> RecordSample:
    chosen = ledger.db.execute(
        f"SELECT id, {_RANK} FROM records WHERE source = ? AND hash IS NOT NULL ORDER BY 2, key LIMIT ?",
        (source, size),
    ).fetchall()
    bodies = [ledger.value("SELECT body FROM records WHERE id = ?", record) for record, _rank in chosen]
    reach = chosen[-1][1] if len(chosen) == size else _LAST_RANK
    return RecordSample([unpack_values(body) for body in bodies], reach)


def lowest_pending_ranks(ledger: Ledger) -> dict[str, str]:
    """Of each source that has records waiting to be published."""
    query = f"SELECT source, min({_RANK}) FROM pending CROSS JOIN records ON id = record GROUP BY source"
    return dict(ledger.db.execute(query))
