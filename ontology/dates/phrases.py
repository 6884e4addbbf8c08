"""From a date in words or in a standard's notation to one range of years."""

import re
from itertools import groupby, pairwise

from .scanner import DateScanner
from .terms import LAST_YEAR, DateTerm, YearRange, complete
from .words import plain

# How far a lone year is stretched by "ca.", and by "before" or "after".
CIRCA = 5
OPEN_END = 10

_SIGNED = r"(?:y?-\d{3,9}|y\d{5,9}|\d{1,4})(?:-\d\d(?:-\d\d(?:t[\d:.]{5,12}z?)?)?)?[?~%]?"
_NEGATIVE = re.compile(
    rf"(y?-\d{{3,9}})(?:-\d\d(?:-\d\d(?:t[\d:.]{{5,12}}z?)?)?)?[?~%]?(?: ?/ ?({_SIGNED}|\.\.|))?"
)
_YEAR = re.compile(r"-?\d+")


def phrase_range(text: str) -> YearRange | None:
    text = plain(text)
    if len(text) == 4 and text.isdecimal():
        year = int(text)
        return (year, year) if 0 < year <= LAST_YEAR else None
    if len(text) < 2:
        return None
    if signed := _NEGATIVE.fullmatch(text):
        return _signed_range(signed[1], signed[2] or "")
    return _scanned_range(DateScanner(text))


def _scanned_range(scanner: DateScanner) -> YearRange | None:
    terms = _dates(scanner)
    if not terms:
        return None
    ranges = [_span(list(group)) for _, group in groupby(terms, key=lambda term: term.group)]
    # "Edo period (1615–1868), ca. 1800": a period or century around a date is only its setting.
    if (scanner.named or terms[0].ordinal) and _first_holds_second(ranges):
        del ranges[0]
    first, last = _covering(ranges)
    if len(terms) == 1 and first == last and not scanner.kinds & {"ymd", "dmy", "month"}:
        return _stretched(first, scanner.kinds)
    return first, last


def _first_holds_second(ranges: list[YearRange]) -> bool:
    return len(ranges) == 2 and _covering(ranges) == ranges[0]


def _covering(ranges: list[YearRange]) -> YearRange:
    return min(first for first, _ in ranges), max(last for _, last in ranges)


def _signed_range(start: str, end: str) -> YearRange | None:
    first = int(start.lstrip("y"))
    end_year = _YEAR.search(end)
    last = int(end_year[0]) if end_year else first
    # Catalogues also write "-1950" for "until 1950".
    if not end and start[0] == "-" and 1400 <= -first <= LAST_YEAR:
        return None
    return (first, last) if first and first <= last <= LAST_YEAR else None


def _dates(scanner: DateScanner) -> list[DateTerm]:
    """The terms that are dates, with abbreviated years completed."""
    terms = scanner.terms
    has_year = any(term.certain and not term.ordinal for term in terms)
    nothing_else = not has_year and not scanner.kinds & {"word", "address", "short_date"}
    for term in terms:
        term.certain |= _is_likely(term, nothing_else)
    for start, end in pairwise(terms):
        if start.group == end.group:
            _read_together(start, end, has_year, "circa" in scanner.kinds)
    return [term for term in terms if _is_usable(term) and term.group not in scanner.asides]


def _is_likely(term: DateTerm, nothing_else: bool) -> bool:
    """A bare "XVI" or "550" is a date only if the text has no other year, and no other words."""
    if term.ordinal:
        return bool(term.era or term.part) or (term.roman and nothing_else)
    return bool(term.era) or (term.digits == 3 and nothing_else)


def _read_together(start: DateTerm, end: DateTerm, has_year: bool, approximate: bool) -> None:
    """In "XV-XVI sec." and "950-1020", one end shows that the other is a date too."""
    if start.ordinal and end.ordinal and start.roman == end.roman:
        start.certain = end.certain = start.certain or end.certain
    elif _is_early_range(start, end, has_year):
        start.certain = end.certain = start.certain or start.number < end.number
    if end.joiner and not end.ordinal:
        complete(start, end, approximate)


def _is_early_range(start: DateTerm, end: DateTerm, has_year: bool) -> bool:
    return bool(end.joiner) and start.digits == 3 and end.digits >= 3 and (end.certain or not has_year)


def _is_usable(term: DateTerm) -> bool:
    return term.certain and term.number != 0 and term.era != "other_era" and term.years()[0] <= LAST_YEAR


def _span(group: list[DateTerm]) -> YearRange:
    years = [term.years() for term in group]
    # "550-500" and "sec. V-IV" count backwards, so they are BC with the era left out.
    if all(not term.era for term in group) and years[-1][1] < years[0][0] < 1000:
        for term in group:
            term.era = "bc"
        years = [term.years() for term in group]
    return _covering(years)


def _stretched(year: int, kinds: set[str]) -> YearRange:
    if "before" in kinds:
        return (year - OPEN_END) or -1, year
    if "after" in kinds:
        return year, (year + OPEN_END) or 1
    if "circa" in kinds:
        return (year - CIRCA) or -1, (year + CIRCA) or 1
    return year, year
