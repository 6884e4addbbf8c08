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
        return (int(text), int(text)) if 0 < int(text) <= LAST_YEAR else None
    if len(text) < 2:
        return None
    if signed := _NEGATIVE.fullmatch(text):
        return _signed_range(signed[1], signed[2] or "")
    scanner = DateScanner(text)
    terms = _dates(scanner)
    ranges = [_span(list(group)) for _, group in groupby(terms, key=lambda term: term.group)]
    if not ranges:
        return None
    # "Edo period (1615–1868), ca. 1800": a period or century around a date is only its setting.
    setting = len(ranges) == 2 and (scanner.named or terms[0].ordinal)
    if setting and ranges[0][0] <= ranges[1][0] and ranges[1][1] <= ranges[0][1]:
        del ranges[0]
    first, last = min(span[0] for span in ranges), max(span[1] for span in ranges)
    if len(terms) == 1 and first == last and not scanner.kinds & {"ymd", "dmy", "month"}:
        return _stretched(first, scanner.kinds)
    return first, last


def _signed_range(start: str, end: str) -> YearRange | None:
    first = int(start.lstrip("y"))
    last = int(year[0]) if (year := _YEAR.search(end)) else first
    # Catalogues also write "-1950" for "until 1950".
    if not end and start[0] == "-" and 1400 <= -first <= LAST_YEAR:
        return None
    return (first, last) if first and first <= last <= LAST_YEAR else None


def _dates(scanner: DateScanner) -> list[DateTerm]:
    """The terms that are dates, with abbreviated years completed."""
    terms = scanner.terms
    only_date_words = not scanner.kinds & {"word", "address", "short_date"}
    has_year = any(term.certain and not term.ordinal for term in terms)
    for term in terms:
        if term.ordinal:
            likely = term.part or term.era or (term.roman and only_date_words and not has_year)
        else:
            likely = term.era or (term.digits == 3 and not has_year and only_date_words)
        term.certain = term.certain or bool(likely)
    for start, end in pairwise(terms):
        if start.group != end.group:
            continue
        if start.ordinal and end.ordinal and start.roman == end.roman:
            start.certain = end.certain = start.certain or end.certain
        elif end.joiner and start.digits == 3 and end.digits >= 3 and (end.certain or not has_year):
            start.certain = end.certain = start.certain or start.number < end.number
        if end.joiner and not end.ordinal:
            complete(start, end, "circa" in scanner.kinds)
    return [
        term
        for term in terms
        if term.certain
        and term.number
        and term.era != "other_era"
        and term.group not in scanner.asides
        and term.years()[0] <= LAST_YEAR
    ]


def _span(group: list[DateTerm]) -> YearRange:
    years = [term.years() for term in group]
    # "550-500" and "sec. V-IV" count backwards, so they are BC with the era left out.
    if all(not term.era for term in group) and years[-1][1] < years[0][0] < 1000:
        for term in group:
            term.era = "bc"
        years = [term.years() for term in group]
    return min(first for first, _ in years), max(last for _, last in years)


def _stretched(year: int, kinds: set[str]) -> YearRange:
    if "before" in kinds:
        return (year - OPEN_END) or -1, year
    if "after" in kinds:
        return year, (year + OPEN_END) or 1
    if "circa" in kinds:
        return (year - CIRCA) or -1, (year + CIRCA) or 1
    return year, year
