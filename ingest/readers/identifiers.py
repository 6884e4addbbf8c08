"""An identifier for a record that came without one."""

import re
from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256

from ...base.locations import is_web
from ...ontology.namespaces import DC, DCTERMS, EDM, ESE
from ...ontology.record import Notice, ReadResult, Record, Value, pack_values

_IDENTIFIERS = (DC + "identifier", DCTERMS + "identifier")
_PAGES = (ESE + "isShownAt", EDM + "isShownAt")
_SHARED = re.compile(r"(?:urn:)?is[bs]n", re.IGNORECASE)
_BY_CONTENT = (
    "The record has no identifier or URL, so it is keyed by its content and any edit will give it a new URI. "
    "Give each record an identifier."
)


def _names_the_record(value: Value) -> bool:
    """Copies share an ISBN, and articles an ISSN."""
    return (
        value.property in _IDENTIFIERS and not _SHARED.search(value.scheme) and not _SHARED.match(value.text)
    )


def identified(record: Record, where: str) -> Iterator[ReadResult]:
    """Keyed by its dc:identifier (a URL first, as likeliest to be unique), its page, or its content."""
    own = [value.text or value.code for value in record.values if _names_the_record(value)]
    own = sorted((text for text in own if any(map(str.isalnum, text))), key=lambda text: not is_web(text))
    own += [value.text or value.code for value in record.values if value.property in _PAGES]
    if own:
        yield replace(record, identifier=own[0])
        return
    # Sorted, so that moving a column does not move the records.
    identifier = "content:" + sha256(pack_values(tuple(sorted(record.values)))).hexdigest()[:32]
    yield replace(record, identifier=identifier)
    yield Notice("no-identifier", where, _BY_CONTENT, identifier)
