"""Which of a record's dates say when the thing was made, and which what period it is about."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from ...ontology import iccd
from ...ontology.dates import year_range
from ...ontology.decoding import Decoded
from ...ontology.namespaces import DC, DCTERMS, ORDITO, PICO
from ...ontology.quads import typed

Years = tuple[int, int]
MADE_PROPERTIES = (ORDITO + "yearFrom", ORDITO + "yearTo")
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


class Dating(NamedTuple):
    sense: Sense
    first: int
    last: int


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
        return None
    if sense is Sense.PLAIN and _CLOCK.match(decoded.text):
        sense = Sense.TIMESTAMP
    return Dating(sense, *years)


@lru_cache(maxsize=16384)
def settle_years(datings: tuple[Dating, ...]) -> SettledYears:
    first, last = _life(datings) or _making(datings) or (None, None)
    about = _about(datings) or (None, None)
    years = zip((*MADE_PROPERTIES, *ABOUT_PROPERTIES), (first, last, *about), strict=True)
    statements = tuple((name, typed(year, "integer")) for name, year in years if year is not None)
    return SettledYears(first, last, statements)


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


def _making(datings: Sequence[Dating]) -> Years | None:
    datings = _without_scan_dates(datings)
    best_sense = min((date.sense for date in datings), default=Sense.ABOUT)
    if best_sense is Sense.ABOUT:
        return None
    ranges = [(date.first, date.last) for date in datings if date.sense is best_sense]
    # Repositories stamp the deposit and the release. One stamp alone may be the making of a digital thing.
    if best_sense is Sense.TIMESTAMP and len(ranges) > 1:
        return None
    return _earliest(ranges)


def _without_scan_dates(datings: Sequence[Dating]) -> Sequence[Dating]:
    """Catalogues of scans give the scan's date as "created", beside the date of the thing."""
    is_old = any(
        date.sense in (Sense.ISSUED, Sense.PLAIN) and date.last < _BEFORE_SCANNING for date in datings
    )
    if not is_old:
        return datings
    return [date for date in datings if date.sense is not Sense.CREATED or date.first < _SCANNING]


def _about(datings: Sequence[Dating]) -> Years | None:
    periods = [date for date in datings if date.sense is Sense.ABOUT]
    if not periods:
        return None
    return min(period.first for period in periods), max(period.last for period in periods)


def _earliest(ranges: list[Years]) -> Years:
    """The first run of years, since a much later date is usually the digitisation's.

    A range that holds another is the same date, told more vaguely.
    """
    precise: list[Years] = []
    for first, last in sorted(set(ranges), key=lambda years: (years[0], -years[1])):
        while precise and precise[-1][1] >= last:
            precise.pop()
        precise.append((first, last))
    start, end = precise[0]
    for first, last in precise[1:]:
        if first > end + 1:
            break
        end = last
    return start, end
