"""Checking a source's withholding rules against the records that the ledger has."""

from contextlib import closing

from ...store.ledger.database import Ledger
from ...store.ledger.pending import pending_values
from ...store.ledger.records import live_values
from ...store.settings import SourceSettings
from ..mapping import check_withholding
from ..mapping.withholding import held_back_tables


def check_rules(ledger: Ledger, name: str, source: SourceSettings) -> None:
    """Raises if a rule names no field. It is due every time, since a provider may rename a column."""
    with closing(live_values(ledger, name)) as records:
        check_withholding(name, source.withhold, records)


def tables_message(ledger: Ledger, name: str, source: SourceSettings, *, only_pending: bool) -> str:
    """Why some of the source's tables are held back, or ""."""
    records = pending_values(ledger, name) if only_pending else live_values(ledger, name)
    return " ".join(held_back_tables(name, source.withhold, records))
