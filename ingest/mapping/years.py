"""Which of a record's dates say when the thing was made, and which what period it is about."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from ...ontology import iccd
from ...ontology.dates import exact_day, named_period, year_range
from ...ontology.decoding import Decoded
from ...ontology.namespaces import DC, DCTERMS, ORDITO, PICO
from ...ontology.quads import typed

Years = tuple[int, int]
MADE_PROPERTIES = (ORDITO + "yearFrom", ORDITO + "yearTo")
DAY_PROPERTY = ORDITO + "date"
ABOUT_PROPERTIES = (ORDITO + "aboutYearFrom", ORDITO + "aboutYearTo")


class Sense(IntEnum):
    """What a date says. Those that can date the making come first, best first."""

    CREATED = 0
    ISSUED = 1
    PLAIN = 2
    COPYRIGHTED = 3
    TIMESTAMP = 4
    # Of a life, or of a project.
    START = 5
    END = 6
    ABOUT = 7
    # "unknown" or "s.d.", which has no years.
    UNDATED = 8


class Dating(NamedTuple):
    sense: Sense
    first: int
    last: int
    # As 1950-03-21, if it is a single day.
    day: str = ""
    # The years are those of a named period.
    is_approximate: bool = False


SENSES = {
    DCTERMS + "created": Sense.CREATED,
    DCTERMS + "issued": Sense.ISSUED,
    DC + "date": Sense.PLAIN,
    DCTERMS + "date": Sense.PLAIN,
    DCTERMS + "dateCopyrighted": Sense.COPYRIGHTED,
    PICO + "dateOfBirth": Sense.START,
    PICO + "dateOfDeath": Sense.END,
    ORDITO + "startDate": Sense.START,
    ORDITO + "completionDate": Sense.END,
}
UNDATED = Dating(Sense.UNDATED, 0, 0)
_BEFORE_SCANNING, _SCANNING = 1990, 1995
# A time to the second is a repository's clock. Round hours are midnight in some zone: a day in disguise.
_CLOCK = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:(?!00(?::00|[^:]|$))\d\d")


class SettledYears(NamedTuple):
    # Of the making, or of a life. A living person has no last year.
    first: int | None
    last: int | None
    # (predicate, object), for these and for the period that the record is about.
    statements: tuple[tuple[str, str], ...]

    @property
    def made(self) -> Years | None:
        if self.first is None or self.last is None:
            return None
        return self.first, self.last


def dating(sense: Sense, given: str, decoded: Decoded) -> Dating | None:
    """`given` is the value's text before decoding."""
    if decoded.group and decoded.parts:
        years = _iccd_years(decoded.parts)
    elif decoded.parts:
        years = year_range(given)
    else:
        years = None
    years = years or year_range(decoded.text)
    if not years:
        period = named_period(decoded.text)
        return Dating(sense, *period, is_approximate=True) if period else None
    if sense is Sense.PLAIN and _CLOCK.match(decoded.text):
        return Dating(Sense.TIMESTAMP, *years)
    day = exact_day(decoded.text) if years[0] == years[1] else None
    return Dating(sense, *years, day.isoformat() if day else "")


@lru_cache(maxsize=16384)
def settle_years(datings: tuple[Dating, ...]) -> SettledYears:
    making = _dates_of_making(datings)
    periods = _surest([date for date in datings if date.sense is Sense.ABOUT])
    life = _life(datings)
    first, last = life or _earliest(making) or (None, None)
    about = _span(periods) or (None, None)
    years = zip((*MADE_PROPERTIES, *ABOUT_PROPERTIES), (first, last, *about), strict=True)
    statements = [(name, typed(year, "integer")) for name, year in years if year is not None]
    if not life:
        statements += _about_the_making(making)
    if periods and periods[0].is_approximate:
        statements.append((ORDITO + "aboutYearsApproximate", typed("true", "boolean")))
    return SettledYears(first, last, tuple(statements))


def _about_the_making(making: list[Dating]) -> list[tuple[str, str]]:
    if making and making[0].is_approximate:
        return [(ORDITO + "yearsApproximate", typed("true", "boolean"))]
    days = {date.day for date in making if date.day}
    if len(days) != 1:
        return []
    (day,) = days
    # A day beside an earlier year is that of something else.
    year = int(day.partition("-")[0])
    return [(DAY_PROPERTY, typed(day, "date"))] if _earliest(making) == (year, year) else []


def _iccd_years(fields: dict[str, str]) -> Years | None:
    limits: list[int] = []
    for limit in iccd.date_limits(fields):
        limits += year_range(limit) or ()
    century = year_range(iccd.century(fields))
    if not limits:
        return century
    if century and century[1] < 0:
        # Only the century says "a.C.".
        limits = [-abs(year) for year in limits]
    return min(limits), max(limits)


def _life(datings: Sequence[Dating]) -> tuple[int | None, int | None] | None:
    born = [date.first for date in datings if date.sense is Sense.START]
    died = [date.last for date in datings if date.sense is Sense.END]
    if not born and not died:
        return None
    return min(born, default=None), max(died, default=None)


def _dates_of_making(datings: Sequence[Dating]) -> list[Dating]:
    """Those of the best sense."""
    dates = _surest([date for date in _without_scan_dates(datings) if date.sense <= Sense.TIMESTAMP])
    best_sense = min((date.sense for date in dates), default=None)
    best = [date for date in dates if date.sense is best_sense]
    # Repositories stamp the deposit and the release. One stamp alone may be the making of a digital thing.
    if best_sense is Sense.TIMESTAMP and len(best) > 1:
        return []
    return best


def _surest(dates: list[Dating]) -> list[Dating]:
    """A named period counts only where there is no date."""
    return [date for date in dates if not date.is_approximate] or dates


def _without_scan_dates(datings: Sequence[Dating]) -> Sequence[Dating]:
    """Catalogues of scans give the scan's date beside that of the thing, even where that is "unknown"."""
    if UNDATED in datings:
        datings = [date for date in datings if not _may_date_a_scan(date)]
    is_old = any(
        date.sense in (Sense.ISSUED, Sense.PLAIN) and date.last < _BEFORE_SCANNING for date in datings
    )
    if not is_old:
        return datings
    return [date for date in datings if date.sense is not Sense.CREATED or date.first < _SCANNING]


def _may_date_a_scan(date: Dating) -> bool:
    return date.first >= _SCANNING and date.first == date.last


def _span(periods: list[Dating]) -> Years | None:
    if not periods:
        return None
    return min(period.first for period in periods), max(period.last for period in periods)


def _earliest(dates: list[Dating]) -> Years | None:
    """The first run of years, since a much later date is usually the digitisation's.

    A range that holds another is the same date, told more vaguely.
    """
    if not dates:
        return None
    ranges = {(date.first, date.last) for date in dates}
    precise: list[Years] = []
    for first, last in sorted(ranges, key=lambda years: (years[0], -years[1])):
        while precise and precise[-1][1] >= last:
            precise.pop()
        precise.append((first, last))
    start, end = precise[0]
    for first, last in precise[1:]:
        if first > end + 1:
            break
        end = last
    return start, end
