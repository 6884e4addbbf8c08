"""Which of the words in a search are a date. `ontology.dates` says what years they mean."""

import re
from itertools import takewhile

from ...ontology.dates import YearRange, year_range
from ...ontology.dates.scanner import DateScanner
from ...ontology.dates.words import plain

_MOST_WORDS = 8
_FAR = 10**9
# Spares most searches the parser: a date has a digit, "secolo" or "century", or a name like "Seicento".
_SIGN_OF_A_DATE = re.compile(r"\d|sec|cent|millenn", re.I)
_FOUR_DIGITS = re.compile(r"\d{4}")
# These are kinds of token, as the scanner names them. A day is looked for as it is written.
_NO_YEARS = {"word", "address", "aside", "time", "decimal", "month", "ymd", "dmy", "short_date"}
# Without one of these or four digits, "500" is a car and "XIV" is a king.
_CERTAIN = {"unit", "century", "run", "bc", "ad"}
_CONNECTING = {"filler", "dated", "unit", "ad", "circa", "joiner", "stop"}


def leading_date(words: list[str]) -> tuple[int, YearRange | None]:
    """How many of the first words make a date, and its years. An empty word ends the date."""
    words = list(takewhile(bool, words[:_MOST_WORDS]))
    for length in range(len(words), 0, -1):
        years = _years(words[:length])
        if years and not _has_stray_end(words[:length], years):
            return length, years
    return 0, None


def _years(words: list[str]) -> YearRange | None:
    text = " ".join(words)
    if not _SIGN_OF_A_DATE.search(text):
        return None
    kinds = _kinds(text)
    if kinds & _NO_YEARS or not (kinds & _CERTAIN or _FOUR_DIGITS.search(text)):
        return None
    years = year_range(text)
    return _opened(years, kinds) if years else None


def _opened(years: YearRange, kinds: set[str]) -> YearRange:
    """A cataloguer's "before 1500" means shortly before, but a visitor's has no limit."""
    limits = kinds & {"before", "after"}
    if limits == {"before"}:
        return -_FAR, years[1]
    if limits == {"after"}:
        return years[0], _FAR
    return years


def _has_stray_end(words: list[str], years: YearRange) -> bool:
    """In "V 1530" and "11 1969" the first word adds nothing to the date, so it belongs to a name."""
    ends = ((words[0], words[1:]), (words[-1], words[:-1]))
    return any(_years(rest) == years and not _kinds(end) <= _CONNECTING for end, rest in ends)


def _kinds(text: str) -> set[str]:
    return DateScanner(plain(text)).kinds
