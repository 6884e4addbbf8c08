"""A single day, where the text can mean only one."""

import re
from contextlib import suppress
from datetime import date

from .words import plain

_IN_FIGURES = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}")
TIME_OF_DAY = re.compile(r"[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:?\d\d)?")
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|°|o)?"
_MONTH = r"(?P<month>[a-z]{3,9})\.?"
_YEAR = r"(?P<year>\d{4})"
_IN_WORDS = [
    re.compile(rf"{_DAY}[ -](?:of )?{_MONTH},?[ -]{_YEAR}"),
    re.compile(rf"{_MONTH} {_DAY},? {_YEAR}"),
    re.compile(rf"{_YEAR},? {_MONTH} {_DAY}"),
]
_MONTHS = (
    "january gennaio", "february febbraio", "march marzo", "april aprile", "may maggio", "june giugno",
    "july luglio", "august agosto", "september settembre", "october ottobre", "november novembre",
    "december dicembre",
)  # fmt: skip
_LONGEST = 50


def exact_day(text: str) -> date | None:
    """None for 03/04/1950, and for 1950-01-01, which is how many systems write a year."""
    if len(text) > _LONGEST:
        return None
    text = TIME_OF_DAY.sub("", text).strip(" .")
    if not _IN_FIGURES.fullmatch(text):
        return _day_in_words(plain(text))
    readings = days_in_figures(text)
    if len(readings) != 1:
        return None
    (day,) = readings
    return None if (day.month, day.day) == (1, 1) else day


def days_in_figures(text: str) -> set[date]:
    """Every day that three numbers can be. With the year last, the day may come before the month or after."""
    first, second, third = re.split("[-/.]", text)
    readings = [(third, second, first), (third, first, second)]
    if len(first) == 4:
        readings = [(first, second, third)]
    days = set()
    for year, month, day in readings:
        with suppress(ValueError):
            days.add(date(int(year), int(month), int(day)))
    return days


def _day_in_words(text: str) -> date | None:
    for pattern in _IN_WORDS:
        found = pattern.fullmatch(text)
        if found:
            with suppress(ValueError):
                return date(int(found["year"]), _month_number(found["month"]), int(found["day"]))
    return None


def _month_number(word: str) -> int:
    for number, names in enumerate(_MONTHS, 1):
        if any(name.startswith(word) for name in names.split()):
            return number
    raise ValueError(f"{word} is no month")
