"""Finds the records that curators' new decisions affect."""

from collections.abc import Mapping

from ...store.ledger.database import Ledger
from ...store.ledger.decisions import values_decided_after
from ...store.ledger.outcomes import OutcomeTables
from ...store.ledger.pending import queue_records, queue_source
from ...store.settings import SourceSettings
from ..mapping.withholding import Rules


def queue_decided_records(ledger: Ledger, sources: Mapping[str, SourceSettings], last_published: int) -> None:
    """Queues those that have a value decided on, or taken back, after the decision `last_published`."""
    tables = OutcomeTables(ledger)
    for source, values in values_decided_after(ledger, last_published).items():
        if source not in sources:
            continue
        if Rules(sources[source].withhold).hides_terms:
            # Such a rule may withhold a value because of its link, and a withheld value has no outcome.
            queue_source(ledger, source)
            continue
        for field, value in values:
            queue_records(ledger, tables.records_with(tables.ids_of_value(source, field, value)))
