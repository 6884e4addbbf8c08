"""What curators decided about uncertain links. The ledger keeps it, so it outlives any rebuild."""

from collections.abc import Iterable
from typing import NamedTuple

from .database import Ledger


class Decision(NamedTuple):
    source: str
    field: str
    value: str
    # A concept's IRI; "" to link to nothing; None to withdraw an earlier decision.
    concept: str | None


def read_decisions(ledger: Ledger) -> dict[str, dict[tuple[str, str], str]]:
    """By source, the concept chosen for each (field, value)."""
    decisions: dict[str, dict[tuple[str, str], str]] = {}
    rows = ledger.db.execute(
        "SELECT source, field, value, concept FROM decisions ORDER BY source, field, value"
    )
    for source, field, value, concept in rows:
        decisions.setdefault(source, {})[field, value] = concept
    return decisions


def save_decisions(ledger: Ledger, decisions: Iterable[Decision]) -> int:
    """Saves all or none, and returns how many changed anything."""
    changed = 0
    with ledger.transaction():
        for decision in decisions:
            if decision.concept is None:
                cursor = ledger.db.execute(
                    "DELETE FROM decisions WHERE (source, field, value) = (?, ?, ?)",
                    (decision.source, decision.field, decision.value),
                )
            else:
                cursor = ledger.db.execute(
                    "INSERT INTO decisions VALUES (?, ?, ?, ?) ON CONFLICT (source, field, value) "
                    "DO UPDATE SET concept = excluded.concept WHERE concept != excluded.concept",
                    decision,
                )
            changed += cursor.rowcount
    return changed
