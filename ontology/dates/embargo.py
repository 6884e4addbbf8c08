"""The day on which an embargo ends. A doubt always makes it later.

A day in figures is read here, since nothing else needs more than its year. All other wording is read as a
record's date is.
"""

import re
from contextlib import suppress
from datetime import date

from .ranges import year_range

# Loose, so that "2030-13-45" is an unreadable day and not the year 2030.
_DAY = re.compile(r"(?<!\d)(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})(?!\d)")
_TIME = re.compile(r"[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:?\d\d)?")
# Also those that a record's date would pass over, such as 2500 or "n. 2040".
_ANY_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def end_of_embargo(text: str) -> date:
    """The latest day that the text can mean: 03/04/2030 ends on 3 April, and 2030 on 1 January 2031.

    It is `date.max` if the text has neither a day nor a year in figures.
    """
    days = [_latest_reading(day) for day in _DAY.findall(text)]
    rest = _TIME.sub("", _DAY.sub("", text))
    years = [int(year) for year in _ANY_YEAR.findall(rest)]
    if not days and not years:
        return date.max
    years += year_range(rest) or ()
    if years:
        days.append(_day_after(max(years)))
    return max(days)


def _latest_reading(text: str) -> date:
    first, second, third = re.split("[-/.]", text)
    if len(first) == 4:
        readings = [(first, second, third)]
    else:  # the day may come before the month or after it
        readings = [(third, second, first), (third, first, second)]
    days = []
    for year, month, day in readings:
        with suppress(ValueError):
            days.append(date(int(year), int(month), int(day)))
    return max(days, default=date.max)


def _day_after(year: int) -> date:
    if year >= date.max.year:
        return date.max
    return date(max(year, 0) + 1, 1, 1)
