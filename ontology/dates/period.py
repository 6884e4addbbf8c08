"""DCMI Period: `name=…; start=…; end=…`."""

import re

from .phrases import phrase_range
from .terms import LAST_YEAR, YearRange

_COMPONENT = re.compile(r"\b(start|end|name|scheme)\s*=", re.IGNORECASE)
_PLAIN_YEAR = re.compile(r"[+-]?[0-9]{1,9}")
_UNSIGNED_YEAR = re.compile(r"[0-9]{1,7}")
# Dates of the second millennium BC are never this precise, so such a pair may be AD and swapped.
_SUSPICIOUSLY_CLOSE = 50


def is_period(text: str) -> bool:
    return "=" in text and _COMPONENT.search(text) is not None


def period_range(text: str) -> YearRange | None:
    given = _components(text)
    if "geolog" in given.get("scheme", "").lower():
        return None
    named = phrase_range(given["name"])
    # Providers write an unknown limit as "0" or "0000-00-00".
    limits = [given[key] for key in ("start", "end") if given.get(key, "").strip("0-")]
    if limits and all(map(_UNSIGNED_YEAR.fullmatch, limits)):
        return _unsigned(int(limits[0]), int(limits[-1]), named) or named
    years: list[int] = []
    for limit in limits:
        years += _limit(limit) or ()
    return (min(years), max(years)) if years else named


def _components(text: str) -> dict[str, str]:
    """Text before the first label serves as the name."""
    opening, *pieces = _COMPONENT.split(text)
    given = {"name": opening}
    for label, value in zip(pieces[::2], pieces[1::2], strict=True):
        given[label.lower()] = value.partition(";")[0].strip()
    return given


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
    return _by_order(start, end)


def _by_order(start: int, end: int) -> YearRange | None:
    if start <= end:
        return (start, end) if end <= LAST_YEAR else None
    if end > 1000 and start <= LAST_YEAR and start - end < _SUSPICIOUSLY_CLOSE:
        return None
    return -start, -end
