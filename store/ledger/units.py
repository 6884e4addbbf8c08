"""The units of a finding aid. OAI-PMH knows only the whole, so it never says that a unit is gone."""

import re

from ...ontology.namespaces import ORDITO
from ...ontology.record import Value, unpack_values
from .database import IN_LIST, Ledger, json_list

_FINDING_AID = re.compile(rb"<(?:[\w.-]+:)?ead[\s>]")
# The origin of the values by which the reader of EAD places a unit in the whole.
_COMPONENT = "c"


def stage_lost_units(ledger: Ledger, source: str, last_id: int, *, only_of_deleted: bool) -> None:
    """Deletes the units of deleted finding aids, and those that a finding aid has come without.

    The harvest began after the record `last_id`. It needs the old versions, so call it before they go.
    """
    deleted, received = _finding_aids_met(ledger, source)
    if only_of_deleted:
        received = set()
    if not deleted and not received:
        return
    lost = []
    rows = ledger.db.execute(
        "SELECT id, identifier, id > ? OR seen.key IS NOT NULL FROM records "
        "LEFT JOIN seen USING (source, key) WHERE source = ? AND records.hash IS NOT NULL",
        (last_id, source),
    )
    for record, identifier, was_met in rows:
        whole = identifier.rpartition("/")[0]
        is_gone = whole in deleted or (whole in received and not was_met)
        # A provider may also have records of its own called `fonds` and `fonds/2`.
        if is_gone and is_unit(_values(ledger, record)):
            lost.append(record)
    with ledger.transaction():
        ledger.db.execute(
            "INSERT OR REPLACE INTO staged (record, source, datestamp, sets) "
            f"SELECT id, source, datestamp, sets FROM records WHERE id {IN_LIST}",
            (json_list(lost),),
        )
        # As tombstones, so that they do not count as records that vanished without a word.
        ledger.db.execute(
            f"INSERT OR REPLACE INTO seen SELECT source, key, NULL FROM records WHERE id {IN_LIST}",
            (json_list(lost),),
        )


def _finding_aids_met(ledger: Ledger, source: str) -> tuple[set[str], set[str]]:
    """The identifiers of the known ones that the harvest met: as tombstones, and as readable records."""
    deleted, received = set(), set()
    rows = ledger.db.execute(
        "SELECT identifier, seen.hash, substr(original, 1, 60) FROM seen CROSS JOIN records "
        "USING (source, key) WHERE source = ? AND instr(substr(original, 1, 60), CAST('ead' AS BLOB))",
        (source,),
    )
    for identifier, digest, start in rows:
        if not _FINDING_AID.match(start):
            continue
        if digest is None:
            deleted.add(identifier)
        elif digest:
            received.add(identifier)
    return deleted, received


def _values(ledger: Ledger, record: int) -> tuple[Value, ...]:
    return unpack_values(ledger.value("SELECT body FROM records WHERE id = ?", record))


def is_unit(values: tuple[Value, ...]) -> bool:
    return any(value.property == ORDITO + "position" and value.origin == _COMPONENT for value in values)
