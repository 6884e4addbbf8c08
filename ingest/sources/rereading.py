"""Reading stored records again with today's readers, for a source that cannot be harvested."""

import io
from collections.abc import Iterable
from dataclasses import replace

from ...base.archives.streams import Input
from ...base.errors import InputError
from ...ontology.keys import FORMER_IDENTIFIER
from ...ontology.namespaces import DCTERMS, ORDITO
from ...ontology.record import WHOLE_RECORD, ReadResult, Record, SetAside, Value, private_record
from ...store.ledger.rereading import replace_values, stored_batches
from ...store.ledger.units import is_unit
from ..readers import ReadOptions
from ..readers.dspace_notes import may_hold_note, with_provenance_marked
from ..readers.files import read_stream
from ..readers.first_release import NEW_FORMAT, newer_xml_format, with_holdings_held
from ..readers.marc.records import read_marc
from ..readers.xml.document import xpath_reader
from ..readers.xml.unknown import UNKNOWN_FORMAT
from .job import HarvestJob

_END_OF_MARC_RECORD = b"\x1d"
_IN_RECORD = b"<record><header><identifier>stored</identifier></header><metadata>%s</metadata></record>"
_PLACE_IN_WHOLE = (DCTERMS + "isPartOf", ORDITO + "position")


def reread_stored(job: HarvestJob) -> int:
    """Returns how many records changed. Each keeps its identifier, and none is added or deleted."""
    # A mapping's paths may lead through elements around the record, which are not stored.
    if xpath_reader(job.mapping):
        return 0
    options = ReadOptions(job.settings.harvest, job.site.scratch)
    count = 0
    for batch in stored_batches(job.ledger, job.name):
        from_marc = _marc_values(batch.values())
        changed = {}
        for number, stored in batch.items():
            fresh = from_marc.get(stored.original) or _fresh_values(stored, options)
            values = _with_context(fresh, stored)
            if job.holds_new:
                values = with_holdings_held(values)
            if set(values) != set(stored.values):
                changed[number] = replace(stored, values=values)
        replace_values(job.ledger, changed)
        count += len(changed)
    return count


def _is_binary_marc(original: bytes) -> bool:
    return original[:5].isdigit() and b"\x1e" in original


def _marc_values(records: Iterable[Record]) -> dict[bytes, tuple[Value, ...]]:
    """By their originals. They are read together, since a doubtful encoding is told from the neighbours."""
    originals = [record.original for record in records if _is_binary_marc(record.original)]
    if not originals:
        return {}
    data = b"".join(one.removesuffix(_END_OF_MARC_RECORD) + _END_OF_MARC_RECORD for one in originals)
    results = read_marc(io.BytesIO(data), "the ledger")
    return {result.original: result.values for result in results if isinstance(result, Record)}


def _fresh_values(stored: Record, options: ReadOptions) -> tuple[Value, ...]:
    """The stored values, if the original does not give one record by itself."""
    if not stored.original:
        return tuple(map(_with_note_marked, stored.values))
    # A unit inherits from those around it, and a Simple Archive's item has its handle in another file.
    if is_unit(stored.values) or stored.original.startswith(b"<item>"):
        return stored.values
    try:
        results = _read_original(stored.original, options)
    except InputError:
        return stored.values
    found = [result for result in results if isinstance(result, Record | SetAside)]
    if len(found) != 1 or not isinstance(found[0], Record):
        return stored.values
    # With no original of its own, it was mistaken for a table or for Dublin Core.
    return found[0].values if found[0].original else stored.values


def _read_original(original: bytes, options: ReadOptions) -> list[ReadResult]:
    is_xml = original.startswith(b"<") and original.rstrip().endswith(b">")
    if is_xml:
        original = _IN_RECORD % original
    return list(read_stream(Input(io.BytesIO(original), "the ledger"), options))


def _with_note_marked(value: Value) -> Value:
    """Dublin Core has no original, since its values are all of it."""
    if may_hold_note(value.property) and not value.private:
        return with_provenance_marked(value)
    return value


def _with_context(fresh: tuple[Value, ...], stored: Record) -> tuple[Value, ...]:
    """Adds what the record had from outside its original: its marks, former names and place in a whole."""
    if fresh == stored.values:
        return fresh
    unstated = set(_PLACE_IN_WHOLE) - {value.property for value in fresh}
    kept = []
    for value in stored.values:
        if value == private_record(UNKNOWN_FORMAT):
            kept.append(_awaiting_consent(stored))
        elif value.scheme in (WHOLE_RECORD, FORMER_IDENTIFIER) or value.property in unstated:
            kept.append(value)
    return (*fresh, *(value for value in kept if value not in fresh))


def _awaiting_consent(stored: Record) -> Value:
    """That Ordito now understands its format is not the operator's consent to publish it."""
    return private_record(NEW_FORMAT + (newer_xml_format(stored) or "XML"))
