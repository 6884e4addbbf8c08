"""Dates as cataloguers write them. docs/normalising.md has the conventions.

`words` and `scanner` find the dates in a text. `ranges` reads them as the years of a record, `life` as a
person's birth, death or floruit, and `embargo` as the latest day that they can mean.
"""

from .embargo import end_of_embargo
from .life import Life, parse_life
from .ranges import MAX_LENGTH, is_undated, year_range
from .terms import YearRange

__all__ = ["MAX_LENGTH", "Life", "YearRange", "end_of_embargo", "is_undated", "parse_life", "year_range"]
