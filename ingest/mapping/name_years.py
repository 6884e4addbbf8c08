"""What a record's date says about the lives of those whom it names."""

import re

from ...ontology.record import Value
from .kinds.agents import was_alive_at_the_making
from .treatments import treatment_of
from .years import Years

_HAS_YEAR = re.compile(r"\d{3}")
_ANY_TIME_SINCE = 9999


def years_to_check(name: Value, made: Years | None, record_is_text: bool) -> Years | None:
    """Years that this person's life must reach into, or None if the record's date says nothing."""
    if not made or was_alive_at_the_making(name, record_is_text):
        return made
    # An illustrator is reprinted as an author is, so life dates beside the name are the better guide.
    if treatment_of(name.property).names_maker or _HAS_YEAR.search(name.text):
        return None
    # A publisher or a donor may come long after the work, but was not dead before it.
    # Rounded, so that more records share the result.
    return made[0] // 5 * 5, _ANY_TIME_SINCE
