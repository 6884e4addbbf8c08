"""DSpace's audit trail, which names depositors and their e-mail addresses. DSpace itself hides it."""

import re
from functools import lru_cache

from ...ontology.record import Value

# The mark under which an operator can release it.
PROVENANCE = "description.provenance"

_PROVENANCE_FIELD = re.compile(r"description[._:-]provenance", re.IGNORECASE)
# "Submitted by the author" is an ordinary description: DSpace adds an address, or the moment.
_NOTE = re.compile(
    r"(?:Submitted|Approved for entry into archive|Rejected|Item withdrawn|Item reinstated) by "
    r".{0,300}?(?:\([^\s()@]{1,64}@|\bon \d{4}-\d\d-\d\d)"
    r"|(?:Made available in|Restored into) DSpace"
    r"|No\. of bitstreams: ?\d",
    re.DOTALL,
)


def may_hold_note(property: str) -> bool:
    name = property.lower()
    return "description" in name or "provenance" in name


def with_provenance_marked(value: Value) -> Value:
    """Private if its element is DSpace's provenance, or its text is one of DSpace's notes."""
    if _is_provenance_field(value.property, value.origin) or _is_note(value.text):
        return value._replace(private=PROVENANCE)
    return value


@lru_cache(maxsize=256)
def _is_provenance_field(property: str, origin: str) -> bool:
    return bool(_PROVENANCE_FIELD.search(f"{property} {origin}"))


def _is_note(text: str) -> bool:
    # Abstracts are long and many, and these searches are much faster than the pattern.
    if "@" in text or "DSpace" in text or " on 2" in text or "bitstreams" in text:
        return bool(_NOTE.search(text))
    return False
