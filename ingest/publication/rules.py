"""Checking a source's withholding rules against the records that the ledger has."""

from contextlib import closing

from ...store.ledger.database import Ledger
from ...store.ledger.records import live_values
from ...store.settings import SourceSettings
from ..mapping import check_withholding


def check_rules(ledger: Ledger, name: str, source: SourceSettings) -> None:
    """Raises if a rule names no field. It is due every time, since a provider may rename a column."""
    with closing(live_values(ledger, name)) as records:
        check_withholding(name, source.withhold, records)
