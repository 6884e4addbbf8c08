"""What curators decided about uncertain links. The ledger keeps it, so it outlives any rebuild."""

from collections.abc import Iterable
from typing import NamedTuple

from ...base.clock import now
from .database import Ledger


class Decision(NamedTuple):
    source: str
    field: str
    value: str
    # A concept's IRI; "" to link to nothing; None to withdraw an earlier decision.
    concept: str | None


class Authorship(NamedTuple):
    """Both are empty for a decision from before the ledger kept them."""

    author: str = ""
    time: str = ""


def read_decisions(ledger: Ledger) -> dict[str, dict[tuple[str, str], str]]:
    """By source, the concept chosen for each (field, value)."""
    decisions: dict[str, dict[tuple[str, str], str]] = {}
    rows = ledger.db.execute(
        "SELECT source, field, value, concept FROM decisions ORDER BY source, field, value"
    )
    for source, field, value, concept in rows:
        decisions.setdefault(source, {})[field, value] = concept
    return decisions


def read_authorships(ledger: Ledger) -> dict[tuple[str, str, str], Authorship]:
    """By (source, field, value), that of the latest decision."""
    if not ledger.has_table("decision_log"):
        return {}
    rows = ledger.db.execute("SELECT source, field, value, author, time FROM decision_log ORDER BY number")
    return {(source, field, value): Authorship(author, time) for source, field, value, author, time in rows}


def last_decision_number(ledger: Ledger) -> int:
    if not ledger.has_table("decision_log"):
        return 0
    return int(ledger.value("SELECT coalesce(max(number), 0) FROM decision_log"))


def values_decided_after(ledger: Ledger, number: int) -> dict[str, set[tuple[str, str]]]:
    """By source, each (field, value) on which a decision was made or withdrawn."""
    values: dict[str, set[tuple[str, str]]] = {}
    query = "SELECT source, field, value FROM decision_log WHERE number > ?"
    for source, field, value in ledger.db.execute(query, (number,)):
        values.setdefault(source, set()).add((field, value))
    return values


def save_decisions(ledger: Ledger, decisions: Iterable[Decision], author: str) -> int:
    """Saves all or none, and returns how many changed anything."""
    changed = 0
    time = now()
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
            if cursor.rowcount:
                changed += 1
                ledger.db.execute(
                    "INSERT INTO decision_log VALUES (NULL, ?, ?, ?, ?, ?, ?)", (*decision, author, time)
                )
    return changed
