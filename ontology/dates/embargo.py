"""The day on which an embargo ends. A doubt always makes it later."""

import re
from datetime import date

from .days import TIME_OF_DAY, days_in_figures
from .ranges import year_range

# Loose, so that "2030-13-45" is an unreadable day and not the year 2030.
_DAY = re.compile(r"(?<!\d)(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})(?!\d)")
# Also those that a record's date would pass over, such as 2500 or "n. 2040".
_ANY_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def end_of_embargo(text: str) -> date:
    """The latest day that the text can mean: 03/04/2030 ends on 3 April, and 2030 on 1 January 2031.

    It is `date.max` if the text has neither a day nor a year in figures.
    """
    days = [max(days_in_figures(day), default=date.max) for day in _DAY.findall(text)]
    rest = TIME_OF_DAY.sub("", _DAY.sub("", text))
    years = [int(year) for year in _ANY_YEAR.findall(rest)]
    if not days and not years:
        return date.max
    years += year_range(rest) or ()
    if years:
        days.append(_day_after(max(years)))
    return max(days)


def _day_after(year: int) -> date:
    if year >= date.max.year:
        return date.max
    return date(max(year, 0) + 1, 1, 1)
