"""Dates as cataloguers write them. docs/normalising.md has the conventions.

`words` and `scanner` find the dates in a text. `ranges` reads them as the years of a record, `life` as a
person's birth, death or floruit, and `embargo` as the latest day that they can mean.
"""

from .days import exact_day
from .embargo import end_of_embargo
from .life import Life, parse_life
from .named_periods import named_period
from .ranges import MAX_LENGTH, is_undated, year_range
from .terms import YearRange

__all__ = [
    "MAX_LENGTH",
    "Life",
    "YearRange",
    "end_of_embargo",
    "exact_day",
    "is_undated",
    "named_period",
    "parse_life",
    "year_range",
]
