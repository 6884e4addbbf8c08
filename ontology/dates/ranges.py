"""A record's date, as a range of years."""

import re
from functools import lru_cache

from .period import is_period, period_range
from .phrases import phrase_range
from .terms import YearRange

# Anything longer is a note that mentions years, not a date.
MAX_LENGTH = 500

_NOT_LETTERS = re.compile(r"[\W_]+")
_UNDATED = re.compile(
    r"s[daf]|n[dar]|sind|sine(?:data|die|anno)|senza(?:data|anno)|no(?:date|ne|tdated|tknown|tavailable)"
    r"|undated|(?:date)?unknown(?:date)?|datenot(?:known|identified|recorded)|undetermined|u{4}|x{4}|0{4,8}|9999"
    r"|(?:data|datazione|epoca|anno)?(?:dipubblicazione)?"
    r"(?:ignot|sconosciut|non(?:datat|determinat|indicat|identificat|precisat|rilevat|not))[ao]"
    r"|(?:data)?non(?:disponibile|determinabile)|"
)


def year_range(text: str) -> YearRange | None:
    """The first and the last year that the text covers (550 BC is -550), or None if it gives no date."""
    return _year_range(text) if len(text) <= MAX_LENGTH else None


@lru_cache(maxsize=16384)
def _year_range(text: str) -> YearRange | None:
    return period_range(text) if is_period(text) else phrase_range(text)


def is_undated(text: str) -> bool:
    """Whether the text says that there is no date, and so is not a date that we failed to read."""
    return len(text) <= MAX_LENGTH and _UNDATED.fullmatch(_NOT_LETTERS.sub("", text.lower())) is not None
