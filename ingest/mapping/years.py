"""Which of a record's dates say when the thing was made, and which what period it is about."""

import re
from enum import IntEnum
from typing import NamedTuple

from ...ontology import iccd
from ...ontology.dates import year_range
from ...ontology.decoding import Decoded
from ...ontology.namespaces import DC, DCTERMS, ORDITO, PICO

Years = tuple[int, int]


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


def dating(sense: Sense, given: str, decoded: Decoded) -> Dating | None:
    if decoded.group and decoded.parts:
        limits = [year for limit in iccd.date_limits(decoded.parts) for year in year_range(limit) or ()]
        century = year_range(iccd.century(decoded.parts))
        if century and century[1] < 0:
            limits = [-abs(year) for year in limits]
        years = (min(limits), max(limits)) if limits else century or year_range(decoded.text)
    else:
        years = year_range(given if decoded.parts else decoded.text) or year_range(decoded.text)
    if not years:
        return None
    if sense is Sense.PLAIN and _CLOCK.match(decoded.text):
        sense = Sense.TIMESTAMP
    return Dating(sense, *years)


def made(datings: list[Dating]) -> tuple[int | None, int | None]:
    """When the thing was made, or when the person lived. A living person has no last year."""
    born = [one.first for one in datings if one.sense is Sense.START]
    died = [one.last for one in datings if one.sense is Sense.END]
    if born or died:
        return min(born, default=None), max(died, default=None)
    # Catalogues of scans give the scan's date as "created", beside the date of the thing.
    if any(one.sense in (Sense.ISSUED, Sense.PLAIN) and one.last < _BEFORE_SCANNING for one in datings):
        datings = [one for one in datings if one.sense is not Sense.CREATED or one.first < _SCANNING]
    sense = min((one.sense for one in datings), default=Sense.ABOUT)
    best = [(one.first, one.last) for one in datings if one.sense is sense]
    # Repositories stamp the deposit and the release. One stamp alone may be the making of a digital thing.
    if sense is Sense.ABOUT or (sense is Sense.TIMESTAMP and len(best) > 1):
        return None, None
    return best[0] if len(best) == 1 else _earliest(best)


def about(datings: list[Dating]) -> Years | None:
    periods = [one for one in datings if one.sense is Sense.ABOUT]
    return (min(one.first for one in periods), max(one.last for one in periods)) if periods else None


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
