"""DCMI Period: `name=…; start=…; end=…`."""

import re

from .phrases import phrase_range
from .terms import LAST_YEAR, YearRange

_COMPONENT = re.compile(r"\b(start|end|name|scheme)\s*=", re.IGNORECASE)
_PLAIN_YEAR = re.compile(r"[+-]?[0-9]{1,9}")
# Dates of the second millennium BC are never this precise, so such a pair may be AD and swapped.
_SUSPICIOUSLY_CLOSE = 50


def is_period(text: str) -> bool:
    return "=" in text and _COMPONENT.search(text) is not None


def period_range(text: str) -> YearRange | None:
    pieces = _COMPONENT.split(text)
    given = {
        key.lower(): value.partition(";")[0].strip()
        for key, value in zip(pieces[1::2], pieces[2::2], strict=True)
    }
    named = phrase_range(given.get("name", pieces[0]))
    if "geolog" in given.get("scheme", "").lower():
        return None
    limits = [limit for key in ("start", "end") if (limit := given.get(key)) and limit.strip("0-")]
    if limits and all(limit.isascii() and limit.isdigit() and len(limit) < 8 for limit in limits):
        return _unsigned(int(limits[0]), int(limits[-1]), named) or named
    years = [year for limit in limits for year in _limit(limit) or ()]
    return (min(years), max(years)) if years else named


def _limit(text: str) -> YearRange | None:
    if _PLAIN_YEAR.fullmatch(text) and int(text) <= LAST_YEAR:
        return int(text), int(text)
    return phrase_range(text)


def _unsigned(start: int, end: int, named: YearRange | None) -> YearRange | None:
    """Providers leave the sign off BC years: the name decides, or else the order does."""
    if end == 9999 and start < end:
        end = start
    readings = [(start, end), (-start, -end), (-start, end), (end, start)]
    readings = [(first, last) for first, last in readings if first <= last <= LAST_YEAR]
    if named and readings:
        return min(readings, key=lambda years: abs(years[0] - named[0]) + abs(years[1] - named[1]))
    if start <= end:
        return (start, end) if end <= LAST_YEAR else None
    if end > 1000 and start <= LAST_YEAR and start - end < _SUSPICIOUSLY_CLOSE:
        return None
    return -start, -end
